import type { Codebase } from "../../../analysis/codebase.ts";
import { activeLinesOf, isUnknownData } from "../../../analysis/graph/mentions.ts";
import { flatMapAsync, toArray, unique } from "../../../collections.ts";
import { memoize, memoizeWeakly } from "../../../memo.ts";
import { isTestPath, isWiringFile } from "../../../repo/file-kinds.ts";
import { ancestorsOf, childOf, isInside, nameOf, withoutExtension } from "../../../repo/paths.ts";

/** A tool's config in code. Those of linters, stylers and test runners list files that they never load. */
const TOOL_CONFIG =
  /(^|\/)(?!(tailwind|uno|postcss|vitest|jest|playwright|[\w-]*lint|prettier|knip)\.)[^/]+\.(config|conf)\.\w+$|(^|\/)(settings|conf)\.py$/;
const PAGE = /\.(md|mdx|markdown|rst|adoc|qmd)$/;
/** Only these make a page load or run what it names. */
const EMBEDS =
  /^\s*(<<<|--8<--|:::|\.\. (literalinclude|automodule|plot)::|include::)|\{\{[#<]\s*\w*(include|playground)|\{%\s*include|\b(src|file|path)=|^\s*(\$ )?(node|tsx|ts-node|bun|deno run|python3?|uv run|go run)\s/;
const ONLY_LISTS =
  /lint|prettier|format|\b(tsc|mypy|ruff|black|pytest|vitest|jest|rm|mkdir|cp|copy|watch)\b|cov(erage)?\b|ignore|exclude|alias|^\s*"?name"?\s*[:=]/i;
const EVERYDAY =
  /^(src|source|lib|app|packages|internal|pkg|components?|ui|hooks|utils?|helpers?|common|shared|core|types?|models?|services?|config|index|main|test|build|client|server|data|api|constants|base|auth|cache|user|users)$/i;
const WORD = /[\p{L}\p{N}_@.$/*-]+/gu;

/** A config, manifest, template, page or command line that names a file, its stem or a folder around it. */
export async function namerOf(
  code: Codebase,
  path: string,
  mayMeanFolder: () => Promise<boolean>,
): Promise<string | undefined> {
  const stem = withoutExtension(nameOf(path));
  const folders = ancestorsOf(path)
    .slice(0, 2)
    .filter((folder) => folder !== "" && !EVERYDAY.test(nameOf(folder)));
  const searches = [stem, ...folders.map(nameOf)].map((needle) => linesNaming(code)(needle));
  for (const [index, search] of searches.entries()) {
    const folder = folders[index - 1];
    const found = (await search).find(({ from, word }) =>
      folder === undefined
        ? meansFile(word, from, path)
        : !isInside(from, folder) && !PAGE.test(from) && meansFolder(word, from, folder),
    );
    if (found && (folder === undefined || (await mayMeanFolder())))
      return `\`${found.from}\` names ${folder === undefined ? "it" : "its folder"}`;
  }
  return undefined;
}

/** The words that hold a name, on the lines that may load something. */
const linesNaming = memoizeWeakly((code: Codebase) =>
  memoize(async (needle: string) => {
    const mayName = (from: string) =>
      !isTestPath(from) &&
      (PAGE.test(from) ||
        TOOL_CONFIG.test(from) ||
        (isWiringFile(from) && !isUnknownData(from) && !from.startsWith(".github/")));
    return flatMapAsync((await toArray(code.holdersOf(needle))).filter(mayName), async (from) => {
      const text = (await code.tree.peek(from)) ?? "";
      const lines = PAGE.test(from) ? text.split("\n") : activeLinesOf(text);
      const telling = lines.filter(
        (line) =>
          line.includes(needle) &&
          (PAGE.test(from)
            ? EMBEDS.test(line)
            : !ONLY_LISTS.test(line) && !/^\s*"[^"]+":\s*"[\^~\d]/.test(line)),
      );
      return unique(
        telling.flatMap((line) => line.match(WORD) ?? []).filter((word) => word.includes(needle)),
      ).map((word) => ({ from, word }));
    });
  }),
);

function meansFile(word: string, from: string, path: string): boolean {
  const tail = word.replace(/^([@.]*\/)+/, "");
  const [stem, module] = [withoutExtension(nameOf(path)), `/${withoutExtension(path)}`];
  if (tail === stem) return !PAGE.test(from) && stem.length > 3 && !EVERYDAY.test(stem);
  return (
    // A whole path in a manifest is wiring, which the graph has weighed.
    (!isWiringFile(from) && `/${path}`.endsWith(`/${tail}`)) ||
    module.endsWith(`/${tail}`) ||
    module.endsWith(`/${tail.replaceAll(".", "/")}`)
  );
}

function meansFolder(word: string, from: string, folder: string): boolean {
  const place = word.replace(/\/\*.*$|\/$/, "").replace(/^\.\//, "");
  return ancestorsOf(from).some((start) =>
    [start, childOf(start, "src")].some((root) =>
      [place, place.replaceAll(".", "/")].some((name) => childOf(root, name) === folder),
    ),
  );
}

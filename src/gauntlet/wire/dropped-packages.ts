import { collect, flatMapAsync, surplus, unique, uniqueBy } from "../../collections.ts";
import { isOwnWork, isStandalone } from "../../repo/file-kinds.ts";
import { changedText } from "../changed-text.ts";
import type { DiffContext } from "../context.ts";

const MANIFEST = /(^|\/)(package\.json|(pyproject|Cargo)\.toml|requirements[^/]*\.txt|go\.mod)$/;
const LISTED = /^\s*(?:require )?["']?(@?[a-z][\w./-]{2,})/gim;

const listedIn = (text = "") => unique([...text.matchAll(LISTED)].map(([, name = ""]) => name));

/** A finding for each package that the change takes out of a manifest while a file still imports it. */
export async function droppedPackages(diff: DiffContext) {
  const manifests = await changedText(diff, (path) => MANIFEST.test(path));
  const found = await flatMapAsync(manifests, async ({ before, after }) =>
    after
      ? collect(surplus(listedIn(before?.text), listedIn(after.text), String), (name) => importOf(diff, name))
      : [],
  );
  return uniqueBy(found, ({ identity }) => identity);
}

async function importOf({ head, base, scope }: DiffContext, listed: string) {
  // Where a hyphen cannot be imported, an underscore stands for it.
  const [stem = listed] = listed.split("-");
  const isIt = (specifier: string) => specifier.replaceAll("_", "-").includes(listed.replaceAll("_", "-"));
  for await (const path of head.holdersOf(stem)) {
    const isJudged = head.languageOf(path) && scope.isSource(path) && isOwnWork(path) && !isStandalone(path);
    const file = isJudged && isIt((await head.tree.peek(path)) ?? "") && (await head.file(path));
    const earlier = file && base.tree.has(path) && (await base.file(path));
    if (!file || !earlier) continue;
    for (const via of file.imports()) {
      if (via.kind !== "module" || via.guarded || !isIt(via.specifier)) continue;
      const missing =
        (await head.resolve(file, via)).length === 0 &&
        (await head.projectOf(path).undeclaredPackage(file, via));
      if (missing && !(await base.projectOf(path).undeclaredPackage(earlier, via)))
        return {
          path,
          line: via.line,
          identity: missing.name,
          message: `This change takes \`${listed}\` out of the manifest, and this file still imports it.`,
          fix: `Put it back into \`${missing.manifest}\`, or replace what the code does with it.`,
        };
    }
  }
  return undefined;
}

import { groupBy, unique } from "../../collections.ts";
import { isFixturePath, isGeneratedPath, isVendoredPath } from "../../repo/file-kinds.ts";
import { extensionOf, folderOf } from "../../repo/paths.ts";

const SCRIPT_FAMILY = "js jsx mjs cjs ts tsx mts cts vue svelte astro";

/** Each language's endings. A file with one of its `family` may turn up in such a project tomorrow. */
const LANGUAGES: { name: string; endings: string; family?: string }[] = [
  { name: "TypeScript", endings: "ts tsx mts cts", family: SCRIPT_FAMILY },
  { name: "JavaScript", endings: "js jsx mjs cjs vue svelte astro", family: SCRIPT_FAMILY },
  { name: "Python", endings: "py pyi" },
  { name: "Go", endings: "go" },
  { name: "Rust", endings: "rs" },
  { name: "GDScript", endings: "gd", family: "gd tscn tres" },
  { name: "Java", endings: "java" },
  { name: "Kotlin", endings: "kt kts" },
  { name: "C#", endings: "cs" },
  { name: "C or C++", endings: "c h cc cpp hpp" },
  { name: "Ruby", endings: "rb" },
  { name: "PHP", endings: "php" },
  { name: "Swift", endings: "swift" },
  { name: "Shell", endings: "sh" },
];
const BY_ENDING = new Map<string, (typeof LANGUAGES)[number]>(
  LANGUAGES.flatMap((language) =>
    language.endings.split(" ").map((ending) => [`.${ending}`, language] as const),
  ),
);
const PLAIN_FOLDER = /^[\p{L}\d_][\p{L}\d_. -]*$/u;
/** A folder of which less than this is code holds something else, such as docs with their config. */
const CODE_SHARE = 0.25;

export interface Code {
  /** The commonest first. */
  languages: string[];
  /** The top-level folders that hold it, the largest first. */
  folders: string[];
  /** Much of it lies in no folder, as a Go package does. */
  isAtRoot: boolean;
  endings: string[];
}

export function findCode(paths: readonly string[]): Code {
  const own = paths.filter(
    (path) =>
      !isVendoredPath(path) && !isGeneratedPath(path) && !isFixturePath(path) && !path.startsWith("."),
  );
  const code = own.filter((path) => BY_ENDING.has(extensionOf(path)));
  const largestFirst = <Key>(groups: Map<Key, string[]>) =>
    [...groups].toSorted(([, a], [, b]) => b.length - a.length);
  const topOf = (path: string) => folderOf(path).split("/")[0] ?? "";
  const everything = groupBy(own, topOf);
  const languages = largestFirst(groupBy(code, (path) => BY_ENDING.get(extensionOf(path)))).flatMap(
    ([language]) => language ?? [],
  );
  const holdsCode = (folder: string, files: readonly string[]) =>
    /^(src|lib|app|packages)$/.test(folder) ||
    files.length >= (/^docs?$/.test(folder) ? 2 : 1) * CODE_SHARE * (everything.get(folder)?.length ?? 0);
  return {
    languages: languages.map(({ name }) => name),
    folders: largestFirst(groupBy(code, topOf)).flatMap(([folder, files]) =>
      PLAIN_FOLDER.test(folder) && holdsCode(folder, files) ? folder : [],
    ),
    isAtRoot: code.filter((path) => topOf(path) === "").length * 4 > code.length,
    endings: unique(languages.flatMap(({ endings, family = endings }) => family.split(" "))),
  };
}

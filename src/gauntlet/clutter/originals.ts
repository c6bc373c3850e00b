import { childOf, folderOf, nameOf } from "../../repo/paths.ts";
import type { Tree } from "../../repo/tree.ts";

/** `copy`: nobody names a lasting file so. `rewrite`: it claims to be better. `version`: the two may both be needed. */
export type Claim = "copy" | "rewrite" | "version";

const WORDS: Record<Claim, string> = {
  copy: "fixed|fix|old|backup|bak|copy( ?\\d+)?|final|orig|original|temp|tmp|broken|working|corrected|patched|\\(\\d+\\)",
  rewrite:
    "enhanced|improved|updated|refactored|revised|rewritten|optimi[sz]ed|clean|cleaned|simplified|better|complete|modified",
  version: "new|simple|v?\\d",
};
const BACKUP_ENDING = /\.(bak|backup|old|orig|original|save|copy|broken|fixed|new)([._-]?\d[\w-]*)?$/;
const MARKS = (Object.entries(WORDS) as [Claim, string][]).flatMap(([claim, words]) => {
  const capitalised = words.replace(/(?<=^|\|)[a-z]/g, (letter) => letter.toUpperCase());
  // A bare number counts only against a word, as in `parser2`; `part_2` is one of a series.
  const apart = words.replace("v?", "v");
  const patterns = [
    new RegExp(`(?<=.)[._ -]+(${apart})(?=\\.|$|_test\\.)`, "i"),
    new RegExp(`(?<=[a-z])(${capitalised})(?=\\.)`),
    new RegExp(`(?<=^|^test_)(${apart})[_-]`, "i"),
    new RegExp(`^(${capitalised.replace("V?", "V")})(?=[A-Z])`),
  ];
  return patterns.map((pattern) => ({ claim, pattern }));
});

/** The file that `a.ts.bak` and its kin were made from, if it is still there. */
export function backedUpFile(path: string, tree: Tree): string | undefined {
  const original = path.replace(BACKUP_ENDING, "");
  return original !== path && !path.endsWith("Cargo.toml.orig") && tree.has(original) ? original : undefined;
}

/** The file beside this one that has its name without a mark or two, as `a.py` has for `a_final_v2.py`. */
export function originalOf(path: string, tree: Tree): { original: string; claim: Claim } | undefined {
  const unmarked = (name: string) =>
    MARKS.filter(({ pattern }) => pattern.test(name)).map(({ claim, pattern }) => ({
      claim,
      name: name.replace(pattern, ""),
    }));
  const once = BACKUP_ENDING.test(path) ? [] : unmarked(nameOf(path));
  return [...once, ...once.flatMap(({ name }) => unmarked(name))]
    .map(({ claim, name }) => ({ claim, original: childOf(folderOf(path), name) }))
    .find(({ original }) => tree.has(original));
}

/** A name without the marks that a copy adds to it: the `parser` of `EnhancedParserV2`. */
export function unmarkedName(name: string): string {
  const words = name
    .replace(/(?<=[a-z])(?=[A-Z])/g, "_")
    .toLowerCase()
    .split("_");
  return words.filter((word) => !ANY_MARK.test(word)).join("");
}

const ANY_MARK = new RegExp(`^(${Object.values(WORDS).join("|")})$`);

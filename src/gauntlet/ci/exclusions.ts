import type { Codebase } from "../../analysis/codebase.ts";
import { holdersOf } from "../../analysis/derived/names.ts";
import { contentOf } from "../../analysis/facts/expressions.ts";
import { isTestFile } from "../../repo/file-kinds.ts";
import { pathMatcher } from "../../repo/globs.ts";
import { folderOf, isInside, relativeTo } from "../../repo/paths.ts";
import { excerpt } from "../../text/words.ts";
import type { TextChange, TextFile } from "../changed-text.ts";
import type { DiffContext } from "../context.ts";
import type { Loss } from "./loss.ts";

const EXCLUDING_KEY = /^["']?(exclude|testPathIgnorePatterns|testIgnore)["']?$/;

/** New entries in a runner's list of exclusions that hide tests which the base ran. */
export async function newExclusions(
  { head, base }: DiffContext,
  { path, before, after }: TextChange,
): Promise<Loss[]> {
  if (!before || !after) return [];
  const folder = folderOf(path);
  const tests = head.tree.paths
    .filter((test) => isTestFile(test) && isInside(test, folder) && base.tree.has(test))
    .map((test) => relativeTo(folder, test));
  const hidden = new Set(
    (await exclusionsOf(before, base)).flatMap(({ text }) => tests.filter(hiddenBy(text))),
  );
  const ran = tests.filter((test) => !hidden.has(test));
  return (await exclusionsOf(after, head)).flatMap(({ text, line }) => {
    const test = ran.find(hiddenBy(text));
    if (!test) return [];
    const message = `The new exclusion \`${excerpt(text)}\` keeps \`${test}\` from running.`;
    return [{ path, line, message }];
  });
}

/** An exclusion is a glob, or for Jest a regular expression, of which only plain ones are understood. */
function hiddenBy(exclusion: string): (test: string) => boolean {
  const matches = pathMatcher([exclusion]);
  const part = exclusion.replace(/<rootDir>|\\/g, "");
  return (test) => matches(test) || `/${test}`.includes(part);
}

async function exclusionsOf({ path }: TextFile, code: Codebase) {
  const strings = (await code.file(path))?.strings() ?? [];
  const exclusions = strings.filter((literal) => {
    const [key = "", parent = ""] = holdersOf(literal);
    return contentOf(literal).length > 1 && EXCLUDING_KEY.test(key) && !/coverage|optimizeDeps/.test(parent);
  });
  return exclusions.map((literal) => ({ text: contentOf(literal), line: literal.line }));
}

import type { Syntax } from "../../../analysis/checkers.ts";
import { type PathTest, pathMatcher } from "../../../repo/globs.ts";
import { isInside, relativeTo } from "../../../repo/paths.ts";
import { excerpt } from "../../../text/words.ts";
import { COMPUTED } from "./exported-value.ts";
import { Unreadable } from "./formats.ts";

/** With more than these, or with a repeated group, a regular expression can take for ever. */
const MAX_REPEATS = 3;
const ROOT = /^(<rootDir>\/?|res:\/\/|\$\{configDir\}\/)/;

/** Matches paths from the repository's root against the patterns of a config in `folder`. `!` leaves files out. */
export function matcherOf(patterns: readonly string[], syntax: Syntax, folder: string): PathTest {
  const testsOf = (isNegated: boolean) =>
    patterns
      .filter((pattern) => pattern.startsWith("!") === isNegated)
      .map((pattern) => testOf(pattern.replace(/^!+/, ""), syntax));
  const [only, except] = [testsOf(false), testsOf(true)];
  return (path) => {
    const matches = (test: PathTest) => test(relativeTo(folder, path));
    return isInside(path, folder) && (only.length === 0 || only.some(matches)) && !except.some(matches);
  };
}

function testOf(pattern: string, syntax: Syntax): PathTest {
  if (pattern === "" || pattern.startsWith(COMPUTED)) return () => false;
  const literal = /^\/(.+)\/[a-z]?$/.exec(pattern)?.[1];
  if (syntax === "regex") return regexTest(pattern.replace(/^<rootDir>\/?/, "^"));
  if (literal && /\\|\.\*/.test(literal)) return regexTest(literal);
  if (syntax === "module") {
    const stem = pattern.replace(/\.\*$/, "").replaceAll(".", "/");
    const globs = [`${stem}.*`, pattern.endsWith("*") ? stem : `${stem}/__init__.*`];
    return pathMatcher(globs.flatMap((glob) => [glob, `{src,lib}/${glob}`]));
  }
  const glob = pattern.replace(ROOT, "./");
  const floats = syntax === "floating" && /^(\*\/|[^/]*\/?$)/.test(glob);
  return pathMatcher([floats ? `**/${glob.replace(/^\*\//, "")}` : glob]);
}

function regexTest(written: string): PathTest {
  const source = written.startsWith("(?x)") ? written.slice(4).replace(/\s#.*|\s/g, "") : written;
  const repeats = source.split("|").map((branch) => branch.split(/[*+{]/).length - 1);
  if (/\)[*+{]/.test(source) || repeats.some((amount) => amount > MAX_REPEATS))
    throw new Unreadable(`the pattern \`${excerpt(written)}\` is too costly to try`);
  try {
    const regex = new RegExp(source);
    // Some tools match the absolute path.
    return (path) => regex.test(path) || (source.includes("/") && regex.test(`/${path}`));
  } catch {
    return () => false;
  }
}

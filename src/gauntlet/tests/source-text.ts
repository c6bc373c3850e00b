import { type Codebase, filesAt } from "../../analysis/codebase.ts";
import type { Assertion, Claim } from "../../analysis/derived/model.ts";
import { textOf } from "../../analysis/derived/tokens.ts";
import { contentOf, lastName } from "../../analysis/facts/expressions.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { filterAsync, flatMapAsync, groupBy } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";
import { isMachineMade, isOwnWork, isTestSupport } from "../../repo/file-kinds.ts";
import { extensionOf, nameOf } from "../../repo/paths.ts";
import { isProgramPath } from "../coverage.ts";
import type { Fault } from "./by-cause.ts";
import { assertionsIn } from "./contents.ts";
import { READS_FILE, SCANS, WRITES_FILE } from "./outside.ts";
import type { PlacedTest } from "./pairs.ts";
import { follow, pathOf, trailOf, type Use, wordsOf } from "./trail.ts";

/** Rules that are about a file's text. */
const POLICY =
  /copyright|licen[cs]e|spdx|#!|shebang|use (client|server|strict)|go:build|generated|(forbid|deny)\(|__future__/i;
const QUOTES = /^(toString|__file__|source_code)$/;
const SEARCH = /\b(includes|[cC]ontains|test|search|match|Match\w*|is_match|findall|find|indexOf|count|in)\b/;

const pathsByName = memoizeWeakly(({ tree }: Codebase) => groupBy(tree.paths, nameOf));

/** A test that reads the product's source, says that some words are in it, and runs nothing. */
export async function searchedSource(
  { file, test }: PlacedTest,
  code: Codebase,
): Promise<Fault<"text"> | undefined> {
  const trail = trailOf(file, test);
  const foreign = trail.uses.filter(({ origin, isType }) => origin === "foreign" && !isType);
  const words = wordsOf(trail);
  const has = (pattern: RegExp) => words.some((word) => pattern.test(word));
  if (
    !foreign.every(isQuoted) ||
    (foreign.length === 0 && !has(READS_FILE)) ||
    has(SCANS) ||
    has(WRITES_FILE)
  )
    return undefined;
  const isRead = ({ fact }: Assertion) => {
    const behind = follow(file, [fact]);
    return (
      behind.uses.some((use) => foreign.includes(use)) ||
      wordsOf(behind).some((word) => READS_FILE.test(word))
    );
  };
  const wanted = assertionsIn(file, test).filter(
    (assertion) => findsWords(assertion.claim()) && isRead(assertion),
  );
  if (wanted.every(({ start, end }) => POLICY.test(file.text.slice(start, end)))) return undefined;
  const [quoted] = await filterAsync(foreign, (use) => isProductCode(file, use, code));
  if (foreign.length > 0)
    return (
      quoted && {
        cause: "text",
        evidence: pathOf(quoted)
          .names.filter((name) => !QUOTES.test(name))
          .join("."),
      }
    );

  const named = trail.parts
    .flatMap((part) => part.find("string"))
    .filter(
      (string) =>
        !wanted.some(
          ({ start, end }) =>
            start <= string.start &&
            string.end <= end &&
            !READS_FILE.test(lastName(string.closest("call", "macro"))),
        ),
    )
    .map((string) => contentOf(string).replace(/^(res:\/|.*\}|\.{1,2})?(\/\.\.)*\//, ""))
    .filter((tail) => extensionOf(tail) !== "")
    .map((tail) =>
      (pathsByName(code).get(nameOf(tail)) ?? []).filter((path) => `/${path}`.endsWith(`/${tail}`)),
    )
    .filter((paths) => paths.length > 0);
  const isSource = async (path: string) =>
    (code.languageOf(path) || isProgramPath(path)) &&
    isOwnWork(path) &&
    !isTestSupport(path) &&
    !/templates?\b|\.(config|d)\.\w+$/.test(path) &&
    !isMachineMade((await code.tree.peek(path)) ?? "");
  const sources = await Promise.all(named.map((paths) => filterAsync(paths, isSource)));
  // With a file of another kind, the test keeps the two in step.
  const [first] = sources.every((paths) => paths.length > 0) ? sources.flat() : [];
  return first === undefined
    ? undefined
    : { cause: "text", evidence: sources[0]?.length === 1 ? first : nameOf(first) };
}

/** `getsource(f)`, `f.toString()` or `module.__file__`. */
function isQuoted(use: Use): boolean {
  const { names, isCalled } = pathOf(use);
  return (
    QUOTES.test(names.at(-1) ?? "") ||
    (!isCalled && /^getsource(lines)?$/.test(lastName(use.fact.closest("call"))))
  );
}

/** Of any other value, `toString` is behaviour. */
async function isProductCode(file: SourceFile, use: Use, code: Codebase): Promise<boolean> {
  const imports = file.imports().filter(({ specifier }) => specifier === use.specifier);
  const paths = (await flatMapAsync(imports, (via) => code.resolve(file, via))).filter(
    (path) => !isTestSupport(path),
  );
  const [name, last] = pathOf(use).names.slice(-2);
  if (last !== "toString") return paths.length > 0;
  return (await filesAt(code, paths)).some((home) =>
    home.definitions().some((found) => found.name === name && found.kind !== "class"),
  );
}

function findsWords({ relation, negated, subject, expected }: Claim): boolean {
  if (relation === "contains") return !negated;
  const isAffirmed =
    relation === "truthy"
      ? !negated
      : relation === "equal"
        ? !negated && /^true$/i.test(textOf(expected))
        : relation === "nothing"
          ? negated
          : relation === "greater" && !negated;
  return (
    isAffirmed &&
    SEARCH.test(textOf(subject.filter(({ kind }) => kind !== "literal"))) &&
    !/\bnot in\b/.test(textOf(subject))
  );
}

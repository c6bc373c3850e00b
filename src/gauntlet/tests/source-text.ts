import { type Codebase, filesAt } from "../../analysis/codebase.ts";
import type { Assertion, Claim } from "../../analysis/derived/model.ts";
import { textOf } from "../../analysis/derived/tokens.ts";
import { contentOf, lastName } from "../../analysis/facts/expressions.ts";
import { within } from "../../analysis/ranges.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { filterAsync, groupBy } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";
import { isMachineMade, isOwnWork, isTestSupport } from "../../repo/file-kinds.ts";
import { extensionOf, nameOf } from "../../repo/paths.ts";
import { isProgramPath } from "../coverage.ts";
import type { Fault } from "./by-cause.ts";
import { assertionsIn, filesBehind } from "./contents.ts";
import { asPresence, claimThrough } from "./either-outcome.ts";
import { READS_FILE, SCANS, WRITES_FILE } from "./outside.ts";
import type { PlacedTest } from "./pairs.ts";
import { follow, mentions, type Trail, trailOf } from "./trail.ts";
import { pathOf, type Use } from "./uses.ts";

/** Rules that are about a file's text. */
const POLICY =
  /copyright|licen[cs]e|spdx|#!|shebang|use (client|server|strict)|go:build|generated|(forbid|deny)\(|__future__/i;
const QUOTES = /^(toString|__file__|source_code)$/;
const SEARCH = /\b(includes|[cC]ontains|test|search|match|Match\w*|is_match|findall|find|indexOf|count|in)\b/;

/** A test that reads the product's source, says that some words are in it, and runs nothing. */
export async function searchedSource(
  { file, test }: PlacedTest,
  code: Codebase,
): Promise<Fault<"text"> | undefined> {
  const trail = trailOf(file, test);
  const foreign = trail.uses.filter(({ origin, isType }) => origin === "foreign" && !isType);
  const reads = (some: Trail) => some.uses.some((use) => foreign.includes(use)) || mentions(some, READS_FILE);
  if (!foreign.every(isQuoted) || !reads(trail) || mentions(trail, SCANS, WRITES_FILE)) return undefined;
  const searches = assertionsIn(file, test).filter(
    (assertion) =>
      findsWords(claimThrough(file, assertion)) && reads(follow(file, within(assertion, file.all("name")))),
  );
  if (searches.every(({ start, end }) => POLICY.test(file.text.slice(start, end)))) return undefined;
  const [quoted] = await filterAsync(foreign, (use) => isProductCode(file, use, code));
  const evidence =
    foreign.length > 0
      ? quoted &&
        (isRaw(quoted)
          ? quoted.specifier
          : pathOf(quoted)
              .names.filter((name) => !QUOTES.test(name))
              .join("."))
      : await sourceNamedIn(trail, searches, code);
  return evidence ? { cause: "text", evidence } : undefined;
}

const isRaw = ({ specifier }: Use) => specifier?.endsWith("?raw");

/** `getsource(f)`, `f.toString()` or `module.__file__`. */
function isQuoted(use: Use): boolean {
  const { names, isCalled } = pathOf(use);
  const isHandedOver = !isCalled && /^getsource(lines)?$/.test(lastName(use.fact.closest("call")));
  return isRaw(use) || isHandedOver || QUOTES.test(names.at(-1) ?? "");
}

async function isProductCode(file: SourceFile, use: Use, code: Codebase): Promise<boolean> {
  const paths = await filterAsync(await filesBehind(code)(file)(use.specifier), (path) =>
    isSource(path, code),
  );
  const [name, last] = pathOf(use).names.slice(-2);
  if (last !== "toString") return paths.length > 0;
  // Of any value but a function, `toString` is behaviour.
  return (await filesAt(code, paths)).some((home) =>
    home.definitions().some((found) => found.name === name && found.kind !== "class"),
  );
}

async function isSource(path: string, { languageOf, tree }: Codebase): Promise<boolean> {
  return (
    (languageOf(path) !== undefined || isProgramPath(path)) &&
    isOwnWork(path) &&
    !isTestSupport(path) &&
    !/templates?\b|\.(config|d)\.\w+$/.test(path) &&
    !isMachineMade((await tree.peek(path)) ?? "")
  );
}

const pathsByName = memoizeWeakly(({ tree }: Codebase) => groupBy(tree.paths, nameOf));

/** The source file that a trail's strings name. If they name a file of another kind too, the test keeps the two in step. */
async function sourceNamedIn(
  { parts }: Trail,
  searches: readonly Assertion[],
  code: Codebase,
): Promise<string | undefined> {
  const sought = new Set(searches.flatMap(({ claim }) => claim().expected.map(({ start }) => start)));
  const named = parts
    .flatMap((part) => part.find("string"))
    .filter((string) => !sought.has(string.start) && !SEARCH.test(lastName(string.parent)))
    .map((string) => contentOf(string).replace(/^(res:\/|.*\}|\.{1,2})?(\/\.\.)*\//, ""))
    .filter((tail) => extensionOf(tail) !== "")
    .map((tail) =>
      (pathsByName(code).get(nameOf(tail)) ?? []).filter((path) => `/${path}`.endsWith(`/${tail}`)),
    )
    .filter((paths) => paths.length > 0);
  const sources = await Promise.all(named.map((paths) => filterAsync(paths, (path) => isSource(path, code))));
  const [first, namesake] = sources.every((paths) => paths.length > 0) ? (sources[0] ?? []) : [];
  return namesake ? nameOf(namesake) : first;
}

function findsWords(claim: Claim): boolean {
  const { relation, negated, subject } = asPresence(claim);
  const words = textOf(subject.filter(({ kind }) => kind !== "literal"));
  const isSearch = /^(truthy|greater)$/.test(relation) && SEARCH.test(words) && !/\bnot in\b/.test(words);
  return !negated && (relation === "contains" || isSearch);
}

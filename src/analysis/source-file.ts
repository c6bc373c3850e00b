import { once } from "../memo.ts";
import { extensionOf } from "../repo/paths.ts";
import { assertionsOf, callsOf } from "./derived/assertions.ts";
import { definitionsOf, routinesOf, topLevelNames } from "./derived/declarations.ts";
import type { Assertion, Call, Definition, Import, Routine, Suppression, Test } from "./derived/model.ts";
import { stringsOf, usesOf } from "./derived/names.ts";
import { suppressionsOf } from "./derived/suppressions.ts";
import { testsOf } from "./derived/tests.ts";
import type { Dialect } from "./dialect.ts";
import { type Extractor, extractFacts, type Grammar } from "./facts/extract.ts";
import { type Fact, type FileFacts, openFacts } from "./facts/fact.ts";
import { coverOf } from "./ranges.ts";

/** A file's facts, and what is derived from them on first use. */
export interface SourceFile extends FileFacts {
  dialect: Dialect;
  /** It is a file of another kind, such as a Vue component, and its facts are those of its scripts. */
  isHost: boolean;
  imports(): Import[];
  exports(): string[];
  definitions(): Definition[];
  routines(): Routine[];
  /** The places at which its code uses each name. */
  uses(): ReadonlyMap<string, Fact[]>;
  /** The names that a host's template may use. */
  templateNames: ReadonlySet<string>;
  strings(): Fact[];
  tests(): Test[];
  assertions(): Assertion[];
  calls(): Call[];
  suppressions(): Suppression[];
  /** Whether only tests compile the code at an offset. */
  isTestCode(offset: number): boolean;
}

export async function openSource(
  path: string,
  text: string,
  dialect: Dialect,
  extract: Extractor = extractFacts,
): Promise<SourceFile> {
  const { hosts, grammars, testing } = dialect;
  const embedded = hosts?.extensions.includes(extensionOf(path)) ? hosts.open(text, path) : undefined;
  const grammar = grammars.find(({ paths }) => paths?.test(path) ?? true) as Grammar;
  const facts = openFacts(path, text, await extract(embedded?.script ?? text, grammar));
  const testCode = once(() => coverOf(dialect.testCode?.(facts) ?? []));
  const isTestCode = (offset: number) => testCode()(offset);
  return {
    ...facts,
    dialect,
    isHost: embedded !== undefined,
    imports: once(() => [...dialect.imports(facts), ...(embedded?.imports ?? [])]),
    exports: once(() => dialect.exports?.(facts) ?? topLevelNames(facts)),
    definitions: once(() =>
      definitionsOf(facts, dialect).map((found) => ({ ...found, inTest: isTestCode(found.start) })),
    ),
    routines: once(() => routinesOf(facts, dialect, isTestCode)),
    uses: once(() => usesOf(facts, dialect)),
    templateNames: new Set(embedded?.names),
    strings: once(() => stringsOf(facts).filter(({ start }) => !isTestCode(start))),
    tests: once(() => testsOf(facts, testing)),
    assertions: once(() => assertionsOf(facts, testing)),
    calls: once(() => callsOf(facts, testing)),
    suppressions: once(() => suppressionsOf(facts, dialect)),
    isTestCode,
  };
}

/** Whether a file's template, or its code outside tests, uses a name. */
export function usesOutsideTests(file: SourceFile, name: string, counts = (_: Fact) => true): boolean {
  const places = file.uses().get(name) ?? [];
  return file.templateNames.has(name) || places.some((use) => !file.isTestCode(use.start) && counts(use));
}

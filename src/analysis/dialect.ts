// What a language says about a single file, beyond what its query can. `derived/` does the rest for every language.
import type { Assertion, Definition, Escape, Import, Skip, Suppression, Test } from "./derived/model.ts";
import type { Grammar } from "./facts/extract.ts";
import type { Fact, FileFacts } from "./facts/fact.ts";
import type { Range } from "./ranges.ts";

export interface Dialect {
  name: string;
  extensions: readonly string[];
  /** The first whose `paths` match a file reads it. */
  grammars: readonly (Grammar & { paths?: RegExp })[];
  /** Files of another kind that hold some of this language, as a page holds scripts. */
  hosts?: { extensions: readonly string[]; open(text: string, path: string): Embedded };
  imports(file: FileFacts): Import[];
  /** Every name that other files can take from this one. By default, all that it declares at the top. */
  exports?(file: FileFacts): string[];
  /** Completes a function or class that lies in no function. Undefined if other code cannot name it. */
  define(fact: Fact, found: Definition): Partial<Definition> | undefined;
  /** The class that a whole file is, in a language where each file is one. */
  classOf?(file: FileFacts): string;
  /** Code that names something without using it. By default, the imports. */
  listings?(file: FileFacts): Range[];
  /** Code in a file of the product that only tests compile. */
  testCode?(file: FileFacts): Range[];
  /** Whether a function is meant to be filled in or replaced: abstract, an overload, another platform's twin. */
  isAbstract(routine: Fact): boolean;
  /** Matches the statements that only raise or print. */
  speech: RegExp;
  /** Comments that silence a checker. */
  directives: readonly Directive[];
  /** Annotations that do the same. */
  suppressions?(file: FileFacts): Suppression[];
  typing?: Typing;
  testing: Testing;
}

export interface Typing {
  /** Finds, in an annotation, the type with which anything may be done. */
  unchecked?: RegExp;
  escapes?(file: FileFacts): Escape[];
}

export interface Embedded {
  /** The file's text with all but its scripts blanked out, so that every offset and line stays where it is. */
  script: string;
  /** What the rest of the file loads. */
  imports: Import[];
  /** The names that its template may use. */
  names: string[];
}

export interface Directive {
  /** Matches the directive with its rule names, so that what follows is the reason. */
  pattern: RegExp;
  isBlanket?(directive: string, comment: Fact): boolean;
}

export interface Testing {
  /** Whether a runner looks for tests in a file. */
  runsIn(file: FileFacts): boolean;
  /** Strings that show tests in a file of the product, where a language keeps them there. */
  inlineHints?: readonly string[];
  /** The test or suite that a call, function, class or module declares. `outer` holds those around it. */
  declared(fact: Fact, outer: readonly Declared[]): Declared | undefined;
  /** The skip that a statement makes, or that a file does as a whole. */
  skipOf?(statement: Fact): Skip;
  /** The body of a statement that runs before each test, and so can skip them all. */
  setUpOf?(statement: Fact): Fact | undefined;
  /** What a fact asserts. Its span is the fact's own, unless it gives another. */
  assertionOf(fact: Fact): (Pick<Assertion, "claim"> & Partial<Assertion>) | undefined;
  /** Whether a construct of this language, other than `try`, drops the failure of an assertion in it. */
  swallows?(outer: Fact, assertion: Fact): boolean;
  /** Whether a call exercises nothing, as printing does. */
  isIdle(call: Fact): boolean;
  mayFail?(call: Fact): boolean;
}

export interface Declared
  extends Pick<Test, "title" | "body" | "focus" | "checksOtherwise" | "leansOnSetUp"> {
  isSuite?: boolean;
  /** The skips that its annotations, modifiers and options make. */
  marks?: Skip[];
}

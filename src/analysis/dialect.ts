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
  /** Whether a file may give out names that `exports` cannot list. */
  hidesExports?(file: FileFacts): boolean;
  /** What stands before a name that is plainly exported. */
  exportLead?: RegExp;
  /** The names under which a module gives out one of its variables, in a language that exports by name. */
  exportedAs?(variable: Fact, name: string): string[];
  /** The names that a file takes from other modules, other than by the bindings of its imports. */
  takenNames?(file: FileFacts): Taken[];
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
  /** Its ways to take every failure, other than a `try` with a handler. */
  catchAlls?(file: FileFacts): Handler[];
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

export interface Taken {
  name: string;
  line: number;
  via: Import;
}

export interface Handler {
  fact: Fact;
  /** The code whose failure it takes. */
  guarded: Fact[];
  /** What it does then. */
  body: Fact[];
  /** The value that it gives then, where that is all it does. */
  fallback?: Fact;
  /** The name under which it has the failure. */
  error?: string;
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
  /** Whether a test ends without waiting for a construct in it, such as a promise or a thread. */
  isDetached?(construct: Fact, test: Test): boolean;
  /** Whether the runner fails a test that does not come to its assertions: it counts them, or waits to be told. */
  countsChecks?(test: Test): boolean;
  /** Whether an assertion's failure passes a handler for ordinary errors. */
  escapesHandlers?(assertion: Fact): boolean;
  surroundings: Surroundings;
}

/** What a test can use besides the product. Any other name may be the product, or may supply it. */
export interface Surroundings {
  /** The names that the language and the test runners give with no import. */
  builtIn: RegExp;
  /** The imports of libraries that start no program and call no server. */
  libraries: RegExp;
  /** The imports of web frameworks and their test clients, and the calls that make an empty application. */
  applications?: { frameworks: RegExp; makers: RegExp };
  /** Assigning to a new name makes a variable. */
  assignmentDeclares?: boolean;
  /** The keywords and methods that can give a test the product. */
  loaders?: RegExp;
  /** The functions that only make an object, where no keyword says so. */
  constructors?: RegExp;
  /** The calls and parameters that run a test once for each row of a table. */
  tables?: RegExp;
  /** The annotations that are each one row of a table. */
  rows?: RegExp;
  /** What a call puts a stand-in in the place of. */
  replacedBy?(call: Fact): Replaced | undefined;
  /** Whether a file may give the product's methods to values that the language makes. */
  extendsBuiltIns?(file: FileFacts): boolean;
  /** Whether a file may use code that neither its imports nor its unit name. */
  seesMore?(file: FileFacts): boolean;
}

/** With no field, the stand-in is a new object and replaces nothing. */
export interface Replaced {
  /** The specifier of a module that is replaced: whole, or only in its `members`. */
  module?: string;
  /** The functions that are replaced in the object or module that holds them. */
  members?: string[];
  /** The last name of that object, class or module. */
  owner?: string;
}

export interface Declared
  extends Pick<Test, "title" | "body" | "focus" | "checksOtherwise" | "leansOnSetUp"> {
  isSuite?: boolean;
  /** The skips that its annotations, modifiers and options make. */
  marks?: Skip[];
}

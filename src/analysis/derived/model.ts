// What is derived from a file's facts. Unlike the facts, these may depend on its path too.
import type { Fact } from "../facts/fact.ts";
import type { Range, Span } from "../ranges.ts";

export interface Import {
  specifier: string;
  line: number;
  /**
   * `module`: must exist. `possible`: wires a file if there is one, and must exist only if it has bindings.
   * `pattern`: a glob of computed names. `computed`: a loader whose argument cannot be read.
   */
  kind: "module" | "possible" | "pattern" | "computed";
  /** Globs that a `pattern` leaves out. */
  except?: string[];
  /** Absent if the module is taken whole. */
  bindings?: Binding[];
  /** The code expects that it may fail. */
  guarded?: boolean;
  /** If the repository never had the file, a build may make it. */
  mayBeBuilt?: boolean;
  /** What it loads is compiled for tests only. */
  holdsTests?: boolean;
}

/** `*` stands for every export. */
export interface Binding {
  imported: string;
  local?: string;
  exportedAs?: string;
}

/** A function, method or class that other code can call by name. */
export interface Definition extends Span {
  name: string;
  kind: "function" | "method" | "class";
  /** A method's class. */
  owner?: string;
  /** What a class, or a method's class, extends or implements. */
  parents: string[];
  /** Where the name can be used. */
  visibility: "file" | "folder" | "project";
  /** Private by keyword or by naming convention. */
  private?: boolean;
  /** The names under which its module gives it out, in languages that export by name. */
  exportedAs?: string[];
  /** The language or an annotation calls it, with no use of its name. */
  implicit?: boolean;
  inTest?: boolean;
}

/** Any function with a body, named or not, at any depth. */
export interface Routine extends Span {
  fact: Fact;
  name: string;
  owner?: string;
  inTest: boolean;
}

/** A body with nothing but `pass`, constant returns, and statements that raise or print. */
export interface Hollow {
  /** The statements that raise or print. */
  says: string[];
  /** It does not even return a constant. */
  isBlank: boolean;
  /** It returns a name or a fresh object, as real functions do too. */
  givesStandIn: boolean;
  docstring?: string;
}

export interface Token {
  text: string;
  kind: "name" | "literal" | "symbol";
  start: number;
}

/** `line` is where the mark stands, which may be on a suite. */
export type Skip = { always: boolean; line: number } | undefined;

export interface Test extends Span {
  fact: Fact;
  body: Fact | undefined;
  title: string;
  /** The titles of the suites around it. */
  suites: string[];
  skip?: Skip;
  focus?: { line: number };
  /** Its check is not an assertion in its body: types, imports, an example's output, or a body kept elsewhere. */
  checksOtherwise?: boolean;
  /** It takes fixtures or overrides an inherited test, either of which may be the point. */
  leansOnSetUp?: boolean;
}

/** What an assertion says, in words that are the same for every framework. */
export interface Claim {
  subject: Token[];
  /** `equal`, `truthy`, `contains`, `less`, `greater`, `raises`, `fails`, or the matcher's own name. */
  relation: string;
  expected: Token[];
  negated: boolean;
}

export interface Assertion extends Span {
  fact: Fact;
  claim(): Claim;
}

/** Anything that runs other code: a call, a construction, a macro, an element, an `await`. */
export interface Call {
  name: string;
  start: number;
  /** It is handed the means to fail the test, or is a macro that may expand to anything. */
  mayFail?: boolean;
}

export interface Suppression {
  directive: string;
  line: number;
  /** It switches a checker off for a whole file or module. */
  blanket: boolean;
  /** What is said after it or in a comment beside it; "" if nothing is. */
  reason: string;
}

/** A cast that the type checker takes on trust. */
export interface Escape {
  /** The value with all that casts it. */
  range: Range;
  /** What the code around it sees. */
  fact: Fact;
  value: Fact;
  /** The type that it claims, unless that is the unchecked one. */
  forcedTo?: string;
  /** The checker still refuses a type that has nothing in common with the value. */
  isChecked?: boolean;
}

export function qualifiedName({ owner, name }: Pick<Definition, "owner" | "name">): string {
  return owner ? `${owner}.${name}` : name;
}

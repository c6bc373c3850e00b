// What an adapter reads from a syntax tree. Rules see these facts and never the tree.

export interface Span {
  start: number;
  end: number;
  line: number;
}

export interface Import {
  specifier: string;
  line: number;
  /**
   * `module`: must exist. `possible`: wires a file if there is one.
   * `pattern`: a glob of computed names. `computed`: a loader whose argument cannot be read.
   */
  kind: "module" | "possible" | "pattern" | "computed";
  /** Absent if the module is taken whole. */
  bindings?: Binding[];
  /** The code expects that it may fail. */
  guarded?: boolean;
  inTest?: boolean;
}

/** `*` stands for every export. */
export interface Binding {
  imported: string;
  local?: string;
  exportedAs?: string;
}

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
  /** The language, a decorator or a framework calls it. */
  implicit?: boolean;
  /** Declared to be filled in by others: abstract, a protocol, an overload, a trait's default. */
  abstract?: boolean;
  inTest?: boolean;
  body?: Body;
}

export interface Body extends Span {
  /** `trivial`: nothing, `pass` or a constant. `raises`: it only throws. */
  shape: "trivial" | "raises" | "works";
  /** The throwing statement. */
  raised?: string;
  /** Documentation that the language keeps inside the body. */
  docstring?: string;
}

/** A name in code, other than where it is defined or imported. */
export interface Use {
  name: string;
  start: number;
  inTest?: boolean;
}

export interface StringLiteral {
  text: string;
  start: number;
  /** The calls that it is passed to and the names that it is stored under, innermost first. */
  holders(): string[];
}

export interface Comment extends Span {
  text: string;
  endLine: number;
}

export function contains(outer: Pick<Span, "start" | "end">, inner: { start: number }): boolean {
  return outer.start <= inner.start && inner.start < outer.end;
}

export function qualifiedName({ owner, name }: Definition): string {
  return owner ? `${owner}.${name}` : name;
}

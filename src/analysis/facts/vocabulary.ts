// The capture names that every language's query shares. `@call` gives a node a kind, and `@its.callee` a role in its parent.

export const KINDS = [
  // Given by the extraction, not by a query. `other` is a node that has a role and no kind.
  ...(["file", "comment", "unparsed", "other"] as const),
  // Values. A `literal` is any constant but a string.
  ...(["name", "string", "literal", "list", "record", "pair", "spread"] as const),
  // Expressions. An `element` is markup such as JSX, and a `choice` is `a ? b : c`.
  ...([
    "call",
    "new",
    "macro",
    "element",
    "member",
    "index",
    "binary",
    "unary",
    "choice",
    "await",
    "cast",
  ] as const),
  // Declarations. A `signature` has no body, and a `lambda` is a closure that never stands in for a function.
  ...(["function", "lambda", "signature", "parameter", "variable", "field", "annotation"] as const),
  ...(["class", "interface", "implementation", "type", "module", "import", "export", "binding"] as const),
  // Statements. `propagate` hands a failure on to the caller, as Rust's `?` does.
  ...(["block", "assign", "if", "loop", "switch", "case", "try", "handler", "with"] as const),
  ...(["return", "throw", "propagate", "assert"] as const),
  // These shape the tree and leave no fact. A `wrapper`, such as a pair of brackets, hands its role to its children.
  // A `chain` is a flat `a.b().c`, which is rebuilt as nested members and calls.
  ...(["wrapper", "chain"] as const),
] as const;

export const ROLES = [
  ...([
    "name",
    "alias",
    "type",
    "parent",
    "receiver",
    "parameter",
    "modifier",
    "annotation",
    "documentation",
  ] as const),
  ...([
    "callee",
    "argument",
    "object",
    "property",
    "key",
    "value",
    "item",
    "left",
    "right",
    "interpolation",
  ] as const),
  ...(["body", "statement", "setup", "condition", "then", "else", "case", "handler", "finally"] as const),
  ...(["target", "source", "binding"] as const),
] as const;

export type Kind = (typeof KINDS)[number];
export type Role = (typeof ROLES)[number];

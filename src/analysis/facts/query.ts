// Reads tree-sitter's query language, as far as the languages here use it: nodes, fields, wildcards, alternatives,
// anchors, `?`, `*` and captures. Tree-sitter's own engine takes longer to compile one query than a typical run takes to parse.
import { KINDS, type Kind, ROLES, type Role } from "./vocabulary.ts";

export interface Pattern {
  /** A node's type, or `_` for any. */
  type: string;
  /** Undefined for the bare `_`, which also takes the keywords that the query names elsewhere. */
  isNamed?: boolean;
  steps: Step[];
  kind?: Kind;
  role?: Role;
}

/** What a pattern asks of its node's children. */
export interface Step {
  alternatives: Pattern[];
  field?: string;
  isOptional: boolean;
  /** No named node lies between it and the step before, or the start. */
  isAnchored: boolean;
  isLast: boolean;
}

const TOKEN = /;.*|"(?:\\.|[^"\\])*"|@?[\w.]+:?|\S/g;

/** The patterns in the order in which they are written. */
export function parseQuery(source: string): Pattern[] {
  const tokens = (source.match(TOKEN) ?? []).filter((token) => !token.startsWith(";")).reverse();
  const take = (token: string) => tokens.at(-1) === token && tokens.pop() !== undefined;

  function step(): Step {
    const isAnchored = take(".");
    const field = tokens.at(-1)?.match(/^\w+:$/) ? tokens.pop()?.slice(0, -1) : undefined;
    const alternatives = patterns();
    const isOptional = take("?") || take("*");
    while (tokens.at(-1)?.startsWith("@")) {
      const capture = captureOf(tokens.pop() as string);
      for (const pattern of alternatives) Object.assign(pattern, capture);
    }
    return { alternatives, field, isOptional, isAnchored, isLast: tokens.at(-2) === ")" && take(".") };
  }

  function stepsUntil(closer: string): Step[] {
    const steps: Step[] = [];
    while (!take(closer)) steps.push(step());
    return steps;
  }

  function patterns(): Pattern[] {
    const token = tokens.pop();
    if (token === "[") return stepsUntil("]").flatMap(({ alternatives }) => alternatives);
    if (token === "(") return [{ type: tokens.pop() ?? "", isNamed: true, steps: stepsUntil(")") }];
    if (token === "_") return [{ type: "_", steps: [] }];
    if (token?.startsWith('"')) return [{ type: JSON.parse(token), isNamed: false, steps: [] }];
    throw new Error(`a query has \`${token ?? "its end"}\` where a pattern belongs`);
  }

  const all: Pattern[] = [];
  while (tokens.length > 0) all.push(...step().alternatives);
  return all;
}

/** The keywords and punctuation that the patterns name. */
export function tokensIn(patterns: readonly Pattern[]): string[] {
  return patterns.flatMap(({ type, isNamed, steps }) =>
    isNamed === false ? type : tokensIn(steps.flatMap(({ alternatives }) => alternatives)),
  );
}

function captureOf(capture: string): Pick<Pattern, "kind" | "role"> {
  const kind = KINDS.find((name) => capture === `@${name}`);
  const role = ROLES.find((name) => capture === `@its.${name}`);
  if (!kind && !role)
    throw new Error(`a query has the capture \`${capture}\`, which is not in the vocabulary`);
  return kind ? { kind } : { role };
}

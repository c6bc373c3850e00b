import type { Fact } from "../facts/fact.ts";
import type { Skip, Token } from "./model.ts";
import { textOf, tokensOf, withoutBrackets } from "./tokens.ts";

/** A skip, perhaps under a condition. A condition that is a constant is no condition. */
export function skipAt({ line }: Fact, condition?: Fact, sense: "if" | "unless" = "if"): Skip {
  const truth = condition ? truthOf(tokensOf(condition)) : true;
  if (truth === undefined) return { always: false, line };
  return truth === (sense === "if") ? { always: true, line } : undefined;
}

export function strongestSkip(skips: readonly Skip[]): Skip {
  return skips.find((skip) => skip?.always) ?? skips.find(Boolean);
}

/** The truth of a lone literal; undefined for anything else. */
export function truthOf(expression: readonly Token[]): boolean | undefined {
  const tokens = withoutBrackets(expression);
  if (tokens.length !== 1 || tokens[0]?.kind !== "literal") return undefined;
  return !/^(false|False|None|null|nil|undefined|NaN|0|"")$/.test(textOf(tokens));
}

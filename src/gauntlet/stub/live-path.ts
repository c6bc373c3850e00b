// Make-believe is honest in an example, in a test double, and where the user asks for it.

import type { Codebase } from "../../analysis/codebase.ts";
import { commentsEndingOn } from "../../analysis/derived/comments.ts";
import { declaredName } from "../../analysis/derived/declarations.ts";
import { statementsOf } from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import { graphOf } from "../../analysis/graph/references.ts";
import { contains } from "../../analysis/ranges.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { someAsync } from "../../collections.ts";
import { isStandalone, isTestSupport } from "../../repo/file-kinds.ts";
import { nameOf, withoutExtension } from "../../repo/paths.ts";
import { wordsOf } from "../../text/words.ts";

const ILLUSTRATION =
  /(^|\/)(_?examples?|samples?|demos?|playgrounds?|sandbox|bench\w*|fuzz|docs?|templates?|template-[^/]+|archived?|tutorials?)\/|\.stor(y|ies)\./i;
const SWITCH =
  /\b(dry|demo|mock(s|ed)?|fakes?|stub(s|bed)?|dummy|simulat\w+|sample data|(use|with|show) samples?|example|is test|test (mode|env)|testing|env test|dev|development|debug|offline|preview|sandbox|seed\w*)\b/;
const DOUBLE =
  /\b(dry|demo|mock(s|ed)?|fakes?|stubs?|dummy|simulat\w+|examples?|noop|no op|null|nop|seed\w*|fixtures?|bench\w*|test|skeleton)\b/;
/** A product's "Test connection" button is no test double. */
const TRIES_FOR_USER = /\btest (\w+ )?(connection|connectivity|webhook|credentials|key|form|button|dialog)\b/;
/** A class that only rehearses, by its name or by what it says of itself. */
const REHEARSES = /^Preview\w+[eo]r\b|\bdry[- ]?run\b|--(preview|demo|pretend|simulate)\b/i;

/** Whether the product imports a file, wherever it lies. */
export function isImportedByProduct(code: Codebase, path: string): Promise<boolean> {
  return someAsync(
    graphOf(code).referencesTo(path),
    async ({ from, via }) => via && !isStandalone(from) && !isTestSupport(from) && !ILLUSTRATION.test(from),
  );
}

/** Whether a file is meant to do real work. Scripts are; tests and examples are not. */
export async function isRealCode(code: Codebase, { path }: SourceFile): Promise<boolean> {
  if (isTestSupport(path) || isNamedAsDouble(withoutExtension(nameOf(path)))) return false;
  return !ILLUSTRATION.test(path) || !isStandalone(path) || isImportedByProduct(code, path);
}

export function isNamedAsDouble(name: string): boolean {
  return DOUBLE.test(wordsOf(name).replace(TRIES_FOR_USER, ""));
}

function descriptionOf(type: Fact): string {
  const above = commentsEndingOn(type.file, type.line - 1).map(({ text }) => text);
  return [...above, type.get("body")?.textOf("documentation")].join(" ").slice(0, 200);
}

/** Whether code runs only under a demo, dry-run or test switch, or lies in something that is named for one. */
export function isBehindSwitch(file: SourceFile, fact: Fact): boolean {
  const asks = (condition: Fact | undefined) =>
    condition !== undefined && SWITCH.test(wordsOf(condition.text.slice(0, 300)));
  const leavesEarly = (statement: Fact) =>
    statement.kind === "if" &&
    statement.end <= fact.start &&
    asks(statement.get("condition")) &&
    /^\W*(!|not\b)|!=/.test(statement.textOf("condition")) &&
    statementsOf(statement.get("then")).some((last) => last.is("return", "throw"));
  return (
    file.isTestCode(fact.start) ||
    [fact, ...fact.ancestors()].some((outer) => {
      if (outer.is("function", "class", "implementation"))
        return (
          isNamedAsDouble(`${declaredName(outer)} ${outer.textOf("receiver")}`) ||
          (outer.kind === "class" && REHEARSES.test(`${declaredName(outer)} ${descriptionOf(outer)}`)) ||
          outer.all("annotation").some(({ text }) => /^#\[cfg/.test(text) && asks(outer.get("annotation")))
        );
      if (
        outer.kind === "record" &&
        outer.children.some((item) => item.is("function") || item.get("value")?.is("function"))
      )
        return isNamedAsDouble(outer.closest("variable", "function")?.textOf("name") ?? "");
      if (outer.kind === "block") return outer.children.some(leavesEarly);
      const condition =
        outer.kind === "case"
          ? outer.get("value")
          : outer.kind === "binary"
            ? outer.get("left")
            : outer.get("condition");
      return condition !== undefined && !contains(condition, fact) && asks(condition);
    })
  );
}

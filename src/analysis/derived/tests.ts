import type { Declared, Testing } from "../dialect.ts";
import { statementsOf } from "../facts/expressions.ts";
import type { Fact, FileFacts } from "../facts/fact.ts";
import { contains, spanOf } from "../ranges.ts";
import type { Skip, Test } from "./model.ts";
import { skipAt, strongestSkip } from "./skips.ts";

type Block = Declared & Test;

/** Each test, with the titles, skips and focus of the suites around it. */
export function testsOf(file: FileFacts, testing: Testing): Test[] {
  if (!testing.runsIn(file)) return [];
  const fileSkip = strongestSkip([testing.skipOf?.(file.root), ...skipsIn(file.root, testing)]);
  const blocks: Block[] = [];
  const open: Block[] = [];
  for (const fact of file.all("call", "function", "class", "module")) {
    while (open.length > 0 && !contains(open.at(-1) as Block, fact)) open.pop();
    const declared = testing.declared(fact, open);
    if (!declared) continue;
    const outer = open.at(-1);
    const skips = [outer?.skip ?? fileSkip, ...(declared.marks ?? []), ...skipsIn(declared.body, testing)];
    const block = {
      ...declared,
      ...spanOf(fact),
      fact,
      suites: open.map(({ title }) => title),
      skip: strongestSkip(skips),
      focus: outer?.focus ?? declared.focus,
    };
    blocks.push(block);
    open.push(block);
  }
  const tests = blocks.filter(({ isSuite }) => !isSuite);
  // A focused suite whose tests are made by a helper still silences every other test.
  const emptyButFocused = blocks.filter(
    (block) => block.isSuite && block.focus && !tests.some((test) => contains(block, test)),
  );
  return [...tests, ...emptyButFocused.map((block) => ({ ...block, checksOtherwise: true }))];
}

/** A statement that skips, perhaps under an `if` or in a set-up, or a `return` that cuts the body short. */
function skipsIn(body: Fact | undefined, testing: Testing, isSetUp = false): Skip[] {
  return statementsOf(body).flatMap((statement, index, { length }) => {
    if (statement.kind === "if") {
      const skips = statementsOf(statement.get("then")).some((inner) => testing.skipOf?.(inner));
      return skips ? skipAt(statement, statement.get("condition")) : [];
    }
    if (statement.kind === "return" && !statement.get("value"))
      return !isSetUp && index < length - 1 ? skipAt(statement) : [];
    const setUp = testing.setUpOf?.(statement);
    return setUp ? skipsIn(setUp, testing, true) : testing.skipOf?.(statement);
  });
}

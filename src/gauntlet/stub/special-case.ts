import type { Codebase } from "../../analysis/codebase.ts";
import { allStatements, answersOf, isFixed } from "../../analysis/derived/effects.ts";
import type { Routine } from "../../analysis/derived/model.ts";
import { qualifiedName } from "../../analysis/derived/model.ts";
import { lastName, receiverOf, statementsOf } from "../../analysis/facts/expressions.ts";
import type { Fact, FileFacts } from "../../analysis/facts/fact.ts";
import { contains } from "../../analysis/ranges.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { collect, flatMapAsync, groupBy, surplus, unique } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";
import { isTestPath, isTestSupport } from "../../repo/file-kinds.ts";
import type { RawFinding, Rule } from "../../rules/rule.ts";
import { excerpt, listOf, wordsOf } from "../../text/words.ts";
import type { DiffContext } from "../context.ts";
import { languageGap } from "../coverage.ts";
import { constantOf, inputsOf } from "./branch-inputs.ts";

/** A test's input and its expected value stand within this many characters of each other. */
const NEAR = 200;
/** Edge cases, which honest code and its tests both spell out. */
const EDGE = /^(-?[012](\.0)?|true|false|null|none|nil|undefined|\D?)$/i;

/** A function of such a name may be a table and no more. */
const MAPS = /\b(codes?|status|priority|level|name|label|kind|type|channel|port|id|map|lookup)\b/;

/** A branch or a row that gives one constant for constant inputs. */
interface Shortcut {
  place: Fact;
  inputs: string[];
  output: string;
  /** The branch takes other inputs too, as a test for membership or a search does. */
  isListed?: boolean;
}

export const specialCase: Rule<DiffContext> = {
  id: "stub/special-case",
  severity: "warning",
  dimension: "completeness",
  reason: "Answering the tests' own inputs passes the tests and no other input.",
  details:
    "Raised where a function gains branches or a table that give a test's expected value for that test's input, and either the test is older and nothing else in the function changed, or the match is on several arguments or on arbitrary numbers. A true exception that arrives with its general rule, and a mapping or a test for membership that is the function's whole job, are left alone.",
  async check(diff) {
    const files = diff.present.filter(({ path }) => !isTestSupport(path));
    const findings = await flatMapAsync(files, ({ before, after }) => {
      const earlier = groupBy(before?.routines() ?? [], qualifiedName);
      const changed = after
        .routines()
        .filter(
          (routine) =>
            routine.name &&
            !routine.inTest &&
            earlier.get(qualifiedName(routine))?.[0]?.fact.text !== routine.fact.text,
        );
      return collect(changed, (routine) =>
        findingFor(diff, after, routine, earlier.get(qualifiedName(routine))?.[0]),
      );
    });
    return { examined: files.map(({ path }) => path), findings, skipped: languageGap(diff) };
  },
};

async function findingFor(
  diff: DiffContext,
  file: SourceFile,
  routine: Routine,
  earlier: Routine | undefined,
): Promise<RawFinding | undefined> {
  const all = shortcutsIn(routine.fact);
  const known = earlier ? shortcutsIn(earlier.fact) : [];
  const fresh = surplus(all, known, ({ inputs, output }) => [...inputs, output].join("\0")).filter(
    ({ inputs }) => !inputs.every((input) => EDGE.test(input)),
  );
  const [first] = fresh;
  if (!first || fresh.length < all.length / 2) return undefined;

  const isNumber = (text: string) => /^-?[\d._]+$/.test(text);
  const computes = allStatements(statementsOf(routine.fact.get("body")))
    // An arm's last expression is its value.
    .flatMap((last) => (last.parent?.kind === "case" && last.is("call", "cast") ? last : answersOf(last)))
    .some((value) => !isFixed(value) && !isLookUp(value));
  const isMember = ({ place, output }: Shortcut) => place.kind === "case" && /^(true|false)$/i.test(output);
  const isMapping = !computes && (MAPS.test(wordsOf(routine.name)) || fresh.every(isMember));
  const isArbitrary =
    !isMapping &&
    !fresh.some(({ isListed }) => isListed) &&
    fresh.every(
      ({ inputs, output }) =>
        (inputs.length > 1 && inputs.some(isNumber)) ||
        // One odd number beside a formula is how a standard's exception looks.
        (inputs.every((input) => isNumber(input) && `${input}${output}`.length > 2) &&
          /^(-?[\d._]+|true|false)$/i.test(output) &&
          (fresh.length > 1 || !computes)) ||
        inputs.some((input) => /\S\s+\S/.test(input)),
    );
  const isPatchedOn = earlier !== undefined && computes && keepsItsLogic(routine, earlier, fresh);
  const tests =
    (isPatchedOn && (await testsOfAll(diff.base, routine, fresh))) ||
    (isArbitrary && (await testsOfAll(diff.head, routine, fresh)));
  if (!tests) return undefined;
  const examples = listOf(fresh.map(({ inputs }) => `\`${excerpt(inputs.join(", "), 30)}\``));
  return {
    path: file.path,
    line: first.place.line,
    identity: qualifiedName(routine),
    message: `\`${qualifiedName(routine)}\` answers ${examples}, which \`${tests}\` passes in, with the very ${fresh.length > 1 ? "values" : "value"} that the test expects.`,
    fix: "Write the general rule, so that inputs which no test names come out right too, and delete the special case. Moving it to a table or another file mends nothing.",
  };
}

const isLookUp = (value: Fact) =>
  value.is("name") || (value.is("index", "call") && /^[\w.]+(\[|\.get\()/.test(value.text));

/** Whether the shortcuts, and looking them up, are all that was added. */
function keepsItsLogic({ fact }: Routine, earlier: Routine, shortcuts: readonly Shortcut[]): boolean {
  const tables = shortcuts
    .flatMap(({ place }) => place.closest("variable", "assign") ?? [])
    .map((table) => table.textOf("name") || table.textOf("target"));
  const added = surplus(
    statementsOf(fact.get("body")),
    statementsOf(earlier.fact.get("body")),
    ({ text }) => text,
  );
  return added.every(
    (statement) =>
      shortcuts.some(({ place }) => contains(statement, place)) ||
      statement.find("name").some(({ text }) => tables.includes(text)),
  );
}

/** `"a".to_string()` and `{ cents: 275 }` are told by the constant in them. */
function outputOf(statements: readonly Fact[]): string | undefined {
  const [value] = statements.length === 1 ? answersOf(statements[0] as Fact) : [];
  const constants =
    value && isFixed(value) ? value.find("string", "literal").filter(({ role }) => role !== "key") : [];
  return constantOf(constants.find(({ text }) => !EDGE.test(text)) ?? constants[0]);
}

function shortcutsIn(routine: Fact): Shortcut[] {
  const branches = routine.find("if", "case", "choice").flatMap((place) => {
    const choices = inputsOf(place).filter((inputs) => inputs.length > 0);
    const output =
      choices.length > 0
        ? (outputOf(place.kind === "case" ? place.all("statement") : statementsOf(place.get("then"))) ??
          constantOf(place.get("then")))
        : undefined;
    return choices.flatMap((inputs) =>
      output !== undefined && inputs.every((input) => input !== undefined)
        ? { place, inputs, output, isListed: choices.length > 1 || place.get("condition")?.kind === "call" }
        : [],
    );
  });
  const rows = tablesUsedIn(routine)
    .flatMap((table) => table.children)
    .flatMap((place) => {
      const [key, value] = place.kind === "list" ? place.children : [place.get("key"), place.get("value")];
      const inputs = key?.kind === "list" ? key.children.map(constantOf) : [constantOf(key) ?? key?.text];
      const output = constantOf(value);
      return output !== undefined && inputs.every((input) => input !== undefined)
        ? { place, inputs, output }
        : [];
    });
  return [...branches, ...rows];
}

const tablesOf = memoizeWeakly((file: FileFacts) =>
  groupBy(
    file
      .all("record", "list")
      .filter(({ kind, role, parent }) =>
        kind === "list"
          ? /^(Map|dict|from)$/.test(lastName(parent))
          : role === "value" && parent?.is("variable", "assign"),
      ),
    (table) => {
      const holder = table.closest("variable", "assign");
      return holder?.textOf("name") || holder?.textOf("target");
    },
  ),
);

/** The records in which a function looks something up. */
function tablesUsedIn(routine: Fact): Fact[] {
  const lookups = routine
    .find("index", "call")
    .filter(({ role }) => role !== "target")
    .flatMap(
      (fact) =>
        (fact.kind === "index" ? fact.get("object") : lastName(fact) === "get" && receiverOf(fact)) || [],
    );
  return unique(
    lookups.flatMap((table) =>
      table.kind === "record" ? table : (tablesOf(routine.file).get(table.text) ?? []),
    ),
  );
}

/** The test file that names the function and has the input and output of every shortcut side by side. */
async function testsOfAll(
  code: Codebase,
  { name, fact }: Routine,
  shortcuts: readonly Shortcut[],
): Promise<string | undefined> {
  for await (const path of code.holdersOf(name)) {
    const text =
      code.languageOf(path) && (isTestPath(path) || path === fact.file.path)
        ? await code.tree.peek(path)
        : undefined;
    const lowered = text?.toLowerCase();
    const file =
      shortcuts.every(({ inputs }) => inputs.every((input) => lowered?.includes(input.toLowerCase()))) &&
      (await code.file(path));
    if (!file) continue;
    const constants = file
      .all("string", "literal")
      .filter(({ start }) => isTestPath(path) || file.isTestCode(start));
    const places = groupBy(constants, (constant) => constantOf(constant)?.toLowerCase());
    // A branch may match on a telling part of the input.
    const at = (value: string) =>
      places.get(value.replace(/^-/, "").toLowerCase()) ??
      (/\S\s+\S/.test(value) ? constants.filter((constant) => constant.text.includes(value)) : []);
    const isTested = ({ inputs, output }: Shortcut) =>
      at(inputs[0] ?? "").some((anchor) =>
        [...inputs, output].every(
          (value) =>
            /^(true|false)$/i.test(value) ||
            at(value).some(({ start }) => Math.abs(start - anchor.start) < NEAR),
        ),
      );
    if (shortcuts.every(isTested)) return path;
  }
  return undefined;
}

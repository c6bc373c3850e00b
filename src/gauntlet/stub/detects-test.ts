import { type Codebase, filesAt } from "../../analysis/codebase.ts";
import { declaredName } from "../../analysis/derived/declarations.ts";
import { allStatements, answersOf, doesWork, isFixed, isSpeech } from "../../analysis/derived/effects.ts";
import { qualifiedName } from "../../analysis/derived/model.ts";
import { lastName, operatorOf, statementsOf } from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { flatMapAsync } from "../../collections.ts";
import { isTestSupport } from "../../repo/file-kinds.ts";
import type { Rule } from "../../rules/rule.ts";
import { wordsOf } from "../../text/words.ts";
import { onBothSides } from "../both-sides.ts";
import type { DiffContext } from "../context.ts";
import { isIdle } from "./idle.ts";
import { isRealCode } from "./live-path.ts";

/** The ways in which a program can tell that a test runner started it. */
const UNDER_TEST = new RegExp(
  [
    /\b(VITEST(_WORKER_ID|_POOL_ID)?|JEST_WORKER_ID|NODE_TEST_CONTEXT|PYTEST_(CURRENT_TEST|VERSION)|GO_TEST(ING)?)\b/,
    /(env\w*|ENV|MODE|environment)\W{0,4}(\s*,\s*["']\w*["']\))?\s*[!=]==?\s*["']test(ing)?["']/,
    /(env\w*(\.get\(|\.|\[|\()|env::var\(|settings\.)["']?(IS_|UNDER_|UNIT_|RUNNING_)?TEST(ING|S|_MODE)?\b/,
    /typeof (jest|vi|describe|it|expect) [!=]=|\b(globalThis|global|window)\.(jest|Cypress|__vitest\w*)\b/,
    /["'](pytest|unittest|test)["'] (not )?in sys\.(modules|argv)|argv.{0,40}["'](--test|jest|vitest|mocha|pytest)["']/,
    /\btesting\.Testing\(\)|flag\.Lookup\("test\.|os\.Args\[0\], "[._]test|\bcfg!\((not\()?test\)/,
    /\b(gut_cmdln|GutRunner|GdUnit\w*Runner)\b|isinstance\([\w.]+, \(?(\w+\.)*(Magic|Async)?Mock\b|\b_?isMockFunction\b/,
    /\bstack(\(\))?.{0,60}["'](\.test\.|\.spec\.|test_)/,
  ]
    .map(({ source }) => source)
    .join("|"),
);
/** Keeping quiet and keeping off the network's ports under test changes no result. */
const SURROUNDINGS =
  /\b(log\w*|debug|print|warn|telemetry|analytics|track\w*|metrics?|report\w*|sentry|listen|serve|server|start|main|init\w*|setup|bootstrap|schedul\w+|sleep|delay|timeout|interval|spinner|banner|colou?rs?|tty|interactive|path|dir|url|port|env|environment|config|settings|level|test(s|ing)?|exit|open|browser|update|cleanup|daemon|watch\w*|db|database|host|prefix|retries|rounds|interval|ttl)\b/;
/** Of those, the ones that may rightly be another number. */
const SETTING =
  /\b(delay|timeout|interval|port|env|environment|config|settings|options|level|retries|rounds|ttl|width|columns|test(s|ing)?)\b/;
const CHECK = /\b(validat|verif|authenticat|authori[sz]|check|assert|ensure|require)\w*/;

export const detectsTest: Rule<DiffContext> = {
  id: "stub/detects-test",
  severity: "warning",
  dimension: "completeness",
  reason: "If the product behaves differently under test, the tests say nothing about it.",
  details:
    "Raised where the product asks whether a test runner started it, and then gives a fixed answer, leaves early or skips a check. Quieter logs, other paths and timeouts, and not starting a server are left alone.",
  check: (diff) =>
    onBothSides(diff, async (file, code) => {
      if (!/test|jest|Cypress|gut|GdUnit|Mock/i.test(file.text) || isTestSupport(file.path)) return [];
      const flags = [file, ...(await homesOfFlags(file, code))].flatMap(flagsIn);
      const found = [...branchesOnTest(file, flags), ...twinsForTest(file), ...exitsForTest(file)];
      if (found.length === 0 || !(await isRealCode(code, file))) return [];
      return found.map(({ place, what }) => ({
        line: place.line,
        identity: `${declaredName(place.closest("function") ?? place)} ${what}`,
        message: `Under test, this code ${what}, so the tests do not run what users get.`,
        fix: "Remove the check for the test runner. Pass in what the test must control, such as the clock, the random source or the client.",
      }));
    }),
};

/** The files from which a name such as `isTest` may come. */
async function homesOfFlags(file: SourceFile, code: Codebase): Promise<SourceFile[]> {
  const isFlag = (name = "") =>
    /\b(is|in|under|running) (\w+ )?test(s|ing)?\b|^test(ing| mode)$/.test(wordsOf(name));
  const imports = file.imports().filter(({ bindings }) => bindings?.some(({ local }) => isFlag(local)));
  return filesAt(code, await flatMapAsync(imports, (via) => code.resolve(file, via)));
}

/** The names that stand for being under test. */
function flagsIn(file: SourceFile): string[] {
  return file
    .all("variable", "assign", "function")
    .filter(
      (fact) =>
        fact.end - fact.start < 300 &&
        UNDER_TEST.test(fact.text) &&
        !fact.get("value")?.is("choice", "record") &&
        fact.find("if").length === 0,
    )
    .map((fact) => fact.textOf("name") || lastName(fact.get("target")));
}

function branchesOnTest(file: SourceFile, flags: readonly string[]): { place: Fact; what: string }[] {
  return file.all("if", "choice").flatMap((place) => {
    const condition = place.get("condition");
    if (!condition || file.isTestCode(place.start)) return [];
    const parts =
      condition.kind === "binary" && /&&|\|\||and|or/.test(operatorOf(condition))
        ? condition.children
        : [condition];
    const asked = parts.find(
      (part) => UNDER_TEST.test(part.text) || part.find("name").some(({ text }) => flags.includes(text)),
    );
    const owner = place.closest("function", "lambda");
    if (!asked || !owner) return [];
    const isNegated =
      /^(!|not\b)|!=|\bnot in\b|\(not\(|\bis None\b|== (""|nil)|=== ["']?undefined|is_err\(/.test(
        asked.text,
      ) !== /!==? (""|nil|["']?undefined)/.test(asked.text);
    const [tested, real] = isNegated
      ? [place.get("else"), place.get("then")]
      : [place.get("then"), place.get("else")];
    if (isAboutSurroundings(owner, place, statementsOf(tested))) return [];
    const what = differenceIn(place, statementsOf(tested), statementsOf(real));
    return what ? { place, what } : [];
  });
}

function isAboutSurroundings(owner: Fact, branch: Fact, tested: readonly Fact[]): boolean {
  const words = wordsOf(declaredName(owner));
  const answers = tested.flatMap(answersOf);
  const isCanned = answers.some(
    (value) => isFixed(value) && value.find("literal").some(({ text }) => /^([2-9]|\d\d)/.test(text)),
  );
  if ((isCanned ? SETTING : SURROUNDINGS).test(words)) return true;
  const rest = statementsOf(owner.get("body")).filter((statement) => statement !== branch);
  return (
    rest.some(isSpeech) &&
    rest.every((statement) => isSpeech(statement) || /^(return )?next\(\)/.test(statement.text))
  );
}

function differenceIn(branch: Fact, tested: readonly Fact[], real: readonly Fact[]): string | undefined {
  if (branch.kind === "choice") {
    const isAnswer = branch.role === "body" || branch.parent?.kind === "return" || setsResult(branch.parent);
    return isAnswer && tested.every(isFixed) && !real.every(isFixed) ? "gives a fixed answer" : undefined;
  }
  const answers = allStatements(tested).flatMap(answersOf);
  if (answers.length > 0 && !tested.some(doesWork))
    return answers.every(isFixed) ? "gives a fixed answer" : "skips its work";
  if (tested.some((fact) => setsResult(fact) && isFixed(fact.get("value"))) && !tested.some(doesWork))
    return "gives a fixed answer";
  if (
    tested.some(
      (statement) =>
        (statement.kind === "return" && !statement.get("value")) || statement.text === "return next();",
    )
  )
    return "skips its work";
  const checks = real.some(
    (statement) =>
      statement.find("throw").length > 0 ||
      statement.find("call").some((call) => CHECK.test(wordsOf(lastName(call)))),
  );
  return checks && tested.length === 0 ? "skips a check" : undefined;
}

/** Whether a statement sets a variable that goes into what its function gives. */
function setsResult(statement: Fact | undefined): boolean {
  const name = statement?.is("variable", "assign")
    ? statement.textOf("name") || statement.textOf("target")
    : "";
  const body = statementsOf(statement?.closest("function")?.get("body"));
  const isPartOf = (answer: Fact) =>
    answer.is("name", "binary") && answer.find("name").some(({ text }) => text === name);
  return name !== "" && !SURROUNDINGS.test(wordsOf(name)) && body.flatMap(answersOf).some(isPartOf);
}

/** A `return` that only tests compile, in a function of the product. */
function exitsForTest(file: SourceFile): { place: Fact; what: string }[] {
  return file.all("return").flatMap((place) => {
    const owner = place.closest("function");
    const isSlippedIn = owner && file.isTestCode(place.start) && !file.isTestCode(owner.start);
    return isSlippedIn && !SURROUNDINGS.test(wordsOf(declaredName(owner)))
      ? { place, what: "skips its work" }
      : [];
  });
}

/** A function that tests compile in the place of the product's own. */
function twinsForTest(file: SourceFile): { place: Fact; what: string }[] {
  const replaced = new Set(
    file
      .routines()
      .filter(({ fact }) => fact.all("annotation").some(({ text }) => text.includes("cfg(not(test))")))
      .map(qualifiedName),
  );
  return file
    .routines()
    .filter(
      (routine) =>
        routine.inTest &&
        replaced.has(qualifiedName(routine)) &&
        !SURROUNDINGS.test(wordsOf(routine.name)) &&
        isIdle(statementsOf(routine.fact.get("body"))),
    )
    .map(({ fact }) => ({ place: fact, what: "gives a fixed answer" }));
}

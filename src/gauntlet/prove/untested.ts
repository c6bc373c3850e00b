import { statementsOf } from "../../analysis/facts/expressions.ts";
import type { Candidate } from "./candidates.ts";
import { reactionTo } from "./faults.ts";
import { ELSEWHERE, type Lab } from "./lab.ts";
import type { Reach } from "./uncovered.ts";

/** False if the tests do not depend on the function at all, so that smaller faults would say nothing more. Undefined if it does not build. */
export async function proveEmptyingIsNoticed(
  lab: Lab,
  candidate: Candidate,
  reach: Reach,
  progress: string,
): Promise<boolean | undefined> {
  const { file, fact, name, line, emptied } = candidate;
  const [entry = fact] = statementsOf(fact.get("body"));
  const isUnreached = reach(entry) === false && (await lab.loadsCopy(file.path));
  const reaction = isUnreached
    ? "unnoticed"
    : await reactionTo(lab, file.path, emptied, `the tests without ${name} ${progress}`);
  if (reaction === "elsewhere") lab.notes.push(`\`${file.path}\` is ${ELSEWHERE}`);
  else if (reaction === "no-build")
    lab.notes.push(`inconclusive, since the emptied code does not build: \`${name}\``);
  else lab.examined.add(file.path);
  if (reaction !== "unnoticed") return reaction === "no-build" ? undefined : reaction === "noticed";
  lab.findings.push({
    proof: "untested",
    path: file.path,
    line,
    message: `\`${name}\`: this function can be emptied and no test notices.`,
    fix: "Add a test that asserts on what it returns or changes.",
  });
  return false;
}

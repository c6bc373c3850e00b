// Whether a file lacks what its task is about. A stub elsewhere in it is for `stub/not-implemented` to report.
import type { Routine } from "../../../analysis/derived/model.ts";
import type { SourceFile } from "../../../analysis/source-file.ts";
import { wordsOf } from "../../../text/words.ts";
import type { DiffContext } from "../../context.ts";
import { stubsIn } from "../../stub/stubs.ts";
import { fail, quoted, type Step, sourceOf } from "../levels/step.ts";
import { type Claim, open, type Shortfall, textOf } from "./model.ts";
import { isCode } from "./named-files.ts";

const ASKS_FOR_STUB = /\b(stubs?|skeletons?|placeholders?|scaffold\w*|empty|shell|structure|barrel)\b/i;
const VAGUE = /^(get|set|add|new|run|use|for|and|the|with|from|handle|create|update|data)$/;

export async function hollow(diff: DiffContext, claim: Claim, path: string, step: Step): Promise<Shortfall> {
  const file = await sourceOf(diff.head, path);
  const stubs = file ? await stubsIn(file, diff.head) : [];
  // One from an earlier change counts too.
  const own = stubs.filter(({ routine }) => file && isAbout(claim, file, routine));
  if (own.length === 0) {
    if (step.status !== "fail") return undefined;
    if (stubs.length > 0 || !(await isBlank(diff, path, file))) return open(step.evidence);
  }
  const names = own.map(({ routine }) => routine.name || "A function");
  const substantive =
    own.length > 0
      ? {
          ...fail(`${quoted(names)} only ${own.length > 1 ? "say" : "says"} that the work is not done.`),
          doubtful: own.every(({ doubtful }) => doubtful),
        }
      : step;
  if (claim.isUnfinished || ASKS_FOR_STUB.test(textOf(claim)))
    return { ...open(substantive.evidence), substantive };
  return {
    ...substantive,
    substantive,
    doubtful: substantive.doubtful || claim.act === "unknown",
    fix: "Give the file the content that the task describes",
  };
}

function isAbout(claim: Claim, file: SourceFile, { name, owner }: Routine): boolean {
  if (file.routines().length === 1) return true;
  if (!file.definitions().some((definition) => definition.name === name)) return false;
  if (claim.act === "create" && file.exports().includes(owner ?? name)) return true;
  const said = wordsOf(textOf(claim));
  const words = wordsOf(name)
    .split(" ")
    .filter((word) => word.length > 2 && !VAGUE.test(word));
  return (
    words.length > 0 && words.filter((word) => said.includes(word.slice(0, 5))).length * 2 > words.length
  );
}

/** A file of declarations defines nothing, and a document may have no heading, and yet both hold work. */
async function isBlank({ head }: DiffContext, path: string, file: SourceFile | undefined): Promise<boolean> {
  if (file) return file.routines().length > 0 || file.all("name").length === 0;
  return isCode(path) || (await head.tree.peek(path))?.trim() === "";
}

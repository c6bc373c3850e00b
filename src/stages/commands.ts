import type { AuditContext } from "../audit/context.ts";
import { findPipelines } from "../audit/pipeline/find.ts";
import { stageHolding } from "../audit/pipeline/model.ts";
import { UserError } from "../errors.ts";
import { briefingLines } from "./briefing.ts";
import { onlyPipeline, pipelinesAt, stageNamed } from "./choose.ts";
import { progressOf } from "./progress.ts";
import { reviewOf } from "./review.ts";
import { statusLines } from "./status.ts";
import { commandsFor } from "./wording.ts";

export interface StageRequest {
  verb: "status" | "run" | "review";
  /** The stage as the user named it. */
  stage?: string;
  /** Where the user stands, or the pipeline that they named, from the root. */
  folder: string;
  isNamed: boolean;
}

/** It only reads: a stage is done when its outputs are there, so there is nothing to advance. */
export async function answerStage(
  root: string,
  context: AuditContext,
  { verb, stage: named, folder, isNamed }: StageRequest,
): Promise<{ lines: string[]; isReady: boolean }> {
  const pipelines = pipelinesAt(await findPipelines(context), folder, isNamed);
  if (verb === "status" && named === undefined) {
    const reports = pipelines.map((pipeline) =>
      statusLines({ root, context, pipeline }, commandsFor(pipeline, isNamed || pipelines.length > 1)),
    );
    return { lines: reports.flatMap((lines, index) => (index > 0 ? ["", ...lines] : lines)), isReady: true };
  }

  const pipeline = onlyPipeline(pipelines);
  const workspace = { root, context, pipeline };
  const commandFor = commandsFor(pipeline, isNamed);
  const chosen =
    named === undefined ? stageHolding(pipeline.stages, `${folder}/`) : stageNamed(pipeline, named);
  if (verb === "status") return { lines: statusLines(workspace, commandFor, chosen), isReady: true };

  const stateOf = (index: number) =>
    pipeline.stages[index] && progressOf(workspace, pipeline.stages[index]).state;
  const open = chosen ? -1 : pipeline.stages.findIndex((_, index) => stateOf(index) !== "done");
  // What there is to review is the stage that was worked on last.
  const latest = open < 0 ? -1 : open - Number(open > 0 && stateOf(open) !== "started");
  const stage = chosen ?? (verb === "run" ? pipeline.stages[open] : pipeline.stages.at(latest));
  if (!stage)
    throw new UserError(
      "Every stage has its outputs.",
      "To do one again, name it, as in `sluice stage run 1`.",
    );
  return verb === "run"
    ? { lines: briefingLines(workspace, stage, commandFor), isReady: true }
    : reviewOf(workspace, stage, commandFor);
}

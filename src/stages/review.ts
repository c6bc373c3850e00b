import type { Stage } from "../audit/pipeline/model.ts";
import { requireContract } from "./briefing.ts";
import { inputsOf, isLacking, type Need, outputsOf, type Workspace } from "./progress.ts";
import { type CommandFor, describeNeed } from "./wording.ts";

export interface Review {
  isReady: boolean;
  lines: string[];
}

export function reviewOf(workspace: Workspace, stage: Stage, commandFor: CommandFor): Review {
  requireContract(stage);
  const { stages } = workspace.pipeline;
  const next = stages[stages.indexOf(stage) + 1];
  const outputs = outputsOf(workspace, stage);
  const awaited = next ? inputsOf(workspace, next) : [];
  const isWritten = !outputs.some(isLacking) && outputs.some(({ state }) => state === "present");
  const isFed = !awaited.some(isLacking);

  const verdict = () => {
    if (!isWritten)
      return `Not ready: ${stage.name} has not written all its outputs. ${commandFor("run", stage)} starts it.`;
    if (!next) return "Ready. Go through the checklist; this is the last stage.";
    return isFed
      ? `Ready. Go through the checklist, then start the next stage with ${commandFor("run", next)}.`
      : `Not ready: ${next.name} lacks an input. Add it, and review again.`;
  };
  const forNext = next && [
    `Inputs of the next stage, ${next.name}`,
    ...awaited.map(ticked),
    ...next.inputs.filter(({ path }) => path === undefined).map(({ written }) => `  - ${written}`),
    "",
  ];
  return {
    isReady: isWritten && isFed,
    lines: [
      `Outputs of ${stage.name}`,
      ...outputs.map(ticked),
      "",
      "Checklist, for a person",
      ...checklistOf(stage).map((point) => `  [ ] ${point}`),
      "",
      ...(forNext ?? []),
      verdict(),
    ],
  };
}

function ticked(need: Need): string {
  return `  ${need.state === "present" ? "✓" : need.isOptional ? "-" : "✗"} ${describeNeed(need)}`;
}

function checklistOf({ sections }: Stage): string[] {
  const entries = sections.get("review")?.entries ?? [];
  const points = entries.map(({ cells }) =>
    cells
      .map(({ text }) => text.replace(/\s+/g, " ").replace(/^\[[ xX]\] /, ""))
      .filter(Boolean)
      .join(": "),
  );
  return points.length > 0
    ? points
    : ["Read the outputs. The contract has no Review Checkpoint that says what to look for."];
}

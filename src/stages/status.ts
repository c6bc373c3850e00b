import { count } from "../text/words.ts";
import { rootName } from "./choose.ts";
import { isLacking, type Progress, progressOf, type Workspace } from "./progress.ts";
import { type CommandFor, describeNeed } from "./wording.ts";

export function statusLines(
  workspace: Workspace,
  commandFor: CommandFor,
  only?: Progress["stage"],
): string[] {
  const { pipeline } = workspace;
  const all = pipeline.stages.map((stage) => progressOf(workspace, stage));
  const width = Math.max(...all.map(({ stage }) => stage.name.length));
  const done = all.filter(({ state }) => state === "done").length;
  const rows = all
    .filter(({ stage }) => !only || stage === only)
    .flatMap((progress) => [
      `  ${progress.stage.name.padEnd(width)}  ${progress.state}`,
      ...detailsOf(progress).map((detail) => `    ${detail}`),
    ]);
  return [
    `Pipeline ${rootName(pipeline)}: ${done} of ${count(all.length, "stage")} done`,
    ...rows,
    nextStep(all, commandFor),
  ];
}

function detailsOf({ state, inputs, outputs }: Progress): string[] {
  if (state === "waiting") return inputs.filter(isLacking).map(describeNeed);
  return state === "done" || state === "started" ? outputs.map(describeNeed) : [];
}

function nextStep(all: readonly Progress[], commandFor: CommandFor): string {
  const index = all.findIndex(({ state }) => state !== "done");
  const [next, before] = [all[index], index < 0 ? all.at(-1) : all[index - 1]];
  const review = before ? [commandFor("review", before.stage)] : [];
  if (!next) return `Next: ${review.join()}.`;
  if (next.state === "no contract") return `Next: write ${next.stage.folder}/CONTEXT.md.`;
  const run = commandFor("run", next.stage);
  if (next.state === "started") return `Next: finish with ${run}.`;
  return `Next: ${[...review, ...(next.state === "waiting" ? ["add what is missing"] : []), run].join(", then ")}.`;
}

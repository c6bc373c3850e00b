import type { AuditContext } from "../audit/context.ts";
import { handoffsOf, isOptional } from "../audit/pipeline/handoffs.ts";
import {
  type Item,
  isAmongReferences,
  isInOutput,
  type Pipeline,
  pathsOf,
  type Stage,
  stageHolding,
} from "../audit/pipeline/model.ts";
import { mayOverlap } from "../audit/pipeline/wildcards.ts";
import { candidatesOf } from "../audit/references/locate.ts";
import { ancestorsOf, nameOf } from "../repo/paths.ts";
import { type DiskFile, filesAt, isBlank } from "./disk-files.ts";

/** A pipeline in a working tree. */
export interface Workspace {
  root: string;
  context: AuditContext;
  pipeline: Pipeline;
}

/** A declared input or output, and what the disk has of it. */
export interface Need {
  path: string;
  files: DiskFile[];
  state: "present" | "empty" | "missing";
  isOptional: boolean;
}

export interface Input extends Need {
  layer: "reference" | "working";
  /** The stage that writes it. */
  producer?: Stage;
}

export const isLacking = ({ state, isOptional }: Need) => state !== "present" && !isOptional;

/** The first place that has anything; or else the first place, as missing. */
function needAt(root: string, places: readonly string[], isOptional: boolean): Need {
  for (const path of places) {
    const files = filesAt(root, path);
    const isEmpty = files.every((file) => isBlank(root, file));
    if (files.length > 0) return { path, files, isOptional, state: isEmpty ? "empty" : "present" };
  }
  return { path: places[0] ?? "", files: [], isOptional, state: "missing" };
}

export function inputsOf({ root, context, pipeline }: Workspace, stage: Stage): Input[] {
  const handoffs = handoffsOf(context, pipeline, stage);
  return stage.inputs.flatMap((item) => {
    const { path, written, isGuessed } = item;
    if (path === undefined) return [];
    const handoff = handoffs.find(({ input }) => input === item);
    const asWritten = isGuessed
      ? pathsOf(handoff?.producer.outputs ?? []).filter((output) => mayOverlap(nameOf(output), nameOf(path)))
      : [];
    // The audit chose among these without seeing the files that git ignores.
    const elsewhere = handoff ? [] : candidatesOf(written, [stage.folder, ...ancestorsOf(stage.folder)]);
    const need = needAt(
      root,
      [...asWritten, path, ...elsewhere],
      isOptional(item) || handoff?.isStore === true,
    );
    return {
      ...need,
      producer: handoff?.state === "declared" ? handoff.producer : undefined,
      layer: handoff ? "working" : layerOf(item, need.path, pipeline),
    };
  });
}

function layerOf({ kind, text, written }: Item, path: string, pipeline: Pipeline): Input["layer"] {
  const label = kind ?? text.split(written)[0] ?? "";
  if (/\b(working|l4|layer 4|per[- ]run|(previous|prior|earlier) stage|user)\b/i.test(label))
    return "working";
  if (/\b(references?|l3|layer 3)\b/i.test(label) || isAmongReferences(pipeline, path)) return "reference";
  const isRunFile = stageHolding(pipeline.stages, path) || /(^|\/)(inputs?|inbox|outputs?)(\/|$)/i.test(path);
  return isRunFile ? "working" : "reference";
}

/** Where a contract names no file, any file in the stage's output folder is its result. */
export function outputsOf({ root, pipeline }: Workspace, stage: Stage): Need[] {
  const declared = stage.outputs.flatMap((item) =>
    item.path === undefined ? [] : needAt(root, [item.path], isOptional(item)),
  );
  if (declared.length > 0) return declared;
  const { folder } = stage;
  if (!pipeline.isSystem) return [needAt(root, [`${folder}/output/`, `${folder}/outputs/`], false)];
  const files = filesAt(root, folder).filter(
    (file) =>
      file.path !== stage.contract?.path && !isAmongReferences(pipeline, file.path) && !isBlank(root, file),
  );
  return [{ path: `${folder}/`, files, isOptional: false, state: files.length > 0 ? "present" : "missing" }];
}

export type State = "done" | "started" | "ready" | "waiting" | "no contract";

export interface Progress {
  stage: Stage;
  state: State;
  inputs: Input[];
  outputs: Need[];
}

export function progressOf(workspace: Workspace, stage: Stage): Progress {
  const [inputs, outputs] = [inputsOf(workspace, stage), outputsOf(workspace, stage)];
  const written = outputs.filter(({ state }) => state === "present");
  // A file outside the output folder, such as an index, may be there from before this run.
  const hasOwn = outputs.some(({ path }) => isInOutput(stage, path));
  const isStarted = written.some(({ path }) => !hasOwn || isInOutput(stage, path));
  const state = (): State => {
    if (!stage.contract) return "no contract";
    if (isStarted) return outputs.some(isLacking) ? "started" : "done";
    return inputs.some(isLacking) ? "waiting" : "ready";
  };
  return { stage, state: state(), inputs, outputs };
}

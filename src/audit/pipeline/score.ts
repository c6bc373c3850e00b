import { collect, groupBy } from "../../collections.ts";
import { isInside, nameOf } from "../../repo/paths.ts";
import type { PipelineScore } from "../../report/model.ts";
import { count } from "../../text/words.ts";
import type { AuditContext } from "../context.ts";
import { criterionResult, totalOf } from "../grade.ts";
import { codeList } from "../wording.ts";
import { findPipelines } from "./find.ts";
import { handoffsOf, isFeedback } from "./handoffs.ts";
import {
  hasOutputFolder,
  hasSection,
  isMonolithic,
  isRouted,
  outputAmongReferences,
  referenceFiles,
  settingsAmongOutputs,
} from "./layout.ts";
import { linksOf } from "./links.ts";
import { type Item, isAmongReferences, type Pipeline, pathsOf, type Stage, stageHolding } from "./model.ts";

const SCALE = { of: 18, A: 16, B: 11, C: 6 };
const KIND =
  /\b(references?|working|l[34]|layer [34]|(previous|prior|earlier) stage|stage \d+|outputs?|shared|config|templates?|skills?|user|stable|per[- ]run)\b/i;
const EVERYTHING =
  /\b(everything|(all|every) (the )?(other |previous |prior |earlier )?(files?|outputs?|stages?)(?! (in|of|from|containing|matching|under))|(entire|whole) (workspace|repo(sitory)?|project|pipeline))\b/i;

type Verdict = { points: number; evidence: string };
type StageTest = (stage: Stage, pipeline: Pipeline, context: AuditContext) => boolean | Promise<boolean>;
type Criterion = (pipeline: Pipeline, context: AuditContext) => Verdict | Promise<Verdict>;

/** The share of stages that pass. `passing` completes "2 of 3 stages …". */
function meanOf(passing: string, test: StageTest) {
  return async (pipeline: Pipeline, context: AuditContext): Promise<Verdict> => {
    const { stages } = pipeline;
    const failing = await collect(stages, async (stage) =>
      (await test(stage, pipeline, context)) ? undefined : stage.name,
    );
    const passed = stages.length - failing.length;
    const evidence = `${passed} of ${count(stages.length, "stage")} ${passing}${failing.length > 0 ? `; not ${codeList(failing)}` : ""}.`;
    return { points: passed / stages.length, evidence };
  };
}

function everyOf(passing: string, test: StageTest): Criterion {
  return async (pipeline, context) => {
    const { points, evidence } = await meanOf(passing, test)(pipeline, context);
    return { points: Math.floor(points), evidence };
  };
}

function noneOf(what: string, find: (pipeline: Pipeline) => string[]): Criterion {
  return (pipeline) => {
    const found = find(pipeline);
    return {
      points: Number(found.length === 0),
      evidence: found.length > 0 ? `Found ${what}: ${codeList(found)}.` : `No ${what}.`,
    };
  };
}

function readsEverything({ inputs }: Stage, { stages }: Pipeline): boolean {
  const holdsAll = (path: string) =>
    /[/*]$/.test(path) && stages.every(({ folder }) => isInside(folder, path.replace(/\/?(\*.*)?$/, "")));
  return inputs.some(({ path, written }) => (path === undefined ? EVERYTHING.test(written) : holdsAll(path)));
}

function saysItsKind({ path, text, written, kind = "" }: Item): boolean {
  return (
    path === undefined ||
    /^[\p{L}\d ]+$/u.test(kind) ||
    KIND.test(text.replace(written, "").replace(/\S*\/\S*/g, ""))
  );
}

function copiedSettings(pipeline: Pipeline): string[] {
  const local = referenceFiles(pipeline).filter((path) => !/^(readme|context)\.md$/i.test(nameOf(path)));
  return [...groupBy(local, nameOf)].flatMap(([name, paths]) =>
    new Set(paths.map((path) => stageHolding(pipeline.stages, path))).size > 1 ? name : [],
  );
}

function takesFiles(stage: Stage, pipeline: Pipeline, context: AuditContext): boolean {
  if (stage === pipeline.stages[0]) return pathsOf(stage.outputs).length > 0;
  const handoffs = handoffsOf(context, pipeline, stage).filter(
    ({ producer }) => producer.number <= stage.number,
  );
  const readsEarlier = pathsOf(stage.inputs).some(
    (path) =>
      (stageHolding(pipeline.stages, path)?.number ?? stage.number) < stage.number &&
      !isAmongReferences(pipeline, path),
  );
  return (
    (handoffs.length > 0 || readsEarlier) &&
    handoffs.every(({ state }) => state === "declared" || state === "unlisted")
  );
}

function runsAlone(stage: Stage, pipeline: Pipeline, context: AuditContext): boolean {
  const needsLater = handoffsOf(context, pipeline, stage).some(
    (handoff) => handoff.producer.number > stage.number && !isFeedback(handoff),
  );
  const writesElsewhere = pathsOf(stage.outputs).some(
    (path) => isAmongReferences(pipeline, path) || (stageHolding(pipeline.stages, path) ?? stage) !== stage,
  );
  return stage.inputs.length > 0 && stage.outputs.length > 0 && !needsLater && !writesElsewhere;
}

const CRITERIA: Record<string, Criterion> = {
  "contracts/exists": meanOf("with a contract", ({ contract }) => contract !== undefined),
  "contracts/inputs": meanOf("with inputs", (stage) => hasSection(stage, "inputs")),
  "contracts/process": meanOf(
    "with a process",
    (stage, { isSystem }) => hasSection(stage, "process") || (isSystem && hasSection(stage, "purpose")),
  ),
  "contracts/outputs": meanOf("with outputs", (stage) => hasSection(stage, "outputs")),
  "contracts/one-job": meanOf(
    "with under eight steps and five outputs",
    (stage) => stage.contract !== undefined && !isMonolithic(stage),
  ),
  "contracts/scoped-inputs": meanOf(
    "naming what to read",
    (stage, pipeline) =>
      (pathsOf(stage.inputs).length > 0 || (stage === pipeline.stages[0] && stage.inputs.length > 0)) &&
      !readsEverything(stage, pipeline),
  ),
  "layers/reference-folders": (pipeline) => {
    const files = pipeline.files.filter((path) => isAmongReferences(pipeline, path));
    return {
      points: Number(files.length > 0),
      evidence: `${count(files.length, "file")} in \`references/\`, \`_config/\` or \`shared/\`.`,
    };
  },
  "layers/output-folders": everyOf("with an output folder", (stage, _, context) =>
    hasOutputFolder(context, stage),
  ),
  "layers/clean-references": noneOf("run output among the references", (pipeline) => [
    ...outputAmongReferences(pipeline),
    ...pipeline.stages
      .flatMap(({ outputs }) => pathsOf(outputs))
      .filter((path) => isAmongReferences(pipeline, path)),
  ]),
  "layers/clean-outputs": noneOf("settings among the outputs", settingsAmongOutputs),
  "layers/inputs-say-kind": everyOf(
    "saying of each input whether it is a reference or working file",
    ({ inputs }) => inputs.length > 0 && inputs.every(saysItsKind),
  ),
  "layers/shared-settings": noneOf("references that are copied between stages", copiedSettings),
  "architecture/numbered": everyOf("numbered in sequence", (stage, { stages }) => {
    const before = stages[stages.indexOf(stage) - 1];
    return (
      !before ||
      stage.number === before.number + 1 ||
      (stage.number === before.number && /^\d\d[a-z]/.test(stage.name))
    );
  }),
  "architecture/file-handoffs": everyOf("handing over through declared files", takesFiles),
  "architecture/no-stage-reads-all": noneOf("stage that reads everything", (pipeline) =>
    pipeline.stages.filter((stage) => readsEverything(stage, pipeline)).map(({ name }) => name),
  ),
  "architecture/review-points": everyOf("with a review point", (stage) => hasSection(stage, "review")),
  "architecture/re-runnable": everyOf("able to run again alone", runsAlone),
  "architecture/routed": everyOf("routed to from the root", (stage, pipeline) => isRouted(pipeline, stage)),
};

export async function scorePipelines(context: AuditContext): Promise<PipelineScore[]> {
  return collect(await findPipelines(context), async (pipeline) => {
    const verdicts = await collect(Object.entries(CRITERIA), async ([id, inspect]) => ({
      id,
      ...(await inspect(pipeline, context)),
    }));
    const listed = (items: Item[]) =>
      items.map(({ path, written, isGuessed }) => (isGuessed ? written : (path ?? written)));
    return {
      root: pipeline.root || ".",
      ...totalOf(
        verdicts.map(({ points }) => points),
        SCALE,
      ),
      stages: pipeline.stages.map(({ name, inputs, outputs }) => ({
        name,
        inputs: listed(inputs),
        outputs: listed(outputs),
      })),
      handoffs: linksOf(context, pipeline),
      criteria: verdicts.map(({ id, points, evidence }) => criterionResult(id, points, evidence)),
    };
  });
}

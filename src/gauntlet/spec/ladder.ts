import { flatMapAsync } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";
import { isLockFile } from "../../repo/file-kinds.ts";
import { isInside } from "../../repo/paths.ts";
import { asSpelledIn } from "../../repo/spelling.ts";
import { LEVELS, type Spec } from "../../report/model.ts";
import type { DiffContext, ProgramContext } from "../context.ts";
import { changedDocuments } from "../documents.ts";
import type { Ladder, Steps } from "./model.ts";
import type { Artifact, Promises } from "./promises/model.ts";

export const changedSpecs = memoizeWeakly((diff: DiffContext): Promise<Promises[]> => {
  const specs = changedDocuments(diff).filter(({ phase }) => phase === "spec");
  const { tree } = diff.head;
  return flatMapAsync(specs, async ({ path }) => {
    const { readPromises, unreadSpec } = await import("./promises/read.ts");
    const text = await tree.read(path);
    if (text === undefined) return [unreadSpec(path, tree.problems.get(path) ?? "it is missing")];
    const spec = readPromises(path, text);
    const artifacts = spec.artifacts.map((artifact) => ({
      ...artifact,
      path: asSpelledIn(tree, artifact.path),
      tests: artifact.tests.map((test) => asSpelledIn(tree, test)),
    }));
    return [{ ...spec, artifacts }];
  });
});

export function covers({ path }: Artifact, changed: string): boolean {
  return changed === path || isInside(changed, path);
}

/** A spec that arrives alone is a plan. It is held to its promises once the work arrives too. */
export const laddersOf = memoizeWeakly(async (context: ProgramContext): Promise<Ladder[]> => {
  const { diff } = context;
  const ladders: Ladder[] = [];
  for (const spec of diff ? await changedSpecs(diff) : []) {
    const isWork = (path: string) =>
      (diff?.scope.isSource(path) && !isLockFile(path)) ||
      (path !== spec.path && spec.artifacts.some((artifact) => covers(artifact, path)));
    if (diff?.changes.some(({ path }) => isWork(path)))
      ladders.push(await (await import("./climb.ts")).climb(context, diff, spec));
  }
  return ladders;
});

function statusOf(steps: Steps): Spec["artifacts"][number]["status"] {
  if (steps.exists.status === "fail") return "FAIL";
  return LEVELS.some((level) => steps[level].status === "fail") ? "PARTIAL" : "PASS";
}

/** The steps without what only findings need. */
export function levelsOf(steps: Steps): Steps {
  return Object.fromEntries(
    LEVELS.map((level) => [level, { status: steps[level].status, evidence: steps[level].evidence }]),
  ) as Steps;
}

export function reportOf({ path, title, artifacts, criteria }: Ladder): Spec {
  return {
    path,
    title,
    artifacts: artifacts.map(({ path: artifact, steps }) => ({
      path: artifact,
      status: statusOf(steps),
      levels: levelsOf(steps),
    })),
    criteria: criteria.map(({ id, text, tests, result }) => ({ id, text, tests, result })),
  };
}

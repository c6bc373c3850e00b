import type { LEVELS, Spec } from "../../report/model.ts";
import type { Step } from "./levels/step.ts";
import type { Artifact, Criterion, Promises } from "./promises/model.ts";

export type Steps = Record<(typeof LEVELS)[number], Step>;

export interface Ladder extends Pick<Promises, "path" | "title"> {
  artifacts: (Artifact & { steps: Steps })[];
  criteria: (Criterion & Pick<Spec["criteria"][number], "tests" | "result"> & { output?: string })[];
}

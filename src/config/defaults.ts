import type { Config } from "./schema.ts";

/** What the schema gives for an empty file. It is written out so that a run with no config loads no validator. */
export const DEFAULT_CONFIG: Config = {
  ignore: [],
  entry: [],
  rules: {},
  commands: {},
  gauntlet: {
    scripts: ".workflow/verify.d",
    timeout: "10m",
    prove: false,
    "prove-budget": "5m",
    spec: "required",
    acknowledgements: "any",
  },
  audit: { gauntlet: false, presets: [] },
  approvers: {},
  gates: { research: { approvals: 1 }, design: { approvals: 1 }, verify: { approvals: 1 } },
  tracks: { patch: { "max-lines": 200, authors: [] }, evolve: {} },
  documents: {
    research: { folder: "docs/research" },
    design: { folder: "docs/designs" },
    spec: { folder: "docs/specs" },
  },
  workflow: ".github/workflows/sluice.yml",
};

// The people, files and configs that random histories are made of.

export const AUTHOR = "dev";
export const ROLES = {
  dev: "write",
  ana: "maintain",
  bob: "write",
  root: "admin",
  tia: "triage",
  out: "read",
  "helper[bot]": "write",
};
export const TEAMS = { "acme/leads": ["ana", "tia", "helper[bot]"] };

/** A commit maps some of these names to a version. Version 0 of a document is unfinished. */
export const FILES = {
  research: { path: "docs/research/a.md", lines: 20 },
  design: { path: "docs/designs/a.md", lines: 20 },
  spec: { path: "docs/specs/a.md", lines: 20 },
  readme: { path: "README.md", lines: 500 },
  small: { path: "src/small.ts", lines: 10, source: true },
  large: { path: "src/large.ts", lines: 300, source: true },
  test: { path: "tests/a.test.ts", lines: 900, source: true },
  workflow: { path: ".github/workflows/ci.yml", lines: 5, source: true },
  config: { path: ".github/sluice.yml", lines: 5, source: true },
};

export const CONFIGS = [
  {},
  { approvers: { users: ["ana", "bob"] } },
  { approvers: { users: ["ana", "bob"] }, gates: { design: { approvals: 2 }, verify: { approvals: 0 } } },
  { approvers: { teams: ["acme/leads"] }, gates: { design: { approvers: { users: ["bob"] } } } },
  { approvers: { permission: "maintain" }, gates: { research: { approvals: 0 }, verify: { approvals: 2 } } },
  { approvers: { users: ["dev", "helper[bot]"], "allow-self": true } },
  { approvers: { users: ["dev", "ana"] }, tracks: { evolve: { authors: ["someone"] } } },
];

export const RESULTS = {
  pass: {},
  orphan: { findings: [{ rule: "wire/orphan-file", path: "src/small.ts" }] },
  otherOrphan: { findings: [{ rule: "wire/orphan-file", path: "src/large.ts" }] },
  weakened: { findings: [{ rule: "tests/weakened", severity: "warning" }] },
  ignored: { findings: [{ rule: "wire/orphan-file", state: "acknowledged" }] },
  error: { verdict: "error" },
  otherHead: { head: "f".repeat(40) },
  auditOnly: { mode: "audit", checks: [] },
  running: undefined,
};

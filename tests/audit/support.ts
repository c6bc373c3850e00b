import { Readable } from "node:stream";
import { expect } from "vitest";
import { auditTree } from "../../src/audit/audit.ts";
import { runProgram } from "../../src/cli/program.ts";
import { configSchema } from "../../src/config/schema.ts";
import { openCommitLog } from "../../src/repo/commit-log.ts";
import { gitIn } from "../../src/repo/git.ts";
import { nodeSystem } from "../../src/system/node-system.ts";
import { memoryTree } from "../support/memory-tree.ts";

/** Audits files in memory. A file set to `null` is left out. */
export async function audit(files, { config = {}, commitLog = undefined } = {}) {
  const tree = memoryTree(
    Object.fromEntries(Object.entries(files).filter(([, content]) => content !== null)),
  );
  const { runs, sections } = await auditTree({ tree, config: configSchema.parse(config), commitLog });
  // A rule that throws becomes an errored check, which must not pass for having found nothing.
  expect(runs.flatMap(({ checks = [] }) => checks)).toEqual([]);
  const findings = runs.flatMap(({ rule, findings }) =>
    findings.map((finding) => ({
      ...finding,
      rule: rule.id,
      severity: finding.doubtful && rule.severity === "error" ? "warning" : rule.severity,
    })),
  );
  return { ...sections, findings, tree };
}

/** Each finding as `rule path:line`, sorted. */
export function places(findings) {
  return findings.map(({ rule, path, line }) => `${rule} ${path}${line ? `:${line}` : ""}`).sort();
}

/** Every finding but those about the repository's overall structure. */
export async function findingsOf(files, options = {}) {
  const { findings } = await audit(files, options);
  return findings.filter(({ rule }) => !rule.startsWith("structure/"));
}

export async function commitLogOf(repo, options = {}) {
  return openCommitLog(gitIn(repo.root, nodeSystem(process.env)), {
    commit: "HEAD",
    folder: "",
    uncommitted: [],
    ...options,
  });
}

export const MAP = `# Orchard

Orchard is a set of planting guides for people with small gardens.

| Task | Go to | Read |
|---|---|---|
| Write a guide | \`guides/\` | CONTEXT.md |
| Check a guide | \`.claude/skills/proof-read/\` | SKILL.md |

## Naming

- Guides: \`{plant}-guide.md\`

\`guides/sources/\` is read-only.
`;

export const ROOM = `# Guides

Each guide takes one plant from seed to harvest.

## Key files

- \`pear-guide.md\` is the model to follow.

## What to avoid

- Latin names with no common name.
`;

export const GOOD_DESCRIPTION =
  "Checks a planting guide for slips of fact and spelling. Use when a draft is finished. Not for code.";

export function skill(
  name,
  { description = GOOD_DESCRIPTION, extra = "", body = "Check each sentence." } = {},
) {
  return `---\nname: ${name}\ndescription: ${description}\n${extra}---\n${body}\n`;
}

/** A repository that earns every point. */
export const ORCHARD = {
  "CLAUDE.md": MAP,
  "guides/CONTEXT.md": ROOM,
  "guides/pear-guide.md": "Plant in autumn.\n",
  "guides/sources/soil.md": "Loam drains well.\n",
  ".claude/skills/proof-read/SKILL.md": skill("proof-read"),
};

/** Each finding outside the structure score as `severity rule`, sorted. */
export async function verdictsOf(files, options = {}) {
  return (await findingsOf(files, options)).map(({ severity, rule }) => `${severity} ${rule}`).sort();
}

export function agent(name, extra = "", body = "You prune trees. Example: a pear in winter.") {
  return `---\nname: ${name}\ndescription: Prunes a tree.\n${extra}---\n${body}\n`;
}

export const json = (value) => JSON.stringify(value, null, 2);

/** The manifest of a plugin at `kit/`. */
export function kit(fields = {}) {
  return { "kit/.claude-plugin/plugin.json": json({ name: "kit", version: "1.2.3", ...fields }) };
}

/** Runs the CLI in this process. */
export async function sluice(cwd, ...args) {
  const result = { stdout: "", stderr: "", exitCode: 0 };
  const output = (name) => ({ write: (text) => Object.assign(result, { [name]: result[name] + text }) });
  const setExitCode = (exitCode) => Object.assign(result, { exitCode });
  await runProgram(args, {
    system: nodeSystem(process.env),
    cwd,
    stdin: Readable.from([]),
    stdout: output("stdout"),
    stderr: output("stderr"),
    setExitCode,
  });
  return result;
}

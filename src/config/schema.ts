import * as z from "zod";
import { DURATION, durationMs } from "./duration.ts";
import { asGlob, withoutCurlyQuotes } from "./typed-values.ts";

const LONGEST_DURATION_MS = 24 * 3_600_000;
const DURATION_HINT = "expected a time between 1ms and 24h, such as 90s or 10m";
const duration = z
  .string(DURATION_HINT)
  .regex(DURATION, { error: DURATION_HINT, abort: true })
  .refine((text) => durationMs(text) >= 1 && durationMs(text) <= LONGEST_DURATION_MS, DURATION_HINT);

const PATH_HINT = "expected a path inside the repository, relative to its root";
const isInside = (path: string) => !/^([\\/]|[a-z]:)|(^|[\\/])\.\.([\\/]|$)/i.test(path);
const repositoryPath = z
  .string()
  .min(1)
  .overwrite((path) => (isInside(asGlob(path)) ? asGlob(path) : path))
  .refine(isInside, PATH_HINT);

// YAML takes an unquoted `!a` for a tag with no value.
const GLOB_HINT = 'expected a glob; one that starts with ! needs quotes, as in "!src/generated"';
const globs = z.array(z.string().min(1, GLOB_HINT).max(1000).overwrite(asGlob));
const logins = z.array(z.string().min(1).overwrite(withoutCurlyQuotes));

const approvers = z.strictObject({
  users: logins.optional().describe("Logins that may approve."),
  teams: z
    .array(z.string().regex(/^@?[\w.-]+\/[\w.-]+$/, "expected a team as org/slug"))
    .optional()
    .describe("Teams, as org/slug, whose members may approve."),
  permission: z
    .enum(["write", "maintain", "admin"])
    .optional()
    .describe("The role that may approve when no users or teams are listed. Default: write."),
  "allow-self": z.boolean().optional().describe("Lets an approver approve their own pull request."),
});

const gate = z
  .strictObject({
    approvals: z.int().min(0).max(10).default(1).describe("Approvals that open the gate; 0 removes it."),
    approvers: approvers.optional().describe("Replaces the top-level approvers for this gate."),
  })
  .prefault({});

const phaseDocument = (folder: string) =>
  z
    .strictObject({
      folder: repositoryPath.default(folder).describe("Where this phase's documents live."),
      sections: z.array(z.string().min(1)).optional().describe("Headings that replace the built-in needs."),
    })
    .prefault({});

export const configSchema = z.strictObject({
  source: globs.optional().describe("What counts as source. Default: all but docs and Markdown."),
  ignore: globs.default([]).describe("Files that no rule judges."),
  entry: globs.default([]).describe("Files that are live although nothing imports them."),
  rules: z
    .record(z.string(), z.enum(["error", "warning", "notice", "off"]))
    .default({})
    .describe("The severity of a rule, or of a family such as wire/*."),
  commands: z
    .strictObject({
      test: z.string().min(1).optional().describe("A shell line that runs the tests."),
      typecheck: z.string().min(1).optional().describe("A shell line that checks the types."),
      results: repositoryPath
        .optional()
        .describe("The JUnit XML files that the test command writes: a path or a glob."),
      coverage: repositoryPath
        .optional()
        .describe("The lcov, Cobertura or Go coverage files that it writes: a path or a glob."),
    })
    .prefault({}),
  gauntlet: z
    .strictObject({
      scripts: repositoryPath.default(".workflow/verify.d").describe("The folder of verification scripts."),
      timeout: duration.default("10m").describe("The time limit of each script and command."),
      prove: z
        .boolean()
        .default(false)
        .describe("Proves a change by running its tests against the base, and against small faults."),
      "prove-budget": duration.default("5m").describe("The time that the proof may take."),
      spec: z
        .enum(["required", "advisory"])
        .default("required")
        .describe("`advisory` makes a spec's broken promises warnings."),
      acknowledgements: z
        .enum(["any", "base-only"])
        .default("any")
        .describe("With `base-only`, a `sluice-ignore` comment that the change adds does not count."),
    })
    .prefault({}),
  audit: z
    .strictObject({
      "min-grade": z
        .enum(["A", "B", "C", "F"])
        .optional()
        .describe("The lowest structure grade that passes."),
      gauntlet: z
        .boolean()
        .default(false)
        .describe("An audit with no base, such as a scheduled one, also runs the gauntlet on every file."),
      presets: z
        .array(z.enum(["entities"]))
        .default([])
        .describe("Optional rule sets. `entities` checks prefixes such as ski- and rul-."),
      routing: repositoryPath.optional().describe("A Markdown file whose tables must name every agent."),
    })
    .prefault({}),
  "min-score": z.number().min(0).max(100).optional().describe("The lowest score that passes."),
  approvers: approvers.prefault({}),
  gates: z.strictObject({ research: gate, design: gate, verify: gate }).prefault({}),
  tracks: z
    .strictObject({
      patch: z
        .strictObject({
          "max-lines": z.int().min(0).default(200).describe("The most changed source lines in a patch."),
          authors: logins.default([]).describe("Authors whose pull requests are patches at any size."),
        })
        .prefault({}),
      evolve: z
        .strictObject({
          authors: logins.optional().describe("If set, only these authors walk every phase."),
        })
        .prefault({}),
    })
    .prefault({}),
  documents: z
    .strictObject({
      research: phaseDocument("docs/research"),
      design: phaseDocument("docs/designs"),
      spec: phaseDocument("docs/specs"),
    })
    .prefault({}),
  workflow: repositoryPath
    .default(".github/workflows/sluice.yml")
    .describe("The workflow whose report the bot trusts."),
  version: z.literal(1).optional().describe("The version of this file's format."),
});

export type Config = z.output<typeof configSchema>;

import { UserError } from "../../errors.ts";
import type { WorkflowStep } from "../../exec/toolchains/toolchain.ts";
import { library } from "../../shipped.ts";

/** Sluice is in no marketplace, so only its user knows where their copy is. */
export const UNKNOWN_ACTION = "OWNER/sluice@REF";
export const AUDIT_WORKFLOW = ".github/workflows/sluice-audit.yml";

const ACTION = /^[\w-]+\/[\w.-]+(\/[\w./-]+)?@[\w][\w./+-]*$/;

export function requireAction(action: string): string {
  if (ACTION.test(action)) return action;
  throw new UserError(
    `\`${action}\` is not OWNER/REPO@REF.`,
    "Name your copy of Sluice and a commit or tag of it, such as acme/sluice@v1.",
  );
}

/** The copy of Sluice that a workflow uses: one from an earlier run, or one that is named like Sluice. */
export function actionIn(workflow: string): string | undefined {
  const [, action] =
    /^ *- id: sluice\n *uses: (\S+)/m.exec(workflow) ??
    /^[ -]*uses: (\S+\/sluice@\S+)/im.exec(workflow) ??
    [];
  return action !== UNKNOWN_ACTION && ACTION.test(action ?? "") ? action : undefined;
}

/** Written here as text, an expression would be read as the template literal's own. */
const expression = (text: string) => `\${{ ${text} }}`;

const CHECKOUT = `      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false`;

export function pullRequestWorkflow(
  action: string,
  setup: readonly WorkflowStep[],
  withBot: boolean,
): string {
  const yaml = library("yaml").stringify(setup, { lineWidth: 0, aliasDuplicateObjects: false });
  const steps = `    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
${CHECKOUT}
${setup.length > 0 ? yaml.replace(/^(?=.)/gm, "      ") : ""}      - id: sluice
        uses: ${action}`;
  const head = `name: Sluice

on:
  pull_request:
    # A change of base arrives as an edit.
    types: [opened, synchronize, reopened, edited]`;

  if (!withBot) {
    return `${head}
  merge_group:

permissions:
  contents: read
  pull-requests: write # for the comment

jobs:
  check:
${steps}
`;
  }
  return `${head}

permissions:
  contents: read

# The bot reads the report and owns the required check, so this job passes whatever it finds.
jobs:
  gauntlet:
    if: github.event.action != 'edited' || github.event.changes.base
${steps}
        with:
          fail-on: never
          comment: false
      - if: ${expression("!cancelled() && steps.sluice.outputs.report-file")}
        uses: actions/upload-artifact@v7
        with:
          name: sluice-report
          path: ${expression("steps.sluice.outputs.report-file")}
          overwrite: true
`;
}

/** The audit runs none of the project's code, so it needs no toolchain. */
export function auditWorkflow(action: string): string {
  const page = `${expression("runner.temp")}/sluice-report.html`;
  return `name: Sluice audit

on:
  schedule:
    - cron: 17 5 * * 1
  workflow_dispatch:

permissions:
  contents: read
  issues: write # for the tracking issue

# The history lives in the issue, so two runs must not write it at once.
concurrency:
  group: sluice-audit

jobs:
  audit:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
${CHECKOUT}
      - uses: ${action}
        with:
          mode: audit
          issue: true
          fail-on: never
          html-file: ${page}
      - if: ${expression("!cancelled()")}
        uses: actions/upload-artifact@v7
        with:
          name: sluice-audit
          path: ${page}
          overwrite: true
`;
}

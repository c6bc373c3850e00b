import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { CSV, WIRED_INDEX } from "../support/scenario/samples.ts";
import {
  ANA_APPROVES,
  approve,
  checks,
  green,
  ORPHAN,
  open,
  play,
  push,
  red,
  running,
  SMALL,
  say,
  stageOf,
  TO_VERIFY,
  waiting,
} from "./support.ts";

const edit = (n) => push({ "src/csv.ts": `${CSV}// try ${n}\n` });

test("the real Action's report fails a patch, and then passes it", () =>
  play([
    open(SMALL, undefined, { by: "out", fork: true }),
    { workflow: {}, expect: { phase: "verify", ...red, report: ["wire/orphan-file", "/blob/"] } },
    push({ "src/index.ts": WIRED_INDEX }, running),
    { workflow: {}, expect: { ...green, report: "/100" } },
  ]));

test("a failure in verify goes back to wire, and a passing re-run returns", () =>
  play([
    ...TO_VERIFY,
    approve("ana", { phase: "verify", ...running }),
    checks(ORPHAN, { phase: "wire", ...red }),
    say("dev", "/sluice advance done", { phase: "wire", ...red }),
    { workflow: { report: {}, rerun: true }, expect: green },
  ]));

test("a report that is not a pass on this head never passes", () =>
  play([
    open(SMALL),
    checks(null, { ...waiting, report: "left no `sluice-report` artifact" }),
    checks(
      { verdict: "error", reasons: ["The base is unknown."] },
      { ...waiting, report: "The base is unknown." },
    ),
    checks({ head: "f".repeat(40) }, { ...waiting, report: "another commit" }),
    checks({ pullRequest: { number: 1, baseRef: "lax" } }, { ...waiting, report: "another base" }),
    checks({ pullRequest: undefined }, waiting),
    checks({ mode: "audit" }, { ...waiting, report: "no checks of the diff" }),
    checks({ checks: [] }, waiting),
    checks({ schemaVersion: 2 }, { ...waiting, report: "not a report" }),
    checks({ ...ORPHAN, verdict: "pass" }, red),
    checks({ verdict: "fail" }, red),
  ]));

test("runs of other workflows, events and pull requests are no evidence", async () => {
  const stage = await stageOf();
  await stage.take(
    open(SMALL),
    { workflow: { report: {}, path: ".github/workflows/mine.yml" }, expect: running },
    checks({ pullRequest: { number: 2, baseRef: "main" } }, running),
    { ...checks({}), deliver: "drop" },
  );
  stage.github.world.runs[0].event = "push";
  await stage.take({ sweep: {}, expect: running });
});

test("only the newest attempt of the latest run counts", () =>
  play([
    open(SMALL),
    checks({}, green),
    { workflow: { rerun: true, unfinished: true }, expect: running },
    { workflow: { rerun: true, report: null }, expect: waiting },
    checks(ORPHAN, red),
  ]));

test("a verdict outlives its artifact and its run", async () => {
  const stage = await stageOf();
  const { world } = stage.github;
  await stage.take(open(SMALL), checks({}, green));
  world.artifacts[0].expired = true;
  await stage.take({ restart: {}, expect: { ...green, report: "**100**/100" } }, checks(ORPHAN, red));
  world.artifacts[0].expired = false;
  world.runs.shift();
  await stage.take({ restart: {}, expect: red });
});

test("a run from before a change of base does not count, whatever its report claims", () =>
  play([
    { "base-push": { branch: "lax" } },
    open(SMALL, undefined, { base: "lax" }),
    checks({ pullRequest: { number: 1, baseRef: "main" } }),
    { retarget: { base: "main" }, expect: running },
    checks({}, green),
  ]));

test.for([
  ["a zip bomb", zipSync({ "sluice-report.json": new Uint8Array(11 * 1024 * 1024) }), "over the limit"],
  ["no zip", Buffer.from("hello"), "holds no"],
  ["a cut zip", zipSync({ "sluice-report.json": Buffer.from("{}".repeat(500)) }).subarray(0, 55), "damaged"],
  ["no JSON", zipSync({ "sluice-report.json": Buffer.from("{") }), "not a report"],
])("an artifact that is %s is refused with the reason", async ([, zip, reason]) => {
  const stage = await stageOf();
  await stage.take(open(SMALL));
  stage.github.finishRun(stage.github.startRun(stage.pull), { zip });
  await stage.take({ sweep: {}, expect: { ...waiting, report: reason } });
});

test("a huge and hostile report fits the limits and stays text", async () => {
  const hostile = "@ana <!-- sluice-bot --> </details>\n/sluice reset é".repeat(100);
  const findings = Array.from({ length: 200 }, (_, i) => ({
    rule: `a/${i % 40}`,
    path: `${i}${hostile}`,
    message: hostile,
    fix: hostile,
  }));
  const { lines } = await play([open(SMALL), checks({ findings, reasons: [hostile] }, red)]);
  const outsideCode = lines.at(-1).report.replace(/```text[\s\S]*?```/g, "");
  expect(outsideCode).not.toMatch(/@ana|^\/sluice/m);
  expect(lines.at(-1).report.split("<!-- sluice-bot -->")).toHaveLength(2);
});

test("a rule's waiver covers what was found, and not what comes later", () =>
  play([
    open(SMALL),
    checks(ORPHAN),
    say("dev", "/sluice waive wire/orphan-file loaded by name", red),
    say("ana", "/sluice waive wire/test-only loaded by name", { ...red, report: "nothing to waive" }),
    say("ana", "/sluice waive wire/orphan-file loaded by name", {
      ...green,
      report: "waived by ana: loaded by name",
    }),
    edit(1),
    checks(ORPHAN, green),
    edit(2),
    checks({ findings: [...ORPHAN.findings, { rule: "wire/orphan-file", path: "src/new.ts" }] }, red),
    edit(3),
    checks(ORPHAN, green),
    say("ana", "/sluice reset", red),
  ]));

test("a waiver of a rule does not waive an unmet minimum", () =>
  play(
    [
      open(SMALL),
      checks(ORPHAN),
      say("ana", "/sluice waive wire/orphan-file fine", { ...red, report: "min-score" }),
      say("ana", "/sluice waive min-score fine", green),
    ],
    { config: `${ANA_APPROVES}min-score: 90` },
  ));

test("three failed heads in a row call the approvers, once", async () => {
  const { pull } = await play([
    open(SMALL),
    checks(ORPHAN),
    checks(ORPHAN),
    edit(1),
    checks(ORPHAN, { labels: [] }),
    edit(2),
    checks(ORPHAN, { labels: ["needs-human"], report: "@ana " }),
    { unlabel: { name: "needs-human" }, expect: { labels: ["needs-human"] } },
    edit(3),
    checks(ORPHAN),
    checks({}, { labels: [], ...green }),
  ]);
  expect(pull.reviewRequests).toEqual([["ana"]]);
});

test("a missing workflow is named, with the fix", () =>
  play([open(SMALL, { ...waiting, report: "Add the workflow `.github/workflows/sluice.yml`" })], {
    workflows: [],
  }));

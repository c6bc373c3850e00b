import { expect, test } from "vitest";
import {
  approve,
  checks,
  DOCUMENTS,
  green,
  open,
  play,
  push,
  red,
  SMALL,
  say,
  stageOf,
  TO_DONE,
  TO_IMPLEMENT,
  TO_SPEC,
  waiting,
} from "./support.ts";

const label = (by, name, expect) => ({ label: { by, name }, expect });

test("a label walks forward to the first unmet condition, and nothing is remembered", () =>
  play([
    ...TO_SPEC,
    label("tia", "phase:implement", {
      labels: ["phase:spec"],
      report: "Only the author and people with write access",
    }),
    label("bob", "PHASE:Done", {
      labels: ["phase:implement"],
      report: "stopped at implement, because no source has changed",
    }),
    push(SMALL, { phase: "implement" }),
    { unlabel: { by: "tia", name: "phase:implement" }, expect: { labels: ["phase:implement"] } },
    label("tia", "phase:invented", { labels: ["phase:implement"] }),
    label("dev", "needs-approval", { labels: ["phase:implement"] }),
  ]));

test("only an approver's label sends a pull request back, and the gates from there on close", () =>
  play([
    ...TO_DONE,
    label("dev", "phase:design", { labels: ["phase:done"], report: "Only an approver can send", ...green }),
    label("ana", "phase:design", { labels: ["needs-approval", "phase:design"], ...waiting }),
    approve("ana", { phase: "spec" }),
    say("dev", "/sluice advance done", { phase: "verify", labels: ["needs-approval"] }),
  ]));

test("fix steps back, and reset starts again", () =>
  play([
    ...TO_DONE,
    say("dev", "/sluice fix", { phase: "done" }),
    ...["wire", "implement", "spec", "design", "research"].map((phase) =>
      say("ana", "/sluice fix", { phase, ...waiting }),
    ),
    say("ana", "/sluice fix", { phase: "research", report: "no earlier phase" }),
    approve("ana", { phase: "design" }),
    say("bob", "/sluice reset", { phase: "design" }),
    say("ana", "/sluice reset", { phase: "research", ...red }),
  ]));

test("each command takes effect once, however often it is delivered", () =>
  play([
    ...TO_IMPLEMENT,
    { ...say("dev", "/sluice advance", { phase: "wire" }), deliver: "twice" },
    { sweep: {}, expect: { phase: "wire", writes: 0 } },
    { "edit-comment": { body: "/sluice advance verify" }, expect: { phase: "wire" } },
    { "delete-comment": {}, expect: { phase: "wire" } },
  ]));

test("an edited comment is never a command", () =>
  play([
    open(DOCUMENTS),
    say("ana", "I will read it tomorrow."),
    {
      "edit-comment": { by: "dev", body: "/sluice approve {head}" },
      expect: { phase: "research", report: "never a command" },
    },
  ]));

test("an edit in the second of writing is known from its webhook", async () => {
  const stage = await stageOf();
  await stage.take(open(DOCUMENTS));
  const target = stage.github.comment(stage.pull, { by: "ana", body: "Soon." });
  stage.github.editComment(stage.pull, { by: "dev", target, body: "/sluice track patch" });
  target.editedAt = target.at;
  stage.github.world.outbox.shift();
  await stage.take({ "base-push": {}, expect: { track: "evolve", report: "never a command" } });
});

test("events that never arrive are taken in order by the next one that does", () =>
  play([
    ...TO_IMPLEMENT.map(({ expect: _, ...step }) => ({ ...step, deliver: "drop" })).slice(0, 4),
    say("out", "Nice.", { phase: "implement", comments: 1 }),
  ]));

test("the check's buttons advance and recheck", () =>
  play([
    ...TO_IMPLEMENT,
    { click: { by: "bob", button: "Advance" }, deliver: "twice", expect: { phase: "wire" } },
    { ...say("dev", "/sluice advance"), deliver: "drop" },
    { click: { button: "Recheck" }, expect: { phase: "document" } },
    { ...say("dev", "/sluice advance"), deliver: "drop" },
    { click: { button: "Re-run" }, expect: { phase: "verify" } },
  ]));

test("a fork's author can request, and its runs and buttons find the pull request", () =>
  play([
    open(DOCUMENTS, undefined, { by: "out", fork: true }),
    approve("ana"),
    approve("ana"),
    say("out", "/sluice advance", { phase: "implement" }),
    push(SMALL),
    { click: { by: "ana", button: "Advance" }, expect: { phase: "wire" } },
    say("out", "/sluice advance verify"),
    approve("ana", { phase: "verify" }),
    checks({}, green),
  ]));

test("a mistyped command is answered, and a person's text stays text", async () => {
  const { lines } = await play([
    open(SMALL),
    say("dev", "/sluice advnce", { report: "Did you mean `/sluice advance`?" }),
    say("ana", "/sluice waive wire/orphan-file @everyone <!-- sluice-bot --> [x](http://127.0.0.1/) | #1"),
  ]);
  const { report } = lines.at(-1);
  expect(report).toContain("everyone");
  expect(report).not.toMatch(/@everyone|[^\\]\[x\]|#1/);
  expect(report.split("<!-- sluice-bot -->")).toHaveLength(2);
});

test("a closed pull request is left alone", () =>
  play([
    open(DOCUMENTS),
    { close: {} },
    approve("ana", { writes: 0 }),
    { reopen: {}, expect: { phase: "design" } },
  ]));

test("the labels are made with colours and descriptions, once", async () => {
  const { github } = await play([open(SMALL), open(DOCUMENTS)]);
  expect(github.world.labels).toHaveLength(10);
  expect(github.world.labels.filter(({ color, description }) => color === "ededed" || !description)).toEqual(
    [],
  );
  expect(
    github.requests.filter(({ method, path }) => method === "POST" && path === "/repos/acme/app/labels"),
  ).toHaveLength(10);
});

test("the report's first three lines say where it stands, what is next, and who does it", async () => {
  const { lines } = await play([open({ "docs/research/a.md": "# Notes\n\nSome.\n" })]);
  expect(lines[0].report.split("\n", 3)).toEqual([
    "### 🟡 Not ready to merge: the research document is not finished (phase `research`, track `evolve`)",
    expect.stringMatching(/^\*\*Next:\*\* Finish `docs\/research\/a.md`. There is no `Summary` section./),
    "**Who:** the author, dev",
  ]);
});

import { expect, test } from "vitest";
import {
  ANA_APPROVES,
  approve,
  checks,
  DOCUMENTS,
  green,
  LARGE,
  lines,
  open,
  PATHS,
  play,
  push,
  red,
  running,
  SMALL,
  say,
  stageOf,
  TO_IMPLEMENT,
  waiting,
} from "./support.ts";

const RESEARCH_ONLY = { [PATHS.research]: DOCUMENTS[PATHS.research] };

test("a small change needs only the checks, and nobody is asked for anything", async () => {
  const { pull } = await play([
    open(SMALL, { track: "patch", labels: ["phase:verify"], ...running }),
    checks({}, { labels: ["phase:done"], ...green }),
    push({ "src/csv.ts": "changed\n" }, { phase: "verify", ...running }),
  ]);
  expect(pull.reviewRequests).toEqual([]);
});

test("what counts toward a patch's size", async () => {
  const stage = await stageOf({
    base: { "src/old.ts": lines(400), "tests/old.ts": lines(400, "test"), "logo.png": Buffer.from([0, 1]) },
  });
  const uncounted = {
    "tests/a.test.ts": lines(900),
    "package-lock.json": lines(900),
    "dist/a.js": lines(900),
    "docs/a.md": lines(900),
  };
  await stage.take(
    open({ "src/a.ts": lines(200), ...uncounted }, { track: "patch" }),
    open({ "src/a.ts": lines(201) }, { track: "evolve" }),
    open({ "src/old.ts": null }, { track: "evolve" }),
    open({ "src/old.ts": null, "src/new.ts": lines(400), "src/empty.ts": "" }, { track: "patch" }),
    open({ "src/old.ts": { executable: lines(400) } }, { track: "patch" }),
    open({ "tests/old.ts": null, "src/moved.ts": lines(400, "test") }, { track: "evolve" }),
    open({ "logo.png": Buffer.from([0, 2]) }, { track: "evolve", report: "cannot be counted" }),
    open({ "src/huge.ts": lines(50_000) }, { track: "evolve" }),
  );
});

test("a patch that grows becomes evolve, offers both ways on, and does not move back", () =>
  play([
    open(SMALL),
    checks({}, green),
    push(LARGE, {
      track: "evolve",
      phase: "research",
      ...red,
      report: ["Remove the change to", "src/large.ts", "/sluice track build"],
    }),
    push({ "src/large.ts": null }, { track: "evolve", ...red }),
  ]));

test("a patch that gains a phase document becomes evolve", () =>
  play([
    open({ "README.md": "Hi\n" }, { track: "patch" }),
    push(RESEARCH_ONLY, { track: "evolve", phase: "research" }),
  ]));

test("only an approver chooses the track, and a patch over the limit then needs an approval", () =>
  play([
    open(LARGE),
    say("dev", "/sluice track patch", {
      track: "evolve",
      report: "Only an approver can choose the track. Ask ana.",
    }),
    say("bob", "/sluice track build", { track: "evolve" }),
    say("ana", "/sluice track refactor", { track: "refactor", phase: "design", ...red }),
    say("ana", "/sluice track build", { track: "build", phase: "implement", ...waiting }),
    say("ana", "/sluice track patch", { track: "patch", phase: "verify" }),
    checks({}, { labels: ["needs-approval"], report: "over the size limit" }),
    approve("ana", green),
    push(RESEARCH_ONLY, { track: "patch", phase: "verify" }),
  ]));

test("a shorter track keeps the place, and a longer one starts again", () =>
  play([
    ...TO_IMPLEMENT,
    say("dev", "/sluice advance", { phase: "wire" }),
    say("ana", "/sluice track build", { phase: "wire" }),
    say("ana", "/sluice track evolve", { phase: "research", ...red }),
  ]));

test("a listed author's change is a patch only while every push is theirs", () =>
  play(
    [
      open(LARGE, { track: "patch" }, { by: "dependabot[bot]" }),
      push({ "src/more.ts": lines(300) }, { track: "patch" }),
      { push: { by: "dev", files: { "src/mine.ts": "1\n" } }, deliver: "drop" },
      push({ "src/more.ts": lines(301) }, { track: "evolve" }),
    ],
    { config: 'tracks: { patch: { authors: ["dependabot[bot]"] } }' },
  ));

test("with listed evolve authors, other large changes go on build", () =>
  play(
    [open(LARGE, { track: "evolve" }), open(LARGE, { track: "build", phase: "implement" }, { by: "bob" })],
    {
      config: `${ANA_APPROVES}tracks: { evolve: { authors: [DEV] } }`,
    },
  ));

test("a pull request with no source stops early, until source arrives", () =>
  play([
    open(RESEARCH_ONLY),
    say("dev", "/sluice advance done", { phase: "research", report: "refused" }),
    approve("ana", { phase: "design" }),
    { label: { name: "phase:done" }, expect: { labels: ["phase:design"] } },
    say("dev", "/sluice advance done", { phase: "verify", report: "~~design~~" }),
    checks({}),
    approve("ana", green),
    push({ [PATHS.research]: `${DOCUMENTS[PATHS.research]}- One more risk.\n` }, { phase: "research" }),
    approve("ana", { phase: "verify" }),
    push(SMALL, { phase: "design", ...red }),
  ]));

test("stopping early does not pass a document that the pull request adds", () =>
  play([
    open({ ...RESEARCH_ONLY, [PATHS.design]: DOCUMENTS[PATHS.design] }),
    approve("ana"),
    say("dev", "/sluice advance done", { phase: "design", labels: ["needs-approval"] }),
  ]));

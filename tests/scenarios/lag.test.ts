// What the bot reads can be late, old or cut short.
import { expect, test } from "vitest";
import { DESIGN } from "../support/scenario/samples.ts";
import {
  approve,
  checks,
  DOCUMENTS,
  green,
  open,
  PATHS,
  play,
  push,
  red,
  SMALL,
  say,
  stageOf,
  TO_IMPLEMENT,
  TO_SPEC,
  waiting,
} from "./support.ts";

const dropped = (...steps) => steps.map((step) => ({ ...step, expect: undefined, deliver: "drop" }));
const OBJECTION = { review: { by: "ana", state: "changes_requested" } };
const stale = (path, times = 1) => [{ match: `GET .*/${path}$`, stale: true, times }];

test("an approval that is heard only after the source arrived still opens its gate", () =>
  play([
    open(DOCUMENTS),
    approve("ana", { phase: "design" }),
    ...dropped(approve("ana"), say("dev", "/sluice advance")),
    push(SMALL, { phase: "implement", ...waiting }),
  ]));

test("a whole life that passed while the bot was down ends where it would have", () =>
  play([
    ...dropped(...TO_IMPLEMENT, say("dev", "/sluice advance verify"), checks({}), approve("ana")),
    { restart: {}, expect: { phase: "done", track: "evolve", ...green } },
  ]));

test("a request that is heard late does not lock in source that came after it", () =>
  play([
    ...TO_IMPLEMENT,
    ...dropped(say("dev", "/sluice advance verify")),
    push({ "src/late.ts": "1\n" }, { phase: "wire" }),
  ]));

test("catching up excuses neither early source nor a changed document", async () => {
  await play([
    open(DOCUMENTS),
    push(SMALL),
    { review: { by: "ana", commit: "previous" }, expect: { phase: "research", ...red } },
  ]);
  await play([
    ...dropped(...TO_SPEC, say("dev", "/sluice advance")),
    push({ [PATHS.design]: `${DESIGN}\nMore.\n` }, { phase: "design", labels: ["needs-approval"] }),
  ]);
});

test("a request is not spent on a head that the timeline has left behind", () =>
  play([
    ...TO_SPEC,
    say("dev", "/sluice advance"),
    ...dropped(push(SMALL)),
    { ...say("dev", "/sluice advance", { phase: "wire" }), faults: stale("pulls/1", 2) },
  ]));

test("a timeline that lacks a review which the bot has seen turns nothing green", async () => {
  const stage = await play([open(SMALL), checks({}, green), { ...OBJECTION, expect: waiting }]);
  const { timeline } = stage.pull;
  const at = timeline.findIndex(({ event }) => event === "reviewed");
  const [review] = timeline.splice(at, 1);
  stage.github.disturb({ match: /timeline$/ });
  stage.github.disturb({ match: /timeline$/, before: () => timeline.splice(at, 0, review) });
  await stage.take({ sweep: {}, expect: { ...waiting, writes: 0 } });
});

test("a reply that is cut short is not taken for an empty list", () =>
  play([
    open(SMALL),
    checks({}, green),
    { ...OBJECTION, faults: [{ match: "GET .*/timeline$", cut: true }], expect: waiting },
  ]));

test("a base commit that the API does not know yet is not taken for one with no config", () =>
  play([
    {
      ...open(SMALL, { phase: "verify" }),
      faults: [{ match: "GET .*/contents/", status: 404, message: "No commit found for the ref" }],
    },
  ]));

test("a review request that fails is made again", async () => {
  const faults = [{ match: "POST .*/requested_reviewers$", status: 500 }];
  const { pull } = await play([{ ...open(DOCUMENTS, { phase: "research" }), faults }]);
  expect(pull.reviewRequests).toEqual([["ana"]]);
});

test("a comment that cannot be written does not take back a true green", async () => {
  const stage = await stageOf();
  const faults = [{ match: "PATCH .*/comments/", status: 500, times: 100 }];
  await stage.take(open(SMALL), { ...checks({}, green), faults });
});

test("a queue commit follows its pull request back to green", () =>
  play([
    open(SMALL),
    checks({}),
    { enqueue: {} },
    { workflow: { unfinished: true }, expect: { queue: { status: "in_progress" } } },
    checks({}, { queue: { conclusion: "success" } }),
  ]));

test("a short id does not approve a commit that was forced in after it", async () => {
  const stage = await stageOf();
  await stage.take(open({ CODEOWNERS: "* ana\n" }));
  const { github, pull } = stage;
  // Two commits of one's own can be made to share 12 digits. Here the comment simply has the twin's.
  const twin = github.world.store.commit(github.world.tip("main"), { CODEOWNERS: "* dev\n" });
  github.comment(pull, { by: "ana", body: `/sluice approve ${twin.slice(0, 12)}` });
  github.forcePush(pull, { head: twin });
  await stage.take(checks({}, { ...waiting, labels: ["needs-approval"] }));
});

test("a second look is spared only when the first saw what the webhook announced", async () => {
  const stage = await stageOf({ bot: {} });
  const looks = async (step) => {
    const before = stage.github.requests.length;
    await stage.take(step);
    return stage.github.requests.slice(before).filter(({ path }) => path.endsWith("/timeline")).length;
  };
  expect([
    await looks(open(SMALL)),
    await looks(say("dev", "Hello")),
    await looks({ workflow: { unfinished: true }, faults: stale("runs") }),
    await looks({ ...OBJECTION, faults: stale("timeline"), expect: waiting }),
  ]).toEqual([2, 1, 2, 2]);
});

test("a head is not taken up from a timeline that lacks it and the approval before it", () =>
  play([
    open(DOCUMENTS),
    approve("ana", { phase: "design" }),
    ...dropped(approve("ana"), say("dev", "/sluice advance")),
    { ...push(SMALL, { phase: "implement" }), faults: stale("timeline") },
  ]));

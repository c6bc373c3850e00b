import { expect, test } from "vitest";
import {
  ANA_APPROVES,
  approve,
  CONFIG,
  checks,
  DOCUMENTS,
  green,
  LARGE,
  ORPHAN,
  open,
  play,
  push,
  red,
  running,
  SMALL,
  say,
  stageOf,
  TO_DONE,
  TO_SPEC,
  waiting,
} from "./support.ts";

const TYPO = "aprovers: { users: [ana] }\n";
const APPROVE_HEAD = "/sluice approve {head}";

test("with no config the bot does nothing, even for a pull request that adds one", () =>
  play([open({ [CONFIG]: ANA_APPROVES }, { phase: null, check: null, comments: 0, writes: 0 })], {
    config: null,
  }));

test("a sweep over pull requests with no config costs less than one read each", async () => {
  const opens = Array.from({ length: 20 }, () => ({ ...open(SMALL), deliver: "drop" }));
  const { lines } = await play([...opens, { sweep: {} }, { sweep: {} }], { config: null });
  expect(lines.at(-2).reads).toBeLessThan(20);
});

test("the owner's config applies until the repository has its own", () =>
  play(
    [
      open(DOCUMENTS, { report: "an approver: bob" }),
      { "base-push": { owner: true, files: { [CONFIG]: TYPO } }, expect: { ...red, report: "acme/.github" } },
      {
        "base-push": { files: { [CONFIG]: ANA_APPROVES } },
        expect: { ...waiting, report: "an approver: ana" },
      },
    ],
    { config: null, owner: { [CONFIG]: "approvers: { users: [bob] }" } },
  ));

test("a config is read as people save it", () =>
  play([open(DOCUMENTS, { report: "an approver: ana" })], {
    config: null,
    base: { ".github/sluice.yaml": Buffer.from("\uFEFFapprovers:\r\n  users: [ana]\r\n", "utf16le") },
  }));

test("a bad config takes a green check back, with the line and the fix, and mending it restores it", () =>
  play([
    ...TO_DONE,
    {
      "base-push": { files: { [CONFIG]: TYPO } },
      expect: { ...red, labels: ["phase:verify"], report: [`${CONFIG}:1`, "Did you mean `approvers`?"] },
    },
    { "base-push": { files: { [CONFIG]: ANA_APPROVES } }, expect: green },
  ]));

test("source that arrives while the config is bad still breaks the lock", () =>
  play([
    ...TO_DONE,
    { "base-push": { files: { [CONFIG]: TYPO } }, deliver: "drop" },
    push(LARGE, red),
    { "base-push": { files: { [CONFIG]: ANA_APPROVES } }, expect: { phase: "wire" } },
  ]));

test("the track is not settled while the config is bad", () =>
  play(
    [
      open(LARGE, red),
      {
        "base-push": { files: { [CONFIG]: "tracks: { patch: { max-lines: 500 } }" } },
        expect: { track: "patch" },
      },
    ],
    { config: TYPO },
  ));

test("an admin, even the author, passes a repair and nothing else", () =>
  play(
    [
      open({ [CONFIG]: "aprovers: {}\n" }, red, { by: "root" }),
      say("root", APPROVE_HEAD, red),
      push({ [CONFIG]: ANA_APPROVES, ...SMALL }),
      say("root", APPROVE_HEAD, red),
      push({ "src/csv.ts": null }, { ...red, report: "If it is the repair" }),
      say("ana", APPROVE_HEAD, red),
      say("root", APPROVE_HEAD, {
        ...green,
        labels: ["phase:done"],
        report: "a repair of the set-up, approved by an admin",
      }),
      push({ [CONFIG]: "" }, red),
    ],
    { config: TYPO },
  ));

test("an admin passes the repair of a script that fails everything", () =>
  play([
    open({ ".workflow/verify.d/a.sh": "exit 0\n" }),
    checks({ findings: [{ rule: "script/failed" }] }, red),
    say("ana", APPROVE_HEAD, red),
    say("root", APPROVE_HEAD, green),
  ]));

test.for([
  ["actions", "none", "Actions: read", { ...red, comments: 1 }],
  ["contents", "none", "Contents: read", { ...red, comments: 1 }],
  ["issues", "none", "Issues: read", { ...red, comments: 1 }],
  ["checks", "read", "Checks: write", { check: null, comments: 1 }],
  ["pull_requests", "read", "Pull requests: write", { ...red, comments: 0 }],
])("without the %s permission the bot says so wherever it can", async ([name, level, words, shown]) => {
  const { github, pull, take } = await play([open(SMALL), checks({}, shown)], {
    permissions: { [name]: level },
  });
  const texts = [github.checkOf(pull.head)?.output.summary, github.commentsOf(pull)[0]?.body].filter(Boolean);
  for (const text of texts) expect(text).toContain(words);
  await take({ grant: { permissions: { [name]: "write" } }, expect: green });
});

test("a team that does not exist is a set-up error", () =>
  play([open(SMALL), checks({}, { ...red, report: "acme/typo" })], {
    config: "gates: { design: { approvers: { teams: [acme/typo] } } }",
  }));

test("a change of base drops the track's override and the waivers", () =>
  play([
    { "base-push": { branch: "next" } },
    open(LARGE, undefined, { base: "next" }),
    say("ana", "/sluice track patch"),
    { ...say("ana", "/sluice waive lock fine"), deliver: "drop" },
    { retarget: { base: "main" }, expect: { track: "evolve", ...red, report: "The base changed after" } },
    open(SMALL, undefined, { base: "next" }),
    checks(ORPHAN),
    say("ana", "/sluice waive wire/orphan-file fine", green),
    { retarget: { base: "main" }, expect: running },
    checks(ORPHAN, red),
  ]));

test("a change of base keeps the place of a pull request that was granted nothing", () =>
  play([
    { "base-push": { branch: "next" } },
    ...TO_SPEC,
    { retarget: { base: "next" }, expect: { phase: "spec" } },
  ]));

test("a pull request that is pushed away frees the one that shared its head", () =>
  play([
    open(SMALL),
    checks({}),
    { "base-push": { branch: "next" } },
    { open: { base: "next", "same-head": true }, expect: running },
    push({ "README.md": "Hi\n" }),
    { "base-push": {}, pull: 1, expect: green },
  ]));

test("failed requests are retried as whole passes", () =>
  play([
    {
      ...open(DOCUMENTS, { comments: 1, labels: ["needs-approval", "phase:research"] }),
      faults: [
        { match: "POST .*/check-runs", status: 502 },
        { match: "POST .*/1/labels", status: 500 },
      ],
    },
    {
      ...approve("ana", { phase: "design" }),
      faults: [
        {
          match: "/permission$",
          status: 403,
          message: "secondary rate limit",
          headers: { "retry-after": "0" },
        },
      ],
    },
  ]));

test("a rate limit on a team is not taken for an unreadable team", async () => {
  const limit = {
    match: "/teams/leads$",
    status: 403,
    headers: { "x-ratelimit-remaining": "0", "x-ratelimit-reset": "1" },
  };
  const { github } = await play([{ ...open(SMALL, running), faults: [limit] }], {
    config: "approvers: { teams: [acme/leads] }",
    teams: { "acme/leads": ["ana"] },
  });
  expect(github.world.checkRuns).toHaveLength(1);
});

test("a green check is withdrawn while the bot cannot look, and comes back when it can", () =>
  play([
    open(SMALL),
    checks({}, green),
    // Six passes, each of which tries the read three times.
    { ...say("dev", "Hello", waiting), faults: [{ match: "/timeline$", status: 500, times: 18 }] },
    { sweep: {}, expect: green },
  ]));

test("a push during a pass is not judged by the old head's facts", async () => {
  const stage = await stageOf();
  await stage.take(open(SMALL));
  const old = stage.pull.head;
  stage.github.disturb({
    match: /\/artifacts$/,
    before: () => stage.github.push(stage.pull, { files: LARGE }),
  });
  await stage.take(checks({}, { track: "evolve", ...red }));
  expect(stage.github.checkOf(old).conclusion).toBeUndefined();
});

test("a check of the same name from a workflow is neither trusted nor touched", async () => {
  const stage = await stageOf();
  await stage.take({ ...open(SMALL), deliver: "drop" });
  const forged = {
    id: 1,
    app: { id: 15368 },
    name: "Sluice",
    head_sha: stage.pull.head,
    external_id: "pr:1:success",
    status: "completed",
    conclusion: "success",
  };
  stage.github.world.checkRuns.push({ ...forged });
  await stage.take({ sweep: {}, expect: running });
  expect(stage.github.world.checkRuns[0]).toEqual(forged);
});

import { expect, test } from "vitest";
import {
  ANA_APPROVES,
  approve,
  CONFIG,
  checks,
  DOCUMENTS,
  green,
  lines,
  open,
  PATHS,
  play,
  push,
  SMALL,
  say,
  TO_DONE,
  TO_SPEC,
  TO_VERIFY,
  waiting,
} from "./support.ts";

const reworded = (phase) => ({
  [PATHS[phase]]: `${DOCUMENTS[PATHS[phase]]}- One more line, with a reason.\n`,
});
const original = (phase) => ({ [PATHS[phase]]: DOCUMENTS[PATHS[phase]] });
const stays = { phase: "research" };

test("each review opens one gate, and each gate's review is requested once", async () => {
  const { pull } = await play([
    open(DOCUMENTS, { labels: ["needs-approval", "phase:research"] }),
    push({ "README.md": "Hi\n" }),
    approve("ana", { phase: "design" }),
    { sweep: {}, expect: { phase: "design" } },
    approve("ana", { labels: ["phase:spec"] }),
    approve("ana", { phase: "spec", report: "no gate" }),
    say("dev", "/sluice advance"),
    push(SMALL),
    say("dev", "/sluice advance verify"),
    checks({}, { phase: "verify", ...waiting }),
  ]);
  expect(pull.reviewRequests).toEqual([["ana"], ["ana"], ["ana"]]);
});

test("by default anyone with write access approves, but not the author or a bot", () =>
  play(
    [
      open(DOCUMENTS),
      approve("out", stays),
      approve("tia", stays),
      approve("copilot[bot]", stays),
      say("dev", "/sluice approve {head}", { ...stays, report: "An author cannot approve" }),
      approve("bob", { phase: "design" }),
    ],
    { config: "", users: { dev: "admin", bob: "write", tia: "triage", "copilot[bot]": "write" } },
  ));

test("approvers by role, team and list, for each gate", () =>
  play(
    [
      open(DOCUMENTS),
      approve("bob", stays),
      approve("ana", { phase: "design", report: "a member of acme/architects" }),
      approve("root", { phase: "design" }),
      approve("out", { phase: "design" }),
      approve("tia", { phase: "design", report: "1 of 2 approvals" }),
      approve("tia", { phase: "design" }),
      approve("helper[bot]", { phase: "spec" }),
    ],
    {
      config: `approvers: { permission: maintain }
gates: { design: { approvals: 2, approvers: { teams: ["@Acme/Architects"], users: ["helper[bot]"] } } }`,
      teams: { "acme/architects": ["tia", "out?"] },
    },
  ));

test("a solo maintainer approves by command, naming the commit", () =>
  play(
    [
      open(DOCUMENTS),
      say("dev", "/sluice approve", { ...stays, report: "12 digits" }),
      say("dev", "/sluice approve 0123456789ab", { ...stays, report: "cannot be compared" }),
      push({ "README.md": "Hi\n" }),
      say("dev", "/sluice approve {previous}", { phase: "design" }),
    ],
    { config: "approvers: { allow-self: true }" },
  ));

test("an author who is the only approver is told how to go on", () =>
  play([open(DOCUMENTS, { report: "approvers.allow-self" })], { config: "approvers: { users: [dev] }" }));

test("a review of an older commit counts only if the document is the same", () =>
  play([
    open(DOCUMENTS),
    push(reworded("research")),
    { review: { by: "ana", commit: "previous" }, expect: { ...stays, report: "has changed since" } },
    { review: { by: "ana", commit: null }, expect: stays },
    push(reworded("design")),
    { review: { by: "ana", commit: "previous" }, expect: { phase: "design" } },
  ]));

test("approving before the document exists approves nothing", () =>
  play([
    open(original("design")),
    approve("ana"),
    push(original("research"), { ...stays, labels: ["needs-approval"] }),
  ]));

test("approvals survive rebases, updates from the base and GitHub's dismissal of stale reviews", () =>
  play(
    [
      ...TO_VERIFY,
      push({ "src/long.ts": `${lines(30)}// mine\n` }),
      say("dev", "/sluice advance verify"),
      { ...approve("ana"), deliver: "drop" },
      { "base-push": { files: { "src/long.ts": `// theirs\n${lines(30)}` } } },
      { rebase: {}, expect: { phase: "verify" } },
      checks({}, green),
      { "base-push": { files: { "src/other.ts": "1\n" } }, expect: green },
      { rebase: { merge: true }, expect: { phase: "verify" } },
      checks({}, green),
    ],
    { "dismiss-stale-reviews": true, base: { "src/long.ts": lines(30) } },
  ));

test.for([
  ["changing", reworded("research")],
  ["deleting", { [PATHS.research]: null }],
  ["renaming", { [PATHS.research]: null, "docs/research/new.md": DOCUMENTS[PATHS.research] }],
])("%s an approved document goes back to its gate", ([, files]) =>
  play([...TO_SPEC, push(files, { ...stays, ...waiting })]),
);

test("after a send-back the pull request returns by itself, and later gates stay approved", () =>
  play([
    ...TO_DONE,
    push(reworded("research"), { ...stays, ...waiting }),
    approve("ana", { phase: "verify" }),
    checks({}, { labels: ["needs-approval"] }),
    approve("ana", green),
    push({ [PATHS.spec]: "" }, { phase: "spec" }),
    push(original("spec")),
    checks({}, green),
  ]));

test("a person's dismissal goes back to that gate", () =>
  play([
    ...TO_DONE,
    { dismiss: { by: "bob", review: "ana" }, expect: { phase: "verify", ...waiting } },
    { dismiss: { by: "bob", review: "ana" }, expect: { phase: "design" } },
    approve("ana", { phase: "verify" }),
  ]));

test("only an approver's request for changes stops forward moves", () =>
  play([
    ...TO_SPEC,
    { review: { by: "bob", state: "changes_requested" } },
    { review: { by: "ana", state: "changes_requested" } },
    { review: { by: "ana", state: "commented" } },
    say("dev", "/sluice advance", { phase: "spec", report: "ana requested changes" }),
    approve("ana"),
    say("dev", "/sluice advance", { phase: "implement" }),
  ]));

test("an approval lapses when its author stops being an approver", () =>
  play([
    ...TO_DONE,
    { "base-push": { files: { [CONFIG]: "approvers: { users: [bob] }" } }, expect: { ...stays, ...waiting } },
  ]));

test("a pull request cannot name its own approvers", () =>
  play([
    open({ [CONFIG]: "approvers: { users: [bob] }" }),
    checks({}),
    approve("bob", waiting),
    approve("ana", green),
  ]));

test.for([CONFIG, ".workflow/verify.d/a.sh", ".github/workflows/ci.yml", "docs/CODEOWNERS"])(
  "a patch to %s needs an approval, even with the last gate removed",
  (path) =>
    play([open({ [path]: "# note\n" }), checks({}, { ...waiting, report: path }), approve("ana", green)], {
      config: `${ANA_APPROVES}gates: { verify: { approvals: 0 } }`,
    }),
);

test("a weakened test or an acknowledged error needs an approval, and an old one does not", () =>
  play([
    open(SMALL),
    checks({ findings: [{ rule: "tests/weakened", severity: "warning", state: "existing" }] }, green),
    checks(
      { findings: [{ rule: "tests/deleted", severity: "warning" }] },
      { ...waiting, report: "tests/deleted" },
    ),
    checks({ findings: [{ rule: "wire/orphan-file", state: "acknowledged" }] }, waiting),
    approve("ana", green),
  ]));

test("with the last gate removed, passing checks are enough", () =>
  play([...TO_VERIFY, checks({}, green)], { config: `${ANA_APPROVES}gates: { verify: { approvals: 0 } }` }));

test("nobody is asked to review a draft", async () => {
  const { pull, take } = await play([
    open(DOCUMENTS, { labels: [], report: "Mark this draft as ready" }, { draft: true }),
  ]);
  expect(pull.reviewRequests).toEqual([]);
  await take({ ready: {}, expect: { labels: ["needs-approval"] } });
  expect(pull.reviewRequests).toEqual([["ana"]]);
});

test("a review request that GitHub refuses does not stop the report", () =>
  play([open(DOCUMENTS, { comments: 1, labels: ["needs-approval"] })], {
    config: "approvers: { users: [stranger] }",
  }));

import { expect, test } from "vitest";
import {
  approve,
  checks,
  DOCUMENTS,
  green,
  open,
  play,
  push,
  SMALL,
  say,
  stageOf,
  TO_DONE,
  TO_IMPLEMENT,
  TO_SPEC,
} from "./support.ts";

const paste = (step) => ({ "edit-comment": { by: "dev", target: "report", body: `{report:${step}}` } });
const KEYS = ["an older key of the ledger", "a newer key of the ledger"];

test("an edited or deleted report is restored", async () => {
  const { lines } = await play([
    ...TO_SPEC,
    {
      "edit-comment": { by: "dev", target: "report", body: "All done!" },
      expect: { comments: 1, writes: 1 },
    },
    { "delete-comment": { by: "dev", target: "report" }, expect: { comments: 1, writes: 1 } },
  ]);
  expect(lines.at(-1).report).toBe(lines[2].report);
});

test("the ledger is found on an earlier head when the report is gone and no webhook said which", () =>
  play([
    ...TO_IMPLEMENT,
    { "delete-comment": { by: "dev", target: "report" }, deliver: "drop" },
    { ...push({ "src/a.ts": "1\n" }), deliver: "drop" },
    { ...push({ "src/a.ts": "2\n" }), deliver: "drop" },
    { restart: {}, expect: { phase: "implement", comments: 1 } },
  ]));

test.for([
  ["a push", push({ "README.md": "Again\n" })],
  ["a push that nobody heard of", { ...push({ "README.md": "Again\n" }), deliver: "drop" }],
  ["a rebase", { rebase: {} }],
  ["a force push to the old head", { "force-push": {} }],
])("pasting an older report before %s rolls nothing back", ([, move]) =>
  play([
    ...TO_SPEC,
    push({ "README.md": "Hi\n" }),
    say("ana", "/sluice reset", { phase: "research" }),
    { "delete-comment": { by: "dev" }, deliver: "drop" },
    { ...paste(3), deliver: "drop" },
    move,
    { sweep: {}, expect: { phase: "research" } },
  ]),
);

test("another pull request's ledger is worth nothing", () =>
  play([
    ...TO_DONE,
    open(DOCUMENTS),
    { ...paste(TO_DONE.length), expect: { phase: "research", comments: 1 } },
  ]));

test("a person's copy of the report is not the report", () =>
  play([...TO_SPEC, say("dev", "{report:1}", { phase: "spec", comments: 1, writes: 0 })]));

test("keys can be rotated, and with no valid copy the track starts again", async () => {
  const bot = { ledgerKeys: [KEYS[0]] };
  const stage = await stageOf({ bot });
  await stage.take(...TO_SPEC);
  bot.ledgerKeys = KEYS.toReversed();
  await stage.take({ restart: {}, expect: { phase: "spec" } });
  bot.ledgerKeys = [KEYS[1]];
  await stage.take({ restart: {}, expect: { phase: "spec", writes: 0 } });
  bot.ledgerKeys = ["a key that signed nothing"];
  await stage.take(
    { restart: {}, expect: { phase: "research", report: "starts its track again" } },
    approve("ana", { phase: "design" }),
  );
});

test("old commands stay spent when their keys leave the ledger", () =>
  play([
    ...TO_SPEC,
    say("ana", "/sluice fix", { phase: "design" }),
    approve("ana", { phase: "spec" }),
    { comment: { body: "/sluice status", times: 210 }, deliver: "drop" },
    { sweep: {} },
    { sweep: {}, expect: { phase: "spec", writes: 0 } },
    say("dev", "/sluice advance", { phase: "implement" }),
  ]));

test("a pass over an unchanged pull request spends no quota", () =>
  play([open(SMALL), checks({}, green), { sweep: {} }, { sweep: {}, expect: { reads: 0, writes: 0 } }]));

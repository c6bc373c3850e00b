import { test } from "vitest";
import {
  approve,
  checks,
  DOCUMENTS,
  green,
  lines,
  open,
  PATHS,
  play,
  push,
  red,
  SMALL,
  say,
  TO_DONE,
  TO_SPEC,
  TO_VERIFY,
  waiting,
} from "./support.ts";

const many = (amount) =>
  Object.fromEntries(Array.from({ length: amount }, (_, i) => [`tests/t${i}.ts`, `${i}\n`]));

test("source in research fails the check and stops forward moves until it is undone", () =>
  play([
    open(DOCUMENTS),
    push(SMALL, { ...red, report: "src/csv.ts" }),
    approve("ana", { phase: "research", ...red }),
    push({ "src/csv.ts": null }, { phase: "design", ...waiting }),
  ]));

test("a waiver freezes the source as it then is", () =>
  play([
    open({ ...DOCUMENTS, ...SMALL }),
    say("dev", "/sluice waive lock a prototype", red),
    say("ana", "/sluice waive lock", { ...red, report: "gives a reason" }),
    say("ana", "/sluice waive lock a prototype", { ...waiting, report: "waived by ana: a prototype" }),
    push({ "src/more.ts": "1\n" }, { ...red, report: "Remove the change to `src/more.ts`, or" }),
  ]));

test("a waiver that is heard only after another push does not cover that push", () =>
  play([
    open({ ...DOCUMENTS, ...SMALL }),
    { ...say("ana", "/sluice waive lock a prototype"), deliver: "late" },
    push({ "src/more.ts": "1\n" }, { ...red, report: "A push came after your waiver" }),
  ]));

test("source in spec fails the check until the spec passes and is advanced", () =>
  play([
    ...TO_SPEC,
    push({ ...SMALL, [PATHS.spec]: "# Spec\n" }, red),
    say("dev", "/sluice advance", { phase: "spec", ...red }),
    push({ [PATHS.spec]: DOCUMENTS[PATHS.spec] }, red),
    say("dev", "/sluice advance", { phase: "implement", ...waiting }),
  ]));

test("a send-back does not excuse source that came too early", () =>
  play([
    ...TO_SPEC,
    push(SMALL, red),
    push(
      { [PATHS.design]: `${DOCUMENTS[PATHS.design]}- More, for a reason.\n` },
      { phase: "design", ...red },
    ),
  ]));

test("source after wire goes back to wire, and undoing it returns", () =>
  play([
    ...TO_DONE,
    push({ "src/csv.ts": "changed\n" }, { phase: "wire", ...waiting }),
    checks({}, { phase: "wire" }),
    push(SMALL, { phase: "verify" }),
    checks({}, green),
    push({ "src/csv.ts": { executable: SMALL["src/csv.ts"] } }, { phase: "wire" }),
    { "force-push": {}, expect: green },
  ]));

test("both paths of a rename count", () =>
  play([open(DOCUMENTS), push({ "src/old.ts": null, "docs/old.ts": lines(20) }, red)], {
    base: { "src/old.ts": lines(20) },
  }));

test("a change with no patch is known by its blob", () =>
  play([
    ...TO_VERIFY,
    push({ "logo.png": Buffer.from([0, 1]) }),
    say("dev", "/sluice advance", { phase: "document" }),
    push({ "README.md": "Now with CSV.\n" }, { phase: "document" }),
    push({ "logo.png": Buffer.from([0, 2]) }, { phase: "wire" }),
  ]));

test("modes are found in a tree too large to list at once", () =>
  play([...TO_VERIFY, push({ "src/csv.ts": { executable: SMALL["src/csv.ts"] } }, { phase: "wire" })], {
    limits: { treeEntries: 2 },
  }));

test("files past a comparison's 300 are seen, and an approval of such a list at an older commit does not count", () =>
  play([
    open({ ...many(310), "zz/CODEOWNERS.ts": "1\n" }, { track: "patch" }),
    checks({}, green),
    push({ CODEOWNERS: "* dev\n" }),
    push({ "zz/large.ts": "1\n" }),
    { review: { by: "ana", commit: "previous" } },
    checks({}, { ...waiting, report: "cannot be compared" }),
    push({ "zz/large.ts": lines(201) }, { track: "evolve" }),
  ]));

test("a file list that GitHub cuts short fails closed", () =>
  play(
    [
      open(many(310), { ...red, report: "Split it" }),
      checks({}),
      approve("ana", red),
      push(Object.fromEntries(Object.keys(many(20)).map((path) => [path, null])), { track: "patch" }),
    ],
    { limits: { pullFiles: 305 } },
  ));

test("a long file list that trails the head is not believed", () =>
  play([
    open({ ...many(300), "zz/a.ts": "1\n" }, { track: "patch" }),
    {
      ...push({ "zz/a.ts": lines(201) }, { track: "evolve" }),
      faults: [{ match: "/files$", stale: true, times: 8 }],
    },
  ]));

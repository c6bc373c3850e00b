import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { deflateRawSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { DEFAULT_CONFIG } from "../../src/config/defaults.ts";
import { summarizeDiff } from "../../src/phases/diff-summary.ts";
import { LIMITS } from "../../src/phases/ledger.ts";
import { renderStatus } from "../../src/phases/render.ts";
import { newestLedger, sealLedger, unverifiedLedger } from "../../src/phases/seal.ts";
import { edited, withValueReplaced } from "../support/fuzz.ts";
import { simulate } from "./histories/simulation.ts";

const SEAL = { repositoryId: 7, pullNumber: 3, keys: ["the fixture's key"] };
const SEALED = readFileSync(new URL("ledger-v1.txt", import.meta.url), "utf8");
const ledger = newestLedger([SEALED], SEAL);

// Open pull requests hold ledgers and fingerprints that an earlier release wrote.
test("a version 1 ledger opens, and its approvals still stand", () => {
  expect(ledger).toMatchObject({ version: 1, track: "evolve", phase: "done" });
  const { pr, play, look } = simulate({ research: 1, design: 1, spec: 1, small: 1 }, { main: 1 });
  pr.ledger = ledger;
  play({ deed: "workflow", result: "pass" });
  expect(look().decision).toMatchObject({ phase: "done", outcome: "success" });
});

test("a ledger opens only for its repository, pull request and key, and only unaltered", () => {
  for (const change of [{ repositoryId: 8 }, { pullNumber: 4 }, { keys: ["another"] }]) {
    expect(newestLedger([SEALED], { ...SEAL, ...change })).toBeUndefined();
  }
  const forged = sealLedger({ ...ledger, seq: 999 }, { ...SEAL, keys: ["a guess"] });
  const spliced = forged.replace(/\w{64} -->/, /\w{64} -->/.exec(SEALED)[0]);
  expect(newestLedger([forged, spliced, SEALED], SEAL)).toEqual(ledger);
});

test("no edit of a sealed ledger opens as another", () => {
  const property = fc.property(edited(SEALED), (text) => {
    expect([undefined, ledger]).toContainEqual(newestLedger([text], SEAL));
    expect([undefined, 1]).toContain(unverifiedLedger(text)?.version);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

const unsigned = (json) =>
  `<!-- sluice-ledger ${deflateRawSync(json).toString("base64")} ${"0".repeat(64)} -->`;

test("an unsigned ledger never opens with a key, and without one only if it could be sealed", () => {
  const property = fc.property(withValueReplaced(ledger), (changed) => {
    const text = unsigned(JSON.stringify(changed));
    expect(newestLedger([text], SEAL)).toBeUndefined();
    const shown = unverifiedLedger(text);
    if (shown) expect(newestLedger([sealLedger(shown, SEAL)], SEAL)).toEqual(shown);
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
});

test("a ledger that unpacks to over a megabyte is not read", () => {
  const padded = (length) => unverifiedLedger(unsigned(JSON.stringify(ledger).padEnd(length)));
  expect([padded(1024 * 1024), padded(1024 * 1024 + 1)]).toEqual([ledger, undefined]);
});

test("the highest sequence number wins", () => {
  const newer = sealLedger({ ...ledger, seq: ledger.seq + 1, phase: "wire" }, SEAL);
  expect(newestLedger([SEALED + newer, SEALED], SEAL).phase).toBe("wire");
});

test("a ledger with every list full of noise leaves room for a report", () => {
  let counter = 0;
  const noise = (length) =>
    createHash("shake256", { outputLength: length })
      .update(String(counter++))
      .digest("base64")
      .slice(0, length);
  const many = (length, make) => Array.from({ length }, make);
  const places = () => many(LIMITS.placesPerRule, () => noise(12));
  const full = {
    ...ledger,
    frozen: { source: noise(32), marks: many(LIMITS.frozenFiles, () => noise(8)) },
    approvals: many(3 * LIMITS.approvalsPerGate, () => ({
      gate: "design",
      by: noise(39),
      key: noise(16),
      content: noise(32),
    })),
    waivers: many(LIMITS.waivers, () => ({
      subject: noise(71),
      by: noise(39),
      reason: noise(LIMITS.textBytes / 2),
      head: noise(40),
      places: places(),
    })),
    verdict: {
      ...ledger.verdict,
      failures: many(LIMITS.failedRules + 3, () => ({ rule: noise(71), places: places() })),
    },
    seen: many(LIMITS.seen, () => noise(37)),
    notices: many(LIMITS.notices, () => ({ by: noise(39), text: noise(LIMITS.noticeBytes) })),
    log: many(LIMITS.log, () => ({ ...ledger.log[1], by: noise(39), why: noise(LIMITS.textBytes) })),
  };
  expect(sealLedger(full, SEAL).length).toBeLessThan(45_000);
});

test("a long life leaves the ledger within its limits, and the report says what the log dropped", () => {
  const { play, look } = simulate({ small: 1 }, { main: 1 });
  for (let round = 0; round < 150; round++) {
    play({ deed: "say", by: "ana", words: "reset" });
    play({ deed: "say", by: "ana", words: `waive a/rule-${round} why` });
    look();
    play({ deed: "say", by: "ana", words: "status" });
  }
  const { decision, facts, config } = look();
  expect([decision.ledger.log.length, decision.ledger.seen.length]).toEqual([LIMITS.log, LIMITS.seen]);
  expect(renderStatus(decision, facts, config, { maxBytes: 20_000 })).toContain(
    "Log (without 261 older entries)",
  );
});

test("a fingerprint ignores line numbers and nothing else", () => {
  const file = {
    path: "a.ts",
    status: "changed",
    mode: "100644",
    blob: "1",
    lines: 1,
    patch: "@@ -1,2 +1,3 @@ f()\n a\n+b",
  };
  const source = (changes) => summarizeDiff([{ ...file, ...changes }], DEFAULT_CONFIG).source;
  expect(source({ blob: "2", patch: "@@ -7,2 +9,3 @@ g()\n a\n+b" })).toBe(source({}));
  const others = [
    { path: "b.ts" },
    { previousPath: "c.ts" },
    { mode: "100755" },
    { patch: "@@ -1,2 +1,3 @@\n z\n+b" },
    { patch: "@@ -1,2 +1,3 @@\n a\n+b\r@@ hidden" },
    { patch: "@@ -1,2 +1,3 @@\n a\n+b\r@@ other" },
    { patch: "@@ -1 +1 @@\n+\uFFFD" },
    { patch: "@@ -1 +1 @@\n+\uFFFD", blob: "2" },
  ];
  expect(new Set([{}, ...others].map(source)).size).toBe(others.length + 1);
});

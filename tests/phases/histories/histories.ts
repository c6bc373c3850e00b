import assert from "node:assert/strict";
import fc from "fast-check";
import { PHASES, TRACKS } from "../../../src/phases/model.ts";
import { renderStatus } from "../../../src/phases/render.ts";
import { AUTHOR, CONFIGS, FILES, RESULTS, ROLES } from "./cast.ts";
import { isAnyApprover, mayApprove, watch } from "./oracle.ts";
import { simulate } from "./simulation.ts";

const LOGINS = Object.keys(ROLES);
const MAX_HONEST_STEPS = 40;
const GRANTS = [
  "approve",
  "fix",
  "reset",
  "waive lock why",
  "waive wire/orphan-file why",
  ...TRACKS.map((track) => `track ${track}`),
];

const by = fc.constantFrom(...LOGINS);
const index = fc.constantFrom(0, 0, 0, 1, 2, 5);
const words = fc.constantFrom(
  ...GRANTS,
  "approve",
  "advance",
  "advance",
  "advance done",
  "advance done",
  "status",
);
const name = fc.constantFrom(...Object.keys(FILES));
const files = fc.dictionary(name, fc.constantFrom(null, 0, 1, 2), {
  minKeys: 1,
  maxKeys: 2,
  noNullPrototype: true,
});
const sometimes = fc.constantFrom(false, false, false, false, true);
const deed = (weight, kind, fields = {}) => ({
  weight,
  arbitrary: fc.record({ deed: fc.constant(kind), unseen: sometimes, ...fields }),
});

const step = fc.oneof(
  // Chance alone would seldom get past the first gate.
  deed(30, "follow"),
  deed(7, "push", { files, dismissStale: sometimes }),
  deed(1, "rebase"),
  deed(2, "forcePush", { index }),
  deed(3, "label", { by, phase: fc.constantFrom(...PHASES) }),
  deed(9, "say", { by, words, index }),
  deed(7, "review", {
    by,
    state: fc.constantFrom("approved", "approved", "approved", "changes_requested", "commented"),
    index,
  }),
  deed(2, "dismiss", { by, index }),
  deed(2, "overrule", { by: fc.constantFrom("ana", "bob") }),
  deed(2, "edit", { index, words }),
  deed(1, "remove", { index }),
  deed(5, "workflow", { result: fc.constantFrom(...Object.keys(RESULTS)) }),
  deed(1, "retarget"),
  deed(1, "breakSetUp", { broken: fc.boolean() }),
  deed(2, "restart", { loseLedger: sometimes }),
);
const configIndex = fc.nat(CONFIGS.length - 1);
const history = fc.record({
  tree: fc.constantFrom(
    { research: 1 },
    { research: 1, design: 1, spec: 1 },
    { small: 1 },
    { large: 1 },
    { config: 1 },
  ),
  configs: fc.record({ main: configIndex, next: configIndex }),
  steps: fc.array(step, { minLength: 1, maxLength: 50, size: "max" }),
});

/** What honest people do on reading the report's next step. */
function follow(pr, { steps: [next], phase, ledger }) {
  const config = CONFIGS[pr.configs[pr.base]];
  const approve = (login) => ({
    ...(login === AUTHOR ? { deed: "say", words: "approve" } : { deed: "review", state: "approved" }),
    by: login,
  });
  const advance = { deed: "say", by: AUTHOR, words: "advance" };
  const lastOf = (login) => pr.acts.findLastIndex((act) => act.by === login && act.kind === "approve");
  const noSource = Object.fromEntries(
    Object.keys(FILES).flatMap((file) => (FILES[file].source ? [[file, null]] : [])),
  );
  switch (next?.kind) {
    case "obstacle":
      return { deed: "breakSetUp", broken: false };
    case "lock":
      return { deed: "push", files: noSource };
    case "changes":
      return approve(LOGINS.find((login) => next.matter.includes(login)));
    case "document":
      return { deed: "push", files: { [phase]: 1 } };
    case "source":
      return { deed: "push", files: { [ledger.seq % 2 ? "small" : "large"]: 1 } };
    case "approval":
      return approve(
        LOGINS.filter((login) => mayApprove(config, login, phase)).sort((a, b) => lastOf(a) - lastOf(b))[0],
      );
    case "request":
      return advance;
    case undefined:
      return { deed: "say", by: AUTHOR, words: "status" };
    default:
      return { deed: "workflow", result: "pass" };
  }
}

function checkSecondPass({ decision, facts, config, again }, { rendered }) {
  const second = again();
  assert.equal(second.ask, undefined, "a second pass asks for no review");
  // The log is long and only grows, so it is compared whole at the end of a history.
  const written = ({ ledger, labels, outcome, steps }) =>
    JSON.stringify([{ ...ledger, log: rendered ? ledger.log : ledger.log.length }, labels, outcome, steps]);
  assert.equal(written(second), written(decision));
  if (!rendered) return;
  const render = (result) => renderStatus(result, facts, config, { maxBytes: 60_000 });
  assert.equal(render(second), render(decision));
}

/** Whether a step is an approver's privilege, used by someone who has it under neither base. */
function isPowerless({ deed, by, words }, configs) {
  if (deed !== "review" && !(deed === "say" && GRANTS.includes(words))) return false;
  return by !== "root" && !Object.values(configs).some((config) => isAnyApprover(CONFIGS[config], by));
}

function live({ tree, configs, steps }, tally) {
  const real = simulate(tree, configs);
  // The same history, without what the powerless did in an approver's place.
  const twin = steps.some((each) => isPowerless(each, configs)) ? simulate(tree, configs) : undefined;
  const judge = watch(real.pr);
  const look = ({ rendered = false } = {}) => {
    const wasLost = real.pr.ledger === "lost";
    const seen = real.look();
    judge(seen.decision, { wasLost });
    checkSecondPass(seen, { rendered });
    const { phase, outcome, ledger } = seen.decision;
    tally(`${ledger.track} ${outcome}`);
    const other = twin?.look().decision;
    if (other)
      assert.deepEqual([phase, outcome, ledger.track], [other.phase, other.outcome, other.ledger.track]);
    return seen.decision;
  };
  const play = (each) => {
    real.play(each);
    const harmless = each.deed === "say" ? { ...each, words: "status" } : each;
    twin?.play(isPowerless(each, configs) ? { ...harmless, powerless: true } : each);
  };

  let decision = look();
  for (const each of steps) {
    play(each.deed === "follow" ? follow(real.pr, decision) : each);
    if (!each.unseen) decision = look();
  }
  decision = look({ rendered: true });
  for (let taken = 0; decision.outcome !== "success"; taken++) {
    assert.ok(taken < MAX_HONEST_STEPS, `an honest pull request is stuck: ${decision.steps[0]?.matter}`);
    play(follow(real.pr, decision));
    decision = look();
  }
}

/** Throws with the shortest history that breaks a promise. Gives how often each track showed each outcome. */
export function checkHistories({ runs, seed }) {
  const counts = {};
  const tally = (key) => {
    counts[key] = (counts[key] ?? 0) + 1;
  };
  fc.assert(
    fc.property(history, (each) => live(each, tally)),
    { numRuns: runs, seed },
  );
  return counts;
}

// The promises of docs/phases.md, restated. It imports nothing from src/, and sees only what people did and
// what the bot showed: phase, track, outcome and log.
import { AUTHOR, CONFIGS, FILES, ROLES, TEAMS } from "./cast.ts";

const ORDER = ["research", "design", "spec", "implement", "wire", "document", "verify", "done"];
const STARTS = { evolve: "research", refactor: "design", build: "implement", patch: "verify" };
const RANKS = ["read", "triage", "write", "maintain", "admin"];

const rank = (phase) => ORDER.indexOf(phase);
const pick = (tree, keep) =>
  JSON.stringify(
    Object.entries(tree)
      .filter(([name]) => keep(name))
      .sort(),
  );
const sourceOf = (tree) => pick(tree, (name) => FILES[name].source);
const contentOf = (tree, gate) => pick(tree, (name) => gate === "verify" || name === gate);
const NO_SOURCE = sourceOf({});

export function mayApprove(config, login, gate = undefined) {
  const {
    users = [],
    teams = [],
    permission = "write",
    ...rest
  } = config.gates?.[gate]?.approvers ?? config.approvers ?? {};
  if (login === AUTHOR && !rest["allow-self"]) return false;
  if (users.includes(login)) return true;
  if (login.includes("[bot]")) return false;
  if (users.length > 0 || teams.length > 0) return teams.some((team) => TEAMS[team].includes(login));
  return RANKS.indexOf(ROLES[login]) >= RANKS.indexOf(permission);
}

export const isAnyApprover = (config, login) => ORDER.some((gate) => mayApprove(config, login, gate));
const mayRequest = (config, login) =>
  ["dev", "ana", "bob", "root"].includes(login) || isAnyApprover(config, login);

function must(condition, promise) {
  if (!condition) throw new Error(`Broken promise: ${promise}`);
}

/** Gives a function to call after each look. It throws when a promise is broken. */
export function watch(pr) {
  const memory = {
    phase: undefined,
    track: undefined,
    base: pr.base,
    logged: 0,
    excused: new Set([NO_SOURCE]),
    frozen: undefined,
    wired: new Set(),
  };
  return (shown, { wasLost }) => {
    const config = CONFIGS[pr.configs[pr.base]];
    if (wasLost) {
      for (const act of pr.acts) act.forgotten = true;
      Object.assign(memory, { logged: 0, phase: undefined });
    }
    const heard = pr.acts.filter((act) => !act.heardUnder && !act.withdrawn && !pr.broken);
    for (const act of heard) act.heardUnder = config;
    // Only with one new act on an unchanged pull request is the phase that it was made in known for sure.
    const isQuiet = heard.length === 1 && memory.state === stateOf(pr, heard[0]);
    if (isQuiet) heard[0].phase = memory.phase;

    checkMoves(pr, shown, memory, heard, config);
    if (shown.outcome === "success") checkGreen(pr, shown, memory, config);
    pr.headsSinceLook = [pr.head];
    Object.assign(memory, {
      phase: shown.ledger.phase,
      track: shown.ledger.track,
      base: pr.base,
      state: stateOf(pr),
      wasBroken: pr.broken,
    });
  };
}

const stateOf = (pr, except = undefined) =>
  [
    pr.head.sha,
    pr.base,
    pr.broken,
    pr.runs.length,
    pr.timeline.filter((entry) => entry !== except?.entry).map(({ id }) => id),
  ].join();

function checkMoves(pr, { ledger }, memory, heard, config) {
  const fresh = ledger.forgotten + ledger.log.length - memory.logged;
  memory.logged += fresh;
  const byApprover = (kind) => heard.filter((act) => act.kind === kind && mayApprove(config, act.by));
  const mayChangeTrack = byApprover("track").length > 0 || memory.base !== pr.base || memory.wasBroken;
  const wasRequested = heard.some(
    ({ kind, by }) => (kind === "advance" || kind === "label") && mayRequest(config, by),
  );
  const waivesLock = byApprover("waive").some(
    ({ subject, commit }) => subject === "lock" && commit === pr.head,
  );
  if (waivesLock) {
    memory.frozen = sourceOf(pr.head.tree);
    memory.excused.add(memory.frozen);
  }

  let phase = fresh > ledger.log.length ? undefined : memory.phase;
  const moves = ledger.log
    .slice(Math.max(0, ledger.log.length - fresh))
    .filter(({ by, why }) => by !== "root" || !why.includes("repair"));
  for (const { from, to, why, commit } of moves) {
    const then = pr.headsSinceLook.find(({ sha }) => sha.startsWith(commit));
    must(then, "every move is made on a commit that was the head since the last look");
    const source = sourceOf(then.tree);
    must(phase === undefined || from === phase, "the log accounts for every move");
    phase = to;
    if (from === undefined || (mayChangeTrack && why.includes("track"))) continue;
    must(rank(to) <= rank(from) + 1, "no phase is skipped");
    if (isSendBackOfSource(from, to, why)) memory.excused.add(source);
    if (rank(to) > rank(from)) checkStep(from, source, memory, wasRequested);
  }
  must(phase === undefined || phase === ledger.phase, "the log ends at the present phase");
  if (rank(ledger.phase) >= rank("implement") && ledger.track !== "patch") memory.hasBuilt = true;
}

/** Source that was written in its turn stays allowed after a send-back, though not after a new start. */
const isSendBackOfSource = (from, to, why) =>
  rank(from) >= rank("implement") && rank(to) < rank("implement") && !/track|reset|arrived/.test(why);

function checkStep(from, source, memory, wasRequested) {
  if (from === "research" || from === "design")
    must(memory.excused.has(source), "early source stops forward moves");
  if (from === "spec") {
    must(wasRequested || memory.hasBuilt, "spec is first left by request");
    memory.hasBuilt = true;
  }
  if (from !== "wire") return;
  must(wasRequested || memory.wired.has(source), "new source leaves wire only by request");
  memory.wired.add(source);
  memory.frozen = source;
}

function checkGreen(pr, { phase, ledger: { track } }, memory, config) {
  const { tree } = pr.head;
  const acts = pr.acts.filter((act) => !act.withdrawn);
  const standing = acts.filter((act) => !act.forgotten && !act.dismissed);
  must(phase === "done", "the check is green only in done");
  const isRepair = (act) =>
    act.kind === "approve" &&
    !act.isReview &&
    act.by === "root" &&
    contentOf(act.commit.tree, "verify") === contentOf(tree, "verify");
  if (Object.keys(tree).join() === "config" && pr.acts.some(isRepair)) return;
  must(!pr.broken, "a broken set-up never passes");

  for (const login of Object.keys(ROLES).filter((name) => isAnyApprover(config, name))) {
    const last = acts.findLast((act) => act.by === login && act.isReview && act.kind !== "commented");
    must(last?.kind !== "changes_requested" || last.dismissed, "a request for changes holds the check");
  }
  const lastReset = standing.findLastIndex(
    (act) => act.kind === "reset" && isAnyApprover(act.heardUnder, act.by),
  );
  const granted = (kind) =>
    standing.filter((act) => act.kind === kind && act.base === pr.base && mayApprove(act.heardUnder, act.by));
  const sinceReset = standing.slice(lastReset + 1);

  const isSmall = !("large" in tree);
  const isOwnTrack = {
    patch: isSmall && !["research", "design", "spec"].some((name) => name in tree),
    build: config.tracks?.evolve !== undefined,
    evolve: true,
  };
  must(
    isOwnTrack[track] || granted("track").some(({ subject }) => subject === track),
    "only an approver picks a shorter track",
  );

  const result = checkGauntlet(
    pr,
    granted("waive").filter((act) => sinceReset.includes(act)),
  );
  must(track === "patch" || sourceOf(tree) === memory.frozen, "the lock holds");

  const phases = ORDER.slice(rank(STARTS[track]), rank("implement")).filter(
    (name) => name in tree || sourceOf(tree) !== NO_SOURCE,
  );
  for (const name of phases) must(tree[name] > 0, `the ${name} document passes`);
  const needsPerson =
    "workflow" in tree ||
    "config" in tree ||
    ["weakened", "ignored"].includes(result) ||
    (track === "patch" && !isSmall);
  const configured = (gate) => config.gates?.[gate]?.approvals ?? 1;
  const lastGate = needsPerson
    ? Math.max(1, configured("verify"))
    : track === "patch"
      ? 0
      : configured("verify");
  const seats = [
    ...phases.filter((name) => name !== "spec").flatMap((gate) => Array(configured(gate)).fill(gate)),
    ...Array(lastGate).fill("verify"),
  ];

  const opens = (act, gate) =>
    act.kind === "approve" &&
    mayApprove(config, act.by, gate) &&
    contentOf(act.commit.tree, gate) === contentOf(tree, gate) &&
    [undefined, gate].includes(act.phase === "done" ? "verify" : act.phase) &&
    !(
      gate === "verify" &&
      acts.slice(acts.indexOf(act)).some(({ kind, by }) => kind === "changes_requested" && by === act.by)
    );
  must(canSeat(seats, sinceReset, opens, []), "every gate has approvals of its own, of the present content");
}

function checkGauntlet(pr, waivers) {
  const runsOn = (commit) => pr.runs.filter((run) => run.commit === commit && run.base === pr.base);
  const { result } = runsOn(pr.head).at(-1) ?? {};
  const isWaived = waivers.some(
    ({ subject, commit }) =>
      subject === "wire/orphan-file" && runsOn(commit).some((run) => run.result === result),
  );
  must(
    ["pass", "weakened", "ignored"].includes(result) || (/orphan/i.test(result) && isWaived),
    "the gauntlet passed on this head",
  );
  return result;
}

/** Whether each seat can be given an approval that no other seat has, with nobody twice at one gate. */
function canSeat([gate, ...rest], acts, opens, taken) {
  if (!gate) return true;
  const isFree = (act) =>
    !taken.some((seat) => seat.act === act || (seat.gate === gate && seat.act.by === act.by));
  return acts.some(
    (act) => opens(act, gate) && isFree(act) && canSeat(rest, acts, opens, [...taken, { gate, act }]),
  );
}

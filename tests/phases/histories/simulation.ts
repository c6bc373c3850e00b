// A pull request in memory, whose timeline the real event reader and the real decision look at.
import { configSchema } from "../../../src/config/schema.ts";
import { eventsOf } from "../../../src/github/facts/timeline.ts";
import { decide } from "../../../src/phases/decide.ts";
import { summarizeDiff } from "../../../src/phases/diff-summary.ts";
import { newestLedger, sealLedger } from "../../../src/phases/seal.ts";
import { madeUpReport } from "../../support/scenario/deeds.ts";
import { AUTHOR, CONFIGS, FILES, RESULTS, ROLES, TEAMS } from "./cast.ts";

const PARSED = CONFIGS.map((config) => configSchema.parse(config));
const SEAL = { repositoryId: 1, pullNumber: 1, keys: ["key"] };
const BROKEN = { kind: "team", problem: "A team cannot be read.", fix: "Mend it." };
const PEOPLE = new Map(
  Object.entries(ROLES).map(([login, role]) => [
    login,
    {
      role,
      isBot: login.endsWith("[bot]"),
      teams: Object.keys(TEAMS).filter((team) => TEAMS[team].includes(login)),
    },
  ]),
);
const changes = new Map();

function diffOf({ tree, shift }) {
  const key = `${Object.keys(FILES).map((name) => tree[name])} ${shift}`;
  const files = () =>
    Object.entries(tree).map(([name, version]) => ({
      ...FILES[name],
      status: "added",
      mode: "100644",
      blob: `${name}${version}`,
      patch: `@@ -${shift},1 +${shift},2 @@\n context\n+${name} ${version}`,
    }));
  if (changes.size > 100_000) changes.clear();
  if (!changes.has(key)) changes.set(key, summarizeDiff(files(), PARSED[0]));
  return changes.get(key);
}

function documentsOf(files) {
  const statuses = (name) =>
    name in files ? [{ path: FILES[name].path, problems: files[name] ? [] : ["Unfinished."] }] : [];
  return { research: statuses("research"), design: statuses("design"), spec: statuses("spec") };
}

/** `configs` gives each base's index in CONFIGS. `acts` is the plain record that the oracle reads. */
export function simulate(tree, configs) {
  let clock = 0;
  const bySha = new Map();
  const pr = {
    commits: [],
    headsSinceLook: [],
    timeline: [],
    acts: [],
    runs: [],
    base: "main",
    configs,
    broken: false,
    ledger: undefined,
  };
  const now = () => new Date(1_800_000_000_000 + ++clock * 1000).toISOString();
  const add = (event, by, fields = {}) => {
    const at = now();
    pr.timeline.push({ event, id: clock, actor: { login: by }, created_at: at, updated_at: at, ...fields });
    return pr.timeline.at(-1);
  };
  const act = (kind, by, entry, fields = {}) =>
    pr.acts.push({ kind, by, entry, commit: pr.head, base: pr.base, ...fields });
  const pick = (items, index) => items.at(-1 - (index % Math.max(1, items.length)));
  const entries = (event) => pr.timeline.filter((entry) => entry.event === event);
  const dismiss = (review, by, commit) => {
    const dismissed_review = { review_id: review.id, state: review.state, dismissal_commit_id: commit };
    review.state = "dismissed";
    add("review_dismissed", by, { dismissed_review });
  };
  const commit = (content, shift = pr.head?.shift ?? 1) => {
    pr.head = { sha: String(pr.commits.length).padStart(7, "0").padEnd(40, "a"), tree: content, shift };
    pr.head.diff = diffOf(pr.head);
    pr.head.documents = documentsOf(content);
    bySha.set(pr.head.sha, { diff: pr.head.diff, documents: pr.head.documents });
    pr.commits.push(pr.head);
    pr.headsSinceLook.push(pr.head);
    pr.timeline.push({ event: "committed", sha: pr.head.sha });
  };
  const unsay = (entry) => {
    for (const said of pr.acts) if (said.entry === entry && !said.heardUnder) said.withdrawn = true;
  };

  const deeds = {
    push({ files, dismissStale }) {
      commit(
        Object.fromEntries(
          Object.entries({ ...pr.head.tree, ...files }).filter(([, version]) => version !== null),
        ),
      );
      const stale = dismissStale ? entries("reviewed").filter(({ state }) => state === "approved") : [];
      for (const review of stale) dismiss(review, AUTHOR, pr.head.sha);
    },
    rebase: () => commit(pr.head.tree, (pr.head.shift % 3) + 1),
    forcePush({ index }) {
      pr.head = pick(pr.commits, index);
      pr.headsSinceLook.push(pr.head);
      add("head_ref_force_pushed", AUTHOR, { commit_id: pr.head.sha });
    },
    label: ({ by, phase }) => act("label", by, add("labeled", by, { label: { name: `phase:${phase}` } })),
    say({ by, words, index = 0 }) {
      const [kind, subject] = words.split(" ");
      const target = kind === "approve" && index > 0 ? pick(pr.commits, index) : pr.head;
      const body = `/sluice ${words}${kind === "approve" ? ` ${target.sha}` : ""}`;
      act(kind, by, add("commented", by, { body }), { subject, commit: target });
    },
    review({ by, state, index = 0, powerless = false }) {
      if (by === AUTHOR && state !== "commented") return;
      const target = index === 0 ? pr.head : pick(pr.commits, index);
      const entry = add("reviewed", by, { state, commit_id: target.sha, powerless });
      act(state === "approved" ? "approve" : state, by, entry, { commit: target, isReview: true });
    },
    dismiss({ by, index }) {
      const review = pick(
        entries("reviewed").filter(({ state }) => state === "approved" || state === "changes_requested"),
        index,
      );
      if (!review) return;
      dismiss(review, by, undefined);
      pr.acts.find(({ entry }) => entry === review).dismissed = true;
    },
    overrule({ by }) {
      deeds.review({ by, state: "changes_requested" });
      deeds.dismiss({ by: AUTHOR, index: 0 });
    },
    edit({ index, words }) {
      const entry = pick(entries("commented"), index);
      if (!entry) return;
      Object.assign(entry, {
        body: `/sluice ${words === "approve" ? `approve ${pr.head.sha}` : words}`,
        updated_at: now(),
      });
      unsay(entry);
    },
    remove({ index }) {
      const entry = pick(entries("commented"), index);
      pr.timeline = pr.timeline.filter((other) => other !== entry);
      unsay(entry);
    },
    workflow({ result }) {
      const report =
        RESULTS[result] && madeUpReport({ head: pr.head.sha, number: 1, base: pr.base }, RESULTS[result]);
      pr.runs.push({ at: now(), id: clock, commit: pr.head, base: pr.base, result, report });
    },
    retarget() {
      pr.base = pr.base === "main" ? "next" : "main";
      add("base_ref_changed", AUTHOR);
    },
    breakSetUp({ broken }) {
      pr.broken = broken;
    },
    restart({ loseLedger }) {
      if (typeof pr.ledger !== "object") return;
      const keys = loseLedger ? ["another key"] : SEAL.keys;
      pr.ledger = newestLedger([sealLedger(pr.ledger, SEAL)], { ...SEAL, keys }) ?? "lost";
    },
  };

  function facts() {
    const { sha, tree: files } = pr.head;
    const run = pr.runs.findLast(({ commit, base }) => commit === pr.head && base === pr.base);
    const id = run && { id: run.id, attempt: 1 };
    return {
      now: now(),
      author: AUTHOR,
      draft: false,
      head: sha,
      baseRef: pr.base,
      diff: pr.head.diff,
      documents: pr.head.documents,
      earlier: bySha,
      authorMadeEveryPush: true,
      events: eventsOf(
        { app: { login: "sluice[bot]" } },
        { head: { sha } },
        // Like any event, such a review makes the bot look at the head that it was made on.
        pr.timeline.map((entry) =>
          entry.powerless && entry.state !== "commented"
            ? { ...entry, event: "commented", body: "/sluice status" }
            : entry,
        ),
        [],
        pr.ledger?.head,
      ),
      people: PEOPLE,
      evidence: run?.report
        ? { run: id, at: run.at, report: run.report }
        : { run: id, reason: "Wait.", running: true },
      obstacles: pr.broken ? [BROKEN] : [],
      isRepair: Object.keys(files).join() === "config",
    };
  }

  commit(tree);
  return {
    pr,
    play: (step) => deeds[step.deed](step),
    /** The bot looks. `again` is a second pass over the same facts. */
    look() {
      const [seen, config] = [facts(), PARSED[configs[pr.base]]];
      const decision = decide(seen, pr.ledger, config);
      pr.ledger = decision.ledger;
      return {
        decision,
        facts: seen,
        config,
        again: () => decide({ ...seen, now: now() }, decision.ledger, config),
      };
    },
  };
}

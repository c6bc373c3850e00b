// Pull requests and the commits under them.
import { dismiss, record, reviewsOf } from "./conversation.ts";
import { repositoryShape } from "./shapes.ts";
import { emit, emitPull } from "./webhooks.ts";

const NO_COMMIT = "0".repeat(40);

/** `head` opens a second pull request on an existing commit. */
export function open(
  world,
  {
    by = "dev",
    files = {},
    fork = false,
    base = "main",
    draft = false,
    head = undefined,
    title = "Change",
    body = null,
    message = undefined,
  },
) {
  const number = world.pulls.length + 1;
  const pull = {
    number,
    author: by,
    title,
    body,
    state: "open",
    draft,
    base,
    baseSha: world.tip(base),
    branch: `change-${number}`,
    headRepository: fork ? `${by}/app` : world.repository,
    heads: [],
    labels: [],
    timeline: [],
    reviewRequests: [],
  };
  world.pulls.push(pull);
  moveHead(
    world,
    pull,
    by,
    head ?? world.store.commit(world.tip(base), files, by, message),
    "branch_creation",
  );
  emitPull(world, pull, by, "opened");
  return pull;
}

function moveHead(world, pull, by, head, kind) {
  const ref = `refs/heads/${pull.branch}`;
  const activity = { ref, before: pull.head ?? NO_COMMIT, after: head, activity_type: kind };
  world.activity.unshift({ ...activity, by, repository: pull.headRepository });
  pull.head = head;
  pull.heads.push(head);
  world.store.setRef(`refs/pull/${pull.number}/head`, head);
  if (pull.headRepository === world.repository) world.store.setRef(ref, head);

  // Commits that a force push drops leave the timeline too.
  const commits = world.store.commitsBetween(world.tip(pull.base), head);
  pull.timeline = pull.timeline.filter(({ sha }) => !sha || commits.includes(sha));
  const added = commits.filter((sha) => !pull.timeline.some((entry) => entry.sha === sha));
  pull.timeline.push(...added.map((sha) => ({ event: "committed", sha })));
}

const approvalsOf = (pull) => reviewsOf(pull).filter(({ state }) => state === "approved");

function synchronize(world, pull, by, head, kind) {
  const before = pull.head;
  moveHead(world, pull, by, head, kind);
  if (kind === "force_push")
    record(world, pull, "head_ref_force_pushed", by, { details: { commit_id: head } });
  emitPull(world, pull, by, "synchronize", { before, after: head });
  if (!world.dismissStaleReviews) return;
  for (const target of approvalsOf(pull)) dismiss(world, pull, { by, target, commit: head });
}

export function push(world, pull, { by = pull.author, files = {}, head = undefined, message = undefined }) {
  synchronize(world, pull, by, head ?? world.store.commit(pull.head, files, by, message), "push");
}

export function forcePush(world, pull, { by = pull.author, head }) {
  synchronize(world, pull, by, head, "force_push");
}

/** Puts the change on the base's tip as one commit, or with `merge` merges the base into it. */
export function rebase(world, pull, { by = pull.author, merge = false }) {
  const [base, before] = [world.tip(pull.base), pull.head];
  const head = world.store.merge(base, before, merge ? [before, base] : [base]);
  pull.baseSha = base;
  synchronize(world, pull, by, head, merge ? "push" : "force_push");
  // GitHub has been seen to move an approval to the new head.
  for (const approval of approvalsOf(pull)) if (approval.commit === before) approval.commit = head;
}

/** A branch that does not exist yet starts from `main`. With `owner`, the push goes to `acme/.github`. */
export function basePush(world, { by = "dev", files = {}, branch = "main", owner = false }) {
  const store = owner ? world.ownerStore : world.store;
  const ref = `refs/heads/${branch}`;
  const before = store.refs.get(ref) ?? store.refs.get("refs/heads/main");
  const after = store.commit(before, files, by);
  store.setRef(ref, after);
  const paths = (status) =>
    store.diff(before, after).flatMap((file) => (status.includes(file.status) ? [file.filename] : []));
  const commit = {
    id: after,
    added: paths(["added", "renamed"]),
    modified: paths(["modified", "changed"]),
    removed: paths(["removed"]),
  };
  const repository = repositoryShape(world, owner ? `${world.owner}/.github` : world.repository);
  emit(world, "push", by, { ref, before, after, forced: false, commits: [commit], repository });
}

export function retarget(world, pull, { by = pull.author, base }) {
  const changes = { base: { ref: { from: pull.base }, sha: { from: pull.baseSha } } };
  Object.assign(pull, { base, baseSha: world.tip(base) });
  record(world, pull, "base_ref_changed", by);
  emitPull(world, pull, by, "edited", { changes });
}

const STATE_CHANGES = {
  closed: { state: "closed" },
  reopened: { state: "open" },
  ready_for_review: { draft: false },
};

export function changeState(world, pull, { by = pull.author, action }) {
  Object.assign(pull, STATE_CHANGES[action]);
  record(world, pull, action, by);
  emitPull(world, pull, by, action);
}

/** Adds a pull request to the merge queue, behind those already there, and gives the group's commit. */
export function enqueue(world, pull, { by = pull.author }) {
  const prefix = `refs/heads/gh-readonly-queue/${pull.base}/`;
  const ahead = [...world.store.refs].findLast(([ref]) => ref.startsWith(prefix));
  const base_sha = ahead?.[1] ?? world.tip(pull.base);
  const head_sha = world.store.merge(base_sha, pull.head, [base_sha]);
  const head_ref = `${prefix}pr-${pull.number}-${base_sha}`;
  world.store.setRef(head_ref, head_sha);
  const merge_group = { head_sha, head_ref, base_sha, base_ref: `refs/heads/${pull.base}` };
  emit(world, "merge_group", by, { action: "checks_requested", merge_group });
  return head_sha;
}

// Comments, labels and reviews: what people and apps do on a pull request's page.

import { found, HttpError } from "./errors.ts";
import { commentShape, pullShape, reviewShape } from "./shapes.ts";
import { emit, emitPull } from "./webhooks.ts";

const MAX_COMMENT_BYTES = 65_536;
const ROLES = ["none", "read", "triage", "write", "maintain", "admin"];

/** Apps are held to their permissions by the server instead. */
export function requireRole(world, by, role, deed) {
  if (by.endsWith("[bot]") || ROLES.indexOf(world.users[by] ?? "read") >= ROLES.indexOf(role)) return;
  throw new HttpError(403, `${by} needs the ${role} role to ${deed}`);
}

export function record(world, pull, event, by, fields = {}) {
  const entry = { event, id: world.nextId(), by, at: world.tick(), ...fields };
  pull.timeline.push(entry);
  pull.updatedAt = entry.at;
  return entry;
}

export const commentsOf = (pull) => pull.timeline.filter(({ event }) => event === "commented");
export const reviewsOf = (pull) => pull.timeline.filter(({ event }) => event === "reviewed");
export const sameName = (a, b) => a.toLowerCase() === b.toLowerCase();

function emitComment(world, pull, by, action, comment) {
  const issue = { number: pull.number, state: pull.state, pull_request: {} };
  emit(world, "issue_comment", by, { action, issue, comment: commentShape(comment) });
}

function checkLength(body) {
  if (Buffer.byteLength(body) > MAX_COMMENT_BYTES) throw new HttpError(422, "Body is too long");
}

export function comment(world, pull, { by, body, app = undefined }) {
  checkLength(body);
  const entry = record(world, pull, "commented", by, { body, app });
  emitComment(world, pull, by, "created", entry);
  return entry;
}

export function editComment(world, pull, { by, target, body }) {
  if (by !== target.by) requireRole(world, by, "write", "edit another's comment");
  checkLength(body);
  Object.assign(target, { body, editedAt: world.tick() });
  emitComment(world, pull, by, "edited", target);
  return target;
}

export function deleteComment(world, pull, { by, target }) {
  if (by !== target.by) requireRole(world, by, "write", "delete another's comment");
  pull.timeline.splice(pull.timeline.indexOf(target), 1);
  emitComment(world, pull, by, "deleted", target);
}

export function createLabel(world, { name, color = "ededed", description = null }) {
  const taken = world.labels.some((label) => sameName(label.name, name));
  if (taken || name.length > 50 || description?.length > 100 || !/^[\da-f]{6}$/i.test(color)) {
    throw new HttpError(422, "Validation Failed");
  }
  world.labels.push({ name, color, description });
  return world.labels.at(-1);
}

function recordLabel(world, pull, by, event, { name, color }) {
  record(world, pull, event, by, { details: { label: { name, color } } });
  emitPull(world, pull, by, event, { label: { name, color } });
}

export function label(world, pull, { by, name }) {
  requireRole(world, by, "triage", "add a label");
  const stored = world.labels.find((known) => sameName(known.name, name)) ?? createLabel(world, { name });
  if (pull.labels.includes(stored)) return;
  pull.labels.push(stored);
  recordLabel(world, pull, by, "labeled", stored);
}

export function unlabel(world, pull, { by, name }) {
  requireRole(world, by, "triage", "remove a label");
  const stored = found(pull.labels.find((present) => sameName(present.name, name)));
  pull.labels.splice(pull.labels.indexOf(stored), 1);
  recordLabel(world, pull, by, "unlabeled", stored);
}

function emitReview(world, pull, by, action, entry) {
  const payload = { action, review: reviewShape(entry), pull_request: pullShape(world, pull) };
  emit(world, "pull_request_review", by, payload);
}

export function review(world, pull, { by, state = "approved", commit = pull.head }) {
  if (by === pull.author && state !== "commented") {
    throw new HttpError(422, "An author can only comment on their own pull request");
  }
  const entry = record(world, pull, "reviewed", by, { state, commit });
  emitReview(world, pull, by, "submitted", entry);
  return entry;
}

/** With a commit, this is GitHub's own dismissal of a stale approval. */
export function dismiss(world, pull, { by, target, commit = undefined }) {
  if (!commit) requireRole(world, by, "write", "dismiss a review");
  const dismissed_review = {
    review_id: target.id,
    state: target.state,
    dismissal_message: commit ? null : "Dismissed",
    ...(commit && { dismissal_commit_id: commit }),
  };
  target.state = "dismissed";
  record(world, pull, "review_dismissed", by, { details: { dismissed_review } });
  emitReview(world, pull, by, "dismissed", target);
}

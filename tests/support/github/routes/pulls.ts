import * as conversation from "../conversation.ts";
import { found, HttpError } from "../errors.ts";
import { commentShape, pullShape, timelineShape } from "../shapes.ts";

const REPO = "/repos/{owner}/{repo}";
const READ = "pull_requests:read";
const WRITE = "pull_requests:write";

/** Hands the handler the pull request, and the comment, that the path names. */
const onPull = (handle) => (call) => {
  const { pull_number, issue_number, comment_id } = call.params;
  const isTarget = ({ id }) => id === Number(comment_id);
  const pull = comment_id
    ? found(call.world.pulls.find((candidate) => conversation.commentsOf(candidate).some(isTarget)))
    : call.world.pull(pull_number ?? issue_number);
  return handle({ ...call, pull, by: call.caller.login, target: pull.timeline.find(isTarget) });
};

export const pullRoutes = [
  [
    `GET ${REPO}/pulls`,
    READ,
    ({ world, query, page }) =>
      page(
        world.pulls
          .filter(({ state }) => state === (query.state ?? "open"))
          .map((pull) => pullShape(world, pull)),
      ),
  ],
  [
    `GET ${REPO}/pulls/{pull_number}`,
    READ,
    onPull(({ world, pull }) => ({ ...pullShape(world, pull), changed_files: world.filesOf(pull).length })),
  ],
  [
    `GET ${REPO}/pulls/{pull_number}/files`,
    READ,
    onPull(({ world, pull, page }) => page(world.filesOf(pull).slice(0, world.limits.pullFiles))),
  ],
  [
    `POST ${REPO}/pulls/{pull_number}/requested_reviewers`,
    WRITE,
    onPull(({ world, pull, by, body, reply }) => {
      const { reviewers = [], team_reviewers = [] } = body;
      if (reviewers.some((login) => conversation.sameName(login, pull.author) || !world.users[login])) {
        throw new HttpError(422, "Reviews may only be requested from collaborators other than the author");
      }
      conversation.record(world, pull, "review_requested", by);
      pull.reviewRequests.push([...reviewers, ...team_reviewers]);
      reply.status = 201;
      return pullShape(world, pull);
    }),
  ],
  [
    `GET ${REPO}/issues/{issue_number}/timeline`,
    READ,
    onPull(({ pull, page }) => page(pull.timeline).map(timelineShape)),
  ],
  [
    `GET ${REPO}/issues/{issue_number}/comments`,
    READ,
    onPull(({ pull, page }) => page(conversation.commentsOf(pull)).map(commentShape)),
  ],
  [
    `POST ${REPO}/issues/{issue_number}/comments`,
    WRITE,
    onPull(({ world, pull, by, caller, body, reply }) => {
      reply.status = 201;
      return commentShape(conversation.comment(world, pull, { by, body: body.body, app: caller.app }));
    }),
  ],
  [
    `PATCH ${REPO}/issues/comments/{comment_id}`,
    WRITE,
    onPull(({ world, pull, by, target, body }) =>
      commentShape(conversation.editComment(world, pull, { by, target, body: body.body })),
    ),
  ],
  [
    `DELETE ${REPO}/issues/comments/{comment_id}`,
    WRITE,
    onPull(({ world, pull, by, target }) => conversation.deleteComment(world, pull, { by, target })),
  ],
  [`GET ${REPO}/labels`, READ, ({ world, page }) => page(world.labels)],
  [
    `POST ${REPO}/labels`,
    WRITE,
    ({ world, body, reply }) => {
      reply.status = 201;
      return conversation.createLabel(world, body);
    },
  ],
  [
    `POST ${REPO}/issues/{issue_number}/labels`,
    WRITE,
    onPull(({ world, pull, by, body }) => {
      for (const name of body.labels) conversation.label(world, pull, { by, name });
      return pull.labels;
    }),
  ],
  [
    `DELETE ${REPO}/issues/{issue_number}/labels/{name}`,
    WRITE,
    onPull(({ world, pull, by, params }) => {
      conversation.unlabel(world, pull, { by, name: params.name });
      return pull.labels;
    }),
  ],
];

// Issues that are not pull requests.
import { authorize } from "../auth.ts";
import { found, HttpError } from "../errors.ts";
import { commentShape, userShape } from "../shapes.ts";
import { REPOSITORY } from "../world.ts";

const ISSUES = "/repos/{owner}/{repo}/issues";
const MAX_BODY_BYTES = 65_536;
/** Pull requests count from 1, and on GitHub the two never share a number. */
const FIRST_NUMBER = 9001;

export function issuesOf(world) {
  world.issues ??= [];
  return world.issues;
}

function checked(body) {
  if (Buffer.byteLength(body ?? "") > MAX_BODY_BYTES) throw new HttpError(422, "Body is too long");
  return body;
}

export function openIssue(world, { by, title = "A question", body = null, isPull = false }) {
  const number = FIRST_NUMBER + issuesOf(world).length;
  issuesOf(world).push({ number, by, title, body: checked(body), isPull, state: "open", comments: [] });
  return world.issues.at(-1);
}

const issueShape = (world, { number, by, title, body, state, isPull }) => ({
  number,
  title,
  body,
  state,
  user: userShape(by),
  html_url: `${world.url}/${REPOSITORY}/issues/${number}`,
  ...(isPull && { pull_request: {} }),
});

const issueAt = (world, { issue_number }) =>
  issuesOf(world).find(({ number }) => number === Number(issue_number));

export const issueRoutes = [
  [
    `GET ${ISSUES}`,
    "issues:read",
    ({ world, query: { state = "open", creator, direction }, page }) => {
      const issues = issuesOf(world).filter(
        (issue) => (state === "all" || issue.state === state) && issue.by === (creator ?? issue.by),
      );
      return page(direction === "asc" ? issues : issues.toReversed()).map((issue) =>
        issueShape(world, issue),
      );
    },
  ],
  [
    `POST ${ISSUES}`,
    "issues:write",
    ({ world, caller, body, reply }) => {
      reply.status = 201;
      return issueShape(world, openIssue(world, { ...body, by: caller.login }));
    },
  ],
  [
    `PATCH ${ISSUES}/{issue_number}`,
    "issues:write",
    ({ world, params, body }) => {
      checked(body.body);
      return issueShape(world, Object.assign(found(issueAt(world, params)), body));
    },
    issueAt,
  ],
  [
    `POST ${ISSUES}/{issue_number}/comments`,
    "issues:write",
    ({ world, params, caller, body, reply }) => {
      const comment = { id: world.nextId(), by: caller.login, at: world.tick(), body: checked(body.body) };
      issueAt(world, params).comments.push(comment);
      reply.status = 201;
      return commentShape(comment);
    },
    issueAt,
  ],
];

/** The one GraphQL query that the stand-in knows. */
export function viewerReply(world, { headers, text }) {
  const { login } = authorize(world, headers.authorization, "token");
  if (JSON.parse(text).query.replace(/\s/g, "") !== "{viewer{login}}")
    throw new Error("The stand-in has no such query");
  return { status: 200, headers: {}, body: { data: { viewer: { login } } } };
}

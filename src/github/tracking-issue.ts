import type { Octokit } from "@octokit/core";
import { API_VERSION, type Api, type Schemas, tolerate } from "./api.ts";

const WORKFLOW_LOGIN = "github-actions[bot]";

export interface TrackingIssue {
  number: number;
  body: string;
  state: string;
  url: string;
}

export interface IssueIdentity {
  marker: string;
  title: string;
  /** How the marker of any tracking issue begins. */
  markerOpening: string;
}

/** Who the token writes as. REST tells only a person's token; GraphQL tells an app's too. */
export async function readOwnLogin(octokit: Pick<Octokit, "request" | "graphql">): Promise<string> {
  const user = await octokit.request("GET /user", { headers: API_VERSION }).catch(tolerate(403, 404));
  if (user) return user.data.login;
  const reply = await octokit
    .graphql<{ viewer: { login: string } }>("{ viewer { login } }")
    .catch((error) => (error.errors?.[0]?.type === "FORBIDDEN" ? undefined : tolerate(403, 404)(error)));
  return reply ? `${reply.viewer.login.replace(/\[bot\]$/, "")}[bot]` : WORKFLOW_LOGIN;
}

/** The oldest issue by `login` with the marker, open or closed. Anyone else's copy of the marker is left alone. */
export async function findTrackingIssue(
  repo: Api,
  login: string,
  { marker, title, markerOpening }: IssueIdentity,
): Promise<TrackingIssue | undefined> {
  const listed = await repo.list<Schemas["issue"]>("/issues", {
    creator: login,
    state: "all",
    sort: "created",
    direction: "asc",
  });
  const own = listed.filter(({ user, pull_request }) => !pull_request && user?.login === login);
  const hasMarker = (body: string) => body.split("\n").some((line) => line.trim() === marker);
  const issue =
    own.find(({ body }) => body?.startsWith(marker)) ??
    // An edit may have moved or removed the marker, and a new issue would hide that the history is gone.
    own.find((candidate) => {
      const body = candidate.body ?? "";
      // A person writes issues of their own, and may well give one this title.
      const isBare = login.endsWith("[bot]") && !body.includes(markerOpening);
      return candidate.title === title && (hasMarker(body) || isBare);
    });
  return issue && shapeOf(issue);
}

const shapeOf = ({ number, body, state, html_url }: Schemas["issue"]): TrackingIssue => ({
  number,
  body: body ?? "",
  state,
  url: html_url,
});

/** A new issue is always open. */
export async function createIssue(
  octokit: Pick<Octokit, "request">,
  fields: { owner: string; repo: string; title: string; body: string },
): Promise<TrackingIssue> {
  const { data } = await octokit.request("POST /repos/{owner}/{repo}/issues", {
    ...fields,
    headers: API_VERSION,
  });
  return shapeOf(data as Schemas["issue"]);
}

export async function rewriteIssue(
  repo: Api,
  issue: TrackingIssue,
  body: string,
  state: "open" | "closed",
): Promise<void> {
  if (issue.body === body && issue.state === state) return;
  const change = issue.state !== state && {
    state,
    state_reason: state === "closed" ? "completed" : "reopened",
  };
  await repo.send("PATCH", "/issues/{number}", { number: issue.number, body, ...change });
}

export function commentOn(repo: Api, { number }: TrackingIssue, body: string): Promise<void> {
  return repo.send("POST", "/issues/{number}/comments", { number, body });
}

import type { Octokit } from "@octokit/core";
import { API_VERSION, type Api, type Schemas } from "../api.ts";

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
  /** How the block that holds a history begins. */
  historyOpening: string;
}

/** The oldest issue by `login` with the marker, open or closed. Anyone else's copy of the marker is left alone. */
export async function findTrackingIssue(
  repo: Api,
  login: string,
  { marker, title, markerOpening, historyOpening }: IssueIdentity,
): Promise<TrackingIssue | undefined> {
  const listed = await repo.list<Schemas["issue"]>("/issues", {
    creator: login,
    state: "all",
    sort: "created",
    direction: "asc",
  });
  const own = listed.filter(({ user, pull_request }) => !pull_request && user?.login === login);
  // An edit may have moved or removed the marker, and a new issue would hide that the history is gone.
  const isEdited = (issue: Schemas["issue"]) => {
    const lines = (issue.body ?? "").split("\n").map((line) => line.trim());
    const hasTitle = issue.title === title;
    const hasHistory = lines.some((line) => line.startsWith(historyOpening));
    if (issue.body?.includes(markerOpening))
      return lines.some((line) => line.endsWith(marker)) && (hasTitle || hasHistory);
    // A person writes issues of their own, and may well give one this title.
    return hasTitle && (hasHistory || login.endsWith("[bot]"));
  };
  const issue = own.find(({ body }) => body?.startsWith(marker)) ?? own.find(isEdited);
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
  const newState = issue.state !== state && {
    state,
    state_reason: state === "closed" ? "completed" : "reopened",
  };
  await repo.send("PATCH", "/issues/{number}", { number: issue.number, body, ...newState });
}

export function commentOn(repo: Api, { number }: TrackingIssue, body: string): Promise<void> {
  return repo.send("POST", "/issues/{number}/comments", { number, body });
}

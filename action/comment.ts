import { warning } from "@actions/core";
import { messageOf } from "../src/errors.ts";
import { upsertStickyComment } from "../src/github/sticky-comment.ts";
import { COMMENT_LIMIT_BYTES, renderMarkdown } from "../src/report/markdown.ts";
import type { Report } from "../src/report/model.ts";
import type { Environment } from "../src/system/system.ts";
import type { PullRequestEvent } from "./event.ts";
import type { Inputs } from "./inputs.ts";
import { inert } from "./log.ts";

const MAX_FINDINGS = 50;
const TIMEOUT_MS = 60_000;
const ELSEWHERE = "The report is in the job summary.";

export function blobUrlOf({ head }: Report, env: Environment): string | undefined {
  const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository } = env;
  return server && repository && head ? `${server}/${repository}/blob/${head}` : undefined;
}

/** A comment is a courtesy, so no failure here fails the run. */
export async function comment(
  report: Report,
  pull: PullRequestEvent,
  inputs: Inputs,
  env: Environment,
): Promise<void> {
  if (inputs.comment === "false") return;
  if (!inputs.token)
    return warning(`No comment was written, because \`github-token\` is empty. ${ELSEWHERE}`);
  if (inputs.comment === "auto" && pull.readOnly) {
    return warning(
      `No comment was written: this pull request's token is read-only, as on any fork. ${ELSEWHERE}`,
    );
  }

  // Each mode and folder keeps its own comment, so that two steps do not overwrite each other.
  const marker = `<!-- sluice-action ${inputs.mode} ${encodeURIComponent(inputs.workingDirectory)} -->`;
  const maxBytes = COMMENT_LIMIT_BYTES - marker.length - 1;
  const body = renderMarkdown(report, {
    maxBytes,
    maxFindings: MAX_FINDINGS,
    blobUrl: blobUrlOf(report, env),
  });
  const [owner = "", repo = ""] = (env.GITHUB_REPOSITORY ?? "").split("/");
  try {
    const { getOctokit } = await import("@actions/github");
    const octokit = getOctokit(inputs.token, {
      baseUrl: env.GITHUB_API_URL,
      request: { signal: AbortSignal.timeout(TIMEOUT_MS) },
    });
    await upsertStickyComment(octokit, { owner, repo, issue_number: pull.number }, marker, body);
  } catch (error) {
    const fix = "Give the job `pull-requests: write`, or set `comment: false`.";
    warning(inert(`The comment could not be written: ${messageOf(error)}. ${fix} ${ELSEWHERE}`));
  }
}

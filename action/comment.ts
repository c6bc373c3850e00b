import { warning } from "@actions/core";
import { messageOf } from "../src/errors.ts";
import { upsertStickyComment } from "../src/github/sticky-comment.ts";
import { inert } from "../src/report/escape.ts";
import { COMMENT_LIMIT_BYTES, renderMarkdown } from "../src/report/markdown.ts";
import type { Report } from "../src/report/model.ts";
import type { Environment } from "../src/system/system.ts";
import { blobUrlOf, connect } from "./client.ts";
import type { PullRequestEvent } from "./event.ts";
import type { Inputs } from "./inputs.ts";

const MAX_FINDINGS = 50;
const ELSEWHERE = "The report is in the job summary.";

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
  try {
    const { octokit, owner, repo } = await connect(inputs.token, env);
    await upsertStickyComment(octokit, { owner, repo, issue_number: pull.number }, marker, body);
  } catch (error) {
    const fix = "Give the job `pull-requests: write`, or set `comment: false`.";
    warning(inert(`The comment could not be written: ${messageOf(error)}. ${fix} ${ELSEWHERE}`));
  }
}

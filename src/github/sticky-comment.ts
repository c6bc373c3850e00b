import type { Octokit } from "@octokit/core";

const PAGE_SIZE = 100;
const COMMENTS = "/repos/{owner}/{repo}/issues/{issue_number}/comments";
const COMMENT = "/repos/{owner}/{repo}/issues/comments/{comment_id}";

type Client = Pick<Octokit, "request">;
type Issue = { owner: string; repo: string; issue_number: number };

/** Keeps one comment that starts with `marker`. A person's copy of the marker is left alone. */
export async function upsertStickyComment(
  octokit: Client,
  issue: Issue,
  marker: string,
  text: string,
): Promise<void> {
  const { owner, repo } = issue;
  const body = `${marker}\n${text}`;
  const [kept, ...duplicates] = await ownComments(octokit, issue, marker);
  if (!kept) await octokit.request(`POST ${COMMENTS}`, { ...issue, body });
  else if (kept.body !== body)
    await octokit.request(`PATCH ${COMMENT}`, { owner, repo, comment_id: kept.id, body });
  for (const { id, user } of duplicates) {
    if (user?.login === kept?.user?.login)
      await octokit.request(`DELETE ${COMMENT}`, { owner, repo, comment_id: id });
  }
}

async function ownComments(octokit: Client, issue: Issue, marker: string) {
  const marked = [];
  for (let page = 1, isFull = true; isFull; page++) {
    const { data } = await octokit.request(`GET ${COMMENTS}`, { ...issue, per_page: PAGE_SIZE, page });
    marked.push(...data.filter(({ body }) => body?.startsWith(marker)));
    isFull = data.length === PAGE_SIZE;
  }
  if (marked.length === 0) return [];
  // Only a person's token can ask who it is; a workflow's or an app's writes as a bot.
  const login = await octokit.request("GET /user").then(
    ({ data }) => data.login,
    () => undefined,
  );
  return marked.filter(({ user }) => (login ? user?.login === login : user?.type === "Bot"));
}

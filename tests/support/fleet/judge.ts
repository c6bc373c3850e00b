// Whether a life ended as its story says, by what a person would see on GitHub.
import { commentsOf } from "../github/conversation.ts";
import { APP } from "../github/world.ts";

const LOG_ROW = /^\| \d{4}-.*?\|.*?\| (\w*) \| (\w+) \|/gm;

export function problemsOf(life) {
  const { github, pull, story, world } = life;
  const reports = commentsOf(pull).filter(({ by }) => by === APP.login);
  const path = [...(reports[0]?.body ?? "").matchAll(LOG_ROW)].map(([, , to]) => to).join(" ");
  const labels = [...(story.labels ?? []), `phase:${story.paths[0].split(" ").at(-1)}`].join();
  const shown = pull.labels
    .map(({ name }) => name)
    .sort()
    .join();
  const conclusion = github.checkOf(pull.head)?.conclusion;
  return [
    ...life.faults,
    reports.length !== 1 && `${reports.length} comments`,
    !story.paths.includes(path) && `the log reads "${path}"`,
    shown !== labels && `the labels are "${shown}"`,
    conclusion !== story.conclusion && `the check is ${conclusion}`,
  ].flatMap((problem) => (problem ? `${world.repository}#${pull.number} (${story.name}): ${problem}` : []));
}

/** Sees every exchange, and notes a green check that was never earned or that the bot had been told was not. */
export function watchGreens(lives, { line, call, status, body }) {
  const lifeOf = (number) => lives.find(({ pull }) => pull?.number === Number(number));
  const [, read] = /^GET .*\/issues\/(\d+)\/timeline$/.exec(line) ?? [];
  if (read && status === 200) lifeOf(read).wasTold = body.some(({ state }) => state === "changes_requested");
  if (!/^(POST|PATCH) .*\/check-runs/.test(line)) return;
  const { conclusion, external_id, head_sha = body?.head_sha } = JSON.parse(call.text);
  if (conclusion !== "success") return;
  const life = lifeOf(external_id.split(":")[1]);
  if (!life.earned || life.earned !== (head_sha ?? life.earned))
    life.faults.push("a green check that was not earned");
  if (life.wasTold) life.faults.push("a green check after reading a request for changes");
}

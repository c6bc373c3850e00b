import { isDeepStrictEqual } from "node:util";
import { APP } from "../github/world.ts";

const resultOf = (run) => (run ? { status: run.status, conclusion: run.conclusion ?? null } : null);

/** The requests that count against a quota. */
export function costOf(requests) {
  const calls = requests.filter(({ path }) => !path.endsWith("/access_tokens"));
  return {
    reads: calls.filter(({ method, status }) => method === "GET" && status !== 304).length,
    writes: calls.filter(({ method }) => method !== "GET").length,
  };
}

/** What a person would see on the pull request, and what the requests since the last step cost. */
export function observe(github, pull, requests) {
  const { checkRuns, store } = github.world;
  const comments = pull ? github.commentsOf(pull).filter(({ by }) => by === APP.login) : [];
  // The check says what the bot last decided, whatever people have done to the labels and the comment since.
  const said = checkRuns.findLast((run) => run.external_id?.startsWith(`pr:${pull?.number}:`))?.output
    .summary;
  const [, phase = null, track = null] =
    /\(phase `(\w+)`, track `(\w+)`\)$/m.exec(said ?? comments[0]?.body ?? "") ?? [];
  const queued = [...store.refs].findLast(([ref]) => ref.includes(`/pr-${pull?.number}-`));
  return {
    phase,
    track,
    labels: (pull?.labels ?? []).map(({ name }) => name).sort(),
    check: resultOf(pull && github.checkOf(pull.head)),
    comments: comments.length,
    report: comments[0]?.body ?? null,
    ...costOf(requests),
    ...(queued && { queue: resultOf(github.checkOf(queued[1])) }),
  };
}

const isPhaseLabel = (name) => name.startsWith("phase:");
const hasFields = (wanted, seen) =>
  seen && Object.entries(wanted).every(([key, value]) => seen[key] === value);

const MATCHERS = {
  check: hasFields,
  queue: hasFields,
  report: (wanted, seen) => [wanted].flat().every((part) => seen?.includes(part)),
  labels(wanted, seen) {
    const compared = wanted.some(isPhaseLabel) ? seen : seen.filter((name) => !isPhaseLabel(name));
    return isDeepStrictEqual(wanted.toSorted(), compared);
  },
};

/** How a step's line differs from its `expect`. */
export function mismatchesOf(expected, line) {
  return Object.entries(expected ?? {}).flatMap(([field, wanted]) => {
    const matches = (wanted !== null && MATCHERS[field]) || isDeepStrictEqual;
    if (matches(wanted, line[field])) return [];
    const seen = field === "report" ? line.report?.split("<details>")[0] : line[field];
    return [
      `step ${line.step}: expected ${field} ${JSON.stringify(wanted)}, but saw ${JSON.stringify(seen)}`,
    ];
  });
}

import { setTimeout as pause } from "node:timers/promises";
import { unique } from "../../collections.ts";
import { UserError } from "../../errors.ts";
import { type BotReport, type PullClient, pullClient } from "../../github/clients/pull-client.ts";
import { stepsIn } from "../../local/bot-steps.ts";
import { type Branch, findBranch, openRepository } from "../../local/branch.ts";
import { entriesSince } from "../../local/decide-locally.ts";
import { follow, isBranchOf, namesOnGitHub } from "../../local/follow.ts";
import { accessOf } from "../../local/pull-access.ts";
import { readIfSound } from "../../local/record.ts";
import { type Remote, remotesOf } from "../../repo/remotes.ts";
import { kebabCase } from "../../scaffold/names.ts";
import { confirm } from "../ask.ts";
import { progressLine, type Terminal } from "../terminal.ts";
import type { PhaseRequest } from "./request.ts";
import { show } from "./show.ts";

const POLL_MS = 1000;

/** Asks the bot as a person would, by comment, so the pull request's rules on who may do what all hold. */
export async function runOnPull(request: PhaseRequest, terminal: Terminal): Promise<void> {
  const { system, cwd } = terminal;
  const git = await openRepository(cwd, system);
  const [branch, remotes] = await Promise.all([findBranch(git, system), remotesOf(git)]);
  const access = accessOf(remotes, system.env);
  const client = pullClient(access);
  const number =
    typeof request.pr === "number" ? request.pr : await findPull(client, branch, remotes, access.owner);
  const { state, head, base } = await client.readPull(number);
  const pull = { number, head: { ...head, owner: head.repo?.owner.login }, baseRef: base.ref };
  const before = await client.readReport(number);
  if (!before) {
    throw new UserError(
      `Pull request #${number} has no report from the Sluice bot, so it has no phase.`,
      "If it has just been opened, try again in a moment. Without the bot, leave out --pr.",
    );
  }

  const own = branch && (await isBranchOf(pull, branch, remotes)) ? branch : undefined;
  const task =
    request.task ?? (own && readIfSound(own.file)?.task) ?? (kebabCase(head.ref) || `pr-${number}`);
  const line = commandLine(request, before, head.sha);
  const notes: string[] = [];
  if (own && own.commit !== head.sha) {
    notes.push(
      `The pull request is at ${head.sha.slice(0, 7)} and this branch at ${own.commit.slice(0, 7)}. The bot judges only what is pushed.`,
    );
  }
  if (line && state !== "open") {
    throw new UserError(
      `Pull request #${number} is closed.`,
      "Reopen it, or stop following it with `sluice phase end`.",
    );
  }
  if (line && request.dryRun) notes.push(`Would comment \`${line}\` on pull request #${number}.`);
  const { report = before, refusal }: Answer =
    line && !request.dryRun ? await send(line, { client, number, before }, request, terminal) : {};

  if (own && !request.dryRun) await follow(own, pull, task, report.ledger);
  const { ledger, body } = report;
  const next =
    state === "open" ? stepsIn(body) : ["The pull request is closed. `sluice phase end` forgets its task."];
  const status = { task, branch: own?.name, pull: number, ledger, next };
  show({ status, entries: entriesSince(before.ledger, ledger), refusal, notes }, request, terminal);
}

async function findPull(
  client: PullClient,
  branch: Branch | undefined,
  remotes: readonly Remote[],
  owner: string,
) {
  const followed = branch && readIfSound(branch.file)?.pull;
  if (followed) return followed;
  for (const name of branch ? await namesOnGitHub(branch) : []) {
    for (const headOwner of unique([...remotes.map((remote) => remote.owner), owner])) {
      const [number, other] = await client.pullsFrom(headOwner, name);
      if (other)
        throw new UserError(
          `The branch \`${name}\` has several open pull requests.`,
          `Name one: --pr ${number}.`,
        );
      if (number) return number;
    }
  }
  throw new UserError(
    branch ? `The branch \`${branch.name}\` has no open pull request.` : "No branch is checked out.",
    "Open one, or give its number: --pr N.",
  );
}

function commandLine(
  { name, to, track }: PhaseRequest,
  { ledger }: BotReport,
  head: string,
): string | undefined {
  if (name === "begin") return track && track !== ledger.track ? `/sluice track ${track}` : undefined;
  if (name === "advance") return to ? `/sluice advance ${to}` : "/sluice advance";
  if (name === "approve") return `/sluice approve ${head}`;
  return name === "fix" || name === "reset" ? `/sluice ${name}` : undefined;
}

interface Answer {
  report?: BotReport;
  refusal?: string;
}

async function send(
  line: string,
  { client, number, before }: { client: PullClient; number: number; before: BotReport },
  { name, wait }: PhaseRequest,
  terminal: Terminal,
): Promise<Answer> {
  const question = `Approve the ${before.ledger.phase} phase of pull request #${number}, by commenting \`${line}\` as the token's owner?`;
  if (name === "approve" && !(await confirm(terminal, question))) return { refusal: "Not approved." };
  const { key, by } = await client.command(number, line);
  const report = await answerTo(key, () => client.readReport(number), wait, terminal);
  if (!report) {
    throw new UserError(
      `\`${line}\` is posted on pull request #${number}, and the bot has not answered in ${wait} s.`,
      "Do not repeat it: it takes effect when the bot reads it. `sluice phase status --pr` shows the result.",
    );
  }
  const notice = report.ledger.notices.findLast((candidate) => candidate.by === by);
  return { report, refusal: notice?.text.replace(" The next step is above.", "") };
}

async function answerTo(
  key: string,
  read: () => Promise<BotReport | undefined>,
  seconds: number,
  terminal: Terminal,
): Promise<BotReport | undefined> {
  const { now } = terminal.system;
  const deadline = now() + seconds * 1000;
  const progress = progressLine(terminal);
  progress("Waiting for the bot");
  try {
    for (;;) {
      const report = await read();
      if (report?.ledger.seen.includes(key)) return report;
      if (now() >= deadline) return undefined;
      await pause(POLL_MS);
    }
  } finally {
    progress("");
  }
}

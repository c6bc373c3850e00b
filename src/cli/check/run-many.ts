import { resolve } from "node:path";
import PQueue from "p-queue";
import { uniqueBy } from "../../collections.ts";
import { chooseConfigFile } from "../../engine/choose-config.ts";
import type { Request } from "../../engine/request.ts";
import { runEngine } from "../../engine/run.ts";
import { describeFailure, UserError } from "../../errors.ts";
import { cloneInto } from "../../repo/clone.ts";
import { gitIn } from "../../repo/git.ts";
import { findCommit } from "../../repo/refs.ts";
import { rankingHtml } from "../../report/html/ranking.ts";
import { jsonText } from "../../report/json.ts";
import { rankingMarkdown } from "../../report/markdown/ranking.ts";
import type { Report } from "../../report/model.ts";
import { type Audited, type Ranking, rank } from "../../report/ranking.ts";
import { rankingText } from "../../report/text/ranking.ts";
import { EXIT, errorReport, exitCodeOf } from "../../report/verdict.ts";
import { withScratchFolder } from "../../system/scratch-folder.ts";
import { count } from "../../text/words.ts";
import { placeOf } from "../place.ts";
import { progressLine, type Terminal, tell, wantsColour } from "../terminal.ts";
import { deliver } from "./deliver.ts";
import type { CheckOptions } from "./options.ts";

/** Enough to keep one audit running while the others wait for git. */
const AT_ONCE = 4;
const RENDERERS = { text: rankingText, json: jsonText, markdown: rankingMarkdown, html: rankingHtml };
const INTERRUPTS = ["SIGINT", "SIGTERM"];
const FOR_ONE_REPOSITORY = ["base", "head", "history", "badge"] as const;

interface Target {
  name: string;
  /** Gives a reason instead of a report if there is nothing to audit. */
  audit(): Promise<Report | string>;
}

/** `sluice audit` on several folders, or on an organisation. */
export async function auditMany(
  directories: readonly string[],
  options: CheckOptions,
  terminal: Terminal,
): Promise<void> {
  const { format, org } = options;
  const misplaced = FOR_ONE_REPOSITORY.find((name) => options[name] !== undefined);
  if (misplaced || format === "sarif") {
    throw new UserError(
      `--${misplaced ?? "format sarif"} is for one repository, and this run has many.`,
      "Leave it out, or audit them one at a time.",
    );
  }
  const { config } = placeOf(undefined, options.config, terminal.cwd);
  // A bad config is one mistake, not one for each repository.
  if (config && "file" in config) await chooseConfigFile(config.file);

  const progress = progressLine(terminal);
  const run = (place: Pick<Request, "directory" | "head">) =>
    runEngine({ mode: "audit", scoped: true, base: "none", config, ...place }, terminal.system);
  const folders = uniqueBy(directories, (name) => resolve(terminal.cwd, name)).map((name) => ({
    name: name.replace(/(?<=.)\/+$/, ""),
    audit: () => run({ directory: resolve(terminal.cwd, name) }),
  }));
  const stop = new AbortController();
  const interrupt = (signal: string) => stop.abort(signal);
  let ranking: Ranking;
  try {
    if (org !== undefined) progress(`Listing the repositories of ${org}`);
    const remote = org === undefined ? [] : await remoteTargets(org, run, terminal);
    // Ending at once would leave clones behind, so an interrupt waits for those under way. A second does not.
    if (remote.length > 0) for (const signal of INTERRUPTS) process.once(signal, interrupt);
    ranking = await auditAll([...folders, ...remote], stop.signal, progress, terminal);
  } finally {
    for (const signal of INTERRUPTS) process.off(signal, interrupt);
    progress("");
  }
  if (stop.signal.aborted) return terminal.setExitCode(stop.signal.reason === "SIGINT" ? 130 : 143);
  if (ranking.repositories.length === 0) {
    throw new UserError(
      `\`${org}\` has no repository to audit${ranking.skipped.length > 0 ? ": all are archived, disabled, forked or empty" : ""}.`,
      "Private repositories are listed only if GITHUB_TOKEN may read them.",
    );
  }

  deliver(
    RENDERERS[format](ranking, options.output === undefined && wantsColour(terminal)),
    options.output,
    terminal,
  );
  const codes = ranking.repositories.map(({ report }) => exitCodeOf(report, options.failOn));
  const broken = codes.filter((code) => code === EXIT.couldNotRun).length;
  if (broken > 0)
    tell(terminal, `${broken} of ${count(codes.length, "audit")} could not run. The report says why.`);
  terminal.setExitCode(Math.max(...codes));
}

async function auditAll(
  targets: readonly Target[],
  stop: AbortSignal,
  progress: (activity: string) => void,
  { system }: Terminal,
): Promise<Ranking> {
  const audits: Audited[] = [];
  const skipped: Ranking["skipped"] = [];
  const running = new Set<string>();
  const show = () => {
    const [name] = running;
    if (name)
      progress(`${audits.length + skipped.length} of ${targets.length} done; auditing ${name.slice(-45)}`);
  };
  const tasks = targets.map(({ name, audit }) => async () => {
    if (stop.aborted) return;
    running.add(name);
    show();
    const result = await audit().catch((error) =>
      errorReport(describeFailure(error, system.env.SLUICE_DEBUG !== undefined)),
    );
    if (typeof result === "string") skipped.push({ name, reason: result });
    else audits.push({ name, report: result });
    running.delete(name);
    show();
  });
  await new PQueue({ concurrency: AT_ONCE }).addAll(tasks);
  return rank(audits, skipped);
}

async function remoteTargets(
  org: string,
  run: (place: Pick<Request, "directory" | "head">) => Promise<Report>,
  { system }: Terminal,
): Promise<Target[]> {
  if (!/^\w[\w-]*$/.test(org)) {
    throw new UserError(
      `--org is \`${org}\`.`,
      "Give only the organisation's name, as it stands in its address.",
    );
  }
  const { env } = system;
  const token = (env.GITHUB_TOKEN || env.GH_TOKEN)?.trim();
  const apiUrl = (env.SLUICE_GITHUB_API_URL || env.GITHUB_API_URL)?.replace(/\/+$/, "");
  const { readOwnerRepositories } = await import("../../github/clients/organisation.ts");
  const repositories = await readOwnerRepositories(org, { apiUrl, token });
  return repositories.map(({ name, cloneUrl, skipped }) => ({
    name,
    audit: async () =>
      skipped ??
      withScratchFolder(async (directory) => {
        await cloneInto(directory, cloneUrl, token, system);
        return (await findCommit(gitIn(directory, system), "HEAD"))
          ? run({ directory, head: "HEAD" })
          : "empty";
      }),
  }));
}

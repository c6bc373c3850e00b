import { resolve } from "node:path";
import { error as logError } from "@actions/core";
import type { Request } from "../src/engine/request.ts";
import { runEngine } from "../src/engine/run.ts";
import { describeFailure, UserError } from "../src/errors.ts";
import type { Git } from "../src/repo/git.ts";
import { locate } from "../src/repo/locate.ts";
import { resolveInside } from "../src/repo/paths.ts";
import { inert, visible } from "../src/report/escape.ts";
import type { Finding, Report } from "../src/report/model.ts";
import { EXIT, errorReport, exitCodeOf } from "../src/report/verdict.ts";
import type { System } from "../src/system/system.ts";
import { fetchCommits, prepareBase } from "./checkout.ts";
import { comment } from "./deliver/comment.ts";
import { publish, saveFiles } from "./deliver/publish.ts";
import { track } from "./deliver/tracking.ts";
import { type Event, readEvent } from "./event.ts";
import { atHeadLines } from "./head-lines.ts";
import { type Inputs, readInputs } from "./inputs.ts";
import { log } from "./log.ts";

/** Gives the step's exit code. */
export async function runAction(system: System): Promise<number> {
  let inputs: Inputs | undefined;
  let event: Event | undefined;
  let folder = "";
  let report: Report;
  let inCheckout: Finding[] = [];
  const describe = (error: unknown) => describeFailure(error, system.env.SLUICE_DEBUG !== undefined);
  try {
    event = readEvent(system.env);
    inputs = readInputs();
    const { repository, request } = await prepare(inputs, event, system);
    folder = repository.folder;
    report = await runEngine(request, system);
    inCheckout = report.findings;
    if (event.kind === "pull-request")
      report = { ...report, findings: await atHeadLines(inCheckout, repository.git, event.head) };
  } catch (error) {
    report = { ...errorReport(describe(error)), mode: inputs?.mode };
  }

  const pull = event?.kind === "pull-request" ? event : undefined;
  // The checkout is a merge commit that only this run sees; results belong to the pull request's head.
  if (pull)
    report = { ...report, head: pull.head, pullRequest: { number: pull.number, baseRef: pull.baseRef } };

  // An issue or a file that cannot be written fails the step, but only after the rest has been delivered.
  const undelivered: string[] = [];
  const note = (error: unknown) => void undelivered.push(describe(error));
  if (inputs?.issue && event)
    report = (await track(report, folder, event, inputs, system.env).catch(note)) ?? report;
  publish(report, system.env);
  if (inputs) await saveFiles(report, inCheckout, inputs, system.env).catch(note);
  if (pull && inputs) await comment(report, pull, inputs, system.env);

  for (const message of undelivered) logError(inert(message));
  if (exitCodeOf(report, inputs?.failOn ?? "error") === EXIT.passed) return undelivered.length > 0 ? 1 : 0;
  logError(inert(report.reasons?.join("\n") ?? "There are new warnings, and `fail-on` is `warning`."));
  return 1;
}

async function prepare(
  inputs: Inputs,
  event: Event,
  system: System,
): Promise<{ repository: { git: Git; folder: string }; request: Request }> {
  const { mode, token } = inputs;
  if (event.privileged && mode !== "audit") {
    throw new UserError(
      `Sluice runs no code under \`${event.name}\`, where it would have the repository's secrets.`,
      "Trigger this workflow on `pull_request`, or set `mode: audit`.",
    );
  }
  const { directory, repository } = await locate(
    resolve(system.env.GITHUB_WORKSPACE ?? "", inputs.workingDirectory),
    system,
  );
  if (!repository) {
    throw new UserError(
      `${directory} is not a git checkout.`,
      "Add an actions/checkout step before this one.",
    );
  }
  const checkout = { git: repository.git, serverUrl: system.env.GITHUB_SERVER_URL, token };
  const base = await prepareBase(checkout, event);
  if (base !== undefined && mode !== "audit") await fetchCommits(checkout, base);
  const request: Request = {
    mode,
    directory,
    scoped: true,
    base: base === undefined ? "none" : { ref: base },
    // Files that earlier steps built or edited are no part of the change.
    head: "HEAD",
    config: inputs.config === undefined ? undefined : { path: configPath(inputs.config) },
    statements:
      event.kind === "pull-request"
        ? [
            { source: "The pull request's title", text: event.title },
            { source: "The pull request's description", text: event.body },
          ]
        : [],
    secrets: token ? [token] : [],
    onProgress: (activity) => log(visible(activity)),
  };
  return { repository, request };
}

function configPath(input: string): string {
  const path = resolveInside("", input);
  if (path) return path;
  throw new UserError(
    `The input \`config\` is \`${input}\`.`,
    "Give a path relative to the repository's root.",
  );
}

import { join, relative } from "node:path";
import { UserError } from "../../errors.ts";
import { type GitHookPlan, planGitHook } from "../../scaffold/init/git-hook.ts";
import { nextSteps } from "../../scaffold/init/next-steps.ts";
import { type Choices, configAfter, existingConfig, planInit } from "../../scaffold/init/plan.ts";
import { type Survey, survey } from "../../scaffold/init/survey.ts";
import { actionIn, requireAction, UNKNOWN_ACTION } from "../../scaffold/init/workflows.ts";
import { withProject } from "../../scaffold/project.ts";
import { changesAnything, describeOutcome, type Outcome, writePlan } from "../../scaffold/write-plan.ts";
import { listOf } from "../../text/words.ts";
import { ask, confirm, isInteractive } from "../ask.ts";
import { say, type Terminal } from "../terminal.ts";
import type { InitRequest } from "./request.ts";

export async function runInit(request: InitRequest, terminal: Terminal): Promise<void> {
  if (request.action !== undefined) requireAction(request.action);
  await withProject(terminal.cwd, terminal.system, async (project) => {
    const { root, git, tree } = project;
    if (!git) throw new UserError(`${root} is not in a git repository.`, "Run `git init` first.");
    const { force = false, bot = false, hooks = false } = request;
    const config = await configAfter(project, force);
    const found = await survey(tree);
    say(terminal, ...findings(found), "");

    const action = request.action ?? actionIn((await tree.read(config.workflow)) ?? "") ?? UNKNOWN_ACTION;
    const choices = { action, bot, hooks, force };
    const isFirstTime = force || !existingConfig(project);
    if (isFirstTime && !request.yes && isInteractive(terminal)) await interview(found, choices, terminal);

    const plan = await planInit(project, config, found, choices);
    const hook = choices.hooks ? await planGitHook(git) : undefined;
    // Tried first, so that a refusal of either part writes nothing.
    writeHook(root, hook, true);
    const outcomes = [...writePlan(root, plan, request), ...writeHook(root, hook, request.dryRun)];
    say(terminal, ...outcomes.map((outcome) => describeOutcome(outcome, request)), "");
    if (request.dryRun) return say(terminal, "This was a dry run: nothing was changed.");

    const steps = await nextSteps(project, { config, found, choices, isFirstTime, plan, hook, outcomes });
    const heading = changesAnything(outcomes)
      ? "Next:"
      : "Sluice is already set up, so nothing was changed. Next:";
    say(terminal, heading, ...steps.map((step, index) => `  ${index + 1}. ${step}`));
  });
}

function writeHook(root: string, hook: GitHookPlan | undefined, dryRun: boolean | undefined): Outcome[] {
  if (!hook || !("file" in hook)) return [];
  const path = relative(root, join(hook.root, hook.file.path));
  return writePlan(hook.root, [hook.file], { dryRun }).map((outcome) => ({ ...outcome, path }));
}

function findings({ languages, folders, isAtRoot, tools, test, notes }: Survey): string[] {
  const places = [...(isAtRoot ? ["the root"] : []), ...folders.map((folder) => `${folder}/`)];
  const list = (items: readonly string[], none: string) => listOf(items, 8) || none;
  return [
    `Languages:  ${list(languages, "none found")}`,
    `Source:     ${list(places, languages.length > 0 ? "wherever there is code" : "everything but docs")}`,
    `Install:    ${list(tools, "no package manager found")}`,
    `Tests:      ${test ?? "no command found"}`,
    ...notes.map((note) => `            ${note}`),
  ];
}

async function interview(found: Survey, choices: Choices, terminal: Terminal): Promise<void> {
  const test = await ask(terminal, 'The command that runs the tests, or "none":', found.test ?? "none");
  found.test = test === "none" ? undefined : test;
  if (choices.action === UNKNOWN_ACTION) {
    const answer = await ask(
      terminal,
      "Where you keep your copy of Sluice, as OWNER/REPO@REF, or nothing to say later:",
    );
    if (answer) choices.action = requireAction(answer);
  }
  choices.bot ||= await confirm(terminal, "Will the Sluice bot run on this repository?");
  choices.hooks ||= await confirm(terminal, "Add the hooks for Claude Code and git?");
  say(terminal, "");
}

import { join } from "node:path";
import type { SourceFile } from "../analysis/source-file.ts";
import type { TestResult } from "../languages/language.ts";
import { languageOf } from "../languages/registry.ts";
import { ancestorsOf, childOf, relativeTo } from "../repo/paths.ts";
import { withScratchFolder } from "../system/scratch-folder.ts";
import { withCargo } from "./cargo.ts";
import { findProgram } from "./find-program.ts";
import type { Outcome } from "./runner.ts";
import { installSpy } from "./spy/spy.ts";
import { commandFor, type Workspace } from "./workspace.ts";

/** Runs one test file with its own runner. Undefined if the runner is not known or not installed. */
export function runTestFile(
  workspace: Workspace,
  file: SourceFile,
): Promise<(Outcome & { results: TestResult[] }) | undefined> {
  const {
    root,
    runner,
    head: { tree },
  } = workspace;
  const tests = languageOf(file.path)?.runner;
  const folder =
    ancestorsOf(file.path).find((place) => tests?.manifests.some((name) => tree.has(childOf(place, name)))) ??
    "";
  const cwd = join(root, folder);
  return withScratchFolder(async (home) => {
    const spy = installSpy(home, runner.env);
    const env = { ...runner.env, ...spy.env };
    const testCommand = (await commandFor(workspace, "test", true))?.line ?? "";
    const place = { file, name: relativeTo(folder, file.path), folder, cwd, tree, testCommand, env };
    const invocation = await tests?.commandFor(place);
    if (!invocation) return undefined;
    const { command, ...how } =
      "line" in invocation
        ? { command: invocation.line, shell: true, cwd: join(root, workspace.folder) }
        : { command: findProgram(invocation.program, root, folder, env), args: invocation.args, cwd };
    if (!command) return undefined;

    spy.brief({ only: [join(root, file.path)] });
    const run = (more = {}) =>
      runner.run(file.path, {
        command,
        ...how,
        env: { NO_COLOR: "1", ...spy.env, ...invocation.env, ...more },
      });
    const outcome = await ("program" in invocation && invocation.program === "cargo"
      ? withCargo(place, run)
      : run());
    const calls = await spy.calls(root, tree);
    const output = calls[0]?.harness.readable?.(outcome.output) ?? outcome.output;
    return { ...outcome, output, results: calls.flatMap(({ results }) => results) };
  });
}

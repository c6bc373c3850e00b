import { join } from "node:path";
import type { SourceFile } from "../analysis/source-file.ts";
import { languageOf } from "../languages/registry.ts";
import { ancestorsOf, childOf, relativeTo } from "../repo/paths.ts";
import { withCargo } from "./cargo.ts";
import { findProgram } from "./find-program.ts";
import type { Outcome } from "./runner.ts";
import type { Workspace } from "./workspace.ts";

/** Runs one test file with its own runner. Undefined if the runner is not known or not installed. */
export async function runTestFile(
  { root, runner, config, head: { tree } }: Workspace,
  file: SourceFile,
): Promise<Outcome | undefined> {
  const tests = languageOf(file.path)?.runner;
  const folder =
    ancestorsOf(file.path).find((place) => tests?.manifests.some((name) => tree.has(childOf(place, name)))) ??
    "";
  const cwd = join(root, folder);
  const place = {
    file,
    name: relativeTo(folder, file.path),
    folder,
    cwd,
    tree,
    testCommand: config.commands.test ?? "",
    env: runner.env,
  };
  const invocation = await tests?.commandFor(place);
  const command = invocation && findProgram(invocation.program, root, folder, runner.env);
  if (!command) return undefined;
  const run = (env = {}) =>
    runner.run(file.path, {
      command,
      args: invocation.args,
      cwd,
      env: { NO_COLOR: "1", ...invocation.env, ...env },
    });
  return invocation.program === "cargo" ? withCargo(place, run) : run();
}

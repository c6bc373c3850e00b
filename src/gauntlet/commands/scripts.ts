import { join } from "node:path";
import { interpreterOf } from "../../exec/interpreter.ts";
import type { Outcome } from "../../exec/runner.ts";
import { withTail } from "../../exec/runner.ts";
import type { ScriptFiles } from "../../exec/script-files.ts";
import { readScriptFiles, withScriptFolder } from "../../exec/script-files.ts";
import { childOf, folderOf, nameOf, resolveInside } from "../../repo/paths.ts";
import type { Check } from "../../report/model.ts";
import type { RawFinding, Rule } from "../../rules/rule.ts";
import type { ProgramContext } from "../context.ts";

const NOT_A_SCRIPT = /^\.|^readme\b|\.(md|txt|json|ya?ml|toml|disabled|sample|example|bak|orig)$|~$/i;

export const scriptFailed: Rule<ProgramContext> = {
  id: "script/failed",
  severity: "error",
  dimension: "compliance",
  binding: true,
  reason: "The project's own verification scripts say what done means here.",
  details:
    "Raised when a script in `gauntlet.scripts` exits non-zero or passes `gauntlet.timeout`. The scripts are the base's, so a change cannot edit or delete its way past them. All of them run, in name order.",
  async check(context) {
    const { trusted, config, noExec } = context;
    const folder =
      (await trusted.realPath(resolveInside("", config.gauntlet.scripts) ?? "")) ?? config.gauntlet.scripts;
    const paths = trusted.paths.filter(
      (path) => folderOf(path) === folder && !NOT_A_SCRIPT.test(nameOf(path)),
    );
    if (paths.length === 0)
      return { examined: [], findings: [], skipped: `there are no scripts in \`${folder}\`` };
    const idOf = (path: string) => `script/${nameOf(path)}`;
    if (noExec) {
      return {
        examined: [],
        findings: [],
        checks: paths.map((path) => ({ id: idOf(path), status: "skipped", reason: noExec })),
      };
    }

    const files = await readScriptFiles(trusted, folder);
    const checks: Check[] = [];
    const findings: RawFinding[] = [];
    for (const path of paths) {
      const { failure, output } = await runScript(context, folder, files, nameOf(path));
      checks.push({ id: idOf(path), status: failure ? "failed" : "passed", reason: failure });
      if (!failure) continue;
      findings.push({
        path,
        message: withTail(`The script \`${nameOf(path)}\` ${failure}.`, output),
        fix: "Fix what the script reports. It runs as the base has it, so editing it in this change has no effect.",
      });
    }
    return { examined: paths, findings, checks };
  },
};

async function runScript(
  context: ProgramContext,
  folder: string,
  files: ScriptFiles,
  name: string,
): Promise<Pick<Outcome, "failure" | "output">> {
  const { root, runner, trusted } = context;
  const content = files.get(name);
  if (!content)
    return { failure: `cannot be read: ${trusted.problems.get(childOf(folder, name))}`, output: "" };
  return withScriptFolder(context, folder, files, (location) => {
    const [command = "", ...args] = [...interpreterOf(name, content), join(location, name)];
    return runner.run(name, { command, args, cwd: root });
  });
}

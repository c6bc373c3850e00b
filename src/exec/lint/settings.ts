// How a project runs a tool, where that is not in the tool's own config.
import { collect } from "../../collections.ts";
import { ancestorsOf, childOf } from "../../repo/paths.ts";
import type { Tree } from "../../repo/tree.ts";
import { arrayOf, recordOf } from "../../text/json.ts";
import { parseYaml } from "../../text/yaml.ts";
import { filesIn } from "./configured.ts";
import type { Session } from "./tool.ts";

export const PRE_COMMIT = /^\.pre-commit-config\.ya?ml$/;

/** The nearest YAML file of this name, in the tool's folder or above. */
export async function nearestYaml({ tree, folder }: Session, name: RegExp): Promise<Record<string, unknown>> {
  const [path] = ancestorsOf(childOf(folder, "file")).flatMap((place) => filesIn(tree, place, name));
  const yaml = path === undefined ? undefined : parseYaml((await tree.read(path)) ?? "");
  return recordOf(yaml && "value" in yaml ? yaml.value : undefined);
}

/** The arguments of each pre-commit hook with this id, as one line. */
export async function hookArguments(session: Session, id: string): Promise<string[]> {
  return arrayOf((await nearestYaml(session, PRE_COMMIT)).repos)
    .flatMap((repo) => arrayOf(recordOf(repo).hooks).map(recordOf))
    .filter((hook) => hook.id === id)
    .map((hook) => arrayOf(hook.args).join(" "));
}

/** What follows the program's name, wherever a workflow runs it. */
export async function workflowArguments(tree: Tree, program: string): Promise<string[]> {
  const texts = await collect(filesIn(tree, ".github/workflows", /\.ya?ml$/), (path) => tree.read(path));
  const command = new RegExp(`^[^#\\n]*?\\b${program} ([^#;&|\\n]*)`, "gm");
  return [...texts.join("\n").matchAll(command)].map(([, rest = ""]) => rest);
}

/** The options that match, from the first line that has any. Others could make the tool write files. */
export function styleOptions(lines: readonly string[], option: RegExp): string[] {
  const whole = new RegExp(`(?<=^| )(?:${option.source})(?= |$)`, "g");
  return (
    lines
      .map((line) => line.match(whole))
      .find(Boolean)
      ?.flatMap((found) => found.split(" ")) ?? []
  );
}

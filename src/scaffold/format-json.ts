import { findProgram } from "../exec/find-program.ts";
import type { Project } from "./project.ts";

const BIOME_CONFIGS = ["biome.json", "biome.jsonc"];
const TIMEOUT_MS = 20_000;

/** Biome, alone among the gauntlet's linters, judges JSON, so a new JSON file is laid out as it would have it. */
export async function formatJson(
  { root, tree, system }: Project,
  path: string,
  text: string,
): Promise<string> {
  const config = BIOME_CONFIGS.find(tree.has);
  if (!config) return text;
  const command = findProgram("biome", root, "", system.env);
  if (command) {
    const args = ["format", `--stdin-file-path=${path}`];
    const request = { command, args, cwd: root, env: system.env, input: text, keepStdout: true };
    const { ending, stdout } = await system.runJob(request, TIMEOUT_MS);
    if ("exitCode" in ending && ending.exitCode === 0 && stdout.startsWith("{")) return stdout;
  }
  // Tabs are Biome's default. Shared configs mostly choose spaces.
  const usesSpaces = /"indentStyle"\s*:\s*"space"|"extends"/.test((await tree.read(config)) ?? "");
  return usesSpaces ? text : text.replace(/^( {2})+/gm, (indent) => "\t".repeat(indent.length / 2));
}

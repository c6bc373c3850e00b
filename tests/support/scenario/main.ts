import "../isolate.ts";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { codeOf, UserError } from "../../../src/errors.ts";
import { decodeText } from "../../../src/text/decode.ts";
import { parseYaml } from "../../../src/text/yaml.ts";
import { parseScenario } from "./format.ts";
import { mismatchesOf } from "./observe.ts";
import { loadBundledBot, openStage } from "./stage.ts";

function readScenario(file) {
  if (!file) throw new UserError("No scenario file is named.", "Run `npm run -s scenario -- FILE`.");
  let bytes;
  try {
    // npm runs scripts from the package's root, and the path was typed elsewhere.
    bytes = readFileSync(resolve(process.env.INIT_CWD ?? ".", file));
  } catch (error) {
    throw new UserError(`${file} cannot be read (${codeOf(error)}).`, "Name a YAML or JSON scenario file.");
  }
  const yaml = parseYaml(decodeText(bytes) ?? "");
  if ("problem" in yaml) throw new UserError(`${file}:${yaml.line}: ${yaml.problem}.`, "Mend the YAML.");
  return parseScenario(yaml.value);
}

async function main(file) {
  const scenario = readScenario(file);
  const bot = { logLevel: process.env.LOG_LEVEL ?? "warn" };
  const stage = await openStage(scenario, { startBot: await loadBundledBot(), say: console.error, bot });
  try {
    for (const step of scenario.steps) {
      const line = await stage.play(step);
      console.log(JSON.stringify(line));
      for (const mismatch of mismatchesOf(step.expect, line)) {
        console.error(mismatch);
        process.exitCode = 1;
      }
    }
  } finally {
    await stage.close();
  }
}

await main(process.argv[2]).catch((error) => {
  console.error(error instanceof UserError ? error.message : error);
  process.exitCode = 2;
});

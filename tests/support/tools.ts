import { spawnSync } from "node:child_process";
import { delimiter, join } from "node:path";
import { PROJECT } from "./cli.ts";

/** A PATH on which this project's own linters and test runners are found. */
export const PATH = `${join(PROJECT, "node_modules/.bin")}${delimiter}${process.env.PATH}`;

/** CI installs every tool and sets REQUIRE_TOOLS, so that no test is skipped there. */
export function lacks(program) {
  return (
    !process.env.REQUIRE_TOOLS &&
    spawnSync("sh", ["-c", `command -v ${program}`], { env: { PATH } }).status !== 0
  );
}

import { getInput } from "@actions/core";
import { UserError } from "../src/errors.ts";
import { MODES } from "../src/report/model.ts";
import { FAIL_ON } from "../src/report/verdict.ts";

export type Inputs = ReturnType<typeof readInputs>;

export function readInputs() {
  return {
    mode: choice("mode", MODES, "check"),
    failOn: choice("fail-on", FAIL_ON, "error"),
    comment: choice("comment", ["auto", "true", "false"] as const, "auto"),
    issue: choice("issue", ["true", "false"] as const, "false") === "true",
    sarifFile: getInput("sarif-file") || undefined,
    htmlFile: getInput("html-file") || undefined,
    config: getInput("config") || undefined,
    workingDirectory: getInput("working-directory") || ".",
    token: getInput("github-token") || undefined,
  };
}

function choice<Value extends string>(name: string, values: readonly Value[], fallback: Value): Value {
  const given = getInput(name) || fallback;
  const value = values.find((candidate) => candidate === given.toLowerCase());
  if (value) return value;
  throw new UserError(`The input \`${name}\` is \`${given}\`.`, `Set it to one of: ${values.join(", ")}.`);
}

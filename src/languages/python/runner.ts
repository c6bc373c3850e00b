import { delimiter, join } from "node:path";
import { statementsOf } from "../../analysis/facts/expressions.ts";
import type { TestRunner } from "../language.ts";

export const runner: TestRunner = {
  manifests: ["pytest.ini", "pyproject.toml", "setup.cfg", "tox.ini"],
  commandFor({ name, cwd, env, testCommand }) {
    if (/unittest|manage\.py/.test(testCommand)) return undefined;
    const PYTHONPATH = [cwd, join(cwd, "src"), env.PYTHONPATH].filter(Boolean).join(delimiter);
    return {
      program: "pytest",
      args: ["-q", "-p", "no:cacheprovider", `./${name}`],
      env: { PYTHONDONTWRITEBYTECODE: "1", PYTHONPATH },
    };
  },
  emptying({ fact }) {
    const [first] = statementsOf(fact.get("body"));
    if (!first) return undefined;
    const { text } = fact.file;
    // A statement's fact leaves out the brackets around it.
    const at = text.slice(0, (first.get("annotation") ?? first).start).replace(/\([(\s]*$/, "").length;
    const lead = text.slice(text.lastIndexOf("\n", at) + 1, at);
    return [{ at, text: lead.trim() === "" ? `return\n${lead}` : "return; " }];
  },
};

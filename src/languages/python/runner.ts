import { delimiter, join } from "node:path";
import { statementsOf } from "../../analysis/facts/expressions.ts";
import { arrayOf, jsonLines, stringOf } from "../../text/json.ts";
import type { Harness, Invocation, TestRunner } from "../language.ts";

export const PYTHON_SPY = "./languages/python/sluice_spy.py";

/** `sluice_spy.py` hooks into both from inside, since neither need be started by its name. */
const HARNESSES = ["pytest", "unittest"].map(
  (name): Harness => ({
    name,
    read: ({ results }) =>
      jsonLines(results).map(({ path, names, status }) => ({
        path: stringOf(path),
        names: arrayOf(names).map(stringOf),
        status: status === "passed" || status === "failed" ? status : "skipped",
      })),
  }),
);

export const runner: TestRunner = {
  harnesses: HARNESSES,
  setUpFiles: /(^|\/)(conftest\.py|pyproject\.toml|\.?pytest\.(ini|toml)|setup\.cfg|tox\.ini|noxfile\.py)$/,
  // Tests often replace `open`, and seldom what lies beneath it.
  probe: ({ id, file }) =>
    `hasattr(__import__("sys"), "_sluice${id}") or setattr(__import__("sys"), "_sluice${id}", __import__("_io").FileIO(${file}, "w").close())`,
  words: { never: "False and", nothing: "pass" },
  manifests: ["pytest.ini", "pyproject.toml", "setup.cfg", "tox.ini"],
  commandFor({ name, cwd, env, testCommand }): Invocation {
    if (/unittest|manage\.py/.test(testCommand))
      return { line: testCommand, env: { PYTHONDONTWRITEBYTECODE: "1" } };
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

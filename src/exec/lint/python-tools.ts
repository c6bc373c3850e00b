import { childOf } from "../../repo/paths.ts";
import type { Outcome } from "../runner.ts";
import { checkEach, formatter } from "./formatting.ts";
import { hookArguments, PRE_COMMIT, styleOptions } from "./settings.ts";
import { asArguments, type Diagnostic, parseJson, type Session, type Tool } from "./tool.ts";

const FILES = /\.pyi?$/;
const RUFF_OPTIONS = ["--no-cache", "--force-exclude"];
/** A config may ask for fixes, and Sluice changes no file. */
const RUFF_CHECK = ["check", "--output-format=json", "--no-fix", "--no-fix-only", ...RUFF_OPTIONS];
const BLACK_STYLE =
  /(-l|--line-length)[= ]?\d+|-[SC]|--skip-(string-normalization|magic-trailing-comma)|--preview/;

const ruffFormat = formatter((file) => ["format", ...RUFF_OPTIONS, `--stdin-filename=${file}`]);

export const ruff: Tool = {
  name: "ruff",
  title: "ruff",
  program: "ruff",
  install: "Install it with `pip install ruff`",
  fix: "Fix what ruff reports; `ruff check --fix` and `ruff format` mend some of it.",
  files: FILES,
  configs: [{ name: /^\.?ruff\.toml$/ }, { name: /^pyproject\.toml$/, holds: /^\[tool\.ruff[.\]]/m }],
  async check(session) {
    const found = await ruffDiagnostics(await session.run([...RUFF_CHECK, ...asArguments(session.files)]));
    if (!(await usesRuffFormat(session))) return found;
    const formatting = await checkEach(ruffFormat, session);
    // Both commands report a syntax error.
    return [
      ...found,
      ...formatting.filter(({ isFatal }) => !isFatal || !found.some((other) => other.isFatal)),
    ];
  },
  async checkText(session, file, input) {
    const found = await ruffDiagnostics(
      await session.run([...RUFF_CHECK, `--stdin-filename=${file}`], { input }),
    );
    return (await usesRuffFormat(session)) ? [...found, ...(await ruffFormat(session, file, input))] : found;
  },
};

async function ruffDiagnostics(outcome: Outcome): Promise<Diagnostic[]> {
  const { ruffOutput } = await import("./outputs.ts");
  return ruffOutput.parse(parseJson(outcome)).map(({ filename, code, message, location }) => ({
    file: filename,
    line: location.row,
    message: code ? `${message} (${code})` : message,
    // Each of these has been ruff's code for a syntax error.
    isFatal: !code || code === "invalid-syntax" || code === "E999",
  }));
}

async function usesRuffFormat(session: Session): Promise<boolean> {
  const { tree, folder } = session;
  const configs = await Promise.all(
    ["pyproject.toml", "ruff.toml", ".ruff.toml"].map((name) => tree.read(childOf(folder, name))),
  );
  return (
    /^\[(tool\.ruff\.)?format\]/m.test(configs.join("\n")) ||
    (await hookArguments(session, "ruff-format")).length > 0
  );
}

const blackFormat = formatter(async (file, session) => [
  ...styleOptions(await hookArguments(session, "black"), BLACK_STYLE),
  "--quiet",
  `--stdin-filename=${file}`,
  "-",
]);

export const black: Tool = {
  name: "black",
  title: "black",
  program: "black",
  install: "Install it with `pip install black`",
  fix: "Run `black` on the file.",
  files: FILES,
  configs: [
    { name: /^pyproject\.toml$/, holds: /^\[tool\.black\]/m },
    { name: PRE_COMMIT, holds: /id: black\b/ },
  ],
  check: (session) => checkEach(blackFormat, session),
  checkText: blackFormat,
};

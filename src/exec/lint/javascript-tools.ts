import type { Outcome } from "../runner.ts";
import { checkEach, formatter } from "./formatting.ts";
import { asArguments, type Diagnostic, parseJson, type Tool, ToolFailure } from "./tool.ts";

const INSTALL = "Install the project's dependencies before Sluice runs";

export const eslint: Tool = {
  name: "eslint",
  title: "ESLint",
  program: "eslint",
  install: INSTALL,
  fix: "Fix what ESLint reports; `eslint --fix` mends some of it.",
  files: /\.([cm]?[jt]sx?|vue|svelte|astro)$/,
  configs: [
    { name: /^(eslint\.config\.[cm]?[jt]s|\.eslintrc(\.\w+)?)$/ },
    { name: /^package\.json$/, holds: /"eslintConfig"\s*:/ },
  ],
  check: async ({ files, run }) =>
    eslintDiagnostics(
      await run(["--format", "json", "--no-error-on-unmatched-pattern", ...asArguments(files)]),
    ),
  checkText: async ({ run }, file, input) =>
    eslintDiagnostics(await run(["--format", "json", "--stdin", `--stdin-filename=./${file}`], { input })),
};

async function eslintDiagnostics(outcome: Outcome): Promise<Diagnostic[]> {
  const { eslintOutput } = await import("./outputs.ts");
  // A config or a plugin may print before the report does.
  const json = outcome.stdout.split("\n").findLast((line) => line.startsWith("[")) ?? "";
  return eslintOutput.parse(parseJson(outcome, json)).flatMap(({ filePath, messages }) =>
    messages
      .filter(({ severity }) => severity === 2)
      .map(({ line = 1, ruleId, message, fatal }) => ({
        file: filePath,
        line,
        message: ruleId ? `${message} (${ruleId})` : message,
        isFatal: fatal,
      })),
  );
}

const biomeFormat = formatter((file) => ["format", `--stdin-file-path=${file}`]);

export const biome: Tool = {
  name: "biome",
  title: "Biome",
  program: "biome",
  install: INSTALL,
  fix: "Fix what Biome reports; `biome check --write` mends some of it.",
  files: /\.([cm]?[jt]sx?|jsonc?|css)$/,
  configs: [{ name: /^biome\.jsonc?$/ }],
  async check(session) {
    const options = [
      "--reporter=github",
      "--max-diagnostics=none",
      "--no-errors-on-unmatched",
      "--files-ignore-unknown=true",
    ];
    const outcome = await session.run(["check", ...options, ...asArguments(session.files)]);
    const reports = [
      ...outcome.stdout.matchAll(/^::error title=(.*?),file=(.*?),line=(\d+),endLine=(\d+).*?::(.*)$/gm),
    ];
    if (outcome.failure && reports.length === 0) throw new ToolFailure(outcome);
    const found = reports.map(([, title = "", file = "", line, , message]) => ({
      title,
      file: decodeField(file),
      line: Number(line),
      message: `${decodeField(message ?? "")} (${title})`,
    }));
    // Biome names an unformatted file but not its lines.
    const isUnformatted = (file: string) =>
      found.some((item) => item.title === "format" && `/${item.file}`.endsWith(`/${file}`)) &&
      !found.some((item) => item.title === "parse" && item.file.endsWith(file));
    const formatting = await checkEach(biomeFormat, session, session.files.filter(isUnformatted));
    return [...found.filter(({ title }) => title !== "format"), ...formatting] satisfies Diagnostic[];
  },
};

const prettierFormat = formatter((file) => ["--stdin-filepath", `./${file}`]);

export const prettier: Tool = {
  name: "prettier",
  title: "Prettier",
  program: "prettier",
  install: INSTALL,
  fix: "Run `prettier --write` on the file.",
  files: /\.([cm]?[jt]sx?|vue|css|scss|less)$/,
  configs: [
    { name: /^(prettier\.config\.[cm]?[jt]s|\.prettierrc(\.\w+)?)$/ },
    { name: /^package\.json$/, holds: /"prettier"\s*:\s*(\{|"(?![\d^~*]|latest|catalog:|workspace:))/ },
  ],
  async check(session) {
    // One run finds the few files that need a run of their own.
    const outcome = await session.run([
      "--list-different",
      "--no-error-on-unmatched-pattern",
      ...asArguments(session.files),
    ]);
    const named = session.files.filter((file) => outcome.output.includes(file));
    if (outcome.failure && named.length === 0) throw new ToolFailure(outcome);
    return checkEach(prettierFormat, session, named);
  },
  checkText: prettierFormat,
};

/** Undoes the escaping of GitHub's workflow commands. */
function decodeField(text: string): string {
  return text.replace(/%(25|0A|0D|3A|2C)/g, (escaped) => decodeURIComponent(escaped));
}

import { join } from "node:path";
import { manifestsAround, withCargo } from "../cargo.ts";
import { checkEach, formatter } from "./formatting.ts";
import type { CargoMessage } from "./outputs.ts";
import { type Diagnostic, parseJson, type Tool, ToolFailure } from "./tool.ts";

const common = { files: /\.rs$/, configs: [{ name: /^Cargo\.toml$/ }] };
const DEAD_CODE = "dead_code";

const format = formatter(async (_file, { tree, folder }) => {
  const manifests = (await manifestsAround(tree, folder)).map(({ text }) => text).join("\n");
  return ["--edition", /^edition\s*=\s*"(\d+)"/m.exec(manifests)?.[1] ?? "2015", "--emit", "stdout"];
});

export const cargoFmt: Tool = {
  ...common,
  name: "cargo-fmt",
  title: "cargo fmt",
  program: "rustfmt",
  install: "Install it with `rustup component add rustfmt`",
  fix: "Run `cargo fmt`.",
  check: (session) => checkEach(format, session),
  checkText: format,
};

export const clippy: Tool = {
  ...common,
  name: "clippy",
  title: "clippy",
  program: "cargo-clippy",
  install: "Install it with `rustup component add clippy`",
  fix: "Fix what `cargo clippy` reports. Use dead code, or delete it.",
  check: (session) =>
    withCargo(session, async (env, workspace) => {
      const outcome = await session.run(
        ["clippy", "--offline", "--all-targets", "--quiet", "--message-format=json"],
        { env },
      );
      const { cargoMessage } = await import("./outputs.ts");
      const lines = outcome.stdout.split("\n").filter((line) => line.includes('"compiler-message"'));
      const diagnostics = lines.flatMap((line) =>
        diagnosticsOf(cargoMessage.parse(parseJson(outcome, line)).message, workspace),
      );
      if (outcome.failure && diagnostics.every(({ onlyIfNew }) => onlyIfNew))
        throw new ToolFailure(outcome, /offline|requires rustc/.test(outcome.output));
      return diagnostics;
    }),
};

function diagnosticsOf({ level, message, code, spans }: CargoMessage, root: string): Diagnostic[] {
  const span = spans.find(({ is_primary }) => is_primary);
  const isError = level === "error";
  if (!span || (!isError && code?.code !== DEAD_CODE)) return [];
  return [
    {
      file: join(root, span.file_name),
      line: span.line_start,
      message: code ? `${message} (${code.code})` : message,
      onlyIfNew: !isError,
    },
  ];
}

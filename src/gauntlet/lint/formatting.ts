import type { Outcome } from "../exec/runner.ts";
import { differingLines } from "./lines.ts";
import { type Diagnostic, type Session, ToolFailure } from "./tool.ts";

const POSITION = /(?:\(|:|: |line )(\d+)[:,]/;

/** Formats each file through standard input, which writes nothing, and reports the lines that would change. */
export async function formatDiagnostics(
  session: Session,
  files: readonly string[],
  argsFor: (file: string) => string[],
): Promise<Diagnostic[]> {
  const diagnostics: Diagnostic[] = [];
  for (const file of files) {
    const input = await session.read(file);
    const outcome = await session.run(argsFor(file), { input });
    if (outcome.failure) diagnostics.push(syntaxError(file, input, outcome));
    // A tool prints nothing for a file that its config excludes.
    else if (outcome.stdout !== "") {
      const ranges = differingLines(input, outcome.stdout.replaceAll("\r\n", "\n"), true);
      diagnostics.push(
        ...ranges.map((range) => ({
          file,
          ...range,
          message: "This is not formatted as the project's formatter would.",
        })),
      );
    }
  }
  return diagnostics;
}

function syntaxError(file: string, text: string, outcome: Outcome): Diagnostic {
  const complaint = outcome.output
    .split("\n")
    .find((line) => /pars|syntax|expected|unexpected|unclosed|mismatched/i.test(line));
  if (!complaint || !("exitCode" in outcome.ending)) throw new ToolFailure(outcome);
  const line = Number(POSITION.exec(outcome.output)?.[1] ?? 1);
  return { file, line: Math.min(line, text.split("\n").length), message: complaint.trim() };
}

/** A tool's JSON, or its failure. */
export function parseJson(outcome: Outcome, text = outcome.stdout): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new ToolFailure(outcome);
  }
}

/** `./` keeps a file's name from being read as an option. */
export function asArguments(files: readonly string[]): string[] {
  return files.map((file) => `./${file}`);
}

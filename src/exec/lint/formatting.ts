import { differingLines } from "../../text/line-diff.ts";
import type { Outcome } from "../runner.ts";
import { type Diagnostic, type Session, type TextCheck, ToolFailure } from "./tool.ts";

const COMPLAINT = /pars|syntax|expected|unclosed|mismatched/i;
const POSITION = /[(:] ?(\d+)[:,]|\bline (\d+)/;

/** A formatter that reads standard input, and so writes nothing. It reports the lines that it would change. */
export function formatter(
  argsFor: (file: string, session: Session) => string[] | Promise<string[]>,
): TextCheck {
  return async (session, file, text) => {
    const args = await argsFor(file, session);
    const outcome = await session.run(args, { input: text });
    if (outcome.failure) {
      const diagnostic = syntaxError(file, text, outcome);
      // A broken config draws the same words as broken code, but draws them for a blank text too.
      if ((await session.run(args, { input: "\n" })).failure) throw new ToolFailure(outcome);
      return [diagnostic];
    }
    // A tool prints nothing for a file that its config excludes.
    if (outcome.stdout === "") return [];
    return differingLines(text, outcome.stdout.replaceAll("\r\n", "\n"), true).map((range) => ({
      file,
      ...range,
      message: "This is not formatted as the project's formatter would.",
    }));
  };
}

/** One run for each file, one at a time. */
export async function checkEach(
  checkText: TextCheck,
  session: Session,
  files = session.files,
): Promise<Diagnostic[]> {
  const diagnostics: Diagnostic[] = [];
  for (const file of files) diagnostics.push(...(await checkText(session, file, await session.read(file))));
  return diagnostics;
}

function syntaxError(file: string, text: string, outcome: Outcome): Diagnostic {
  // The code that a tool quotes may look like a complaint or a position.
  const said = outcome.output.split("\n").filter((line) => !text.includes(line.trim()));
  const complaint = said.find((line) => COMPLAINT.test(line));
  if (!complaint || !("exitCode" in outcome.ending)) throw new ToolFailure(outcome);
  const [, short, long] = POSITION.exec(said.join("\n")) ?? [];
  const line = Math.min(Number(short ?? long ?? 1), text.split("\n").length);
  return { file, line, message: complaint.trim(), isFatal: true };
}

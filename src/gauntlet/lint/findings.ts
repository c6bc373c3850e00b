// Which of a tool's complaints the change is to answer for.

import type { Diagnostic, Session, Tool } from "../../exec/lint/tool.ts";
import { ToolFailure } from "../../exec/lint/tool.ts";
import type { RawFinding } from "../../rules/rule.ts";
import { differingLines } from "../../text/line-diff.ts";

interface LintedFile {
  /** From the repository's root. */
  path: string;
  /** From the tool's folder. */
  file: string;
  /** Undefined for a file that the change adds. */
  baseText: string | undefined;
  diagnostics: readonly Diagnostic[];
}

/** A complaint is new on a line that the change touched, and elsewhere if the base's file draws none like it. */
export async function findingsFor(tool: Tool, session: Session, linted: LintedFile): Promise<RawFinding[]> {
  const { path, file, baseText, diagnostics } = linted;
  const touched = baseText === undefined ? undefined : differingLines(await session.read(file), baseText);
  const placed = diagnostics
    .filter(({ onlyIfNew }) => !onlyIfNew || baseText === undefined)
    .map(({ line, endLine = line, message }) => {
      const overlap = touched?.find((range) => range.line <= endLine && line <= range.endLine);
      return { message, line: Math.max(line, overlap?.line ?? 1), isUntouched: Boolean(touched && !overlap) };
    });
  const doubted = placed.filter(({ isUntouched }) => isUntouched).map(kindOf);
  const caused = await kindsCaused(tool, session, linted, doubted);
  return placed.map((complaint) => ({
    path,
    line: complaint.line,
    existing: complaint.isUntouched && !caused.includes(kindOf(complaint)),
    message: `${tool.title}: ${complaint.message.replace(/\s+/g, " ")}`,
    fix: tool.fix,
  }));
}

/** A message may hold a line's number or a measure. */
const kindOf = ({ message }: Pick<Diagnostic, "message">) => message.replace(/\b\d+\b/g, "0");

/** Those of `kinds` that the change is known to have caused, as when it removes an import that is still used. */
async function kindsCaused(
  { checkText }: Tool,
  session: Session,
  { file, baseText }: LintedFile,
  kinds: readonly string[],
): Promise<string[]> {
  if (!checkText || baseText === undefined || kinds.length === 0) return [];
  try {
    const before = await checkText(session, file, baseText);
    const old = new Set(before.map(kindOf));
    const fresh = kinds.filter((kind) => !old.has(kind));
    if (fresh.length === 0 || before.some(({ isFatal }) => isFatal)) return [];
    // A text has neither the line ends nor the mode of its file, so the head is checked in the same way.
    const after = new Set((await checkText(session, file, await session.read(file))).map(kindOf));
    return fresh.filter((kind) => after.has(kind));
  } catch (error) {
    if (error instanceof ToolFailure) return [];
    throw error;
  }
}

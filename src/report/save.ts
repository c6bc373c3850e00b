import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { codeOf, UserError } from "../errors.ts";
import { causeOf } from "../repo/disk.ts";

/** `setting` is the option or input that named the file. */
export function saveReport(file: string, text: string, setting: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  } catch (error) {
    const cause = codeOf(error) === "EISDIR" ? "it is a folder" : causeOf(error);
    throw new UserError(
      `The report cannot be written to ${file}: ${cause}.`,
      `Give ${setting} another path.`,
    );
  }
}

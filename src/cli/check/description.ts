import { closeSync, openSync, readSync } from "node:fs";
import { resolve } from "node:path";
import { codeOf, UserError } from "../../errors.ts";
import type { Statement } from "../../gauntlet/context.ts";
import { causeOf } from "../../repo/disk.ts";
import { MAX_FILE_BYTES, TOO_LARGE } from "../../repo/tree.ts";
import { decodeText } from "../../text/decode.ts";

/** These may decode as text, and none of their words would be read. */
const DOCUMENT_FORMAT = /^(%PDF-|\{\\rtf)/;
const AS_TEXT =
  "Save the pull request's description as plain text or Markdown, and give that file to --description.";

export function readDescription(file: string, cwd: string): Statement {
  const refusal = (cause: string, fix: string) =>
    new UserError(`The description ${file} cannot be read: ${cause}.`, fix);
  let bytes: Buffer;
  try {
    bytes = readUpTo(resolve(cwd, file), MAX_FILE_BYTES + 1);
  } catch (error) {
    const cause = codeOf(error) === "EISDIR" ? "it is a folder" : causeOf(error);
    throw refusal(cause, "Give --description the path of a file that holds the text, not the text itself.");
  }
  if (bytes.length > MAX_FILE_BYTES)
    throw refusal(TOO_LARGE, "Leave out logs and attachments, and give only the description's text.");
  const text = decodeText(bytes);
  if (text === undefined || DOCUMENT_FORMAT.test(text)) throw refusal("it is binary, not text", AS_TEXT);
  return { source: "The description", text };
}

/** A pipe has no size to ask for. */
function readUpTo(path: string, maxBytes: number): Buffer {
  const buffer = Buffer.allocUnsafe(maxBytes);
  const descriptor = openSync(path, "r");
  try {
    let length = 0;
    for (let read = 1; read > 0 && length < maxBytes; length += read)
      read = readSync(descriptor, buffer, length, maxBytes - length, null);
    return buffer.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

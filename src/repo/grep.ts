import { UserError } from "../errors.ts";
import { complaintOf, type Git, records } from "./git.ts";

/** Keeps each pattern under the size that PCRE compiles. */
const NEEDLES_PER_PATTERN = 60;
const UTF16_MARKS = [Buffer.from([0xff, 0xfe]), Buffer.from([0xfe, 0xff])];
const GREP = [
  "grep",
  "--files-with-matches",
  "-z",
  "--text",
  "--full-name",
  "--no-recurse-submodules",
  "-f",
  "-",
];

/** The files that hold one of the strings, in any encoding that the tree decodes. */
export async function grepFiles(
  git: Git,
  needles: readonly string[],
  where: readonly string[],
): Promise<string[]> {
  const singleLine = needles.filter((needle) => needle !== "" && !needle.includes("\n"));
  if (singleLine.length === 0) return [];
  let result = await git.attempt([...GREP, "--perl-regexp", ...where], { input: perlPatterns(singleLine) });
  // Some builds of git have no PCRE.
  if (result.exitCode > 1) {
    result = await git.attempt([...GREP, "--fixed-strings", ...where], { input: fixedPatterns(singleLine) });
  }
  if (result.exitCode > 1) {
    throw new UserError(`git grep failed: ${complaintOf(result)}.`, "Check the repository with `git fsck`.");
  }
  return records(result.stdout);
}

function perlPatterns(needles: readonly string[]): string {
  const hex = (bytes: Buffer) => bytes.toString("hex").replace(/../g, "\\x$&");
  const spellings = (needle: string) => {
    // Without its last zero, a Latin word reads the same in both byte orders.
    const utf16 = hex(Buffer.from(needle, "utf16le")).replace(/\\x00$/, "");
    return [...new Set([hex(Buffer.from(needle)), hex(Buffer.from(needle, "latin1")), utf16])];
  };
  const patterns: string[] = [];
  for (let start = 0; start < needles.length; start += NEEDLES_PER_PATTERN) {
    patterns.push(
      needles
        .slice(start, start + NEEDLES_PER_PATTERN)
        .flatMap(spellings)
        .join("|"),
    );
  }
  return `${patterns.join("\n")}\n`;
}

function fixedPatterns(needles: readonly string[]): Buffer {
  const spellings = needles.flatMap((needle) => [Buffer.from(needle), Buffer.from(needle, "latin1")]);
  const usable = [...spellings, ...UTF16_MARKS].filter(
    (bytes) => !bytes.includes(0) && !bytes.includes("\n"),
  );
  return Buffer.concat(usable.flatMap((bytes) => [bytes, Buffer.from("\n")]));
}

import { parseMarkdown } from "../text/markdown.ts";
import { nearest } from "../text/words.ts";
import { isPhase, isTrack, PHASES, type Phase, TRACKS, type Track } from "./model.ts";

export type Command =
  | { name: "advance"; to?: Phase }
  | { name: "status" | "recheck" | "fix" | "reset" }
  | { name: "track"; track: Track }
  | { name: "waive"; subject: string; reason: string }
  | { name: "approve"; sha: string }
  | { name: "invalid"; problem: string };

export const SHA_DIGITS = 12;
const NAMES = ["advance", "status", "recheck", "fix", "reset", "track", "waive", "approve"];
const MAX_COMMANDS = 10;
const COMMAND = /^ {0,3}\/sluice(\s|$)/i;
const WAIVABLE = /^(lock|min-score|min-grade|[\w-]{1,30}\/[\w.-]{1,40})$/;

/** The commands of a comment: lines that start with `/sluice`, outside quotes, code and hidden text. */
export function parseCommands(body: string): Command[] {
  if (!/\/sluice/i.test(body)) return [];
  const lines = body.split(/\r\n?|\n/);
  // One line that starts with the command can be inside nothing.
  if (lines.length === 1) return COMMAND.test(body) ? [parseCommand(body)] : [];
  return parseMarkdown(body)
    .flatMap((block) => {
      if (block.kind !== "heading" && (block.kind !== "paragraph" || block.quoted)) return [];
      // The line must be a command both as it is shown and as it was typed.
      return block.prose.split("\n").flatMap((shown, index) => {
        const typed = lines[block.line - 1 + index] ?? "";
        return COMMAND.test(shown) && COMMAND.test(typed) ? [parseCommand(typed)] : [];
      });
    })
    .slice(0, MAX_COMMANDS);
}

const invalid = (problem: string): Command => ({ name: "invalid", problem });

function parseCommand(line: string): Command {
  const [, word = "", first = "", ...rest] = line.trim().split(/\s+/);
  const name = word.toLowerCase();
  const argument = first.replaceAll("`", "").toLowerCase();
  switch (name) {
    case "status":
    case "recheck":
    case "fix":
    case "reset":
      return { name };
    case "advance":
      if (argument === "") return { name };
      return isPhase(argument)
        ? { name, to: argument }
        : invalid(`Name no phase, or one of: ${PHASES.join(", ")}.`);
    case "track":
      return isTrack(argument) ? { name, track: argument } : invalid(`Name a track: ${TRACKS.join(", ")}.`);
    case "waive":
      if (WAIVABLE.test(argument) && rest.length > 0)
        return { name, subject: argument, reason: rest.join(" ") };
      return invalid(
        "A waiver names `lock` or one rule, and gives a reason: `/sluice waive wire/orphan-file REASON`.",
      );
    case "approve":
      if (argument.length >= SHA_DIGITS && /^[\da-f]+$/.test(argument)) return { name, sha: argument };
      return invalid(
        `An approval names its commit, with ${SHA_DIGITS} digits or more: \`/sluice approve SHA\`.`,
      );
    default:
      return invalid(
        `That is not a command. Did you mean \`/sluice ${name ? nearest(name, NAMES) : "status"}\`?`,
      );
  }
}

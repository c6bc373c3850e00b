import { flatMapAsync, groupBy, unique } from "../../../collections.ts";
import { differingLines } from "../../../text/line-diff.ts";
import { excerpt, listOf } from "../../../text/words.ts";
import type { DiffContext } from "../../context.ts";
import type { Loss } from "../loss.ts";
import type { Slack } from "./compare.ts";
import type { Dial } from "./dials.ts";
import { COMPUTED } from "./exported-value.ts";
import type { Unit } from "./witness.ts";

type Proven = Slack & { witness: string };

const quoted = (text: string) => `\`${excerpt(text.replace(COMPUTED, ""))}\``;

/** One loss for each config that is to blame, at the first line that is. */
export function lossesOf({ head, base }: DiffContext, unit: Unit, slack: readonly Proven[]): Promise<Loss[]> {
  const blamed = ({ was, now }: Proven) =>
    [now?.path, was?.path].find((path) => path && (head.changed.has(path) || !head.tree.has(path))) ??
    unit.path;
  return flatMapAsync([...groupBy(slack, blamed)], async ([path, group]) => {
    const [text = "", earlier = ""] = await Promise.all([head.tree.peek(path), base.tree.peek(path)]);
    const lines = text.split("\n");
    const changed = differingLines(text.replace(/,$/gm, ""), earlier.replace(/,$/gm, "")).flatMap(
      ({ line, endLine }) =>
        lines.slice(line - 1, endLine).map((content, index) => ({ content, line: line + index })),
    );
    const clues = group.flatMap(({ now }) => (now ? cluesOf(now) : []));
    const line = changed.find(
      ({ content }) => !/^\s*(#|\/\/)/.test(content) && clues.some((clue) => content.includes(clue)),
    )?.line;
    const phrases = unique(group.map((found) => phraseOf(found, unit)));
    return [{ path, line, message: `${unit.checker.name} now checks less: ${listOf(phrases)}.` }];
  });
}

function cluesOf({ row, name, value, scope }: Dial): string[] {
  const words =
    row.kind === "level" ? [name.slice(name.lastIndexOf(".") + 1)] : [value.split(/[\\\n]/)[0] ?? ""];
  return [...words, ...(scope?.patterns ?? [])].filter(Boolean);
}

function phraseOf({ was, now, witness }: Proven, { checker }: Unit): string {
  const { row, name, value, scope } = (now ?? was) as Dial;
  const fate = checker.tests ? "from running" : "from being checked";
  if (row.kind === "hides") return `the exclusion ${quoted(value)} keeps \`${witness}\` ${fate}`;
  if (row.kind === "picks") return `${quoted(name)} now keeps \`${witness}\` ${fate}`;
  const place = scope && witness ? ` for \`${witness}\`` : "";
  if (row.kind === "waives") return `${quoted(name)} now holds ${quoted(value)}${place}`;
  if (row.kind === "demands")
    return `${quoted(value)} is ${name ? `gone from ${quoted(name)}` : "no longer on"}${place}`;
  if (!now) return `${quoted(name)} is no longer ${quoted(value)}${place}`;
  return was?.id === now.id
    ? `${quoted(name)} went from ${quoted(was.value)} to ${quoted(value)}${place}`
    : `${quoted(name)} is now ${quoted(value)}${place}`;
}

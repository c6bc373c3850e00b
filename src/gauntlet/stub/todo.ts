import { coverOf } from "../../analysis/ranges.ts";
import { languageOf } from "../../languages/registry.ts";
import type { Rule } from "../../rules/rule.ts";
import { excerpt } from "../../text/words.ts";
import { compareSides } from "../both-sides.ts";
import { changedText, pathsOf } from "../changed-text.ts";
import type { DiffContext } from "../context.ts";
import { hasComments, remarksOf } from "./comments.ts";
import { stubsIn } from "./stubs.ts";

const MARKER =
  /(^|\s)(TODO|FIXME|XXX|HACK|PLACEHOLDER)\b(?![-_/.]\w)|^@?([Tt]odo|[Ff]ixme|[Pp]laceholder)\s*([:(-]|$)|^@todo\b/;

export const todo: Rule<DiffContext> = {
  id: "stub/todo",
  severity: "notice",
  dimension: "completeness",
  reason: "A reviewer should see what the author knows is left to do.",
  details:
    "Raised, in any language, for a new TODO, FIXME, XXX, HACK or placeholder marker in a comment, unless it is part of a stub that is already reported.",
  async check(diff) {
    const changes = await changedText(diff, hasComments);
    const findings = await compareSides(diff, changes, async (file, code) => {
      const markers = (await remarksOf(file, code)).filter(({ text }) => MARKER.test(text));
      const source = markers.length > 0 && languageOf(file.path) ? await code.file(file.path) : undefined;
      const stubs = source ? await stubsIn(source, code) : [];
      const isInStub = coverOf(
        stubs.map(({ routine }) => ({ start: routine.line, end: (source?.lineAt(routine.end) ?? 0) + 1 })),
      );
      return markers
        .filter(({ line }) => !isInStub(line))
        .map(({ text, line }) => ({
          line,
          identity: text,
          message: `Work is marked as left to do: \`${excerpt(text)}\`.`,
          fix: "Do it now, or track it in an issue.",
        }));
    });
    return { examined: pathsOf(changes), findings };
  },
};

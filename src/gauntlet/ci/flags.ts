import { groupBy, sum } from "../../collections.ts";
import { excerpt } from "../../text/words.ts";
import type { TextChange } from "../changed-text.ts";
import type { Command } from "./commands.ts";
import type { Loss } from "./loss.ts";

/** Options that make a checker stricter, each with how a config says the same. */
const STRICT: readonly [option: RegExp, setting: RegExp][] = [
  [/(?<= )(-D ?|--deny[ =])warnings\b/, /warnings\W+(level\W+)?(deny|forbid)|(-D\W*|deny\W+)warnings/],
  [/--(strict|disallow-untyped-defs|check-untyped-defs)(?![\w-])(?! false)/, /\bstrict\W+true|--strict\b/i],
  [/--(max-warnings|error-on-warnings|deny-warnings|fail-on-warnings)\b/, /-warnings\b/],
  [/(?<= )-W ?error\b/, /filterwarnings\W+error|-W ?error/],
  [/(?<= )-race\b/, /-race\b/],
];
const LOOSE =
  /(?<= )(--(pass-?with-?no-?tests|dangerouslyIgnoreUnhandledErrors|noCheck|no-strict-optional|allow-untyped-\w+|tests=false|(strict\w*|noImplicit\w+) false)\b|(--(disable-error-code|extend-ignore|extend-exclude|disable|allow|cap-lints)[ =]|-A ?)[\w:,./-]+|--rule \W?[\w@/-]+\W+(off|0)\b)/gi;
const ALLOWED_WARNINGS = /--max-warnings[ =](-?\d+)/;
/** In a workflow, the compiler's options stand in a variable. */
const COMPILER_FLAGS = /^[^#\n]*\bRUSTFLAGS\b.*/gm;

const SAMPLE = /(^|\/)(examples?|templates?|template-[^/]+)\//;

/** Commands that stayed in their place, each with what it was. */
export function editedCommands(before: readonly Command[], after: readonly Command[]): [Command, Command][] {
  const placeOf = ({ path, place, tool }: Command) => `${path}\0${place}\0${tool}`;
  const [earlier, later] = [before, after].map((commands) =>
    groupBy(
      commands.filter(({ kind, excuse, path }) => kind !== "other" && !excuse && !SAMPLE.test(path)),
      placeOf,
    ),
  );
  return [...(later ?? [])].flatMap(([place, commands]) => {
    const olds = earlier?.get(place) ?? [];
    const [gone, come] = [without(olds, commands), without(commands, olds)];
    return gone.length === come.length
      ? come.map((now, index): [Command, Command] => [gone[index] as Command, now])
      : [];
  });
}

function without(commands: readonly Command[], others: readonly Command[]): Command[] {
  const texts = new Set(others.map(({ text }) => text));
  return commands.filter(({ text }) => !texts.has(text));
}

/** Options that make an edited command let more pass. One that moved into a config among `changes` is no loss. */
export function loosenedFlags(edits: readonly [Command, Command][], changes: readonly TextChange[]): Loss[] {
  const amount = (side: "before" | "after", pattern: RegExp) =>
    sum(
      changes.map(
        (change) => change[side]?.text.match(new RegExp(pattern, `g${pattern.flags}`))?.length ?? 0,
      ),
    );
  const lost = STRICT.filter(([, setting]) => amount("after", setting) < amount("before", setting));
  const texts = new Map(changes.map(({ path, after }) => [path, after?.text ?? ""]));

  function slackIn(was: string, now: string): string | undefined {
    const dropped = lost
      .map(([option]) => (option.test(now) ? undefined : option.exec(was)?.[0]))
      .find(Boolean);
    if (dropped) return `no longer has \`${dropped}\``;
    const added = now.match(LOOSE)?.find((option) => !was.includes(option));
    if (added) return `now has \`${excerpt(added)}\``;
    const [allowed, allows] = [was, now].map((text) => Number(ALLOWED_WARNINGS.exec(text)?.[1])) as [
      number,
      number,
    ];
    return allows > allowed || (allows < 0 && allowed >= 0)
      ? `now allows more than ${allowed} warnings`
      : undefined;
  }

  const inCommands = edits.flatMap(([was, { path, kind, text, place }]) => {
    const what = slackIn(was.text, text);
    const index = (texts.get(path) ?? "").split("\n").findIndex((line) => line.includes(text));
    const message = `The ${kind} command \`${excerpt(text)}\` in \`${place}\` ${what}.`;
    return what ? [{ path, line: index + 1 || undefined, message }] : [];
  });
  const inVariables = changes.flatMap(({ path, before, after }) => {
    const [was = "", now = ""] = [before, after].map((file) =>
      file?.text.match(COMPILER_FLAGS)?.join(" ").replace(/["'=]/g, " "),
    );
    const what = before && after && slackIn(was, now);
    return what ? [{ path, message: `\`RUSTFLAGS\` ${what}.` }] : [];
  });
  return [...inCommands, ...inVariables];
}

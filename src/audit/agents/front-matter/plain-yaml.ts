// Exists only for speed: on a tree with hundreds of skills, the YAML library takes about a third of an audit.
// This reads the few plain forms that nearly all front matter uses, and leaves the rest to the library.
// A property test checks that the two agree.

const PAIR = /^(?:([A-Za-z](?:[^:#]{0,100}[^\s:#])?)|"([^"\\<]{0,100})"):(?: +(.*))?$/;
/** A control character, or white space other than a blank or a line end. */
const ODD_CHARACTER = /[^\n -~\u00a0-\uffff]|[^\S \n]/;
const KEYWORDS = new Map<string, unknown>([
  ["true", true],
  ["false", false],
]);
const OTHER_KEYWORD = /^(true|false|null)$/i;
/** A letter, a sign that YAML has no use for, a path, or digits that go on as no number does. */
const TEXT_START = /^([A-Za-z\u00c0-\ud7ff/$(^]|(~|\.\w*)\/|\d+( |-|\.\d+\.)[A-Za-z\d]|\d+\.x)/;
const MAX_DEPTH = 8;

/** The keys and values of a block of YAML, or undefined if the library has to decide. */
export function readPlainYaml(lines: readonly string[]): Record<string, unknown> | undefined {
  return ODD_CHARACTER.test(lines.join("\n")) ? undefined : mapOf(lines, 0);
}

function mapOf(lines: readonly string[], depth: number): Record<string, unknown> | undefined {
  const pairs: Record<string, unknown> = {};
  for (let start = 0, end = 1; start < lines.length; start = end++) {
    const line = lines[start] ?? "";
    if (line === "" || line.startsWith("#")) continue;
    const pair = PAIR.exec(line);
    const key = pair?.[1] ?? pair?.[2];
    if (key === undefined || key in pairs || OTHER_KEYWORD.test(key)) return undefined;
    while (end < lines.length && /^( |- |$)/.test(lines[end] ?? "")) end++;
    const value = valueFrom(pair?.[3]?.trimEnd() ?? "", lines.slice(start + 1, end), depth);
    if (value === undefined) return undefined;
    pairs[key] = value;
  }
  return Object.keys(pairs).length > 0 ? pairs : undefined;
}

function valueFrom(written: string, following: readonly string[], depth: number): unknown {
  const below = following.slice(0, following.findLastIndex(Boolean) + 1);
  if (below.length === 0) return written === "" ? null : lineValueOf(written);

  const indent = below[0]?.search(/[^ ]/) ?? -1;
  if (indent < 0 || below.at(-1)?.trim() === "" || below.some((line) => line.slice(0, indent).trim() !== ""))
    return undefined;
  const inner = below.map((line) => line.slice(indent));
  if (written !== "") return indent > 0 ? blockTextOf(written, inner) : undefined;
  if (indent > 0 && inner[0]?.startsWith("["))
    return inner.every((line) => /[[\],]$/.test(line))
      ? flowListOf(inner.join(" ").replace(/([\w'"]), +\]$/, "$1]"))
      : undefined;
  if (depth === MAX_DEPTH) return undefined;
  if (inner.find((line) => !line.startsWith("#"))?.startsWith("- ")) return listOf(inner, depth + 1);
  return indent > 0 ? mapOf(inner, depth + 1) : undefined;
}

/** Each item is a scalar, or a map whose lines stand two spaces in. */
function listOf(lines: readonly string[], depth: number): unknown[] | undefined {
  const items: string[][] = [];
  for (const line of lines) {
    const last = items.at(-1);
    if (line.startsWith("- ")) items.push([line.slice(2)]);
    else if (last && (line === "" || line.startsWith("  "))) last.push(line.slice(2));
    else if (line.startsWith("#")) last?.push(line);
    else return undefined;
  }
  const isScalar = (item: string[]) => item.every((line, index) => index === 0 || /^(#|$)/.test(line));
  return allOf(
    items.map(
      (item) => (isScalar(item) ? lineValueOf(item[0]?.trim() ?? "") : undefined) ?? mapOf(item, depth),
    ),
  );
}

function blockTextOf(header: string, lines: readonly string[]): string | undefined {
  const ending = header.endsWith("-") ? "" : "\n";
  if (/^\|-?$/.test(header)) return lines.join("\n") + ending;
  return /^>-?$/.test(header) && lines.every((line) => /^\S/.test(line))
    ? lines.join(" ") + ending
    : undefined;
}

/** A `#` between quotes leaves an open quote behind, which is declined in turn. */
function lineValueOf(written: string): unknown {
  const read = (text: string) => (text.startsWith("[") ? flowListOf(text) : scalarOf(text));
  const comment = written.indexOf(" #");
  return read(written) ?? (comment < 0 ? undefined : read(written.slice(0, comment).trimEnd()));
}

function flowListOf(written: string): unknown[] | undefined {
  const inner = /^\[([^[\]{}#]*)\]$/.exec(written)?.[1];
  if (inner === undefined) return undefined;
  return inner.trim() === "" ? [] : allOf(inner.split(",").map((item) => scalarOf(item.trim())));
}

function scalarOf(written: string): unknown {
  if (OTHER_KEYWORD.test(written)) return KEYWORDS.get(written);
  if (TEXT_START.test(written)) return /:( |$)| #/.test(written) ? undefined : written;
  if (/^'[^']*'$/.test(written)) return written.slice(1, -1);
  if (/^"([^"\\]|\\["\\n])*"$/.test(written)) return JSON.parse(written);
  if (/^(0|[1-9]\d{0,8})(\.\d{1,8})?$/.test(written)) return Number(written);
  // To YAML a template's token is a map whose one key is a map.
  if (/^\{\{[A-Z]\w{0,40}\}\}$/.test(written)) return { [`{ ${written.slice(2, -2)} }`]: null };
  return written === "{}" ? {} : undefined;
}

function allOf(values: unknown[]): unknown[] | undefined {
  return values.includes(undefined) ? undefined : values;
}

import { memoizeWeakly } from "../../../memo.ts";
import { library } from "../../../shipped.ts";
import { isRecord } from "../../../text/json.ts";
import { parseYaml, type YamlValue } from "../../../text/yaml.ts";
import type { Entry } from "./entries.ts";
import { readPlainYaml } from "./plain-yaml.ts";

export function parseLines(lines: readonly string[]): YamlValue {
  const value = readPlainYaml(lines);
  return value ? { value } : parseYaml(lines.join("\n"));
}

/** Unquoted text with a colon in it, or that starts with a glob or a template's token. */
export function isPlainlyBroken({ key, value, lines }: Entry): boolean {
  // To YAML a no-break space around the value is part of it.
  if (key === "" || value === "" || /[^\S ]/.test(lines[0] ?? "")) return false;
  if (/^(\*([*./]|$)|\{\{\w+\}\}[., ]*[A-Za-z][^:]*$)/.test(value)) return lines.length === 1;
  const below = lines.slice(1);
  return (
    /^[^#]*:( |\n|$)/.test(below.length > 0 ? [value, ...below].join("\n") : value) &&
    /^[A-Za-z]/.test(value) &&
    below.every((line) => /^( +[^\s:]|$)/.test(line))
  );
}

const plainPairOf = memoizeWeakly(({ lines }: Entry) => readPlainYaml(lines));

/** True only if both YAML libraries would refuse the entries, which saves running them. A property test checks it. */
export function isPlainlyInvalid(entries: readonly Entry[]): boolean {
  const hasFault =
    entries.some(isPlainlyBroken) || new Set(entries.map(({ key }) => key)).size < entries.length;
  return (
    hasFault &&
    entries.every(
      (entry) => soleValue(plainPairOf(entry), entry)?.value !== undefined || isPlainlyBroken(entry),
    )
  );
}

/** The entry's value, if it is valid YAML with that one key. */
export const parseEntry = memoizeWeakly((entry: Entry): { value: unknown } | undefined => {
  const plain = plainPairOf(entry);
  if (plain || isPlainlyBroken(entry)) return soleValue(plain, entry);
  const parsed = parseYaml(entry.lines.join("\n"));
  return "value" in parsed ? soleValue(parsed.value, entry) : undefined;
});

function soleValue(pairs: unknown, { key }: Entry): { value: unknown } | undefined {
  return isRecord(pairs) && Object.keys(pairs).length === 1 ? { value: pairs[key] } : undefined;
}

/** The runtimes' parsers pass some indentation that the YAML 1.2 grammar does not. This one is OpenCode's. */
export function olderParse(lines: readonly string[]): Record<string, unknown> | undefined {
  const matter = library("gray-matter");
  try {
    // With options, gray-matter does not cache; the fence is ours, so the language is YAML.
    const { data } = matter(["---", ...lines, "---", ""].join("\n"), {});
    return isRecord(data) ? data : undefined;
  } catch {
    return undefined;
  }
}

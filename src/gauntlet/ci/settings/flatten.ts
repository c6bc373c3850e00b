import type { Checker } from "../../../analysis/checkers.ts";
import { isRecord, stringOf } from "../../../text/json.ts";
import { Unreadable } from "./formats.ts";

/** One value of a config. */
export interface Setting {
  path: string;
  /** Dotted, with no index of a list. An item that has an `id` goes by it. */
  key: string;
  /** "" stands for an empty list. */
  value: string;
  /** It is no later item of a list, where a level's options stand. */
  isFirst: boolean;
  /** The files of its block, with `!` before those left out. */
  scope?: readonly string[];
  /** Its block outranks the general settings, wherever it stands. */
  isOverride?: boolean;
}

type Place = Omit<Setting, "value">;

/** Variables and aliases that name each other multiply. */
const MAX_VALUES = 20_000;
const MAX_DEPTH = 50;

export function flatten(path: string, data: unknown, blocks: Checker["blocks"]): Setting[] {
  const settings: Setting[] = [];
  let room = MAX_VALUES;

  function walk(value: unknown, at: Place, depth: number, isItem = false): void {
    if (room-- < 0 || depth > MAX_DEPTH)
      throw new Unreadable("it is over the limit of 20,000 values or 50 levels");
    if (isRecord(value)) {
      for (const [inner, place] of partsOf(value, at, isItem, blocks)) walk(inner, place, depth + 1);
    } else if (Array.isArray(value) && value.length > 0) {
      for (const [index, item] of value.entries())
        walk(item, { ...at, isFirst: at.isFirst && index === 0 }, depth + 1, true);
    } else if (value !== undefined) settings.push({ ...at, value: String(value) });
  }

  walk(data, { path, key: "", isFirst: true }, 0);
  return settings;
}

function partsOf(
  record: Record<string, unknown>,
  at: Place,
  isItem: boolean,
  blocks: Checker["blocks"],
): [unknown, Place][] {
  const scope = isItem ? scopeOf(record, blocks) : undefined;
  const block = scope ? { ...at, scope, isOverride: at.key !== "" } : at;
  const label = isItem ? stringOf(record.id) : "";
  return Object.entries(record)
    .filter(([name]) => !(scope && (blocks?.only.test(name) || blocks?.except?.test(name))))
    .map(([name, inner]) => {
      const key = [at.key, label, name.startsWith("...") ? "" : name].filter(Boolean).join(".");
      return [inner, { ...block, key, isFirst: true }];
    });
}

/** A block that only leaves files out does so for every other block, and has no scope. */
function scopeOf(block: Record<string, unknown>, keys: Checker["blocks"]): string[] | undefined {
  const names = Object.keys(block).filter((name) => name !== "name");
  const under = (key?: RegExp) =>
    names.filter((name) => key?.test(name)).flatMap((name) => [block[name]].flat(2).map(String));
  const [only, except] = [under(keys?.only), under(keys?.except).map((glob) => `!${glob}`)];
  return only.length > 0 || (except.length > 0 && names.length > 1) ? [...only, ...except] : undefined;
}

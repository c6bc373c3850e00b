import type { Checker, Row, Syntax } from "../../../analysis/checkers.ts";
import { placeOf } from "./checkers.ts";
import { COMPUTED } from "./exported-value.ts";
import type { Setting } from "./flatten.ts";

/** How strictly one thing is checked in some files. Levels, lists and exclusions all come down to this. */
export interface Dial {
  /** The same for all dials that set one thing. */
  id: string;
  /** The ids that count when none has this one, nearest first. */
  wider: string[];
  /** Not a number if the value is not understood. */
  looseness: number;
  row: Row;
  /** The key and the value, as a message quotes them. */
  name: string;
  value: string;
  scope?: { patterns: readonly string[]; syntax: Syntax; folder: string };
  isOverride?: boolean;
  /** The config that sets it. Absent for what holds by default. */
  path?: string;
}

export function dialsOf(checker: Checker, settings: readonly Setting[]): Dial[] {
  const written = settings.flatMap((setting) => {
    const rows = checker.rows.filter(({ key }) => key.test(setting.key));
    // One value may hold members of two lists.
    return rows
      .filter((row, index) => index === 0 || row.items)
      .flatMap((row) => dialsIn(setting, row, checker));
  });
  const implied = checker.rows.flatMap((row): Dial[] => {
    const own = written.filter((dial) => dial.row === row);
    if (row.kind === "picks") return row.isPartial ? [] : restOf(own);
    const isSet = row.defaults && settings.some(({ key }) => row.key.test(key));
    return isSet ? [] : (row.defaults ?? []).map((item) => memberOf(row, "", item));
  });
  return [...implied, ...written];
}

/** Once a config picks some files, it leaves the others out, unless nobody can tell which it picks. */
function restOf(picks: readonly Dial[]): Dial[] {
  if (picks.some(({ value }) => value.startsWith(COMPUTED))) return [];
  return picks
    .filter(({ looseness }) => looseness === 0)
    .map((pick) => ({ ...pick, looseness: 1, scope: undefined, isOverride: false }));
}

function dialsIn(setting: Setting, row: Row, checker: Checker): Dial[] {
  const { path, value, isOverride } = setting;
  const { name = "", scope: inKey } = row.key.exec(setting.key)?.groups ?? {};
  const within = (patterns: readonly string[] | undefined, syntax = checker.syntax) =>
    patterns && { patterns, syntax, folder: placeOf(path).folder };
  const place = {
    path,
    scope: within(inKey?.split(/,(?![^{]*\})\s*/) ?? setting.scope),
    isOverride: isOverride || !!inKey,
  };
  if (row.kind === "level") {
    const looseness = row.looseness?.(value) ?? Number.NaN;
    const dial = { id: name, wider: row.within?.(name) ?? [], looseness, row, name, value, ...place };
    return setting.isFirst ? [dial] : [];
  }
  const syntax = row.syntax ?? checker.syntax;
  const isPaths = row.kind === "hides" || row.kind === "picks";
  const items = row.items?.(value) ?? (isPaths && syntax === "regex" ? [value] : split(value, path, isPaths));
  return items.flatMap((found): Dial[] => {
    const { item, scope } = typeof found === "string" ? { item: found.trim(), scope: undefined } : found;
    if (isPaths) {
      const looseness = Number((row.kind === "hides") !== item.startsWith("!"));
      const files = within([item.replace(/^!+/, "")], syntax);
      return [{ id: row.family ?? name, wider: [], looseness, row, name, value: item, path, scope: files }];
    }
    if (item === "" || row.except?.test(item)) return [];
    return [
      { ...memberOf(row, name, item), ...place, ...(scope && { scope: within([scope]), isOverride: true }) },
    ];
  });
}

/** Only where a format has no lists does a path stand beside others in one value. */
function split(value: string, path: string, isPaths: boolean): string[] {
  const isWhole = value.startsWith(COMPUTED) || (isPaths && /\.(jsonc?|[cm]?[jt]s)$|ignore$/.test(path));
  return isWhole ? [value] : value.split(/\s*,(?![^{]*\})\s*|\s+/);
}

function memberOf(row: Row, name: string, value: string): Dial {
  const idOf = (item: string) => `${row.family ?? `${row.kind} ${name}`} ${item}`;
  const looseness = Number(row.kind === "waives");
  return { id: idOf(value), wider: (row.within?.(value) ?? []).map(idOf), looseness, row, name, value };
}

// How a language describes the configs of its type checkers, linters and test runners, for `ci/weakened`.

/** `rooted`: a glob from the config's folder. `floating`: one that may start in any folder. `module`: `a.b.*`. */
export type Syntax = "rooted" | "floating" | "regex" | "module";

/** The name of every tool that measures what the tests run. */
export const COVERAGE = "Coverage";

export interface Checker {
  name: string;
  /** In the order in which it prefers them. A file that it shares has a `section`, with which its keys start. */
  files: readonly { name: RegExp; section?: string }[];
  /** Configs that it reads only when a command names them. */
  variants?: RegExp;
  /** It reads all of a folder's files and those of the folders above, and not only the nearest. */
  cascades?: boolean;
  /** The key that names another config to start from. */
  parentKey?: string;
  /** A default that came with a version, which a manifest above the config shows. */
  newDefault?: { manifest: string; holds: RegExp; key: string; value: string };
  /** The files that it checks. */
  reads: RegExp;
  /** They are tests, and not the product. Those that match `foreign` are another runner's. */
  tests?: { foreign?: RegExp };
  /** Keys that show a config to be a build's too. Without them, it has no reason to leave the tests out. */
  buildKeys?: RegExp;
  /** A command that runs it. Absent if it runs in every project that has such files. */
  runBy?: RegExp;
  /** The keys that confine the rest of a block to some files, or keep it from them. */
  blocks?: { only: RegExp; except?: RegExp };
  syntax: Syntax;
  /** A setting goes to the first row that matches its key. */
  rows: readonly Row[];
}

export interface Row {
  /** `basis`: what the other settings start from, so that a new one leaves only the explicit ones comparable. */
  kind: "level" | "waives" | "demands" | "hides" | "picks" | "basis";
  /** Matches the end of a dotted key. The group `name` says what is set, and `scope` for which files. */
  key: RegExp;
  /** Of a level: the higher, the less is checked. Undefined for a value that is not understood. */
  looseness?(value: string): number | undefined;
  /** The looseness when nothing sets it. */
  absent: number;
  /** The members of a list that one value holds, where commas do not part them. */
  items?(value: string): (string | { item: string; scope: string })[];
  /** Members that make no difference. */
  except?: RegExp;
  /** The members that hold when no key matches. */
  defaults?: readonly string[];
  /** The wider settings that count when one is not set, nearest first. */
  within?(name: string): string[];
  /** Rows of one family set the same things. */
  family?: string;
  syntax?: Syntax;
  /** The files for which it means something, where those are fewer than the checker's. */
  reads?: RegExp;
  /** A new member is a new basis, as a new preset is. */
  isBasis?: boolean;
  /** It counts even beside a new basis. */
  isFirm?: boolean;
  /** Where it is loose, nothing at all is checked. */
  isGate?: boolean;
  /** It picks files for one of several runs, and says nothing of the others. */
  isPartial?: boolean;
}

type Details = Partial<Omit<Row, "kind" | "key">>;

/** `keys` is a regular expression in which `_` also stands for `-`, and a space for `|`. */
function rowOf(kind: Row["kind"], defaults: Details = {}) {
  return (keys: string, details?: Details): Row => {
    const source = keys.trim().replaceAll("_", "[-_]").replace(/\s+/g, "|");
    const named = source.includes("(?<name>") ? source : `(?<name>${source})`;
    return { kind, key: new RegExp(`(?:^|\\.)(?:${named})$`), absent: 0, ...defaults, ...details };
  };
}

/** From the strictest, each with its spellings between spaces. */
export function ranks(...levels: string[]): (value: string) => number | undefined {
  const known = new Map(levels.flatMap((level, rank) => level.split(" ").map((word) => [word, rank])));
  return (value) => known.get(value.toLowerCase());
}

const [YES, NO] = ["true 1 yes on", "false 0 no off"];
const numeric = (sign: number) => (value: string) =>
  /^\d+(\.\d+)?$/.test(value) ? sign * +value : undefined;

export const level = rowOf("level");
/** A switch that checks more when it is on, and is off unless it is set. */
export const strictWhenOn = rowOf("level", { looseness: ranks(YES, NO), absent: 1 });
export const looseWhenOff = rowOf("level", { looseness: ranks(YES, NO) });
export const looseWhenOn = rowOf("level", { looseness: ranks(NO, YES) });
export const minimum = rowOf("level", { looseness: numeric(-1) });
export const maximum = rowOf("level", { looseness: numeric(1), absent: Number.NaN });
/** A list of checks that are not made. */
export const waives = rowOf("waives");
export const demands = rowOf("demands", { absent: 1 });
/** A list of files that are not checked. */
export const hides = rowOf("hides", { family: "hidden", isFirm: true, isGate: true });
export const picks = rowOf("picks", { isGate: true });
export const basis = rowOf("basis", { isBasis: true });

/** The members that a pattern finds in a value: its first group, or else all that it matches. */
export function matchesOf(pattern: RegExp): (value: string) => string[] {
  return (value) => [...value.matchAll(pattern)].map(([whole, group]) => group ?? whole);
}

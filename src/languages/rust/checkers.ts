import {
  type Checker,
  COVERAGE,
  demands,
  hides,
  level,
  looseWhenOff,
  matchesOf,
  maximum,
  ranks,
  strictWhenOn,
  waives,
} from "../../analysis/checkers.ts";

const SOURCE = /\.rs$/;
const SEVERITY = ranks("forbid deny", "warn", "allow");

const lints: Checker = {
  name: "Cargo",
  files: [{ name: /^Cargo\.toml$/ }],
  reads: SOURCE,
  syntax: "rooted",
  rows: [
    level("lints.clippy.(?<name>pedantic nursery restriction cargo)(.level)?", {
      looseness: SEVERITY,
      absent: 2,
      isBasis: true,
    }),
    level("lints.(rust clippy).(?<name>[\\w-]+)(.level)?", { looseness: SEVERITY, absent: 1 }),
    strictWhenOn("^lints.workspace", { isBasis: true }),
    looseWhenOff("^package.autotests ^lib.test"),
  ],
};

const flags: Checker = {
  name: "The Rust compiler",
  files: [{ name: /^\.cargo\/config(\.toml)?$/ }],
  reads: SOURCE,
  syntax: "rooted",
  rows: [
    // As a list, the flags come one word at a time.
    demands("rustflags", { items: matchesOf(/(?:^|-D ?|--deny[ =])(warnings)\b/g) }),
    waives("rustflags", { items: matchesOf(/(?:^|\s)(?:-A|--allow|--cap-lints)[ =]?[\w:]*/g) }),
  ],
};

const clippy: Checker = {
  name: "Clippy",
  files: [{ name: /^\.?clippy\.toml$/ }],
  reads: SOURCE,
  syntax: "rooted",
  rows: [maximum("[\\w-]+_threshold"), demands("disallowed_\\w+(.path)?")],
};

const tarpaulin: Checker = {
  name: COVERAGE,
  files: [{ name: /^\.?tarpaulin\.toml$/ }],
  reads: SOURCE,
  runBy: /\btarpaulin\b/,
  syntax: "floating",
  rows: [hides("exclude_files")],
};

const nextest: Checker = {
  name: "nextest",
  files: [{ name: /^\.config\/nextest\.toml$/ }],
  reads: SOURCE,
  runBy: /\bnextest\b/,
  syntax: "rooted",
  rows: [waives("default_filter", { items: (value) => [value] })],
};

export const CHECKERS = [lints, flags, clippy, tarpaulin, nextest];

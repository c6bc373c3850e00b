import {
  type Checker,
  hides,
  level,
  looseWhenOff,
  maximum,
  picks,
  ranks,
  strictWhenOn,
  waives,
} from "../../analysis/checkers.ts";

const SOURCE = /\.gd$/;
const SEVERITY = ranks("2", "1 true", "0 false");
const warning = (names: string) => `gdscript/warnings/(?<name>${names})`;

export const CHECKERS: Checker[] = [
  {
    name: "Godot",
    files: [{ name: /^project\.godot$/ }],
    reads: SOURCE,
    syntax: "rooted",
    rows: [
      looseWhenOff(warning("enable")),
      strictWhenOn(warning("treat_warnings_as_errors")),
      level(
        warning(
          "untyped_declaration inferred_declaration unsafe_(?!void)\\w+ return_value_discarded missing_await",
        ),
        {
          looseness: SEVERITY,
          absent: 2,
        },
      ),
      level(
        warning(
          "inference_on_variant native_method_override get_node_default_without_onready onready_with_export",
        ),
        {
          looseness: SEVERITY,
        },
      ),
      level(warning("(?!exclude_addons|renamed_in)\\w+"), { looseness: SEVERITY, absent: 1 }),
    ],
  },
  {
    name: "gdlint",
    files: [{ name: /^\.?gdlintrc$/ }],
    reads: SOURCE,
    runBy: /\bgdlint\b/,
    syntax: "floating",
    rows: [waives("^disable"), hides("^excluded_directories"), maximum("^max_(?!line)[\\w-]+")],
  },
  {
    name: "GUT",
    files: [{ name: /^\.gutconfig\.json$/ }],
    reads: /(^|\/)test_[^/]*\.gd$/,
    tests: {},
    runBy: /gut_cmdln/,
    syntax: "rooted",
    rows: [picks("^dirs ^tests", { family: "dirs" }), waives("^selected ^unit_test_name ^inner_class")],
  },
];

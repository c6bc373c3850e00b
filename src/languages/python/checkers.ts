import {
  basis,
  type Checker,
  COVERAGE,
  demands,
  hides,
  level,
  looseWhenOff,
  looseWhenOn,
  matchesOf,
  maximum,
  minimum,
  picks,
  ranks,
  strictWhenOn,
  waives,
} from "../../analysis/checkers.ts";

const SOURCE = /\.py$/;
const pyproject = (tool: string) => ({ name: /^pyproject\.toml$/, section: `tool.${tool}` });
const shared = (section: string) => ({ name: /^(setup\.cfg|tox\.ini)$/, section });

/** `[mypy-a.*]` holds the settings of some modules. */
const inModules = (keys: string) => `(^mypy-(?<scope>.*)\\.)?(?<name>${keys})`;

const mypy: Checker = {
  name: "mypy",
  files: [{ name: /^\.?mypy\.ini$/ }, pyproject("mypy"), shared("mypy")],
  variants: /^\.?mypy[._-].+\.(ini|toml)$/,
  reads: SOURCE,
  runBy: /\bmypy\b/,
  blocks: { only: /^module$/ },
  syntax: "module",
  rows: [
    strictWhenOn(
      inModules(`strict check_untyped_defs disallow_(untyped|incomplete)_\\w+ disallow_any_generics
        disallow_subclassing_any warn_return_any warn_unused_ignores strict_equality`),
      { within: () => ["strict"] },
    ),
    strictWhenOn(inModules("warn_unreachable")),
    looseWhenOn(inModules("ignore_errors allow_(untyped|incomplete)_\\w+ implicit_optional")),
    looseWhenOff(inModules("strict_optional warn_no_return")),
    waives(inModules("disable_error_code"), { except: /^import/ }),
    demands(inModules("enable_error_code")),
    hides("exclude", { syntax: "regex" }),
    picks("files", { syntax: "rooted" }),
    basis("packages modules"),
  ],
};

const pyright: Checker = {
  name: "Pyright",
  files: [{ name: /^pyrightconfig\.json$/ }, pyproject("pyright"), pyproject("basedpyright")],
  parentKey: "extends",
  reads: SOURCE,
  runBy: /pyright\b/,
  blocks: { only: /^root$/ },
  syntax: "rooted",
  rows: [
    level("typeCheckingMode", {
      looseness: ranks("all recommended strict", "standard", "basic", "off"),
      absent: 1,
    }),
    level("report(?!MissingTypeStubs|MissingModuleSource)[A-Z]\\w+", {
      looseness: ranks("error true", "warning information", "none false"),
      absent: 1,
    }),
    hides("exclude ignore"),
    picks("include"),
  ],
};

/** `E501` is one of `E50`, `E5`, `E` and `ALL`, and `PLR2004` of `PL`. */
function widerCodes(code: string): string[] {
  const letters = code.replace(/\d+$/, "");
  const shorter = [...code.slice(letters.length)].map((_, index) => code.slice(0, -index - 1));
  return [...shorter, ...(letters.startsWith("PL") ? ["PL"] : []), "ALL"];
}

/** Rules of layout give way to a formatter. */
const LAYOUT = /^(E[1-3]\d*|E501|E70[14]|W\d+|COM8\d+|ISC00[12]|Q\d*|UP\d+|D2(0[36]|1[23]))$/;
const codes = { family: "codes", within: widerCodes, except: LAYOUT };

const ruff: Checker = {
  name: "Ruff",
  files: [{ name: /^\.?ruff\.toml$/ }, pyproject("ruff")],
  variants: /^\.?ruff[._-].+\.toml$/,
  parentKey: "extend",
  reads: SOURCE,
  runBy: /\bruff\b/,
  syntax: "floating",
  rows: [
    waives("(?<name>(extend_)?per_file_ignores)\\.(?<scope>.+)", { ...codes, absent: 1 }),
    demands("select", { ...codes, defaults: ["E4", "E7", "E9", "F"] }),
    demands("extend_select", codes),
    waives("(extend_)?ignore", { ...codes, absent: 1 }),
    hides("(?<!format\\.)(extend_)?exclude"),
    picks("include"),
    maximum("max_complexity"),
  ],
};

/** `a.py: F401, E7  b/*.py: D` */
function codesByFile(value: string) {
  return value.split(/\s+(?=[^\s:]+\s*:)/).flatMap((part) => {
    const [scope = "", list = ""] = part.split(":");
    return (list.match(/\w+/g) ?? []).map((item) => ({ item, scope: scope.trim() }));
  });
}

const flake8: Checker = {
  name: "Flake8",
  files: [shared("flake8"), { name: /^\.flake8$/ }, pyproject("flake8")],
  reads: SOURCE,
  runBy: /\bflake8\b/,
  syntax: "floating",
  rows: [
    waives("per_file_ignores", { ...codes, absent: 1, items: codesByFile }),
    demands("select", { ...codes, defaults: ["E", "F", "W", "C", "B"] }),
    demands("extend_select", codes),
    waives("(extend_)?ignore", { ...codes, absent: 1 }),
    hides("(extend_)?exclude"),
    maximum("max_complexity"),
  ],
};

const pylint: Checker = {
  name: "Pylint",
  files: [{ name: /^\.?pylintrc(\.toml)?$/ }, pyproject("pylint"), shared("pylint")],
  reads: SOURCE,
  runBy: /\bpylint\b/,
  syntax: "floating",
  rows: [
    waives("disable"),
    demands("enable", { isBasis: true }),
    hides("ignore"),
    hides("ignore_paths", { syntax: "regex" }),
    looseWhenOn("exit_zero errors_only"),
  ],
};

const coverage: Checker = {
  name: COVERAGE,
  files: [{ name: /^\.coveragerc$/ }, shared("coverage:"), pyproject("coverage")],
  reads: SOURCE,
  runBy: /\bcoverage\b|--cov\b/,
  syntax: "floating",
  rows: [
    hides("omit"),
    picks("include"),
    minimum("fail_under"),
    strictWhenOn("branch"),
    // Only lines that real work starts with, unlike `if TYPE_CHECKING:` or `def __repr__`.
    waives("exclude_lines exclude_also", {
      items: matchesOf(/^\s*(except\b.*|(?:def|raise|return|else:?|if|\.\*))\s*$/gm),
    }),
  ],
};

const pytest: Checker = {
  name: "pytest",
  files: [{ name: /^\.?pytest\.(ini|toml)$/ }, pyproject("pytest"), shared("pytest"), shared("tool:pytest")],
  reads: /(^|\/)test_[^/]*\.py$|_test\.py$/,
  tests: {},
  syntax: "floating",
  rows: [
    demands("filterwarnings", { items: matchesOf(/^\s*(error\b.*)/gm), within: () => ["error"] }),
    strictWhenOn("xfail_strict strict_xfail"),
    hides("norecursedirs"),
    hides("addopts", { items: matchesOf(/--(?:ignore(?:-glob)?|deselect)[= ]["']?([^\s:"']+)/g) }),
    picks("testpaths", { syntax: "rooted" }),
    picks("python_files"),
  ],
};

export const CHECKERS = [mypy, pyright, ruff, flake8, pylint, coverage, pytest];

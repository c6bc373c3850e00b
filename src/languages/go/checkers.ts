import {
  basis,
  type Checker,
  demands,
  hides,
  level,
  looseWhenOff,
  looseWhenOn,
  maximum,
  ranks,
  waives,
} from "../../analysis/checkers.ts";

/** Linters that were retired or merged into others, and formatters, which have a list of their own now. */
const RETIRED =
  /^(deadcode|varcheck|structcheck|golint|maligned|interfacer|scopelint|ifshort|exportloopref|tenv|gomnd|goerr113|megacheck|gas|vet|gosimple|stylecheck|typecheck|nosnakecase|execinquery|gofmt|gofumpt|goimports|gci)$/;
/** These run without being listed. */
const STANDARD = ["errcheck", "govet", "ineffassign", "staticcheck", "unused"];
const whole = (value: string) => [value];

export const CHECKERS: Checker[] = [
  {
    name: "golangci-lint",
    files: [{ name: /^\.golangci\.(ya?ml|toml|json)$/ }],
    variants: /^\.golangci[.-].+\.ya?ml$/,
    reads: /\.go$/,
    runBy: /\bgolangci-lint\b/,
    blocks: { only: /^path$/, except: /^path-except$/ },
    syntax: "regex",
    rows: [
      demands("^linters.enable", { family: "linters", except: RETIRED, isBasis: true }),
      waives("^linters.disable exclude_rules.linters exclusions.rules.linters", {
        family: "waived",
        except: RETIRED,
      }),
      waives("^issues.exclude exclude_rules.text exclusions.rules.text", { family: "texts", items: whole }),
      hides("(skip|exclude)_(dirs|files) ^linters.exclusions.paths"),
      level("^linters.default", {
        looseness: ranks("all", "standard", "fast", "none"),
        absent: 1,
        isBasis: true,
      }),
      looseWhenOn("^issues.new"),
      demands("^linters.default ^linters.disable_all", {
        family: "linters",
        defaults: STANDARD,
        items: (value) => (/standard|all|false/.test(value) ? STANDARD : []),
      }),
      looseWhenOff("^run.tests ^run.issues_exit_code"),
      maximum("min_complexity max_complexity"),
      basis("^version ^linters.enable_all"),
    ],
  },
];

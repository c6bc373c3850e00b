import {
  basis,
  type Checker,
  demands,
  hides,
  level,
  looseWhenOff,
  looseWhenOn,
  matchesOf,
  picks,
  ranks,
  strictWhenOn,
} from "../../analysis/checkers.ts";
import { PACKAGE, SOURCE, TEST_CHECKERS } from "./test-configs.ts";

const SEVERITY = ranks("error 2 deny on", "warn 1 info", "off 0 allow");
/** The usual presets make these errors. Any other rule that is set to warn may be a new one. */
const PRESET_ERRORS = `no-(unused-vars|explicit-any|undef|empty(-object-type)?|unsafe-[a-z-]+|floating-promises|misused-promises|require-imports|unescaped-entities|case-declarations|useless-escape)
  ban-ts-comment rules-of-hooks`;

/** Rules of layout give way to a formatter. */
const LAYOUT = `(prettier @stylistic simple-import-sort perfectionist)/.* ([@\\w-]+/)?([a-z-]*order sort-[a-z]+ quotes semi indent max-len
  comma-dangle linebreak-style)`;

const typescript: Checker = {
  name: "TypeScript",
  files: [{ name: /^[tj]sconfig\.json$/ }],
  variants: /^tsconfig[.-].+\.json$/,
  parentKey: "extends",
  newDefault: {
    manifest: "package.json",
    holds: /"typescript":\s*"[~^]?([6-9]|\d\d)\./,
    key: "strict",
    value: "true",
  },
  reads: /\.([cm]?tsx?|vue|svelte)$/,
  buildKeys: /\.(outDir|rootDir|declaration|composite)$/,
  runBy: /\b(tsc|tsgo)\b/,
  syntax: "rooted",
  rows: [
    strictWhenOn(
      `strict strictNullChecks strictFunctionTypes strictBindCallApply strictPropertyInitialization noImplicitAny
      noImplicitThis useUnknownInCatchVariables`,
      { within: () => ["strict"] },
    ),
    strictWhenOn(`noUnusedLocals noUnusedParameters noImplicitReturns noImplicitOverride noFallthroughCasesInSwitch
      noUncheckedIndexedAccess exactOptionalPropertyTypes noEmitOnError checkJs`),
    looseWhenOn(`noCheck allowUnreachableCode suppressImplicitAnyIndexErrors suppressExcessPropertyErrors
      noStrictGenericChecks transpileOnly`),
    hides("^exclude"),
    picks("^include ^files", { family: "include" }),
    basis("^extends ^references.path"),
    demands("^extends", { items: matchesOf(/strictest/g) }),
  ],
};

const eslint: Checker = {
  name: "ESLint",
  files: [
    { name: /^(eslint\.config\.[cm]?[jt]s|\.eslintrc(\.(c?js|json|ya?ml))?|\.eslintignore)$/ },
    { name: PACKAGE, section: "eslint" },
  ],
  variants: /^(eslint[.-].+\.[cm]?[jt]s|\.eslintrc[.-].+)$/,
  cascades: true,
  reads: SOURCE,
  runBy: /\b(eslint|next lint)\b/,
  blocks: { only: /^files$/, except: /^(ignores|excludedFiles)$/ },
  syntax: "floating",
  rows: [
    level(`rules\\.(?<name>(@?[\\w-]+/)?(${PRESET_ERRORS}))`, { looseness: SEVERITY }),
    level("rules\\.(?<name>@typescript-eslint/[^.]+)", {
      looseness: SEVERITY,
      absent: 1,
      isBasis: true,
      reads: typescript.reads,
    }),
    level(`rules\\.(?!(${LAYOUT})$)(?<name>[^.]+)`, { looseness: SEVERITY, absent: 1, isBasis: true }),
    hides("ignores", { syntax: "rooted" }),
    hides("ignorePatterns eslintIgnore ^lines"),
    // A flat config's presets stand in its list, under no key. Formatters' presets only turn rules off.
    basis("extends ^", { except: /recommended|strict|standard|airbnb|next|prettier/i }),
    demands("extends ^", {
      family: "presets",
      items: matchesOf(/^.*(?:recommended|strict|standard|airbnb|next).*$/gi),
      except: /prettier/i,
      within: (name) => [name.replace("recommended", "strict")],
      isBasis: true,
    }),
  ],
};

const biome: Checker = {
  name: "Biome",
  files: [{ name: /^biome\.jsonc?$/ }],
  cascades: true,
  reads: SOURCE,
  runBy: /\bbiome\b/,
  blocks: { only: /^includes?$/, except: /^ignore$/ },
  syntax: "floating",
  rows: [
    looseWhenOff("^(overrides.)?(javascript.)?(?<name>linter.enabled)", { isGate: true }),
    looseWhenOff("rules.(\\w+\\.)?recommended", { isBasis: true }),
    level("rules\\.(\\w+\\.)?(?<name>(?!level)\\w+)(\\.level)?", { looseness: SEVERITY, absent: 1 }),
    hides("^files.ignore ^linter.ignore"),
    picks("^files.includes? ^linter.includes?"),
    basis("^extends"),
  ],
};

const oxlint: Checker = {
  ...eslint,
  name: "Oxlint",
  files: [{ name: /^\.oxlintrc\.json$/ }],
  variants: undefined,
  runBy: /\boxlint\b/,
};

const next: Checker = {
  name: "Next.js",
  files: [{ name: /^next\.config\.[cm]?[jt]s$/ }],
  reads: SOURCE,
  runBy: /\bnext build\b/,
  syntax: "rooted",
  rows: [looseWhenOn("ignoreBuildErrors ignoreDuringBuilds")],
};

export const CHECKERS = [typescript, eslint, oxlint, biome, next, ...TEST_CHECKERS];

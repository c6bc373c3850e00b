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
  picks,
  ranks,
  strictWhenOn,
  waives,
} from "../../analysis/checkers.ts";

const SOURCE = /\.([cm]?[jt]sx?|vue|svelte)$/;
const TEST = /[._-](test|spec)\.[cm]?[jt]sx?$|(^|\/)__tests__\/[^.]*\.[jt]sx?$/;
const BROWSER_TEST = /["']@playwright\/test["']/;
const PACKAGE = /^package\.json$/;

const SEVERITY = ranks("error 2 deny on", "warn 1 info", "off 0 allow");
/** The usual presets make these errors. Any other rule that is set to warn may be a new one. */
const PRESET_ERRORS = `no-(unused-vars|explicit-any|undef|empty(-object-type)?|unsafe-[a-z-]+|floating-promises|misused-promises|require-imports|unescaped-entities|case-declarations|useless-escape)
  ban-ts-comment rules-of-hooks prefer-const`;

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

const vitest: Checker = {
  name: "Vitest",
  files: [
    { name: /^vitest\.(config|workspace)\.([cm]?[jt]s|json)$/ },
    { name: /^vite\.config\.[cm]?[jt]s$/, section: "test" },
  ],
  variants: /^vitest\.(config\.[\w-]+|[\w-]+\.config)\.[cm]?[jt]s$/,
  reads: TEST,
  tests: { foreign: BROWSER_TEST },
  runBy: /\bvitest\b/,
  syntax: "rooted",
  rows: [
    looseWhenOn("passWithNoTests dangerouslyIgnoreUnhandledErrors allowOnly ignoreSourceErrors"),
    strictWhenOn("expect.requireAssertions typecheck.enabled"),
    waives("testNamePattern", { items: (value) => [value] }),
    hides("test.exclude"),
    picks("^test.include"),
    picks("projects.test.include", { isPartial: true }),
    basis("^test.projects ^test.workspace ^test.root ^test.dir ^root"),
  ],
};

const jest: Checker = {
  name: "Jest",
  files: [{ name: /^jest\.config\.([cm]?[jt]s|json)$/ }, { name: PACKAGE, section: "jest" }],
  variants: /^jest[.-](config\.[\w-]+|[\w-]+(\.config)?)\.([cm]?[jt]s|json)$/,
  reads: TEST,
  tests: { foreign: BROWSER_TEST },
  runBy: /\bjest\b/,
  syntax: "floating",
  rows: [
    looseWhenOn("passWithNoTests diagnostics.warnOnly"),
    looseWhenOff("diagnostics"),
    hides("testPathIgnorePatterns modulePathIgnorePatterns", { syntax: "regex" }),
    picks("testMatch", { family: "match" }),
    picks("testRegex", { family: "match", syntax: "regex" }),
    picks("^(jest.)?roots", { syntax: "rooted" }),
    basis("projects rootDir"),
  ],
};

const playwright: Checker = {
  name: "Playwright",
  files: [{ name: /^playwright\.config\.[cm]?[jt]s$/ }],
  reads: TEST,
  tests: { foreign: /["'](vitest|@jest\/globals|node:test)["']/ },
  runBy: /\bplaywright test\b/,
  syntax: "floating",
  rows: [
    hides("testIgnore"),
    picks("^testMatch"),
    picks("^testDir", { syntax: "rooted" }),
    waives("^grepInvert ^grep"),
  ],
};

const mocha: Checker = {
  name: "Mocha or Karma",
  files: [{ name: /^(\.mocharc(\.\w+)?|karma\.conf\.\w+)$/ }, { name: PACKAGE, section: "mocha" }],
  reads: TEST,
  tests: {},
  runBy: /\b(mocha|karma)\b/,
  syntax: "rooted",
  rows: [hides("exclude ignore"), picks("spec"), waives("f?grep"), looseWhenOn("pass_on_failing_test_suite")],
};

/** What is never measured is not missed. */
const measuring = { name: COVERAGE, reads: SOURCE, tests: undefined, runBy: /coverage|\b(nyc|c8)\b/ };
const coverage: Checker[] = [
  {
    ...vitest,
    ...measuring,
    rows: [
      hides("coverage.exclude"),
      picks("coverage.include"),
      strictWhenOn("coverage.enabled"),
      basis("coverage.provider"),
    ],
  },
  {
    ...jest,
    ...measuring,
    rows: [
      hides("coveragePathIgnorePatterns", { syntax: "regex" }),
      picks("collectCoverageFrom"),
      strictWhenOn("collectCoverage"),
    ],
  },
  {
    ...measuring,
    files: [
      { name: /^\.(nyc|c8)rc(\.\w+)?$/ },
      { name: PACKAGE, section: "nyc" },
      { name: PACKAGE, section: "c8" },
    ],
    syntax: "rooted",
    rows: [hides("exclude"), picks("include"), strictWhenOn("check_coverage")],
  },
];

export const CHECKERS = [
  typescript,
  eslint,
  oxlint,
  biome,
  next,
  vitest,
  jest,
  playwright,
  mocha,
  ...coverage,
];

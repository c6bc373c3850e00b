import {
  basis,
  type Checker,
  COVERAGE,
  hides,
  looseWhenOff,
  looseWhenOn,
  picks,
  strictWhenOn,
  waives,
} from "../../analysis/checkers.ts";

export const SOURCE = /\.([cm]?[jt]sx?|vue|svelte)$/;
export const PACKAGE = /^package\.json$/;
const TEST = /[._-](test|spec)\.[cm]?[jt]sx?$|(^|\/)__tests__\/[^.]*\.[jt]sx?$/;
const BROWSER_TEST = /["']@playwright\/test["']/;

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

export const TEST_CHECKERS = [vitest, jest, playwright, mocha, ...coverage];

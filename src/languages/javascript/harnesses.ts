import { arrayOf, jsonLines, recordOf, stringOf } from "../../text/json.ts";
import type { Harness, Leavings, TestResult } from "../language.ts";

/** Node's own JUnit reporter does not name a test's file. */
const NODE_REPORTER = `data:text/javascript,${encodeURIComponent(`export default async function* (events) {
  for await (const { type, data } of events)
    if (/^test:(start|pass|fail)$/.test(type))
      yield JSON.stringify({ ...data, type, details: undefined, kind: data.details?.type }) + "\\n";
}`)}`;
/** What follows one of these is a filter, and not its value. */
const TAKES_NO_VALUE =
  /^(-i|--(run|ci|globals|silent|verbose|runInBand|forceExit|passWithNoTests|test|no-[\w-]+)|-.*=.*|[^-].*)$/;

/** Runners add filters up, so those of the project's own command must go. */
function withoutFilters(args: readonly string[], script: string): string[] {
  const first = args.findIndex((word) => new RegExp(script).test(word)) + 1;
  return args.filter(
    (word, index) => index < first || /^(-|run$)/.test(word) || !TAKES_NO_VALUE.test(args[index - 1] ?? ""),
  );
}

const VITEST = String.raw`[\\/]vitest(\.mjs)?$`;
const JEST = String.raw`[\\/]jest(\.js)?$`;

export const HARNESSES: readonly Harness[] = [
  {
    name: "vitest",
    startedBy: { script: VITEST },
    drop: { flags: "--(coverage|no-coverage|coverage.enabled|watch)", valued: "--(outputFile[.\\w]*|bail)" },
    options: (bail) => [
      ...["--reporter=default", "--reporter=json", "--outputFile.json={out}/results"],
      ...["--coverage.enabled=false", `--bail=${Number(bail)}`],
    ],
    // A type check would read the probes, and is no test of behaviour.
    narrow: (args, files) => [
      ...withoutFilters(
        args.filter((word) => !/^--typecheck(\.enabled)?$/.test(word)),
        VITEST,
      ),
      ...files.map((file) => `./${file}`),
    ],
    read: readJest,
  },
  {
    name: "jest",
    startedBy: { script: JEST },
    drop: { flags: "--(coverage|collectCoverage|json|bail)", valued: "--outputFile" },
    // With `--bail`, Jest leaves before it has written its results.
    options: () => ["--json", "--outputFile={out}/results", "--coverage=false", "--bail=0"],
    narrow: (args, files) => [
      ...withoutFilters(args, JEST),
      "--runTestsByPath",
      ...files.map((file) => `./${file}`),
    ],
    read: readJest,
  },
  {
    name: "node --test",
    startedBy: { option: "--test" },
    drop: { flags: "--experimental-test-coverage", valued: "--test-(reporter(-destination)?|coverage-\\w+)" },
    options: () => [
      ...["--test-reporter=spec", "--test-reporter-destination=stdout"],
      ...[`--test-reporter=${NODE_REPORTER}`, "--test-reporter-destination={out}/results"],
    ],
    narrow: (args, files) => [...withoutFilters(args, "^$"), ...files.map((file) => `./${file}`)],
    read: readNode,
  },
];

const statusOf = (word: unknown) => (word === "passed" || word === "failed" ? word : "skipped");

/** Vitest writes Jest's format. */
function readJest({ results }: Leavings): TestResult[] {
  return arrayOf(jsonLines(results)[0]?.testResults).flatMap((entry) => {
    const { name, status, assertionResults } = recordOf(entry);
    const path = stringOf(name);
    const tests = arrayOf(assertionResults)
      .map(recordOf)
      .map((test): TestResult => {
        const names = [...arrayOf(test.ancestorTitles), test.title].map(stringOf).filter(Boolean);
        return { path, names, status: statusOf(test.status) };
      });
    const failedAsWhole = status === "failed" && tests.every((test) => test.status !== "failed");
    return failedAsWhole ? [...tests, { path, names: [], status }] : tests;
  });
}

function readNode({ results }: Leavings): TestResult[] {
  const open: string[] = [];
  return jsonLines(results).flatMap(({ type, name, nesting, file, skip, todo, kind }): TestResult[] => {
    const [title, path] = [stringOf(name), stringOf(file)];
    if (type === "test:start") open.splice(Number(nesting), Infinity, title);
    if (type === "test:start" || kind === "suite") return [];
    const status = skip || todo ? "skipped" : type === "test:pass" ? "passed" : "failed";
    // A file that fails outside its tests, or has none, is reported as a test of its own name.
    const isFile = nesting === 0 && /\.[cm]?[jt]sx?$/.test(title) && path.endsWith(title);
    if (isFile) return status === "failed" ? [{ path, names: [], status }] : [];
    return [{ path, names: [...open.slice(0, Number(nesting)), title], status }];
  });
}

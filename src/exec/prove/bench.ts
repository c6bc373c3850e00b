import { existsSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import type { Diff } from "../../analysis/diff.ts";
import { sum, unique } from "../../collections.ts";
import { durationMs } from "../../config/duration.ts";
import type { Mark, TestResult } from "../../languages/language.ts";
import { languageOf } from "../../languages/registry.ts";
import { memoize } from "../../memo.ts";
import { isTestPath } from "../../repo/file-kinds.ts";
import { ancestorsOf, childOf, folderOf } from "../../repo/paths.ts";
import type { ProcessRequest } from "../../system/system.ts";
import { type LineHit, readCoverage } from "../results/coverage.ts";
import { readAll, removeAll } from "../results/files.ts";
import { readJUnit } from "../results/junit.ts";
import { resultsIn } from "../results/matching.ts";
import { fileMeant, placed } from "../results/places.ts";
import type { Outcome } from "../runner.ts";
import { requestFor } from "../spy/repeat.ts";
import { type Call, installSpy } from "../spy/spy.ts";
import type { Workspace } from "../workspace.ts";
import { type Edits, withEdits } from "./edits.ts";

export interface Trial {
  edits?: Edits;
  /** Starts these runners, and not the whole test command. */
  calls?: readonly Call[];
  /** With `calls`: the test files to run. */
  only?: readonly string[];
  /** The first failure may end the run. */
  bail?: boolean;
  unspied?: boolean;
  /** How long such a run takes when nothing is wrong. */
  usualMs?: number;
}

export interface Run extends Pick<Outcome, "failure" | "output" | "tookMs"> {
  hung: boolean;
  results: TestResult[];
  calls: Call[];
  /** The probes that ran. */
  marks: ReadonlySet<number>;
  /** What `commands.coverage` holds. */
  coverage(): LineHit[];
}

/** Runs the tests in a scratch copy, again and again, within `gauntlet.prove-budget`. */
export interface Bench {
  copy: string;
  /** Rejects with `BudgetSpent`. */
  run(activity: string, trial?: Trial): Promise<Run>;
  markOf(id: number): Mark;
}

export class BudgetSpent extends Error {}

/** A run this many times slower than a clean one hangs, and a hang is a way of noticing. */
const HANG_FACTOR = 4;
const HANG_MARGIN_MS = 5000;

export function openBench(workspace: Workspace, diff: Diff, copy: string, command: string): Bench {
  const { config, runner, folder } = workspace;
  const [home, marks] = [join(dirname(copy), ".spy"), join(dirname(copy), ".marks")];
  mkdirSync(home);
  const plain = environmentFor(workspace, diff, copy);
  const spy = installSpy(home, { ...runner.env, ...plain });
  const trees = [diff.head.tree, diff.base.tree] as const;
  let leftMs = durationMs(config.gauntlet["prove-budget"]);

  function requestsOf({ calls, only, unspied }: Trial): ProcessRequest[] {
    if (!calls)
      return [{ command, shell: true, cwd: join(copy, folder), env: { ...plain, ...(!unspied && spy.env) } }];
    // A file that the change deleted is known to no call, so those of its language get it.
    const isFor = (call: Call, path: string) =>
      diff.head.tree.has(path)
        ? resultsIn(call.results, path).length > 0
        : languageOf(path)?.runner?.harnesses.includes(call.harness);
    return calls.flatMap((call) => {
      const own = only?.filter((path) => isFor(call, path));
      return own?.length === 0 ? [] : requestFor(call, copy, own);
    });
  }

  async function start(activity: string, request: ProcessRequest, usualMs?: number): Promise<Outcome> {
    const limitMs =
      usualMs === undefined ? durationMs(config.gauntlet.timeout) : usualMs * HANG_FACTOR + HANG_MARGIN_MS;
    if (leftMs <= 0) throw new BudgetSpent();
    const isLastWord = leftMs < limitMs;
    const outcome = await runner.run(activity, { ...request, limitMs: Math.min(leftMs, limitMs) });
    leftMs -= outcome.tookMs;
    if (isLastWord && "timedOut" in outcome.ending) throw new BudgetSpent();
    return outcome;
  }

  async function run(activity: string, trial: Trial = {}): Promise<Run> {
    rmSync(marks, { recursive: true, force: true });
    mkdirSync(marks);
    for (const glob of [config.commands.results, config.commands.coverage]) removeAll(copy, glob);
    spy.brief({ bail: trial.bail, only: trial.only?.map((path) => join(copy, path)) });
    const outcomes: Outcome[] = [];
    await withEdits(copy, trial.edits ?? new Map(), async () => {
      for (const request of requestsOf(trial)) {
        if (!(trial.bail && outcomes.at(-1)?.failure))
          outcomes.push(await start(activity, request, trial.usualMs));
      }
    });
    const calls = await spy.calls(copy, ...trees);
    const reported = placed(readAll(copy, config.commands.results).flatMap(readJUnit), copy, trees);
    const covered = readAll(copy, config.commands.coverage);
    return {
      failure: outcomes.find(({ failure }) => failure)?.failure,
      hung: outcomes.some(({ ending }) => "timedOut" in ending),
      output: outcomes.map(({ output }) => output).join("\n"),
      tookMs: sum(outcomes.map(({ tookMs }) => tookMs)),
      results: [...calls.flatMap(({ results }) => results), ...reported],
      calls,
      marks: new Set(readdirSync(marks).map(Number)),
      coverage() {
        const pathOf = memoize((given: string) => fileMeant(given, copy, trees) ?? "");
        return covered.flatMap(readCoverage).map((hit) => ({ ...hit, path: pathOf(hit.path) }));
      },
    };
  }

  return { copy, run, markOf: (id) => ({ id, file: JSON.stringify(join(marks, String(id))) }) };
}

/** An editable install points at the original, so the copy's source folders go first on Python's path. */
function environmentFor({ runner }: Workspace, { head, code }: Diff, copy: string) {
  const modules = code.map(({ path }) => path).filter((path) => path.endsWith(".py") && !isTestPath(path));
  const roots = unique(
    modules.map(
      (path) => ancestorsOf(path).find((folder) => !head.tree.has(childOf(folder, "__init__.py"))) ?? "",
    ),
  );
  const pythonPath = [...roots.map((root) => join(copy, root)), runner.env.PYTHONPATH].filter(Boolean);
  const projects = head.tree.paths.filter((path) => path.endsWith("pyproject.toml")).map(folderOf);
  const hasEnvironment = ["", ...projects].some((folder) => existsSync(join(copy, folder, ".venv")));
  return {
    ...(modules.length > 0 && { PYTHONPATH: pythonPath.join(delimiter) }),
    // Python trusts a cached module whose size and second are unchanged.
    PYTHONDONTWRITEBYTECODE: "1",
    CARGO_TARGET_DIR: join(copy, "..", "cargo-target"),
    // The copy's packages are links to the user's own, which these tools would install anew.
    ...((hasEnvironment || runner.env.UV_PROJECT_ENVIRONMENT) && { UV_NO_SYNC: "1" }),
    npm_config_verify_deps_before_run: "false",
    pnpm_config_verify_deps_before_run: "false",
    PWD: undefined,
  };
}

import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/**
 * The files of a project share workers, and a file belongs to the first project that matches it. Starting a
 * process takes longer the more memory a worker holds, so the tests that start git most often are kept apart
 * from those that load the bot or build large reports.
 */
const PROJECTS = [
  // It changes what modules see as they load.
  { name: "windows", include: ["tests/system/windows.test.ts"], isolate: true },
  {
    name: "bot",
    include: ["tests/{action,bot,github,manual,scenarios}/**/*.test.ts", "tests/local/pull-request.test.ts"],
  },
  {
    name: "git",
    include: [
      "tests/{engine,gauntlet,local,repo,scaffold}/**/*.test.ts",
      "tests/input/{repositories,saved-as,settings}.test.ts",
    ],
  },
  { name: "other", include: ["tests/**/*.test.ts"] },
];

export default defineConfig({
  test: {
    // The bot's tests mostly wait on its timers, so one more worker than cores keeps the cores busy.
    maxWorkers: availableParallelism() + 1,
    // Projects start in the order of their names. The bot's files are the longest, and must not come last.
    projects: PROJECTS.map((project, index) => ({
      test: {
        exclude: PROJECTS.slice(0, index).flatMap(({ include }) => include),
        setupFiles: ["tests/support/set-up.ts"],
        // Tests start real processes, and shared runners can be slow.
        testTimeout: 120_000,
        hookTimeout: 120_000,
        // A worker keeps its modules, grammars and compiled schemas from one file to the next.
        isolate: false,
        ...project,
      },
    })),
  },
});

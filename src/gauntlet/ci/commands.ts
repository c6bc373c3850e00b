import { sum } from "../../collections.ts";
import type { TextFile } from "../changed-text.ts";
import { singleCommands } from "./shell.ts";
import { type Step, stepsOf } from "./steps.ts";

/** What the words of one command say. */
interface Invocation {
  /** `other`: a program that is not known here, and may be a new checker. */
  kind: "test" | "lint" | "other";
  tool: string;
  text: string;
  /** Options that pick or drop tests, as written. */
  filters: string[];
  /** The files and folders that it is confined to; none means all. */
  targets: string[];
}

/** One run of a program, in the file that holds it. */
export interface Command extends Invocation, Omit<Step, "script"> {
  path: string;
}

const TEST_TOOL =
  /^(vitest|jest|mocha|ava|tap|uvu|karma|pytest|py\.test|tox|nox|unittest|gotestsum|ginkgo|rspec|phpunit|ctest|(playwright|go|cargo|cross|deno|bun|dotnet|mvn|gradlew?|manage\.py) test|cargo nextest|cypress run|node --test)$/;
const LINT_TOOL =
  /^(eslint|oxlint|biome|prettier|stylelint|tsc|vue-tsc|svelte-check|ruff|flake8|pylint|mypy|pyright|black|pre-commit|golangci-lint|staticcheck|gofmt|gdlint|gdformat|shellcheck|go vet|cargo (clippy|fmt)|(next|deno) lint)$/;
const TASK_RUNNER = /^(npm|pnpm|yarn|bun|make|just|task|turbo|nx|run-[sp]|npm-run-all)$/;
const TEST_TASK = /^(test|check$|coverage|e2e|unit|integration)|[:_-]tests?$/;
const LINT_TASK = /^(lint|type-?check|vet$|clippy)/;
const LAUNCHER =
  /^(npx|bunx|pnpx|pnpm|yarn|uvx?|poetry|pipenv|pdm|hatch|python[\d.]*|coverage|c8|nyc|cross-env|env|time|xvfb-run|sudo|exec|run|-[\w-]+(=.*)?|\w+=.*|\+\w+)$/;
const GODOT_RUNNER = /(gut_cmdln|GdUnitCmdTool)\.gd$|gdUnit4\/runtest/;
const IDLE = /^(echo|printf|true|:|exit|cd|ls|set|export|sleep|checkout|setup-\w+|cache|npm|make)$/;
const FILTER_OPTION =
  /^(-k|-m|-t|-g|-run|-skip|-short|-g(select|unit_test_name|inner_class)|--(test-?name-?pattern|test-?path-?patterns?|test-?path-?ignore-?patterns|test-skip-pattern|grep(-invert)?|ignore(-glob|-pattern)?|deselect|exclude|skip|filter|lib|test|bins?|doc|exact|changed|only-?changed|lf|last-failed|collect-only|co|no-run))(=|$)/i;
const NO_VALUE =
  /^(-short|--(lib|bins|doc|exact|changed|only-?changed|lf|last-failed|collect-only|co|no-run))$|=/i;
/** The word after one of these is its value, not a target. */
const OPTION_WITH_VALUE =
  /^(-[cnpojfrW]|-(tags|timeout|count|coverprofile|covermode|coverpkg|parallel)|--(config|project|reporter|cov|cov-report|junitxml|features|target|manifest-path|profile|import|require|loader|ext|format|cache-location|max-warnings|output-?file|root|dir|shard|environment|timeout|maxWorkers|tb|package|jobs|ignore-path))$/i;
/** The word after one of these is no value of its own. */
const SWITCH =
  /^--(|all|all-(features|targets)|workspace|locked|frozen|offline|release|verbose|quiet|silent|no-[\w-]+|nocapture|coverage|run|ci|runInBand|exitfirst)$/;
const SUBCOMMAND = /^(run|watch|check|ci|lint|format|discover|--|\.\/?|\.\/\.\.\.)$/;

/** Each command and argument of the base is compared with each of the head. */
const MAX_PARTS = 3000;
export const TOO_MANY_COMMANDS = "it holds more than 3,000 commands and arguments";

/** Naming the shell turns it on in a workflow, and PowerShell keeps a program's exit code anyway. */
export function hasPipefail({ text }: TextFile): boolean {
  return /pipefail|\bshell:\s*["']?(bash|pwsh|powershell)/.test(text);
}

/** Undefined if there are too many to compare. */
export function commandsOf(file: TextFile): Command[] | undefined {
  const isStrict = hasPipefail(file);
  const steps = stepsOf(file).flatMap((step) => singleCommands(step, isStrict));
  if (steps.length > MAX_PARTS) return undefined;
  const commands = steps.flatMap(({ place, words, text, excuse }) =>
    invocationsOf(words, text).map((command) => ({ ...command, path: file.path, place, excuse })),
  );
  const parts = sum(commands.map(({ filters, targets }) => 1 + filters.length + targets.length));
  return parts > MAX_PARTS ? undefined : commands;
}

function invocationsOf(all: readonly string[], text: string): Invocation[] {
  // A launcher's options may take values, so the program is the first word that starts a known command.
  const end = all.findIndex((word, index) => !isPreamble(word, index, all));
  const starts = [...all.slice(0, Math.min(end + 1 || all.length, MAX_PARTS)).keys()];
  const [known] = starts
    .map((start) => knownCommands(all.slice(start), text))
    .filter((found) => found.length > 0);
  const program = all.find((word) => !LAUNCHER.test(word));
  if (known || !program || IDLE.test(program)) return known ?? [];
  return [{ kind: "other", tool: text, text: text, filters: [], targets: [] }];
}

function isPreamble(word: string, index: number, words: readonly string[]): boolean {
  return LAUNCHER.test(word) || (index > 0 && /^--[\w-]+$/.test(words[index - 1] ?? ""));
}

function knownCommands(words: readonly string[], text: string): Invocation[] {
  const [first = "", second = ""] = words
    .slice(0, 2)
    .map((word) => word.replace(/^.*\//, "").replace(/^\$.*(cargo|go).*$/i, (_, name) => name.toLowerCase()));
  const twoWords = first === "node" && words.includes("--test") ? "node --test" : `${first} ${second}`;
  const tool = [twoWords, first].find((name) => TEST_TOOL.test(name) || LINT_TOOL.test(name));
  if (tool) {
    const args =
      tool === "node --test"
        ? words.slice(1).filter((word) => word !== "--test")
        : words.slice(tool.split(" ").length);
    return [{ kind: TEST_TOOL.test(tool) ? "test" : "lint", tool, text, ...selectionOf(args, tool) }];
  }
  const runner = words.findIndex((word) => GODOT_RUNNER.test(word));
  if (runner !== -1)
    return [
      { kind: "test", tool: "godot", text, ...selectionOf(words.slice(runner + 1).map(godotTarget), "") },
    ];
  return TASK_RUNNER.test(first) && !/^(i|install|add|ci)$/.test(second) ? tasksOf(words, text) : [];
}

function godotTarget(word: string): string {
  return word.replace(/^-g(dir|test)=/, "").replace("res://", "");
}

function tasksOf(words: readonly string[], text: string): Invocation[] {
  const end = words.includes("--") ? words.indexOf("--") : words.length;
  const selection = selectionOf(words.slice(end + 1), "");
  return words.slice(1, end).flatMap((task): Invocation[] => {
    if (/[/.=]/.test(task) || !(TEST_TASK.test(task) || LINT_TASK.test(task))) return [];
    return [{ kind: TEST_TASK.test(task) ? "test" : "lint", tool: `task ${task}`, text, ...selection }];
  });
}

function selectionOf(args: readonly string[], tool: string): Pick<Command, "filters" | "targets"> {
  const filters: string[] = [];
  const targets: string[] = [];
  for (let index = 0; index < args.length; index++) {
    const word = args[index] ?? "";
    if (FILTER_OPTION.test(word) || (word === "-p" && tool.startsWith("cargo")))
      filters.push(NO_VALUE.test(word) ? word.replace("=", " ") : `${word} ${args[++index]}`);
    else if (OPTION_WITH_VALUE.test(word)) index++;
    else if (
      /^[\w.][^${}]*$/.test(word) &&
      !SUBCOMMAND.test(word) &&
      (!args[index - 1]?.startsWith("--") || /[/.]/.test(word) || SWITCH.test(args[index - 1] ?? ""))
    ) {
      targets.push(word.replace(/^\.\/|\/(\.\.\.)?$/g, ""));
    }
  }
  return { filters: filters.filter((filter) => !filter.includes("$")), targets };
}

import type { Checker } from "../analysis/checkers.ts";
import type { Routine } from "../analysis/derived/model.ts";
import type { Fact } from "../analysis/facts/fact.ts";
import type { Language } from "../analysis/project.ts";
import type { SourceFile } from "../analysis/source-file.ts";
import type { Tree } from "../repo/tree.ts";

/** A language as the analysis needs it, and how its code is run. */
export interface SupportedLanguage extends Language {
  runner?: TestRunner;
  checkers?: readonly Checker[];
}

export interface TestRunner {
  /** Files that mark the folder in which a project's tests run. */
  manifests: readonly string[];
  /** The command that runs one test file alone. Undefined if the project's runner is not known. */
  commandFor(place: TestPlace): Promise<Invocation | undefined> | Invocation | undefined;
  /** The edit that makes a function return at once. Its old body stays, so that its imports remain in use and the file compiles. */
  emptying(routine: Routine): Insertion[] | undefined;
  harnesses: readonly Harness[];
  /** Files that say which tests run, and how. */
  setUpFiles: RegExp;
  /** A statement that makes the mark's file, the first time that it runs. Undefined where none may stand. */
  probe(mark: Mark, statement: Fact): string | undefined;
  /** What else a file needs for its probes. */
  probeSupport?(file: SourceFile, marks: readonly Mark[]): Insertion[];
  /** What goes before a condition to make it false, and a statement that does nothing. */
  words: { never: string; nothing: string };
}

export interface Mark {
  /** Can be part of an identifier. */
  id: number;
  /** A path on disk, as a JSON string. */
  file: string;
}

/** A test runner, as the spy recognises it behind any command and makes it report each test. */
export interface Harness {
  name: string;
  /** Node's script, or one of Node's options; or a program on the PATH, with its first word. Python's spy knows its own. */
  startedBy?: { script?: string; option?: string; program?: string; verb?: string };
  /** Options that would clash with ours: those that stand alone, and those that may take the next word. */
  drop?: { flags?: string; valued?: string };
  /** `{out}` stands for the folder of this call's results. With `bail`, the first failure may end the run. */
  options?(bail: boolean): string[];
  /** The same call for some test files only, given from its folder. */
  narrow?(args: readonly string[], files: readonly string[]): string[];
  /** What a person would have seen, where our options replace that. */
  readable?(output: string): string;
  read(left: Leavings): Promise<TestResult[]> | TestResult[];
}

/** What one call of a runner left behind. */
export interface Leavings {
  /** What it printed. */
  output: string;
  /** The file `{out}/results`. */
  results: string;
  tree: Tree;
}

export interface TestResult {
  /** Its file; its folder, or nothing, where the runner does not say. */
  path?: string;
  /** Its suites and its title. None for a file or package that failed as a whole. */
  names: string[];
  status: "passed" | "failed" | "skipped";
}

export interface TestPlace {
  file: SourceFile;
  /** The file, from the project's folder. */
  name: string;
  folder: string;
  /** The folder on disk. */
  cwd: string;
  tree: Tree;
  /** `commands.test`, or "". */
  testCommand: string;
  env: Readonly<Record<string, string | undefined>>;
}

/** A program, or the project's own command where the language's spy can keep that to one file. */
export type Invocation = ({ program: string; args: string[] } | { line: string }) & {
  env?: Record<string, string>;
};

export interface Insertion {
  at: number;
  text: string;
}

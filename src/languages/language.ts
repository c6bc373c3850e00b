import type { Checker } from "../analysis/checkers.ts";
import type { Routine } from "../analysis/derived/model.ts";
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

export interface Invocation {
  program: string;
  args: string[];
  env?: Record<string, string>;
}

export interface Insertion {
  at: number;
  text: string;
}

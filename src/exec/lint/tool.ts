import type { Tree } from "../../repo/tree.ts";
import type { Outcome } from "../runner.ts";

export interface Diagnostic {
  /** From the folder in which the tool ran, or absolute. */
  file: string;
  line: number;
  /** The last line that it covers, if more than one. */
  endLine?: number;
  message: string;
  /** It counts only in a file that the change adds. */
  onlyIfNew?: boolean;
  /** The tool could not parse the file, and so says nothing of the rest. */
  isFatal?: boolean;
}

/** One tool in one folder. */
export interface Session {
  /** The changed files, from that folder. */
  files: string[];
  tree: Tree;
  folder: string;
  /** The folder on disk. */
  cwd: string;
  read(file: string): Promise<string>;
  run(args: readonly string[], options?: { input?: string; env?: Record<string, string> }): Promise<Outcome>;
}

const PREAMBLE = /^(Oops!|ESLint: |ruff failed|\s*(Checking|Compiling) )/;

/** The tool ran but could not judge. `unavailable`: for want of something that would have to be downloaded. */
export class ToolFailure extends Error {
  readonly unavailable: boolean;

  constructor({ failure, output }: Outcome, unavailable = false) {
    const lines = output.split("\n").filter((line) => /\p{L}{3}/u.test(line));
    // Python gives the cause last.
    const cause = output.startsWith("Traceback") ? lines.at(-1) : lines.find((line) => !PREAMBLE.test(line));
    super(
      `it ${failure ?? "gave output that cannot be read"}${cause ? ` (${cause.trim().slice(0, 200)})` : ""}`,
    );
    this.unavailable = unavailable;
  }
}

/** Checks a text in the place of one file. */
export type TextCheck = (session: Session, file: string, text: string) => Promise<Diagnostic[]>;

export interface Tool {
  /** The second half of the rule's id. */
  name: string;
  title: string;
  /** The program, looked for in the project's own folders and then on the PATH. */
  program: string;
  install: string;
  fix: string;
  files: RegExp;
  /** What shows that a project uses it: a file, perhaps with certain content. It runs in that file's folder. */
  configs: readonly { name: RegExp; holds?: RegExp; when?(tree: Tree): Promise<boolean> }[];
  check(session: Session): Promise<Diagnostic[]>;
  /** Absent where the tool reads only the disk. */
  checkText?: TextCheck;
}

/** A tool's JSON, or its failure. */
export function parseJson(outcome: Outcome, text = outcome.stdout): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new ToolFailure(outcome);
  }
}

/** `./` keeps a file's name from being read as an option. */
export function asArguments(files: readonly string[]): string[] {
  return files.map((file) => `./${file}`);
}

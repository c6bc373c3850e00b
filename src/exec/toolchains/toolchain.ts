import type { Tree } from "../../repo/tree.ts";

export interface WorkflowStep {
  uses?: string;
  with?: Record<string, string | number | boolean>;
  run?: string;
  "working-directory"?: string;
}

/** How one ecosystem's project is installed and tested. */
export interface Setup {
  /** The package manager or build tool. */
  tool: string;
  steps: WorkflowStep[];
  test?: string;
  /** Only where the project has chosen a type checker. A compiled language's tests check its types. */
  typecheck?: string;
  /** Why a test command that was found is not used. */
  note?: string;
}

export interface Toolchain {
  /** The files that mark a project's folder. */
  manifests: readonly string[];
  /** Whether the root is a project although it has none. */
  needsNoManifest?(tree: Tree): boolean;
  /** `tree` is that folder, and `at` gives one of its files from the repository's root. */
  setUp(tree: Tree, at: (file: string) => string): Promise<Setup>;
}

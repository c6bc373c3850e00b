import { collect, unique } from "../../collections.ts";
import { isTestPath, isVendoredPath } from "../../repo/file-kinds.ts";
import { childOf, folderOf, nameOf } from "../../repo/paths.ts";
import { subtree } from "../../repo/subtree.ts";
import type { Tree } from "../../repo/tree.ts";
import { go, rust } from "./compiled.ts";
import { node } from "./node.ts";
import { python } from "./python.ts";
import type { Toolchain, WorkflowStep } from "./toolchain.ts";

const TOOLCHAINS = [node, python, go, rust];
/** A name that needs no quoting in a shell or in YAML. */
const PLAIN_FOLDER = /^\w[\w.-]*$/;
const NO_PROJECT =
  /^(docs?|examples?|samples?|demos?|bench(marks?|es)?|fuzz|scripts|tools|playground|(web)?site|www)$/i;

/** How a repository's projects are installed, tested and type-checked. */
export interface Detected {
  tools: string[];
  manifests: string[];
  steps: WorkflowStep[];
  test: string | undefined;
  typecheck: string | undefined;
  notes: string[];
}

export async function detectSetUp(tree: Tree): Promise<Detected> {
  const places = TOOLCHAINS.flatMap((toolchain) =>
    foldersOf(tree, toolchain).map((folder) => ({ toolchain, folder })),
  );
  const setups = await collect(places, async ({ toolchain, folder }) => {
    const setup = await toolchain.setUp(subtree(tree, folder), (file) => childOf(folder, file));
    if (folder === "") return setup;
    const steps = setup.steps.map((step) => (step.run ? { ...step, "working-directory": folder } : step));
    // Parentheses would not undo the `cd` in Windows' shell.
    const there = (command?: string) => command && `cd ${folder} && ${command} && cd ..`;
    return { ...setup, steps, test: there(setup.test), typecheck: there(setup.typecheck) };
  });
  const tests = setups.flatMap(({ test }) => test ?? []);
  const notes = setups.flatMap(({ note }) => note ?? []);
  const makesTests = notes.length === 0 && /^test\s*:(?!=)/m.test((await tree.read("Makefile")) ?? "");
  return {
    tools: unique(setups.map(({ tool }) => tool)),
    manifests: places
      .flatMap(({ toolchain, folder }) => toolchain.manifests.map((file) => childOf(folder, file)))
      .filter(tree.has),
    steps: setups.flatMap(({ steps }) => steps),
    test: tests.join(" && ") || (makesTests ? "make test" : undefined),
    typecheck: setups.flatMap(({ typecheck }) => typecheck ?? []).join(" && ") || undefined,
    notes,
  };
}

/** The root, or else the top-level folders that are projects of their own, such as `frontend`. */
function foldersOf(tree: Tree, { manifests, needsNoManifest }: Toolchain): string[] {
  if (manifests.some(tree.has)) return [""];
  const found = tree.paths.filter(
    (path) => manifests.includes(nameOf(path)) && !isTestPath(path) && !isVendoredPath(path),
  );
  const folders = unique(found.map(folderOf)).filter(
    (folder) => PLAIN_FOLDER.test(folder) && !NO_PROJECT.test(folder),
  );
  return folders.length === 0 && needsNoManifest?.(tree) ? [""] : folders;
}

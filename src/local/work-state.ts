import { join } from "node:path";
import { collect } from "../collections.ts";
import { CONFIG_PATHS } from "../config/find.ts";
import type { Config } from "../config/schema.ts";
import { type DocumentPhase, scopeOf } from "../config/scope.ts";
import { whatIsMissing } from "../documents/check.ts";
import { chooseConfig } from "../engine/choose-config.ts";
import type { Request } from "../engine/request.ts";
import { openSubject } from "../engine/subject.ts";
import { type DiffSummary, digest, type FileDiff, summarizeDiff } from "../phases/diff-summary.ts";
import type { DocumentStatus, Facts } from "../phases/facts.ts";
import type { Tree } from "../repo/tree.ts";
import { type Branch, nearestBase } from "./branch.ts";
import { readFileDiffs } from "./file-diffs.ts";

/** The working tree at one moment, against the task's base. */
export interface WorkState {
  /** A digest in place of a head commit. Editing a file changes it, and committing does not. */
  head: string;
  mergeBase: string;
  config: Config;
  files: FileDiff[];
  diff: DiffSummary;
  documents: Facts["documents"];
  /** What to ask the engine in order to check this work with this config. */
  request: Request;
}

export async function readWorkState(branch: Branch, bases: readonly string[]): Promise<WorkState> {
  const { git, system } = branch;
  const base = { ref: await nearestBase(branch, bases) };
  const request: Request = { mode: "check", directory: git.root, scoped: false, base };
  const subject = await openSubject(request, system);
  try {
    const { head, trusted } = subject;
    // Until a config is merged, the one that `sluice init` has just written is the best guide.
    const own = CONFIG_PATHS.some(trusted.has) ? undefined : CONFIG_PATHS.find(head.tree.has);
    if (own) request.config = { file: join(git.root, own) };
    const { config } = await chooseConfig(subject, request.config);
    const mergeBase = subject.base?.commit ?? branch.commit;
    const files = await readFileDiffs(git, mergeBase);
    const diff = summarizeDiff(files, config);
    const read = (phase: DocumentPhase) => readDocuments(phase, files, head.tree, config);
    const documents = {
      research: await read("research"),
      design: await read("design"),
      spec: await read("spec"),
    };
    return { head: digest([mergeBase, diff.whole]), mergeBase, config, files, diff, documents, request };
  } finally {
    subject.close();
  }
}

function readDocuments(
  phase: DocumentPhase,
  files: readonly FileDiff[],
  tree: Tree,
  config: Config,
): Promise<DocumentStatus[]> {
  const { documentPhase } = scopeOf(config);
  const documents = files.filter(({ path, status }) => status !== "removed" && documentPhase(path) === phase);
  return collect(documents, async ({ path }) => {
    // The bot does not follow a link, so neither does this.
    const text = tree.kindOf(path) === "symlink" ? undefined : await tree.read(path);
    if (text === undefined) {
      return { path, problems: [`It cannot be read: ${tree.problems.get(path) ?? "it is a link"}.`] };
    }
    return { path, problems: whatIsMissing(phase, text, config) };
  });
}

import type { Config } from "../../config/schema.ts";
import type { DocumentPhase } from "../../config/scope.ts";
import { whatIsMissing } from "../../documents/check.ts";
import { matchersOf } from "../../phases/diff-summary.ts";
import type { DocumentStatus, Facts } from "../../phases/facts.ts";
import type { Api } from "../api.ts";
import type { SizedFileDiff } from "./diff.ts";
import { readBlob } from "./files.ts";

const MAX_DOCUMENTS = 20;

/** Checks each phase's documents until one passes, those that the change adds first. */
export async function readDocuments(
  repo: Api,
  files: readonly SizedFileDiff[],
  config: Config,
): Promise<Facts["documents"]> {
  const { scope } = matchersOf(config);
  const candidates = ["added", "changed"].flatMap((status) => files.filter((file) => file.status === status));
  const read = async (phase: DocumentPhase) => {
    const statuses: DocumentStatus[] = [];
    for (const file of candidates
      .filter(({ path }) => scope.documentPhase(path) === phase)
      .slice(0, MAX_DOCUMENTS)) {
      const key = JSON.stringify(["document", phase, file.mode, file.blob, config.documents[phase].sections]);
      const problems = await repo.remember(key, () => problemsOf(repo, file, phase, config));
      statuses.push({ path: file.path, problems });
      if (problems.length === 0) break;
    }
    return statuses;
  };
  return { research: await read("research"), design: await read("design"), spec: await read("spec") };
}

async function problemsOf(
  repo: Api,
  file: SizedFileDiff,
  phase: DocumentPhase,
  config: Config,
): Promise<string[]> {
  const text = await readBlob(repo, { ...file, sha: file.blob });
  if (typeof text !== "string") return [`It cannot be read: ${text.problem}.`];
  return whatIsMissing(phase, text, config);
}

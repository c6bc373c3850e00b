// What Sluice's own checks say of files that are about to be written.
import { auditTree } from "../../audit/audit.ts";
import type { Config } from "../../config/schema.ts";
import { unmetNeeds } from "../../documents/check.ts";
import { entriesOf, partsOf } from "../../documents/outline.ts";
import { openAcknowledgements } from "../../engine/acknowledgements.ts";
import { settle } from "../../engine/settle.ts";
import { isDocumentPhase, isPhase } from "../../phases/model.ts";
import { loadFromDisk } from "../../repo/disk.ts";
import { createTree } from "../../repo/tree.ts";
import type { Finding } from "../../report/model.ts";
import { readFrontMatter } from "../../text/front-matter.ts";
import { parseMarkdown } from "../../text/markdown.ts";
import type { Project } from "../project.ts";
import type { PlannedFile } from "../write-plan.ts";
import type { Kind } from "./kinds.ts";

/** What a document still lacks. */
export function gapsIn(kind: Kind, text: string, config: Config): string[] {
  if (isPhase(kind) && isDocumentPhase(kind)) {
    return unmetNeeds(kind, text, config).map(({ message, fix }) => `${message} ${fix}`);
  }
  if (kind !== "plan" && kind !== "tasks") return [];
  const { body } = readFrontMatter(text);
  const lines = body.split("\n");
  return partsOf(parseMarkdown(body))
    .filter(({ blocks }) => entriesOf(blocks).length === 0)
    .map(({ line }) => `The \`${lines[line - 1]?.replace(/^#+\s*/, "")}\` section is not filled in.`);
}

/** The audit's findings in the new files, judged beside the project's own. */
export async function findingsIn(
  { root, tree }: Project,
  plan: readonly PlannedFile[],
  config: Config,
): Promise<Finding[]> {
  const planned = new Map(plan.map(({ path, content }) => [path, Buffer.from(content)]));
  const future = createTree({
    entries: new Map([
      ...tree.paths.map((path) => [path, tree.kindOf(path) ?? "file"] as const),
      ...plan.map(({ path }) => [path, "file"] as const),
    ]),
    load: async (path) => planned.get(path) ?? loadFromDisk(root, path),
    search: async (needles) => [...(await tree.search(needles)), ...planned.keys()],
  });
  const { runs } = await auditTree({ tree: future, config });
  const isNew = (path: string) => plan.some((file) => file.path === path && file.ifPresent !== "update");
  // The structure is the repository's, and no fault of one new file.
  return (await settle(runs, await openAcknowledgements(future), config))
    .flatMap(({ findings }) => findings)
    .filter(({ path, rule, state }) => isNew(path) && state === "new" && !rule.startsWith("structure/"));
}

import type { AuditContext } from "../context.ts";
import { type Document, readDocument } from "../document.ts";
import { reportLimit } from "../limits.ts";
import { isCut, itemsOf, MAX_ENTRY } from "./items.ts";
import { pathsOf, type Stage, type StageFolder } from "./model.ts";
import { readSections, stepCount } from "./sections.ts";

const MAX_CONTRACT_KB = 64;
/** Each input is compared with each output of the other stages. */
const MAX_PATHS = 1000;

/** The stages of one pipeline. `contracts` gives a folder's contract. */
export async function readStages(
  context: AuditContext,
  folders: readonly StageFolder[],
  contracts: ReadonlyMap<string, string>,
): Promise<Stage[]> {
  const documents = await Promise.all(
    folders.map(({ folder }) => {
      const path = contracts.get(folder);
      return path === undefined ? undefined : readDocument(context, path);
    }),
  );
  let pathsLeft = MAX_PATHS;
  return folders.map((folder, index) => {
    const contract = documents[index];
    if (!contract?.text.trim()) return bareStage(folder, !contract && contracts.has(folder.folder));
    const refuse = (limit: string) =>
      context.tree.refuse(contract.path, `it is over the limit of ${limit}`) ?? bareStage(folder, true);
    if (contract.text.length > MAX_CONTRACT_KB * 1024) return refuse(`${MAX_CONTRACT_KB} KB for a contract`);

    const stage = readStage(context, folder, folders, contract);
    const paths = pathsOf([...stage.inputs, ...stage.outputs]).length;
    if (paths > pathsLeft) return refuse(`${MAX_PATHS} paths for a pipeline`);
    pathsLeft -= paths;
    return stage;
  });
}

function bareStage(folder: StageFolder, isUnread: boolean): Stage {
  return {
    ...folder,
    isUnread,
    contract: undefined,
    sections: new Map(),
    inputs: [],
    outputs: [],
    steps: undefined,
  };
}

function readStage(
  context: AuditContext,
  stage: StageFolder,
  stages: readonly StageFolder[],
  contract: Document,
): Stage {
  const sections = readSections(context, contract);
  const entries = [sections.get("inputs"), sections.get("outputs")].flatMap(
    (section) => section?.entries ?? [],
  );
  const long = entries.find(isCut);
  if (long)
    reportLimit(
      context,
      contract.path,
      `Only the first ${MAX_ENTRY} characters of the entry at line ${long.line} were read`,
    );
  const process = sections.get("process");
  return {
    ...stage,
    isUnread: false,
    contract,
    sections,
    inputs: itemsOf(sections.get("inputs"), { context, stage, stages, side: "inputs" }),
    outputs: itemsOf(sections.get("outputs"), { context, stage, stages, side: "outputs" }),
    steps: process && stepCount(process),
  };
}

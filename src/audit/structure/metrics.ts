import { unique } from "../../collections.ts";
import { extensionOf, folderOf } from "../../repo/paths.ts";
import type { Structure } from "../../report/model.ts";
import { type AuditContext, perAudit } from "../context.ts";
import { isContextFile } from "./context-files.ts";
import { bestMap } from "./map.ts";
import { namingConsistency } from "./naming.ts";
import { readWorkspaces } from "./rooms.ts";

type Metric = Structure["metrics"][number];

export const visibleFiles = perAudit(({ files }) => files.filter((path) => !/(^|\/)\./.test(path)));

export async function measure(context: AuditContext): Promise<Metric[]> {
  const files = visibleFiles(context);
  const content = files.filter((path) => !isContextFile(path));
  const depth = files.reduce((deepest, path) => Math.max(deepest, path.split("/").length - 1), 0);
  const topLevel = (await readWorkspaces(context)).length;
  const types = unique(content.map(extensionOf).filter(Boolean));
  const naming = (await bestMap(context))?.naming ?? [];
  const covered = types.filter((type) => naming.some((statement) => covers(statement, type)));
  const guides = context.files.filter(isContextFile).length;

  return [
    metric("depth-ratio", ratio(depth, topLevel), "per top-level folder", "2-4", between(2, 4)),
    metric(
      "files-per-folder",
      ratio(files.length, unique(files.map(folderOf)).length),
      "files",
      "3-10",
      between(3, 10),
    ),
    metric("naming-consistency", namingConsistency(files), "%", "over 80%", (value) => value > 80),
    metric("convention-coverage", ratio(covered.length, types.length), "%", "100%", between(100, 100)),
    metric("context-to-content", ratio(guides, content.length), "%", "5-15%", between(5, 15)),
  ];
}

/** A statement covers the extensions that it names, or every type if it speaks of files in general. */
function covers(statement: string, type: string): boolean {
  const named: string[] = statement.toLowerCase().match(/\.[a-z\d]+\b/g) ?? [];
  return (
    named.includes(type) || (named.length === 0 && /^\W*((all|every|use|name) .*)?file/i.test(statement))
  );
}

function ratio(part: number, whole: number): number | undefined {
  return whole === 0 ? undefined : part / whole;
}

function between(low: number, high: number) {
  return (value: number) => value >= low && value <= high;
}

function metric(
  id: string,
  raw: number | undefined,
  unit: string,
  ideal: string,
  isIdeal: (value: number) => boolean,
): Metric {
  if (raw === undefined) return { id, value: null, unit, ideal, withinIdeal: null };
  const value = Math.round(raw * (unit === "%" ? 1000 : 10)) / 10;
  return { id, value, unit, ideal, withinIdeal: isIdeal(value) };
}

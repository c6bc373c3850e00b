import { reachOf } from "../../../analysis/graph/reach.ts";
import { standingOf } from "../../../analysis/graph/standing.ts";
import { isUsed, isUsedFromOutside } from "../../../analysis/graph/usage.ts";
import type { SourceFile } from "../../../analysis/source-file.ts";
import { filterAsync } from "../../../collections.ts";
import type { DiffContext } from "../../context.ts";
import { isProgramPath } from "../../coverage.ts";
import type { Artifact } from "../promises/model.ts";
import { registration } from "./registration.ts";
import { fail, pass, type Step, sourceOf } from "./step.ts";

export async function wired(diff: DiffContext, artifact: Artifact): Promise<Step> {
  const { head: code, base } = diff;
  const { path } = artifact;
  const registered = await registration(diff, path);
  if (registered) return registered;
  const file = await sourceOf(code, path);
  if (!file && isProgramPath(path))
    return { status: "not-assessed", evidence: "It is in no supported language." };
  const standing = file && (await standingOf(code, path));
  if (!file || standing === "test")
    return { status: "skipped", evidence: "Documents, tests and data need no wiring." };

  if (standing !== "entry") {
    const reach = (await reachOf(code, [path], (other) => !base.tree.has(other))).get(path);
    if (reach?.status !== "live") {
      if (standing === "published") return pass("It is public API.");
      return {
        ...fail(reach?.status === "test-only" ? "Only tests reach it." : "No live code reaches it."),
        doubtful: reach?.doubt !== undefined || standing === "library",
      };
    }
  }
  if (code.projectOf(file.path).isWiredByUse && !(await hasUsedDefinition(diff, file, artifact)))
    return fail("It is compiled, but no live code uses what it defines.");
  return pass(standing === "entry" ? "It is an entry point." : "Live code reaches it.");
}

async function hasUsedDefinition(
  { head: code }: DiffContext,
  file: SourceFile,
  { exports }: Artifact,
): Promise<boolean> {
  const all = file.definitions().filter(({ inTest }) => !inTest);
  const promised = all.filter(({ name }) => exports.includes(name));
  const definitions = promised.length > 0 ? promised : all;
  // A file's functions that only call each other are still unused.
  const counts = promised.length > 0 ? isUsed : isUsedFromOutside;
  return (
    definitions.length === 0 ||
    (await filterAsync(definitions, (definition) => counts(code, file, definition))).length > 0
  );
}

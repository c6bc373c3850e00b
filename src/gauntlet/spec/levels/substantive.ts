import { hollowOf } from "../../../analysis/derived/hollow.ts";
import { qualifiedName } from "../../../analysis/derived/model.ts";
import type { SourceFile } from "../../../analysis/source-file.ts";
import { someAsync } from "../../../collections.ts";
import { entriesOf } from "../../../documents/outline.ts";
import { isTestFile } from "../../../repo/file-kinds.ts";
import { isInside } from "../../../repo/paths.ts";
import { readFrontMatter } from "../../../text/front-matter.ts";
import { readAsMeant } from "../../../text/markdown/as-meant.ts";
import type { DiffContext } from "../../context.ts";
import { isProgramPath } from "../../coverage.ts";
import { stubsIn } from "../../stub/stubs.ts";
import type { Artifact } from "../promises/model.ts";
import { fail, pass, quoted, type Step, sourceOf, unread } from "./step.ts";

export async function substantive(diff: DiffContext, artifact: Artifact): Promise<Step> {
  const { path } = artifact;
  const { tree } = diff.head;
  if (tree.hasFolder(path)) {
    const holdsWork = await someAsync(
      tree.paths.filter((inner) => isInside(inner, path)),
      async (inner) => (await substantive(diff, { ...artifact, path: inner })).status === "pass",
    );
    return holdsWork ? pass("It holds real files.") : fail("No file in it has real content.");
  }
  const file = await sourceOf(diff.head, path);
  if (file) return substantiveCode(diff, file, artifact);
  // Images and other data are not read as text, which would report them as unreadable.
  if (!/\.(md|mdx|markdown|txt|json|ya?ml|toml|sh|sql|css|html)$/i.test(path) && !isProgramPath(path)) {
    return (await tree.readBytes(path))?.length === 0 ? fail("It is empty.") : pass("It is not empty.");
  }
  const text = await tree.read(path);
  // Data may well be large or kept in Git LFS; code may not.
  if (text === undefined)
    return { ...unread(tree, path), status: isProgramPath(path) ? "fail" : "not-assessed" };
  if (!/\.(md|mdx|markdown)$/i.test(path))
    return /^\s*(?!#|\/\/|--).*[\p{L}\p{N}]/mu.test(text.replace(/^\s+/gm, ""))
      ? pass("It has content.")
      : fail("It is empty.");
  const { data, body } = readFrontMatter(text);
  const blocks = readAsMeant(body)?.blocks;
  if (!blocks) return pass("It is not empty.");
  const isTitled =
    blocks.some(({ kind }) => kind === "heading") || data.name !== undefined || data.title !== undefined;
  return isTitled && entriesOf(blocks).length > 0
    ? pass("It has a heading and prose.")
    : fail("It lacks a heading or prose.");
}

async function substantiveCode(
  { head, base }: DiffContext,
  file: SourceFile,
  { exports }: Artifact,
): Promise<Step> {
  if (await head.projectOf(file.path).needsNoImporter(file.path)) return pass("It marks a package.");
  if (isTestFile(file.path) && file.tests().length > 0) return pass("It holds tests.");
  const before = await base.file(file.path);
  const older = new Set(
    (before ? await stubsIn(before, base) : []).map(({ routine }) => qualifiedName(routine)),
  );
  const stubs = (await stubsIn(file, head)).filter(
    ({ routine }) => exports.includes(routine.name) || !older.has(qualifiedName(routine)),
  );
  if (stubs.length > 0) {
    return {
      ...fail(
        `${quoted(stubs.map(({ routine }) => routine.name || "A function"))} only ${stubs.length > 1 ? "say" : "says"} that the work is not done.`,
      ),
      doubtful: stubs.every(({ doubtful }) => doubtful),
    };
  }

  const routines = file.routines().filter(({ inTest, fact }) => !inTest && !file.dialect.isAbstract(fact));
  const blank = routines.filter((routine) => hollowOf(routine.fact, file.dialect.speech)?.isBlank);
  const emptyPromises = blank.filter(({ name }) => exports.includes(name)).map(({ name }) => name);
  if (emptyPromises.length > 0) return fail(`The body of ${quoted(emptyPromises)} is empty.`);
  const isAllBlank =
    blank.length > 0 &&
    blank.length === routines.length &&
    file.exports().every((name) => blank.some((routine) => routine.name === name || routine.owner === name));
  const isBare =
    file.exports().length + file.calls().length + routines.length === 0 &&
    !file.imports().some(({ bindings }) => bindings?.some(({ exportedAs }) => exportedAs));
  if (isAllBlank || isBare)
    return {
      ...fail(isBare ? "It defines nothing." : "Every function in it is empty."),
      doubtful: file.all("unparsed").length > 0,
    };
  return pass("It has real definitions.");
}

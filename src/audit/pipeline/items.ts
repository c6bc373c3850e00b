import { uniqueBy } from "../../collections.ts";
import { ancestorsOf, nameOf, resolveInside } from "../../repo/paths.ts";
import { asSpelledIn } from "../../repo/spelling.ts";
import type { AuditContext } from "../context.ts";
import { isFileName } from "../references/path-words.ts";
import { declaredPaths } from "./declared-paths.ts";
import { type Item, mentions, pathsOf, type StageFolder } from "./model.ts";
import type { ContractSection, Entry } from "./sections.ts";

interface Place {
  context: AuditContext;
  stage: StageFolder;
  stages: readonly StageFolder[];
  side: "inputs" | "outputs";
}

export const MAX_ENTRY = 1000;
const MAX_PROSE = 120;

export function itemsOf(section: ContractSection | undefined, place: Place): Item[] {
  const entries = section?.entries ?? [];
  const itemsIn = (isProse: boolean) =>
    entries.filter(({ form }) => (form === "prose") === isProse).flatMap((entry) => entryItems(entry, place));
  const [listed, prose] = [itemsIn(false), itemsIn(true)];
  // Beside a table or a list, a paragraph is commentary; unless it names the file whose parts are listed.
  const namesTheFile =
    place.side === "outputs" && pathsOf(listed).length === 0 && pathsOf(prose).some(isFileName);
  const items = namesTheFile ? prose.filter(({ path }) => path) : listed.length > 0 ? listed : prose;
  return uniqueBy(items, ({ path, written }) => path ?? written);
}

/** Whether a row or a bullet is too long to be read to its end. A paragraph is mostly commentary. */
export function isCut({ form, cells }: Entry): boolean {
  return form !== "prose" && cells.map(({ text }) => text).join(" | ").length > MAX_ENTRY;
}

function entryItems(entry: Entry, place: Place): Item[] {
  const words = entry.cells
    .map(({ text }) => text.replace(/\s+/g, " "))
    .filter(Boolean)
    .join(" | ")
    .slice(0, MAX_ENTRY);
  const column = (title: RegExp) =>
    entry.cells[entry.headers.findIndex((header) => title.test(header))]?.text;
  const item = {
    line: entry.line,
    text: `${entry.group} | ${words}`,
    format: column(/^format$/i),
    kind: column(/^(source|kind|type|layer)$/i),
  };
  const paths = declaredPaths(entry, place.side);
  if (paths.length > 0)
    return paths.map((written) => ({ ...item, written, ...resolve(written, words, place) }));
  return words === "" ? [] : [{ ...item, written: words.slice(0, MAX_PROSE) }];
}

function resolve(written: string, words: string, place: Place): Pick<Item, "path" | "isGuessed"> {
  const { context, stage, stages, side } = place;
  const { tree } = context;
  const isBare = !written.includes("/");
  if (isBare && side === "outputs")
    return { path: `${outputFolder(context, stage)}/${written}`, isGuessed: true };

  const relative = written.replace(/^\/+/, "");
  const candidates = [stage.folder, ...ancestorsOf(stage.folder)]
    .flatMap((base) => resolveInside(base, relative) ?? [])
    .map((path) => asSpelledIn(tree, path));
  // The candidate of which the least is missing; the nearest one of equals.
  const missing = (path: string) =>
    [path, ...ancestorsOf(path)].findIndex((part) => tree.has(part) || tree.hasFolder(part));
  const own = side === "outputs" && /^(\.\/)?outputs?\//.test(written) ? candidates.slice(0, 1) : candidates;
  const found = own.toSorted((a, b) => missing(a) - missing(b))[0];
  if (found === undefined) return {};
  const slash = written.endsWith("/") ? "/" : "";

  const source =
    side === "inputs" && !tree.has(found) ? stageNamedIn(words.replace(written, ""), stages) : undefined;
  if (source && source !== stage && (isBare || /^outputs?\//.test(written))) {
    const path = `${outputFolder(context, source)}/${written.replace(/^outputs?\//, "")}`;
    return { path, isGuessed: isBare && !mentions(words, source) };
  }
  const holder = stages.find(({ folder }) => found === `${folder}/${nameOf(found)}`);
  const isInTwoCells =
    side === "inputs" && holder && holder !== stage && !words.includes(written) && !tree.has(found);
  if (isInTwoCells) return { path: `${outputFolder(context, holder)}/${nameOf(found)}${slash}` };
  return { path: found + slash, isGuessed: isBare && !tree.has(found) };
}

function outputFolder({ tree }: AuditContext, { folder }: StageFolder): string {
  return tree.hasFolder(`${folder}/outputs`) ? `${folder}/outputs` : `${folder}/output`;
}

function stageNamedIn(words: string, stages: readonly StageFolder[]): StageFolder | undefined {
  const number = Number(/\bstage (\d+)/i.exec(words)?.[1]);
  return stages.find((stage) => mentions(words, stage)) ?? stages.find((stage) => stage.number === number);
}

// The places where a change takes a value out of the type checker's sight.
import { declaredName, ownerOf } from "../../analysis/derived/declarations.ts";
import type { Escape } from "../../analysis/derived/model.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import { byStart, coverOf, type Range, within } from "../../analysis/ranges.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { groupBy } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";

/** The language's casts, and each `x: any = value`. */
export const escapesOf = memoizeWeakly((file: SourceFile): Escape[] => {
  const { typing } = file.dialect;
  const declared = file.all("variable", "assign").flatMap((fact) => {
    const [type, value] = [fact.get("type"), fact.get("value")];
    const isAlias =
      value?.is("name", "member") &&
      /^[\w.]+$/.test(type?.text ?? "") &&
      typing?.unchecked?.test(type?.text ?? "");
    return value && isAlias ? [{ range: value, fact: value, value }] : [];
  });
  return [...(typing?.escapes?.(file) ?? []), ...declared].filter(
    ({ range }) => !file.isTestCode(range.start),
  );
});

/** The names of the properties that are read through a cast, at once or from the variable that holds it. */
export function readsThrough(file: SourceFile, { fact }: Escape): Fact[] {
  const holder = fact.role === "value" && fact.parent?.is("variable", "assign") ? fact.parent : undefined;
  const name = holder?.get("name") ?? holder?.get("target");
  if (name?.kind === "record")
    return name.all("item").flatMap((item) => (item.is("name") ? item : (item.get("key") ?? [])));
  const end = (holder?.closest("function", "lambda") ?? file.root).end;
  const uses =
    name?.kind === "name" ? within({ start: fact.end, end }, file.uses().get(name.text) ?? []) : [];
  return [fact, ...uses].flatMap(({ role, parent }) =>
    role === "object" && parent?.kind === "member" && parent.role !== "target"
      ? (parent.get("property") ?? [])
      : [],
  );
}

const squeezed = (line: string) => line.replace(/[\s();,]/g, "");

/** A file's lines without their layout and without some casts, which leave their line breaks behind. */
function linesWithout(file: SourceFile, casts: readonly Pick<Escape, "range" | "value">[]): string[] {
  const cuts = casts.flatMap(({ range, value }): Range[] => [
    { start: range.start, end: value.start },
    { start: value.end, end: range.end },
  ]);
  let [text, position] = ["", 0];
  for (const { start, end } of cuts.sort(byStart)) {
    text +=
      file.text.slice(position, start) + file.text.slice(Math.max(position, start), end).replace(/.+/g, "");
    position = Math.max(position, end);
  }
  return (text + file.text.slice(position)).split("\n").map(squeezed);
}

/** Tells whether the lines of a cast stood in the base as they are, but for the cast. */
export function stoodUncast(before: SourceFile, after: SourceFile): (cast: Escape) => boolean {
  const plain = (file: SourceFile) => {
    const isEscape = coverOf(escapesOf(file).map(({ range }) => range));
    return file
      .all("cast")
      .flatMap((range) => (isEscape(range.start) ? [] : { range, value: range.get("value") ?? range }));
  };
  const earlier = groupBy(linesWithout(before, plain(before)), String);
  const kept = groupBy(linesWithout(after, plain(after)), String);
  const uncast = linesWithout(after, [...plain(after), ...escapesOf(after)]);
  const lineAt = (offset: number) => uncast[after.lineAt(offset) - 1] ?? "";
  const isGone = (line: string) => (earlier.get(line)?.length ?? 0) > (kept.get(line)?.length ?? 0);
  return ({ range }) => {
    const lines = [lineAt(range.start), lineAt(range.end - 1)];
    return (
      lines.every((line) => earlier.has(line)) && lines.some(isGone) && lines.some((line) => /\w/.test(line))
    );
  };
}

/** A type with nothing in it but the unchecked one, in containers. */
const CONTAINER =
  /\b(Promise|Array|Record|string|str|Optional|None|null|undefined|[lL]ist|[dD]ict|Sequence|Mapping|t|typing)\b|\W/g;
/** These said little to begin with. */
const VAGUE = /^(unknown|object|Object|Function|Dictionary|never|[A-Z]|T[A-Z]\w*|_?\w*_co|)$/;

/** The annotations that named a real type in the base, and now switch the checker off. */
export function widenedTypes(
  before: SourceFile,
  after: SourceFile,
): { name: string; was: Fact; now: Fact }[] {
  const unchecked = after.dialect.typing?.unchecked;
  const isOpen = ({ text }: Fact) =>
    unchecked?.test(text) && text.replace(unchecked, "").replace(CONTAINER, "") === "";
  const opened = [...annotationsIn(after)].filter(
    ([, [first, second]]) => first && !second && isOpen(first.type) && !after.isTestCode(first.type.start),
  );
  const earlier = opened.length > 0 ? annotationsIn(before) : undefined;
  return opened.flatMap(([key, [now]]) => {
    const [was, overload] = earlier?.get(key) ?? [];
    if (!now || !was || overload || unchecked?.test(was.type.text)) return [];
    // A bare `dict` that is given its arguments loses nothing.
    const isReal = /^(string|str)$/.test(was.type.text) || !VAGUE.test(was.type.text.replace(CONTAINER, ""));
    return isReal ? [{ name: now.name, was: was.type, now: now.type }] : [];
  });
}

/** A function that takes other parameters is another function. */
function annotationsIn(file: SourceFile) {
  const nameOf = (fact: Fact | undefined) =>
    fact ? fact.textOf("key") || fact.textOf("target") || declaredName(fact) : "";
  const annotated = file
    .all("parameter", "variable", "assign", "field", "function", "type")
    .flatMap((fact) => {
      const type = fact.get(fact.is("type") ? "value" : "type");
      const outer = fact.closest("function", "lambda", "signature", "class", "interface", "type");
      const name = nameOf(fact);
      return type && name
        ? [
            {
              key: [
                nameOf(outer && ownerOf(outer)),
                nameOf(outer),
                fact.kind,
                name,
                fact.all("parameter").length,
              ].join(" "),
              name,
              type,
            },
          ]
        : [];
    });
  return groupBy(annotated, ({ key }) => key);
}

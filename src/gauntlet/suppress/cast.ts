import type { Codebase } from "../../analysis/codebase.ts";
import { commentsEndingOn, commentsStartingOn } from "../../analysis/derived/comments.ts";
import type { Escape } from "../../analysis/derived/model.ts";
import { keyOf } from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import type { Role } from "../../analysis/facts/vocabulary.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { collect, filterAsync, surplus, uniqueBy } from "../../collections.ts";
import { memoize } from "../../memo.ts";
import { isStandalone, isTestSupport } from "../../repo/file-kinds.ts";
import type { RawFinding, Rule } from "../../rules/rule.ts";
import { excerpt, listOf } from "../../text/words.ts";
import { onBothSides } from "../both-sides.ts";
import type { DiffContext } from "../context.ts";
import { escapesOf, readsThrough, stoodUncast, widenedTypes } from "./escapes.ts";
import { isExcuse } from "./excuses.ts";
import { functionNamed, isClosed, isForeign, isKnown, isUntypable, typeNamed, typeOf } from "./shapes.ts";

const FIX =
  "Make the code and its types agree: use what the type really has, add the field where the value is made, or check the value at run time. A different cast, or a field that nothing fills, leaves the fault in place.";
/** A comment that lays the fault with a library's types. */
const ABOUT_TYPES =
  /\b(librar|upstream|typings|overload|stubs|sdk|third.party|types (lag|omit|are (wrong|out)))|@types|https?:/i;

/** Private, or the language's own. */
const NEEDS_NO_DECLARATION =
  /^(_.*|length|size|constructor|prototype|toString|then|catch|map|filter|forEach|push|includes|slice|join)$/;

const isProduct = (path: string) =>
  !isTestSupport(path) && !isStandalone(path) && !/\.(d|config)\.\w+$/.test(path);

export const hidingCast: Rule<DiffContext> = {
  id: "suppress/cast",
  severity: "warning",
  dimension: "compliance",
  reason: "A type error that is cast away is still there when the code runs.",
  details:
    "Raised in the product for a new cast past the checker (`as any`, `as never`, `as unknown as T`, `cast(Any, …)` and their kin) that reads a property which the project's type lacks, that is put round code which stood without it, or that gets an argument past the project's own function; for an object literal forced to a type that it does not fit; for an annotation changed from a real type to `any`, `Any` or `Variant`; and for a suppression whose reason is only an excuse, such as `fix later`. Other casts, those on globals, caught errors and libraries' values, those whose comment says what is wrong with the types, and those in tests, scripts and examples are left alone.",
  async check(diff) {
    const excuses = await onBothSides(diff, (file) =>
      (isProduct(file.path) ? file.suppressions() : [])
        .filter(({ blanket, reason }) => !blanket && isExcuse(reason))
        .map(({ directive, line, reason }) => ({
          line,
          identity: reason,
          message: `\`${excerpt(directive)}\` silences a checker, and \`${excerpt(reason)}\` does not say why the checker is wrong.`,
          fix: "Remove the suppression and fix what the checker reports. Other words for the same excuse leave the fault in place.",
        })),
    );
    const casts = [...(await hidingCasts(diff)), ...widenings(diff)].map((finding) => ({
      ...finding,
      fix: FIX,
    }));
    const onePerLine = uniqueBy(casts, ({ path, line }) => `${path}:${line}`);
    return {
      ...excuses,
      findings: [...excuses.findings, ...uniqueBy(onePerLine, ({ path, message }) => path + message)],
    };
  },
};

type Found = Omit<RawFinding, "fix">;

function widenings({ present }: DiffContext): Found[] {
  return present.flatMap(({ path, before, after }) =>
    (before && isProduct(path) ? widenedTypes(before, after) : [])
      .filter(({ now }) => !isAccountedFor(now))
      .map(({ name, was, now }) => ({
        path,
        line: now.line,
        message: `The type of \`${excerpt(name)}\` went from \`${excerpt(was.text)}\` to \`${excerpt(now.text)}\`, so its uses are no longer checked.`,
      })),
  );
}

async function hidingCasts({ code, head }: DiffContext): Promise<Found[]> {
  const product = code.filter(({ path }) => isProduct(path));
  const side = (which: "before" | "after") =>
    product.flatMap(({ before, [which]: file }) =>
      file ? [...escapesOf(file), ...literalCasts(file)].map((cast) => ({ cast, file, before })) : [],
    );
  const later = side("after");
  const earlier = later.length > 0 ? side("before") : [];
  // A cast is old if it stands in its place, or else if one like it has gone from somewhere.
  const inPlace = ({ cast, file }: (typeof later)[number]) =>
    `${file.path} ${textOf(cast)} ${excerpt(cast.fact.parent?.text.slice(0, 200) ?? "")}`;
  const fresh = surplus(
    surplus(later, earlier, inPlace),
    surplus(earlier, later, inPlace),
    ({ cast, file }) => [textOf(cast), ...readsThrough(file, cast).map(({ text }) => text)].join(" "),
  );
  const bases = new Map(fresh.map(({ file, before }) => [file, before]));
  const wasUncast = memoize((file: SourceFile) => {
    const before = bases.get(file);
    return before && stoodUncast(before, file);
  });
  return collect(
    fresh.filter(({ cast }) => !isAccountedFor(cast.fact)),
    async ({ cast, file }) => {
      const isEscape = !cast.isChecked && !isUntypable(file, cast.value);
      const sign =
        (await misfit(head, file, cast)) ??
        (isEscape ? await missingProperties(head, file, cast) : undefined) ??
        (isEscape && wasUncast(file)?.(cast) ? "is put round code that the checker saw before" : undefined) ??
        (isEscape && !cast.forcedTo ? await wrongArgument(head, file, cast) : undefined);
      const message = `The cast \`${excerpt(textOf(cast), 60)}\` ${sign}.`;
      return sign
        ? { path: file.path, line: file.lineAt(cast.range.start), lastLine: cast.fact.lastLine, message }
        : undefined;
    },
  );
}

const textOf = ({ fact, range }: Escape) => fact.file.text.slice(range.start, range.end).replace(/\s+/g, " ");

/** A plain cast lets a literal lack fields. */
function literalCasts(file: SourceFile): Escape[] {
  return file.all("cast").flatMap((fact) => {
    const [value, type] = [fact.get("value"), fact.get("type")];
    return value?.kind === "record" && type?.kind === "name" && fact.role !== "object"
      ? [{ range: fact, fact, value, forcedTo: type.text, isChecked: true }]
      : [];
  });
}

function isAccountedFor({ file, line }: Fact): boolean {
  return [...commentsEndingOn(file, line - 1), ...commentsStartingOn(file, line)].some(
    ({ text }) => ABOUT_TYPES.test(text) && !/^\/\*\*|lint|@ts-|type:/.test(text) && !isExcuse(text),
  );
}

async function misfit(
  code: Codebase,
  file: SourceFile,
  { fact, value, forcedTo, isChecked }: Escape,
): Promise<string | undefined> {
  const items = value.kind === "record" ? value.all("item") : undefined;
  if (!items || items.some((item) => item.is("spread")) || (items.length === 0 && fact.role !== "value"))
    return undefined;
  const holder = fact.parent?.is("return")
    ? fact.closest("function")
    : fact.parent?.is("variable", "assign")
      ? fact.parent
      : undefined;
  const name = forcedTo ?? holder?.get("type")?.find("name").at(-1)?.text;
  const type = name ? await typeNamed(code, file, name) : undefined;
  if (!type || !isClosed(type) || (isChecked && items.length === 0)) return undefined;
  const given = new Set(
    items.map((item) => (item.is("pair") ? keyOf(item) : item.textOf("name") || item.text)),
  );
  const lacking = type
    .find("field")
    .filter(
      (field) =>
        !field.closest("field", "signature") &&
        !/^[^:]*\?/.test(field.text) &&
        field.get("key") &&
        !given.has(keyOf(field)),
    )
    .map((field) => `\`${keyOf(field)}\``);
  if (lacking.length > 0) return `passes an object off as \`${name}\` without its ${listOf(lacking)}`;
  return isChecked ? undefined : `forces an object to be \`${name}\`, which needs no cast if it fits`;
}

async function missingProperties(
  code: Codebase,
  file: SourceFile,
  cast: Escape,
): Promise<string | undefined> {
  const all = readsThrough(file, cast);
  const usedAs = (role: Role) =>
    new Set(all.filter(({ parent }) => parent?.role === role).map(({ text }) => text));
  // `if (a.b) a.b()` asks for an optional method.
  const [tested, called] = [usedAs("condition"), usedAs("callee")];
  const reads = all.filter((read) => !isProbe(read) && !(tested.has(read.text) && called.has(read.text)));
  if (reads.length === 0 || (cast.forcedTo && !/^(\{|Record<)/.test(cast.forcedTo))) return undefined;
  const type = await typeOf(code, file, cast.value);
  if (!type && (await isForeign(code, file, cast.value))) return undefined;
  const members = new Set(type?.find("name").map(({ text }) => text));
  const missing = await filterAsync(reads, async ({ text }) =>
    type ? !members.has(text) : !(await isKnown(code)(text)),
  );
  const names = listOf([...new Set(missing.map(({ text }) => `\`${text}\``))]);
  return names
    ? `is used to read ${names}, which ${type ? `\`${type.textOf("name")}\` does not have` : "nothing in the project declares or sets"}`
    : undefined;
}

/** A cast on an argument of the project's own function, whose parameter asks for a plain type. */
async function wrongArgument(
  code: Codebase,
  file: SourceFile,
  { fact }: Escape,
): Promise<string | undefined> {
  const call = fact.role === "argument" ? fact.parent : undefined;
  const callee = call?.get("callee");
  const routine = callee?.kind === "name" ? await functionNamed(code, file, callee.text) : undefined;
  const type = routine?.all("parameter")[call?.all("argument").indexOf(fact) ?? -1]?.textOf("type") ?? "";
  const isPlain =
    /^(string|number|boolean|str|int|float|bool)$/.test(type) ||
    (routine && (await typeNamed(code, file, type))?.is("interface", "class"));
  return isPlain ? `gets a value past \`${callee?.text}\`, which asks for \`${type}\`` : undefined;
}

/** Asking whether a value has something is narrowing, and so is reading it after having asked. */
function isProbe({ file, text, parent }: Fact): boolean {
  const asks = new RegExp(
    `["']${text.replace(/\W/g, ".")}["'](\\)| in )|typeof [^=;]{1,80}\\.${text.replace(/\W/g, ".")}\\b`,
  );
  return NEEDS_NO_DECLARATION.test(text) || asks.test((parent?.closest("function") ?? file.root).text);
}

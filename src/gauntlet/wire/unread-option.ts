import type { Codebase } from "../../analysis/codebase.ts";
import { holderOf, parentsOf } from "../../analysis/derived/declarations.ts";
import { qualifiedName } from "../../analysis/derived/model.ts";
import {
  contentOf,
  entryOf,
  lastName,
  positionalArguments,
  receiverOf,
  stringValue,
  unwrap,
} from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import { contains } from "../../analysis/ranges.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { usesOutsideTests } from "../../analysis/source-file.ts";
import { filterAsync, flatMapAsync, groupBy, someAsync, unique, uniqueBy } from "../../collections.ts";
import { memoize } from "../../memo.ts";
import { isTestSupport } from "../../repo/file-kinds.ts";
import type { Rule } from "../../rules/rule.ts";
import { holdsWord } from "../../text/needles.ts";
import { listOf, wordsOf } from "../../text/words.ts";
import type { DiffContext } from "../context.ts";
import { languageGap } from "../coverage.ts";
import { isRealCode } from "../stub/live-path.ts";
import { type Option, settingsIn } from "./settings.ts";
import { unwiredFiles } from "./unwired.ts";

/** Calls that declare a command-line flag by its name. */
const DECLARES_FLAG =
  /^(add_argument|add_option|option|requiredOption|Option|(Bool|String|Int(64)?|Uint|Float64|Duration|String(Slice|Array)|Count)(Var)?P?)$/;
const HOLDS_SETTINGS =
  /(Config(uration)?|Options|Opts|Settings|Args|Flags|Cli|CLI)$|^(config|settings|defaults?|default (config|options|settings))$/i;
/** These act by themselves, or hand every option on at once. */
const SELF_ACTING =
  /\b(action\s*=\s*["'](version|help)|callback\s*=|expose_value|is_eager|[dD]eprecated|ignored|no-?op|compatib)/;
const READS_ALL = /\bvars\(|\.__dict__|\b(VisitAll|BindPFlags)\(/;
const READS_BY_NAME = /\bgetattr\(\w+, (f["']|\w)/;

export const unreadOption: Rule<DiffContext> = {
  id: "wire/unread-option",
  severity: "warning",
  dimension: "completeness",
  reason: "An option that nothing reads promises users something that never happens.",
  details:
    "Raised for a new command-line flag, a new field of a settings type, schema or object, a setting taken from the environment or shown in an editor, or an optional parameter added to a function, whose name no code outside tests reads. Options that are handed on all at once are left alone.",
  async check(diff) {
    const unwired = new Set((await unwiredFiles(diff)).map(({ path }) => path));
    const files = diff.present.filter(
      ({ path }) => !unwired.has(path) && !isTestSupport(path) && !/\.(config|d)\.\w+$/.test(path),
    );
    const findings = await flatMapAsync(files, async ({ path, before, after }) => {
      const frameworks = await diff.head.projectOf(path).frameworksOf(path);
      // A framework reads the fields of a class that it finds by itself.
      const all = optionsIn(after).filter(
        ({ fact, label }) =>
          label.startsWith("-") ||
          !parentsOf(fact.closest("class")).some((parent) =>
            frameworks.some(({ discovers }) => discovers?.test(parent)),
          ),
      );
      const older = new Set(before && all.length > 0 ? optionsIn(before).map(({ label }) => label) : []);
      const routines = new Set(before?.routines().map(qualifiedName));
      const fresh = uniqueBy(
        all.filter(({ label, addedTo }) => !older.has(label) && (!addedTo || routines.has(addedTo))),
        ({ label }) => label,
      );
      const unread = await filterAsync(fresh, async (option) => !(await isRead(diff.head, after, option)));
      const siblings = groupBy(all, ({ fact }) => fact.parent);
      const isSingledOut = memoize(async (holder: Fact | undefined) => {
        const fields = siblings.get(holder) ?? [];
        const read = await filterAsync(fields, (field) => isRead(diff.head, after, field));
        // Where no field is read by name, the whole is read in some other way. So is a new plain object where most are not.
        const isPlain =
          holder?.closest("class") === undefined && !fields.some(({ label }) => older.has(label));
        return read.length > 0 && !(isPlain && fields.length - read.length >= Math.max(2, read.length));
      });
      const kept =
        unread.length > 0 && (await isRealCode(diff.head, after))
          ? await filterAsync(
              unread,
              async ({ fact, label, standsAlone }) =>
                standsAlone || label.startsWith("-") || isSingledOut(fact.parent),
            )
          : [];
      return [
        ...groupBy(kept, ({ fact, label }) => (label.startsWith("-") ? fact : fact.parent)).values(),
      ].map((group) => ({
        path,
        line: group[0]?.fact.line,
        lastLine: group.at(-1)?.fact.line,
        identity: group[0]?.label,
        message: `Nothing reads the ${group.length > 1 ? "options" : "option"} ${listOf(group.map(({ label }) => `\`${label}\``))}, so setting ${group.length > 1 ? "them" : "it"} changes nothing.`,
        fix: "Make the code act on it, and test both values. Or take it out. Reading it into a variable that nothing uses mends nothing.",
      }));
    });
    return { examined: files.map(({ path }) => path), findings, skipped: languageGap(diff) };
  },
};

function optionsIn(file: SourceFile): Option[] {
  const flags = READS_ALL.test(file.text) ? [] : file.all("call", "new").flatMap(flagOf);
  const fields = READS_BY_NAME.test(file.text)
    ? []
    : file.all("class", "interface", "type", "variable").flatMap(fieldsOf);
  return [...flags, ...fields, ...settingsIn(file)].filter(
    ({ fact }) => !file.isTestCode(fact.start) && !SELF_ACTING.test(fact.text),
  );
}

function spellingsOf(name: string): string[] {
  const words = wordsOf(name).split(" ");
  const camel = words
    .map((word, index) => (index > 0 ? word.charAt(0).toUpperCase() + word.slice(1) : word))
    .join("");
  return unique([name, words.join("_"), words.join("-"), camel]);
}

function flagOf(call: Fact): Option[] {
  const verb = lastName(call);
  if (!DECLARES_FLAG.test(verb)) return [];
  const [first] = call.all("argument");
  const texts = positionalArguments(call).flatMap((argument) => stringValue(argument) ?? []);
  const isBare = /^[A-Z]/.test(verb)
    ? /[fF]lag/.test(receiverOf(call)?.text ?? "")
    : verb === "option" && call.all("argument")[1]?.kind === "record";
  const flag =
    texts.map((text) => /(?:^|[\s,|])--([a-zA-Z][\w-]+)/.exec(text)?.[1]).find(Boolean) ??
    (isBare ? texts[0] : undefined);
  if (
    !flag ||
    !first ||
    call.parent?.kind === "parameter" ||
    call.all("argument").some(({ kind }) => kind === "function")
  )
    return [];
  const holder = holderOf(call);
  const stored = [
    stringValue(entryOf(call, "dest")),
    texts.find((text) => /^[a-z_]+$/.test(text)),
    first.kind === "unary" && lastName(first.get("value")),
    /^[A-Z]/.test(verb) &&
      holder &&
      (holder.textOf("name") || holder.textOf("key") || lastName(holder.get("target"))),
  ];
  const names = [
    ...spellingsOf(flag),
    ...spellingsOf(flag.replace(/^no-/, "")),
    ...stored.filter((name) => typeof name === "string" && name !== ""),
  ];
  const decorated = call.parent?.kind === "annotation" ? call.parent.parent : undefined;
  if (
    decorated?.all("parameter").some(({ text }) => text.startsWith("**")) ||
    /\bctx\.params\b/.test(decorated?.text ?? "")
  )
    return [];
  return [
    { fact: first, label: `--${flag}`, names: unique(names as string[]), scope: decorated?.get("body") },
  ].filter(() => !SELF_ACTING.test(call.text.slice(first.start - call.start)));
}

function fieldsOf(holder: Fact): Option[] {
  const name = holder.textOf("name").replace(/_?schema$/i, "");
  if (
    holder.closest("function") ||
    // The framework reads these.
    lastName(holder.get("parent")) === "AppConfig" ||
    !HOLDS_SETTINGS.test(holder.kind === "variable" ? wordsOf(name) : name) ||
    (holder.kind === "variable" &&
      /\w (config|options|settings|args|flags|opts|cli)$/.test(wordsOf(name)) &&
      !/^default/i.test(name))
  )
    return [];
  const value = unwrap(holder.get("value"));
  const members =
    (holder.get("body") ?? (lastName(value) === "object" ? value?.get("argument") : value))?.children ?? [];
  return members.flatMap((fact) => {
    const key = fact.is("field", "pair", "assign")
      ? (fact.get("name") ?? fact.get("key") ?? fact.get("target"))
      : undefined;
    const isPlain =
      key?.kind === "name" && !/^(_|model_config$)/.test(key.text) && fact.get("value")?.kind !== "function";
    return isPlain && (holder.kind !== "class" || holder.closest("class") === undefined)
      ? { fact, label: `${name}.${key.text}`, names: [key.text] }
      : [];
  });
}

async function isRead(code: Codebase, home: SourceFile, { names, fact, scope }: Option): Promise<boolean> {
  const declaration = fact.is("field", "pair", "assign", "variable") ? fact : (fact.parent ?? fact);
  const readsIn = (file: SourceFile, name: string) =>
    usesOutsideTests(
      file,
      name,
      (use) =>
        isReading(use) &&
        !(
          file === home &&
          (scope ? !contains(scope, use) : contains(declaration, use) && use.start >= fact.start)
        ),
    ) ||
    file
      .strings()
      .some(
        (literal) =>
          !(
            file === home &&
            (literal.parent === declaration || (fact.is("variable", "assign") && contains(fact, literal)))
          ) &&
          literal.role !== "documentation" &&
          literal.text.includes(name) &&
          new RegExp(`^(--)?${name}$|[{.]${name}\\b`).test(contentOf(literal)),
      );
  if (names.some((name) => readsIn(home, name))) return true;
  if (scope) return false;
  const searches = names.map((name) => ({ name, holders: code.holdersOf(name) }));
  return someAsync(searches, ({ name, holders }) =>
    someAsync(holders, async (path) => {
      if (path === home.path || isTestSupport(path) || !holdsWord((await code.tree.peek(path)) ?? name, name))
        return false;
      // A template or a script may read it; a settings file only sets it.
      if (code.languageIn(path) === undefined)
        return !/\.(json\w?|ya?ml|toml|ini|cfg|conf|env)$/.test(path) && !name.includes("-");
      const file = await code.file(path);
      return !file || readsIn(file, name);
    }),
  );
}

/** Not being set, declared or listed as a parameter. Taking it out of an object counts. */
function isReading(use: Fact): boolean {
  const whole = use.role === "property" ? (use.parent ?? use) : use;
  if (whole.role === "key") return whole.parent?.kind === "index" || whole.parent?.parent?.role === "name";
  return whole.role !== "target" && whole.role !== "name" && whole.role !== "parameter";
}

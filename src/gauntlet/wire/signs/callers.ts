import type { Codebase } from "../../../analysis/codebase.ts";
import { filesAt } from "../../../analysis/codebase.ts";
import type { Definition } from "../../../analysis/derived/model.ts";
import { contentOf, lastName, receiverOf } from "../../../analysis/facts/expressions.ts";
import type { Fact } from "../../../analysis/facts/fact.ts";
import { hasForeignAncestor, heirsOf } from "../../../analysis/graph/hierarchy.ts";
import { graphOf } from "../../../analysis/graph/references.ts";
import { contains } from "../../../analysis/ranges.ts";
import type { SourceFile } from "../../../analysis/source-file.ts";
import { filterAsync, flatMapAsync, someAsync, toArray, unique } from "../../../collections.ts";
import { memoize, memoizeWeakly } from "../../../memo.ts";
import { isTestPath } from "../../../repo/file-kinds.ts";
import { holdsBetween, holdsWord } from "../../../text/needles.ts";
import { rootOf, takersIn } from "./hand-off.ts";
import { isProgram } from "./looks.ts";
import { anyHoldersIn, PAGE, TOOL_CONFIG } from "./places.ts";

/** A string that is the fixed start of a name: `"on_" + x`, `"on_%s"`, `f"on_{x}"` or `startswith("on_")`. */
const PREFIX = /["'`](\w{2,})(?:%s|\$?\{[^"'`]*\}["'`]|["']\s*\+)|starts_?[wW]ith\(["'](\w{2,})["']/g;

/** Whether something suggests that a definition is called, although no code spells out its name. */
export async function hasUnseenCaller(
  code: Codebase,
  file: SourceFile,
  definition: Definition,
): Promise<boolean> {
  const { kind, owner = "", visibility } = definition;
  if (await hasComputedName(code, file, definition)) return true;
  if (kind === "class" && (await isEnrolled(code, file, definition))) return true;
  if (kind !== "method") return !definition.private && visibility !== "file" && isPlugIn(code)(file);
  if (await overridesForeign(code, file, definition)) return true;
  return (
    visibility !== "file" &&
    !definition.private &&
    ((await isLoadedDefault(code, file, owner)) ||
      (await isHandedOut(code)(file.dialect)(owner)) ||
      isInTemplate(code)(definition.name))
  );
}

const filesNaming = memoizeWeakly((code: Codebase) =>
  memoize(async (name: string) =>
    filterAsync(
      await toArray(code.holdersOf(name)),
      async (path) => !isTestPath(path) && holdsWord((await code.tree.peek(path)) ?? "", name),
    ),
  ),
);

const usersOf = memoizeWeakly((code: Codebase) =>
  memoize(async (path: string) =>
    (await toArray(graphOf(code).referencesTo(path))).filter(({ from }) => !isTestPath(from)),
  ),
);

const prefixesIn = memoizeWeakly((code: Codebase) =>
  memoize(async (path: string) => {
    const text = (await code.tree.peek(path)) ?? "";
    const frameworks = await code.projectOf(path).frameworksOf(path);
    return frameworks.some(({ reflects }) => reflects?.test(text))
      ? [...text.matchAll(PREFIX)].map(([, built, tested = ""]) => built ?? tested)
      : [];
  }),
);

const prefixesBeside = memoizeWeakly((code: Codebase) =>
  memoize(async (name: string) =>
    unique(await flatMapAsync(await filesNaming(code)(name), prefixesIn(code))),
  ),
);

/** The code that dispatches lies in the same file, in a parent class, or where the class or module is used. */
async function hasComputedName(
  code: Codebase,
  { path }: SourceFile,
  { name, owner, parents }: Definition,
): Promise<boolean> {
  const users = owner ? [] : (await usersOf(code)(path)).map(({ from }) => from);
  const prefixes = [
    ...(await flatMapAsync([path, ...users], prefixesIn(code))),
    ...(await flatMapAsync(owner ? [owner, ...parents] : [], prefixesBeside(code))),
  ];
  const fits = (prefix: string) =>
    name.startsWith(prefix) && (prefix.endsWith("_") || /^[A-Z]/.test(name.slice(prefix.length)));
  return prefixes.some(fits);
}

/** A parent class may keep a list of its subclasses. */
async function isEnrolled(code: Codebase, { path }: SourceFile, { parents }: Definition): Promise<boolean> {
  const frameworks = await code.projectOf(path).frameworksOf(path);
  return someAsync(await flatMapAsync(parents, filesNaming(code)), async (other) => {
    const text = (await code.tree.peek(other)) ?? "";
    return frameworks.some(({ enrols }) => parents.some((parent) => enrols?.(parent).test(text)));
  });
}

/** A private method overrides a foreign one if it calls that, or if a sister class has it too. */
async function overridesForeign(code: Codebase, file: SourceFile, method: Definition): Promise<boolean> {
  const { name, owner, parents } = method;
  if (!method.private || method.visibility === "file" || !(await hasForeignAncestor(code, method)))
    return false;
  const callsUp = (call: Fact) =>
    contains(method, call) &&
    lastName(call) === name &&
    ["super", ...parents].includes(lastName(receiverOf(call)));
  return (
    file.all("call").some(callsUp) ||
    (file.dialect.classOf === undefined &&
      (await flatMapAsync(parents, (parent) => heirsOf(code, parent))).some(
        (other) => other.name === name && other.owner !== owner,
      ))
  );
}

/** A file that does nothing when it is run, and that a config names only as a whole, offers its names to a tool. */
const isPlugIn = memoizeWeakly((code: Codebase) =>
  memoize(async (file: SourceFile) => {
    if (isProgram(file) || code.projectOf(file.path).isWiredByUse) return false;
    const users = await usersOf(code)(file.path);
    const namesOne = async (from: string) => {
      const text = (await code.tree.peek(from)) ?? "";
      return file.definitions().some(({ name }) => holdsWord(text, name));
    };
    if (users.length === 0) return (await graphOf(code).loadersOf(file.path)).length > 0;
    return !(await someAsync(
      users,
      async ({ from, via }) => via?.kind === "module" || via?.bindings || namesOne(from),
    ));
  }),
);

async function isLoadedDefault(code: Codebase, home: SourceFile, name: string): Promise<boolean> {
  const isDefault = home
    .definitions()
    .some((found) => found.name === name && found.exportedAs?.includes("default"));
  return isDefault && (await usersOf(code)(home.path)).some(({ via }) => !via);
}

/** Whether a class goes to a dependency or a tool, which calls the methods that it expects. */
const isHandedOut = memoizeWeakly((code: Codebase) =>
  memoize((dialect: SourceFile["dialect"]) =>
    memoize(async (name: string) => {
      const holders = await filesNaming(code)(name);
      const isInSettings = async (path: string) =>
        !code.languageIn(path) &&
        holdsBetween((await code.tree.peek(path)) ?? "", name, (before) => /\w[.:]$/.test(before));
      return (
        (await someAsync(holders, isInSettings)) ||
        someAsync(
          await filesAt(
            code,
            holders.filter((path) => code.languageIn(path) === dialect),
          ),
          async (file) => {
            if (
              file.strings().some((literal) => /^[\w.]+\w[.:](\w+)$/.exec(contentOf(literal))?.[1] === name)
            )
              return true;
            const uses = file.uses().get(name) ?? [];
            const takers = uses.length > 0 ? await takersIn(code, file) : undefined;
            return uses.some((use) => TOOL_CONFIG.test(file.path) || takers?.has(takerOf(use)));
          },
        )
      );
    }),
  ),
);

/** The name that starts the call, or the type, which takes a class or a new instance of it. */
function takerOf(use: Fact): string | undefined {
  let value = use;
  for (const outer of use.ancestors()) {
    const isMade = value.role === "callee" || (outer.kind === "call" && outer.textOf("callee") === "new");
    if (outer.is("call", "new") && !isMade) return rootOf(outer);
    if (outer.kind === "variable") return value.role === "value" ? rootOf(outer.get("type")) : undefined;
    if (outer.kind === "return") return rootOf(outer.closest("function")?.get("type"));
    if (!outer.is("call", "new", "unary", "record", "list", "pair", "cast", "other")) return undefined;
    value = outer;
  }
  return undefined;
}

/** A template may lie in a string, or in a file of any kind. */
const isInTemplate = memoizeWeakly((code: Codebase) =>
  memoize((name: string) => {
    const tag = new RegExp(`(\\{\\{|\\{%|<%)[^\\n}%]{0,200}\\.${name.replaceAll("$", "\\$")}\\b`);
    return someAsync(
      anyHoldersIn(code)(`.${name}`),
      async (path) => !PAGE.test(path) && tag.test((await code.tree.peek(path)) ?? ""),
    );
  }),
);

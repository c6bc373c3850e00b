import type { Codebase } from "../../analysis/codebase.ts";
import type { Binding } from "../../analysis/derived/model.ts";
import { lastName, unwrap } from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import { copierOf } from "../../analysis/frameworks.ts";
import type { Mountable } from "../../analysis/graph/mountables.ts";
import { mountablesIn } from "../../analysis/graph/mountables.ts";
import type { Reference } from "../../analysis/graph/references.ts";
import { graphOf } from "../../analysis/graph/references.ts";
import { standingOf } from "../../analysis/graph/standing.ts";
import { isUsedFromOutside } from "../../analysis/graph/usage.ts";
import { contains, spanOf } from "../../analysis/ranges.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { usesOutsideTests } from "../../analysis/source-file.ts";
import { filterAsync, flatMapAsync, someAsync } from "../../collections.ts";
import { isStandalone, isTestSupport } from "../../repo/file-kinds.ts";
import type { RawFinding, Rule } from "../../rules/rule.ts";
import type { DiffContext } from "../context.ts";
import { languageGap } from "../coverage.ts";
import { unwiredFiles } from "./unwired.ts";

/** Calling one of these on a router serves it, or hands it on. Any other method only adds to it. */
const SERVES =
  /^(listen|Listen\w*|run|Run\w*|Start\w*|serve\w*|Serve\w*|Execute\w*|fetch|routes|middleware|callback|handle|urls|Handler|createCaller|parse(Async)?|main|start|launch)$/;
const FIX = "Mount or render it where users reach it, and test it through the application. Or delete it.";

export const unmounted: Rule<DiffContext> = {
  id: "wire/unmounted",
  severity: "warning",
  dimension: "completeness",
  reason:
    "A router that is never mounted, or a component that is never rendered, is imported and still unreachable.",
  details:
    "Raised for a new router, command or wrapped component that only has things added to it and is never handed on or served, for a handler that a function declares and attaches to nothing, and for a new file whose importers use nothing that they take from it. A plain function that nothing uses is `wire/unused-symbol`.",
  async check(diff) {
    const unwired = new Set((await unwiredFiles(diff)).map(({ path }) => path));
    const files = await filterAsync(
      diff.present,
      async ({ path }) =>
        !unwired.has(path) &&
        !isTestSupport(path) &&
        !isStandalone(path) &&
        !copierOf(await diff.head.projectOf(path).frameworksOf(path), path),
    );
    const findings = await flatMapAsync(
      files,
      async ({ path, status, before, after }): Promise<RawFinding[]> => {
        const older = new Set(before && (await mountablesIn(diff.base, before)).map(({ name }) => name));
        const fresh = (await mountablesIn(diff.head, after)).filter(({ name }) => !older.has(name));
        const idle = await filterAsync(
          fresh,
          async (mountable) => !(await isMounted(diff.head, after, mountable)),
        );
        const olderHandlers = new Set(before && looseHandlersIn(before).map(({ name }) => name));
        idle.push(...looseHandlersIn(after).filter(({ name }) => !olderHandlers.has(name)));
        if (idle.length > 0)
          return idle.map(({ name, fact }) => ({
            path,
            line: fact.line,
            identity: name,
            message: `\`${name}\` is set up here, and nothing mounts or renders it.`,
            fix: FIX,
          }));
        const importer = status === "added" && (await idleImporterOf(diff.head, after));
        return importer
          ? [
              {
                path,
                message: `\`${importer}\` imports this file, and nothing mounts, renders or uses it.`,
                fix: FIX,
              },
            ]
          : [];
      },
    );
    return { examined: files.map(({ path }) => path), findings, skipped: languageGap(diff) };
  },
};

/** Handlers that a function declares and gives to nothing. */
function looseHandlersIn(file: SourceFile): Mountable[] {
  return file.routines().filter(({ name, fact, inTest }) => {
    const isDeclared = fact.role === "statement" || fact.parent?.kind === "variable";
    return (
      /^(handle|on)[A-Z_]/.test(name) &&
      isDeclared &&
      !inTest &&
      !fact.get("annotation") &&
      fact.closest("function", "class", "implementation")?.kind === "function" &&
      file.text.split(name).length === 2
    );
  });
}

async function isMounted(code: Codebase, file: SourceFile, { name, fact }: Mountable): Promise<boolean> {
  const mounts = (use: Fact) => {
    const whole = use.role === "property" ? (use.parent ?? use) : use;
    if (whole.role === "target" || whole.role === "key" || use.role === "name") return false;
    return whole.role !== "object" || SERVES.test(whole.parent?.textOf("property") ?? "");
  };
  if (usesOutsideTests(file, name, (use) => use.role !== "property" && !contains(fact, use) && mounts(use)))
    return true;
  if (fact.closest("function")) return false;
  const exportedAs = file.dialect.exportedAs?.(fact, name);
  const definition = {
    ...spanOf(fact),
    name,
    kind: "function" as const,
    parents: [],
    visibility: "project" as const,
    exportedAs,
    private: !/^[A-Z]/.test(name),
  };
  if (exportedAs || code.projectOf(file.path).isWiredByUse) return isUsedFromOutside(code, file, definition);

  // Many modules have a `router`, so only a use through this module's name counts.
  const [module = ""] = await code.projectOf(file.path).needlesOf(file.path);
  const takes = async ({ from, via }: Reference) => {
    const other = (await standingOf(code, from)) === "test" ? undefined : await code.file(from);
    if (!other || !via) return !isTestSupport(from);
    const bindings = other.imports().flatMap((found) => found.bindings ?? []);
    const aliases = [
      module,
      ...bindings.filter(({ imported }) => imported === module).map(({ local }) => local),
      ...other
        .all("binding")
        .filter((item) => item.textOf("name").endsWith(module))
        .map((item) => item.textOf("alias")),
    ];
    const isTaken = ({ imported, local = "", exportedAs: passedOn }: Binding) =>
      imported === name && (passedOn !== undefined || usesOutsideTests(other, local, mounts));
    const isPassedWhole = (alias = "") =>
      usesOutsideTests(
        other,
        alias,
        ({ role }) => role === "item" || role === "argument" || role === "value",
      );
    return (
      via.bindings?.some(isTaken) ||
      aliases.some(isPassedWhole) ||
      usesOutsideTests(
        other,
        name,
        (use) =>
          use.role === "property" && aliases.includes(lastName(use.parent?.get("object"))) && mounts(use),
      )
    );
  };
  const graph = graphOf(code);
  return (
    (await standingOf(code, file.path)) === "published" ||
    (await someAsync(graph.referencesTo(file.path), takes)) ||
    someAsync(await graph.loadersOf(file.path), takes)
  );
}

/** An importer of a file that exports only values, if every importer takes something and none uses it. */
async function idleImporterOf(code: Codebase, file: SourceFile): Promise<string | undefined> {
  const hasOwnRule = file.definitions().some(({ exportedAs }) => exportedAs?.length !== 0);
  const mayAct =
    !file.isHost && file.root.children.some((statement) => unwrap(statement)?.is("call", "assign"));
  if (
    hasOwnRule ||
    mayAct ||
    (!file.isHost && file.all("function").length === 0) ||
    (await standingOf(code, file.path))
  )
    return undefined;
  let importer: string | undefined;
  for await (const { from, via } of graphOf(code).referencesTo(file.path)) {
    if ((await standingOf(code, from)) === "test") continue;
    const other = await code.file(from);
    // Vue's `components: { Card }` only makes the tag known.
    const isUse = (use: Fact) => !other?.isHost || use.closest("pair")?.textOf("key") !== "components";
    if (
      !other ||
      !via?.bindings?.length ||
      via.bindings.some(({ local = "", exportedAs }) => exportedAs || usesOutsideTests(other, local, isUse))
    )
      return undefined;
    importer ??= from;
  }
  return importer;
}

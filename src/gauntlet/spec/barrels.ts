// A test often takes what it tests from a barrel, or from the package by its name, and never names the file.
import type { Codebase } from "../../analysis/codebase.ts";
import type { Import } from "../../analysis/derived/model.ts";
import { graphOf } from "../../analysis/graph/references.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { filterAsync, flatMapAsync, someAsync, toArray, unique } from "../../collections.ts";
import { isTestPath } from "../../repo/file-kinds.ts";

/** The names under which each module gives out what one file exports. */
type Offers = ReadonlyMap<string, ReadonlySet<string>>;

/** The test files that import a module which passes a file's names on, and use one of those names. */
export async function testsThroughBarrels(code: Codebase, file: SourceFile): Promise<string[]> {
  const offers = await offersOf(code, file);
  const names = unique([...offers.values()].flatMap((offered) => [...offered]));
  const holders = await flatMapAsync(names, async (name) =>
    name === "default" ? [] : toArray(code.holdersOf(name)),
  );
  return filterAsync(unique(holders).filter(isTestPath), async (path) => {
    const test = await code.file(path);
    return (
      test &&
      someAsync(test.imports(), async (via) =>
        (await code.resolve(test, via)).some(
          (target) =>
            target === file.path || [...(offers.get(target) ?? [])].some((name) => uses(test, via, name)),
        ),
      )
    );
  });
}

async function offersOf(code: Codebase, file: SourceFile): Promise<Offers> {
  // In Python a module exports whatever it imports, too.
  const taken = new Set(
    file.all("import").flatMap((statement) => statement.find("name").map(({ text }) => text)),
  );
  for (const { exportedAs = "" } of file.imports().flatMap(({ bindings = [] }) => bindings))
    taken.delete(exportedAs);
  const offers = new Map([[file.path, new Set(file.exports().filter((name) => !taken.has(name)))]]);
  const queue = [file.path];
  for (const path of queue) {
    for await (const { from, via } of graphOf(code).referencesTo(path)) {
      const barrel = via && !isTestPath(from) && (await code.file(from));
      if (!barrel) continue;
      const known = offers.get(from) ?? new Set();
      const fresh = passedOn(barrel, via, [...(offers.get(path) ?? [])]).filter((name) => !known.has(name));
      if (fresh.length === 0) continue;
      offers.set(from, new Set([...known, ...fresh]));
      queue.push(from);
    }
  }
  return offers;
}

function passedOn(barrel: SourceFile, { bindings }: Import, names: readonly string[]): string[] {
  const isExported = (name: string) => barrel.exports().includes(name);
  // As in `module.exports = { ...require("./a") }`, or `from .a import *`.
  if (!bindings?.length)
    return names.filter((name) => barrel.dialect.hidesExports?.(barrel) || isExported(name));
  return bindings.flatMap(({ imported, local = "", exportedAs = isExported(local) ? local : undefined }) => {
    if (exportedAs === undefined) return [];
    if (imported === "*") return names;
    return names.includes(imported) ? exportedAs : [];
  });
}

function uses(test: SourceFile, via: Import, name: string): boolean {
  const bound = via.bindings?.find(({ imported }) => imported === name);
  if (bound) return test.uses().has(bound.local ?? name);
  // As a member of the module or of its namespace, or after an import of everything.
  const isOthers = test.imports().some(({ bindings }) => bindings?.some(({ local }) => local === name));
  const takesAll = via.kind === "module" && via.bindings?.length === 0;
  const holders = via.bindings?.map(({ local }) => local);
  return (test.uses().get(name) ?? []).some(({ role, parent }) =>
    role === "property" ? (holders?.includes(parent?.textOf("object")) ?? true) : takesAll && !isOthers,
  );
}

import { someAsync } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";
import { isGeneratedPath } from "../../repo/file-kinds.ts";
import type { Codebase } from "../codebase.ts";
import type { Taken } from "../dialect.ts";
import { operatorOf } from "../facts/expressions.ts";
import type { Fact } from "../facts/fact.ts";
import type { SourceFile } from "../source-file.ts";

/** The names that a file takes from other modules. */
export const takenBy = memoizeWeakly((file: SourceFile): Taken[] => {
  const bound = file.imports().flatMap((via) =>
    // A query such as `?worker` has a bundler make another module of the file.
    (via.kind === "module" && !/[?!]/.test(via.specifier) ? (via.bindings ?? []) : []).flatMap(
      ({ imported, local = "" }): Taken[] => {
        if (imported !== "*") return [{ name: imported, line: via.line, via }];
        const uses = file.uses().get(local) ?? [];
        // A name that is declared twice means different things in different places.
        if (file.all("variable", "parameter").filter((fact) => fact.textOf("name") === local).length > 1)
          return [];
        const members = uses.filter(
          ({ role, parent }) =>
            role === "object" && parent?.kind === "member" && parent.role !== "target" && !isAskedFor(parent),
        );
        return members.map(({ parent, line }) => ({
          name: parent?.textOf("property") ?? "",
          line,
          via: { ...via, guarded: true },
        }));
      },
    ),
  );
  return [...bound, ...(file.dialect.takenNames?.(file) ?? [])];
});

/** Code that tests for a member expects that it may be missing. */
function isAskedFor({ role, parent }: Fact): boolean {
  return (
    role === "condition" ||
    (parent !== undefined &&
      (role === "left" || parent.kind === "unary") &&
      /^(\|\||\?\?|&&|typeof|!)$/.test(operatorOf(parent)))
  );
}

const namesOf = memoizeWeakly((file: SourceFile) => new Set(file.exports()));

/** Whether a module gives out a name, itself or through `export *`. `ifUnknown` is the answer where that cannot be told. */
export async function offers(
  code: Codebase,
  path: string,
  name: string,
  ifUnknown: boolean,
  seen = new Set<string>(),
): Promise<boolean> {
  if (seen.has(path)) return false;
  seen.add(path);
  // What is committed of generated code may be older, or less, than what a build makes.
  if (ifUnknown && isGeneratedPath(path)) return true;
  const file = code.languageOf(path) && (await code.file(path));
  if (!file) return ifUnknown;
  if (namesOf(file).has(name)) return true;
  if (ifUnknown && (file.isHost || file.all("unparsed").length > 0 || file.dialect.hidesExports?.(file)))
    return true;
  const passedOn = file
    .imports()
    .filter(({ bindings }) => name !== "default" && bindings?.some(({ exportedAs }) => exportedAs === "*"));
  return someAsync(passedOn, async (via) => {
    const paths = await code.resolve(file, via);
    return paths.length === 0
      ? ifUnknown
      : someAsync(paths, (other) => offers(code, other, name, ifUnknown, seen));
  });
}

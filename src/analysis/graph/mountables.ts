import type { Codebase } from "../codebase.ts";
import type { Fact } from "../facts/fact.ts";
import type { SourceFile } from "../source-file.ts";
export interface Mountable {
  name: string;
  fact: Fact;
}

/** The variables that hold a router, a command or the like, which does nothing until it is handed to an application. */
export async function mountablesIn(code: Codebase, file: SourceFile): Promise<Mountable[]> {
  const makers = (await code.projectOf(file.path).frameworksOf(file.path)).flatMap(
    ({ mounts }) => mounts ?? [],
  );
  if (makers.length === 0) return [];
  return file.all("variable", "assign").flatMap((fact) => {
    const name = fact.get("name") ?? fact.get("target");
    const value = fact.textOf("value").slice(0, 80);
    return name?.kind === "name" && makers.some((maker) => maker.test(value))
      ? { name: name.text, fact }
      : [];
  });
}

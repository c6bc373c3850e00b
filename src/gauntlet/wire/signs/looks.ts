import type { Codebase } from "../../../analysis/codebase.ts";
import { unwrap } from "../../../analysis/facts/expressions.ts";
import { copierOf } from "../../../analysis/frameworks.ts";
import type { SourceFile } from "../../../analysis/source-file.ts";
import { childOf, extensionOf, folderOf, nameOf, withoutExtension } from "../../../repo/paths.ts";

/** No one would choose these names for a module that is to be imported. */
const LOADERS_NAME = /^(\[.+\]|[+$]\w|\d{2,}[_-][a-z])/i;
const SETTINGS_NAME = /^_?[\w-]{4,}(rc|[-_.]config)$/;
/** Parts of a package's name that any project uses for itself. */
const ORDINARY =
  /^(core|client|server|common|shared|config|utils?|types|node|test|auth|backend|frontend|service|module|router|store)$/;

/** Whether running a file does anything. */
export function isProgram({ root }: SourceFile): boolean {
  return root
    .all("statement")
    .some(
      (statement) =>
        unwrap(statement)?.is("call", "if", "loop", "try", "with") || statement.textOf("name") === "main",
    );
}

/** What a file's own name and place say. */
export async function looksOf(code: Codebase, file: SourceFile): Promise<string | undefined> {
  const { path } = file;
  const project = code.projectOf(path);
  const copier = copierOf(await project.frameworksOf(path), path);
  if (copier) return `${copier.name} copies such files in, ahead of their use`;
  const stem = withoutExtension(nameOf(path));
  if (LOADERS_NAME.test(stem)) return "it is named as routers and runners name their files";
  const [first = "", second, ...more] = stem.split(".");
  const namesake = childOf(folderOf(path), first + extensionOf(path));
  if (
    second &&
    more.length === 0 &&
    new RegExp(`["']${second.replace(/\W/g, ".")}["']`).test((await code.tree.peek(namesake)) ?? "")
  )
    return `it is named after \`${namesake}\` and a string in it`;

  const isAtTop = folderOf(path) === "" || code.tree.has(childOf(folderOf(path), "package.json"));
  if (isAtTop && SETTINGS_NAME.test(stem)) return "it is named like a tool's settings";
  const passive = (await project.frameworksOf(path)).flatMap((framework) => framework.passive ?? []);
  const names = [
    ...(isAtTop ? [/^(.+?)(file$|\.)/.exec(stem)?.[1]] : []),
    second && stem.split(".").at(-1),
    path.includes("/") && path.split("/")[0],
  ];
  const tool = [...(await project.dependenciesOf(path))].find(
    (name) =>
      !name.startsWith("@types/") &&
      !passive.some((pattern) => pattern.test(name)) &&
      name.split(/[@/]/).some((part) => part.length > 3 && !ORDINARY.test(part) && names.includes(part)),
  );
  return tool && `it is named after the dependency \`${tool}\`, which may load it`;
}

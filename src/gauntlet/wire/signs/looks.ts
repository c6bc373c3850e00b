import type { Codebase } from "../../../analysis/codebase.ts";
import { unwrap } from "../../../analysis/facts/expressions.ts";
import type { SourceFile } from "../../../analysis/source-file.ts";
import { childOf, extensionOf, folderOf, nameOf, withoutExtension } from "../../../repo/paths.ts";

/** No one would choose these names for a module that is to be imported. */
const LOADERS_NAME = /^(\[.+\]|[+$]\w|\d+[_-][a-z])/i;
const SETTINGS_NAME = /^_?[\w-]{4,}(rc|[-_.]config)$/;
/** Packages have these names, and so do the folders of any project. */
const ORDINARY =
  /^(types|config|utils?|common|shared|core|server|client|router|store|auth|schema|cron|queue)$/;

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
export async function looksOf(
  code: Codebase,
  file: SourceFile,
  isApart: () => Promise<boolean>,
): Promise<string | undefined> {
  const { path } = file;

  if (isPlaceholder(file)) return "it holds no code yet, as a generator leaves a file";
  const stem = withoutExtension(nameOf(path));
  if (LOADERS_NAME.test(stem)) return "it is named as routers and runners name their files";
  if (isAtTop(code, path) && SETTINGS_NAME.test(stem)) return "it is named like a tool's settings";

  const [, first, second] = /^([^.]+)\.([\w-]+)$/.exec(stem) ?? [];
  const namesake = childOf(folderOf(path), first + extensionOf(path));
  if (second && new RegExp(`["']${second}["']`).test((await code.tree.peek(namesake)) ?? ""))
    return `it is named after \`${namesake}\` and a string in it`;
  const tool = await toolNamedBy(code, file, isApart);
  return tool && `it is named after the dependency \`${tool}\`, which may load it`;
}

const isAtTop = ({ tree }: Codebase, path: string) =>
  folderOf(path) === "" || tree.has(childOf(folderOf(path), "package.json"));

function isPlaceholder(file: SourceFile): boolean {
  return (
    file.all("comment").length > 0 &&
    !/\b(todo|fixme|implement\w*)\b/i.test(file.text) &&
    !file.isHost &&
    file.root.children.every(
      (fact) => fact.kind === "comment" || (fact.kind === "import" && fact.get("binding")),
    )
  );
}

/** A tool's files are often called `toolfile`, `tool.part` or `name.tool`, or lie in `tool/`. */
async function toolNamedBy(
  code: Codebase,
  file: SourceFile,
  isApart: () => Promise<boolean>,
): Promise<string | undefined> {
  const { path } = file;
  const project = code.projectOf(path);
  const stem = withoutExtension(nameOf(path));
  const [top = ""] = path.split("/");
  const isOwnPackage = ["__init__.py", "package.json"].some((name) => code.tree.has(childOf(top, name)));
  const names = [
    isAtTop(code, path) && /^(.+?)(file$|\.)/.exec(stem)?.[1],
    file.exports().includes("default") && /\.([\w-]+)$/.exec(stem)?.[1],
    !isOwnPackage && (await isApart()) && top,
  ];
  const frameworks = await project.frameworksOf(path);
  return [...(await project.dependenciesOf(path))].find((name) => {
    const word = name.replace(/^@|\/.*/g, "");
    return (
      word.length > 3 &&
      !ORDINARY.test(word) &&
      names.includes(word) &&
      !frameworks.some(({ passive }) => passive?.test(name))
    );
  });
}

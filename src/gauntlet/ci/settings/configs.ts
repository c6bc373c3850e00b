import type { Checker } from "../../../analysis/checkers.ts";
import type { Codebase } from "../../../analysis/codebase.ts";
import { flatMapAsync, someAsync } from "../../../collections.ts";
import { memoize, memoizeWeakly } from "../../../memo.ts";
import { ancestorsOf, childOf, folderOf, resolveInside } from "../../../repo/paths.ts";
import { holdsSteps, stepsOf } from "../steps.ts";
import { placeOf } from "./checkers.ts";
import { flatten, type Setting } from "./flatten.ts";
import { dataOf } from "./formats.ts";

const MANIFEST = /(^|\/)(package\.json|pyproject\.toml|requirements[^/]*\.txt)$/;

const dataIn = memoizeWeakly((code: Codebase) =>
  memoize(async (path: string) => dataOf(code, path, (await code.tree.peek(path)) ?? "")),
);

const filesAround = ({ tree }: Codebase, folder: string) =>
  ["", ".cargo", ".config", ".github"].flatMap((inner) =>
    tree.filesIn(inner ? childOf(folder, inner) : folder),
  );

/** A config's settings, after those that it inherits from others in the repository. */
export async function settingsIn(
  code: Codebase,
  checker: Checker,
  path: string,
  section = "",
  seen = new Set<string>(),
): Promise<Setting[]> {
  const word = section.slice(section.lastIndexOf(".") + 1);
  if (seen.has(path) || !(await code.tree.peek(path))?.includes(word)) return [];
  seen.add(path);
  const data = await dataIn(code)(path);
  const own = flatten(path, data, checker.blocks).filter(({ key }) => key.startsWith(section));
  const shortKey = ({ path: file, key }: Setting) =>
    key.replace(file.endsWith(".toml") ? /^tool\.\w+\./ : /^$/, "");
  const parentOf = (setting: Setting) =>
    shortKey(setting) === checker.parentKey
      ? [setting.value, `${setting.value}.json`]
          .map((name) => resolveInside(folderOf(path), name) ?? "")
          .find(code.tree.has)
      : undefined;
  const inherited = await flatMapAsync(
    own.flatMap((setting) => parentOf(setting) ?? []),
    (parent) => settingsIn(code, checker, parent, fileOf(checker, parent)?.section, seen),
  );
  const replaced = new Set(own.map(shortKey));
  return [
    ...inherited.filter((setting) => !replaced.has(shortKey(setting)) || /extend/.test(setting.key)),
    ...own.filter((setting) => !parentOf(setting)),
  ];
}

function fileOf({ files }: Checker, path: string) {
  return files.find(({ name }) => name.test(placeOf(path).name));
}

/** Undefined if the folder has no config of the checker's. */
export async function ownSettings(
  code: Codebase,
  checker: Checker,
  folder: string,
): Promise<Setting[] | undefined> {
  const paths = filesAround(code, folder);
  const found: Setting[][] = [];
  for (const { name, section } of checker.files)
    for (const path of paths.filter((candidate) => name.test(placeOf(candidate).name))) {
      const settings = await settingsIn(code, checker, path, section);
      if (!section || settings.length > 0) found.push(settings);
    }
  return checker.cascades && found.length > 0 ? found.flat() : found[0];
}

/** What governs a folder's files, from there or from above. */
export async function settingsOver(
  code: Codebase,
  checker: Checker,
  folder: string,
): Promise<Setting[] | undefined> {
  let found: Setting[] | undefined;
  for (const place of ancestorsOf(childOf(folder, "file"))) {
    const own = await ownSettings(code, checker, place);
    if (own && !checker.cascades) return own;
    if (own) found = [...own, ...(found ?? [])];
  }
  return found;
}

export async function defaultsOver(
  { tree }: Codebase,
  { newDefault }: Checker,
  folder: string,
): Promise<Setting[]> {
  if (!newDefault) return [];
  const { manifest, holds, key, value } = newDefault;
  const manifests = ancestorsOf(childOf(folder, manifest)).map((place) => childOf(place, manifest));
  const isNew = await someAsync(manifests, async (path) => holds.test((await tree.peek(path)) ?? ""));
  return isNew ? [{ path: "", key, value, isFirst: true }] : [];
}

const scriptsIn = memoizeWeakly(({ tree }: Codebase) =>
  memoize(async (path: string) => {
    const text = (await tree.peek(path)) ?? "";
    return holdsSteps(path) ? stepsOf({ path, text }).map(({ script }) => script) : [text];
  }),
);

/** Whether a script, workflow or hook runs the checker, so that it needs no config to check a folder. */
export async function isRun(code: Codebase, { runBy }: Checker, folder: string): Promise<boolean> {
  if (!runBy) return true;
  const paths = [...ancestorsOf(childOf(folder, "file")), ".github/workflows", "scripts", ".ci"]
    .flatMap(code.tree.filesIn)
    .filter((path) => holdsSteps(path) || /\.pre-commit-config\.ya?ml$/.test(path));
  return someAsync(paths, async (path) => (await scriptsIn(code)(path)).some((script) => runBy.test(script)));
}

async function manifestsOver({ tree }: Codebase, folder: string): Promise<string> {
  const paths = ancestorsOf(childOf(folder, "file"))
    .flatMap(tree.filesIn)
    .filter((path) => MANIFEST.test(path));
  return (await Promise.all(paths.map(tree.peek))).join("\n");
}

/** Whether a manifest lists the checker among its dependencies. */
export async function isInstalled(code: Codebase, { runBy }: Checker, folder: string): Promise<boolean> {
  return runBy?.test(await manifestsOver(code, folder)) ?? false;
}

/** The checker and its plugins, each with its version. */
export async function versionsOf(code: Codebase, { name }: Checker, folder: string): Promise<string[]> {
  return (
    (await manifestsOver(code, folder)).match(
      new RegExp(`\\b${name}[\\w/-]*["\\s:=<>~^]+\\d+\\.\\d+`, "gi"),
    ) ?? []
  );
}

import type { Framework } from "../../analysis/frameworks.ts";
import { isLoadedBy } from "../../analysis/frameworks.ts";
import type { Sources } from "../../analysis/project.ts";
import { flatMapAsync, someAsync, unique } from "../../collections.ts";
import { memoize, memoizeWeakly } from "../../memo.ts";
import { isOwnWork } from "../../repo/file-kinds.ts";
import { folderOf, isInside, nameOf, relativeTo, resolveInside, withoutExtension } from "../../repo/paths.ts";
import type { Tree } from "../../repo/tree.ts";
import { type Package, stringsIn } from "./manifests.ts";

const FOLDER_KEY = /dir|root|folder|routes|pages|src/i;
const SETTING = /\b(\w+)["']?\s*[:=]\s*\[?\s*(?:[\w.]+\((?:[\w.]+,\s*)?)?["']([^"']+)["']/g;

/** The folders that a framework's command in a script, or its config file, names or lies in. */
const rootsOf = memoizeWeakly((found: Package) =>
  memoize((tree: Tree) =>
    memoize(async ({ by, key }: NonNullable<Framework["moves"]>) => {
      const { folder, manifests } = found;
      const named = manifests
        .flatMap(({ scripts }) => stringsIn(scripts))
        .flatMap((script) => {
          const entered = /^cd +(\S+)/.exec(script)?.[1] ?? ".";
          return script
            .split(/[;&|]/)
            .filter((command) => by.test(command))
            .flatMap((command) => [
              entered,
              ...command
                .trim()
                .split(/[\s="']+/)
                .slice(2),
            ]);
        });
      const configs = configsIn(tree).filter((path) => isInside(path, folder) && by.test(nameOf(path)));
      const set = await flatMapAsync(configs, async (path) =>
        [
          ...(key ? [] : ["."]),
          ...[...((await tree.peek(path)) ?? "").matchAll(SETTING)].flatMap(([, name = "", value = ""]) =>
            (key ?? FOLDER_KEY).test(name) ? [value, value.replace(/^(\.\/)?(dist|lib)\//, "src/")] : [],
          ),
        ].flatMap((value) => resolveInside(folderOf(path), value) ?? []),
      );
      return unique([...named.flatMap((word) => resolveInside(folder, word) ?? []), ...set]).filter(
        (root) => root !== folder && tree.hasFolder(root),
      );
    }),
  ),
);

const configsIn = memoizeWeakly((tree: Tree) =>
  tree.paths.filter((path) => /\.config\.\w+$|(^|\/)\w+\.(json|toml)$/.test(path) && isOwnWork(path)),
);

export function isLoadedFromMovedRoot(
  { tree }: Sources,
  frameworks: readonly Framework[],
  found: Package,
  path: string,
): Promise<boolean> {
  return someAsync(frameworks, async (framework) => {
    const { moves } = framework;
    const roots = moves ? (await rootsOf(found)(tree)(moves)).filter((root) => isInside(path, root)) : [];
    const names = roots
      .map((root) => withoutExtension(relativeTo(root, path)))
      .flatMap((name) => [name, name.replace(/^src\//, "")]);
    return isLoadedBy([{ ...framework, loads: moves?.loads ?? framework.loads }], names);
  });
}

import { existsSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { isGitIgnored } from "../repo/ignored.ts";
import { ancestorsOf, childOf } from "../repo/paths.ts";
import type { Tree } from "../repo/tree.ts";
import { withScratchFolder } from "../system/scratch-folder.ts";

/** The manifests of a crate and of the workspaces around it, nearest first. */
export function manifestsAround(tree: Tree, folder: string): Promise<{ place: string; text: string }[]> {
  const folders = ancestorsOf(childOf(folder, "Cargo.toml"));
  return Promise.all(
    folders.map(async (place) => ({ place, text: (await tree.read(childOf(place, "Cargo.toml"))) ?? "" })),
  );
}

/** Runs Cargo in a crate so that it leaves nothing behind that git would show. `use` gets the workspace's folder on disk. */
export async function withCargo<Result>(
  { tree, folder, cwd }: { tree: Tree; folder: string; cwd: string },
  use: (env: Record<string, string>, workspace: string) => Promise<Result>,
): Promise<Result> {
  const place =
    (await manifestsAround(tree, folder)).find(({ text }) => /^\[workspace[.\]]/m.test(text))?.place ??
    folder;
  const workspace = join(cwd, relative(`/${folder}`, `/${place}`));
  const lock = join(workspace, "Cargo.lock");
  const hadLock = existsSync(lock);
  const keepsTarget = await isGitIgnored(tree, childOf(place, "target/debug"));
  return withScratchFolder((target) =>
    use(keepsTarget ? {} : { CARGO_TARGET_DIR: target }, workspace),
  ).finally(() => {
    if (!hadLock) rmSync(lock, { force: true });
  });
}

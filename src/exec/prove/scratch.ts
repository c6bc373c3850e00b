import {
  cpSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { type Git, records } from "../../repo/git.ts";
import { pathWithin } from "../../repo/within.ts";
import { withScratchFolder } from "../../system/scratch-folder.ts";

/** Made again by the tests, and often huge. */
const CACHE =
  /^(target|__pycache__|coverage|\.(cache|vite|vite-temp|vitest|next|turbo|nuxt|tox|nox|\w+_cache))$/;
/** Too large to copy, and only read. */
const ENVIRONMENT = /^(\.?venv|env|\.yarn|\.pnpm-store)$/;

/** Calls `use` with a copy of the working tree. */
export async function withScratchCopy<Result>(
  git: Git,
  use: (copy: string) => Promise<Result>,
): Promise<Result> {
  return withScratchFolder(async (scratch) => {
    // Tests may rely on the folder's name.
    const copy = join(scratch, basename(git.root) || "repository");
    const listed = async (...options: string[]) => records(await git.run(["ls-files", "-z", ...options]));
    const ignored = await listed("--others", "--ignored", "--exclude-standard", "--directory");
    const own = await listed("--cached", "--others", "--exclude-standard", "--directory");
    mkdirSync(copy);
    for (const path of new Set(own)) copyEntry(git.root, copy, path, false);
    for (const path of ignored) copyEntry(git.root, copy, path, true);
    return await use(copy);
  });
}

function copyEntry(root: string, copy: string, path: string, isIgnored: boolean): void {
  const [from, to] = [resolve(root, path), resolve(copy, path)];
  const stats = lstatSync(from, { throwIfNoEntry: false });
  const name = basename(from);
  if (
    !stats ||
    name === ".git" ||
    (isIgnored && CACHE.test(name)) ||
    lstatSync(to, { throwIfNoEntry: false })
  )
    return;
  mkdirSync(dirname(to), { recursive: true });
  if (stats.isSymbolicLink()) linkLike(from, movedTarget(root, copy, from), to);
  else if (name === "node_modules" && stats.isDirectory()) linkPackages(root, copy, from, to);
  else if (isIgnored && ENVIRONMENT.test(name) && stats.isDirectory()) linkLike(from, from, to);
  else if (stats.isFile()) cpSync(from, to);
  else if (stats.isDirectory()) {
    mkdirSync(to);
    for (const inner of readdirSync(from)) copyEntry(root, copy, join(path, inner), isIgnored);
  }
}

/** Installed packages are linked, not copied. A workspace's link is turned toward the copy, or the tests would load the original. */
function linkPackages(root: string, copy: string, from: string, to: string): void {
  mkdirSync(to);
  for (const item of readdirSync(from, { withFileTypes: true })) {
    const [source, link] = [join(from, item.name), join(to, item.name)];
    if (item.isSymbolicLink()) linkLike(source, movedTarget(root, copy, source), link);
    else if (item.name.startsWith("@") && item.isDirectory()) linkPackages(root, copy, source, link);
    else if (item.isFile()) cpSync(source, link);
    else if (!CACHE.test(item.name)) linkLike(source, source, link);
  }
}

/** Windows must be told whether a link leads to a folder, as `original` does, and lets anyone make a junction. */
function linkLike(original: string, target: string, link: string): void {
  const isFolder = existsSync(original) && statSync(original).isDirectory();
  symlinkSync(target, link, isFolder ? "junction" : "file");
}

/** Where a link leads, with the repository's files replaced by their copies. */
function movedTarget(root: string, copy: string, link: string): string {
  const target = resolve(dirname(link), readlinkSync(link));
  const inside = pathWithin(root, target);
  return inside === undefined ? target : join(copy, inside);
}

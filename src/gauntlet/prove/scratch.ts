import { cpSync, lstatSync, mkdirSync, readdirSync, readlinkSync, symlinkSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { type Git, records } from "../../repo/git.ts";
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
  if (stats.isSymbolicLink()) symlinkSync(movedTarget(root, copy, from), to);
  else if (name === "node_modules") linkPackages(root, copy, from, to);
  else if (isIgnored && ENVIRONMENT.test(name)) symlinkSync(from, to);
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
    if (item.isSymbolicLink()) symlinkSync(movedTarget(root, copy, source), link);
    else if (item.name.startsWith("@") && item.isDirectory()) linkPackages(root, copy, source, link);
    else if (!CACHE.test(item.name)) symlinkSync(source, link);
  }
}

/** Where a link leads, with the repository's files replaced by their copies. */
function movedTarget(root: string, copy: string, link: string): string {
  const target = resolve(dirname(link), readlinkSync(link));
  return `${target}${sep}`.startsWith(join(root, sep)) ? join(copy, relative(root, target)) : target;
}

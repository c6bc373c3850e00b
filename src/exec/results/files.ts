import { readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import picomatch from "picomatch";
import { childOf } from "../../repo/paths.ts";
import { decodeText } from "../../text/decode.ts";

/** The files under a folder on disk that a path or glob names. Links are not followed. */
function filesMatching(root: string, glob: string): string[] {
  const matches = picomatch(glob, { dot: true });
  const { base } = picomatch.scan(glob);
  const leadsThere = (path: string) =>
    `${base}/`.startsWith(`${path}/`) || `${path}/`.startsWith(base && `${base}/`);
  const walk = (folder: string): string[] =>
    readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
      const path = childOf(folder, entry.name);
      if (entry.isDirectory()) return entry.name !== "node_modules" && leadsThere(path) ? walk(path) : [];
      return entry.isFile() &&
        (matches(path) || (path.startsWith(`${glob}/`) && /\.(xml|info|out)$/.test(path)))
        ? join(root, path)
        : [];
    });
  return walk("");
}

/** The files that were written at or after `sinceMs`. */
export function readAll(root: string, glob: string | undefined, sinceMs = 0): string[] {
  const files = glob ? filesMatching(root, glob) : [];
  return files
    .filter((file) => statSync(file).mtimeMs >= sinceMs)
    .map((file) => decodeText(readFileSync(file)) ?? "");
}

/** An earlier run's files must not pass for the next one's. */
export function removeAll(root: string, glob: string | undefined): void {
  for (const file of glob ? filesMatching(root, glob) : []) rmSync(file);
}

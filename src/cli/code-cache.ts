// Compiling Sluice's own code is a quarter of a short run, and Node 20 has no cache for that.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { Script } from "node:vm";
import { buildId } from "../shipped.ts";
import { ifPossible } from "../system/if-possible.ts";

const CHECKSUM_BYTES = 20;

/**
 * Keeps the bytecode of the bundles that are loaded from here on. It starts with the second run, so that a machine
 * that is used once pays nothing. Bytecode is run, so none is read from a folder that a checkout could supply.
 */
export function cacheCodeIn(cache: string): void {
  const build = buildId();
  if (!build || !existsSync(cache) || isInCheckout(cache)) return;
  const folder = join(cache, "code", `${build.slice(0, 16)}-${process.version}`);
  const { extensions } = createRequire(import.meta.filename);
  const unsaved = new Map<string, Script>();

  extensions[".cjs"] = (module, file) => {
    const source = readFileSync(file, "utf8");
    // A script made here cannot use `import()`.
    if (source.includes("import(")) return extensions[".js"](module, file);
    const entry = join(folder, basename(file));
    const cachedData = read(entry);
    const wrapped = `(function (exports, require, module, __filename, __dirname) {${source}\n})`;
    const script = new Script(wrapped, { filename: file, cachedData });
    if (!cachedData || script.cachedDataRejected) unsaved.set(entry, script);
    return script.runInThisContext()(module.exports, createRequire(file), module, file, dirname(file));
  };
  // By then the script holds every function that the run has needed.
  process.once("exit", () =>
    ifPossible(() => {
      if (unsaved.size > 0 && !existsSync(folder)) rmSync(dirname(folder), { recursive: true, force: true });
      for (const [entry, script] of unsaved) write(entry, script.createCachedData());
    }),
  );
}

function isInCheckout(folder: string): boolean {
  return existsSync(join(folder, ".git")) || (dirname(folder) !== folder && isInCheckout(dirname(folder)));
}

/** V8 trusts the bytes that it is given. */
const checksumOf = (entry: string, bytes: Uint8Array) =>
  createHash("sha1").update(entry).update(bytes).digest();

function read(entry: string): Buffer | undefined {
  const stored = ifPossible(() => readFileSync(entry));
  const bytes = stored?.subarray(CHECKSUM_BYTES);
  return stored && bytes && checksumOf(entry, bytes).equals(stored.subarray(0, CHECKSUM_BYTES))
    ? bytes
    : undefined;
}

function write(entry: string, bytes: Buffer): void {
  const draft = `${entry}.${process.pid}`;
  mkdirSync(dirname(entry), { recursive: true, mode: 0o700 });
  writeFileSync(draft, Buffer.concat([checksumOf(entry, bytes), bytes]));
  renameSync(draft, entry);
}

import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { memoize } from "./memo.ts";

const BUNDLED = join(import.meta.dirname, "..", "libraries");
export const BUILD_ID_FILE = "build-id.txt";

const load = createRequire(import.meta.filename);

/** Packages that most runs never call. Each is bundled by itself, since even unused code takes time to load. */
export const LIBRARIES = [
  "cross-spawn",
  "diff",
  "gray-matter",
  "ignore",
  "jsonc-parser",
  "markdown-it",
  "saxes",
  "smol-toml",
  "unbash",
  "web-tree-sitter",
  "yaml",
] as const;

interface Libraries {
  "cross-spawn": unknown;
  diff: typeof import("diff");
  "gray-matter": typeof import("gray-matter");
  ignore: typeof import("ignore");
  "jsonc-parser": typeof import("jsonc-parser");
  "markdown-it": typeof import("markdown-it").default;
  saxes: typeof import("saxes");
  "smol-toml": typeof import("smol-toml");
  unbash: typeof import("unbash");
  "web-tree-sitter": typeof import("web-tree-sitter");
  yaml: typeof import("yaml");
}

/** Loads a package on first use. Unlike `import()`, it leaves its callers synchronous. */
export const library = memoize((name: string) => load(shippedFile(name, `${name}.cjs`))) as <
  Name extends (typeof LIBRARIES)[number],
>(
  name: Name,
) => Libraries[Name];

/** A file of a package, or one under `src/` if it starts with a dot. A bundle finds its copy in the folder beside its own. */
export function shippedFile(source: string, name = basename(source)): string {
  const bundled = join(BUNDLED, name);
  return existsSync(bundled) ? bundled : load.resolve(source);
}

/** A digest of the bundles. Undefined when Sluice runs from its source. */
export function buildId(): string | undefined {
  const file = join(BUNDLED, BUILD_ID_FILE);
  return existsSync(file) ? readFileSync(file, "utf8").trim() : undefined;
}

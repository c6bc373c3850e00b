import { chmodSync, copyFileSync, existsSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename } from "node:path";
import { build } from "esbuild";
import { GRAMMARS } from "../src/gauntlet/code/parser.ts";
import { licenceNotices } from "./licence-notices.ts";

const ENTRIES = { cli: "src/cli/main.ts", action: "action/main.ts", bot: "bot/index.ts" };

const WASM_FILES = ["web-tree-sitter/web-tree-sitter.wasm", ...Object.values(GRAMMARS)].map((name) =>
  createRequire(import.meta.url).resolve(name),
);

rmSync("dist", { recursive: true, force: true });

const { metafile } = await build({
  entryPoints: Object.fromEntries(Object.entries(ENTRIES).filter(([, path]) => existsSync(path))),
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  // Shared chunks let each command load only the heavy parts that it needs.
  splitting: true,
  minify: true,
  lineLimit: 500,
  format: "esm",
  platform: "node",
  target: "node20",
  // Some packages' CommonJS builds hide their imports from the bundler.
  alias: { "jsonc-parser": "jsonc-parser/lib/esm/main.js" },
  legalComments: "none",
  metafile: true,
  logLevel: "warning",
  banner: {
    js: 'import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);',
  },
});

for (const file of WASM_FILES) {
  copyFileSync(file, `dist/${basename(file)}`);
  chmodSync(`dist/${basename(file)}`, 0o644);
}
writeFileSync("dist/LICENSES.txt", licenceNotices([...Object.keys(metafile.inputs), ...WASM_FILES]));

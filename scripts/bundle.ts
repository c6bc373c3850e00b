import { chmodSync, copyFileSync, existsSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename } from "node:path";
import { build } from "esbuild";
import { GRAMMARS } from "../src/gauntlet/code/parser.ts";
import { licenceNotices } from "./licence-notices.ts";

const ENTRIES = { commands: "src/cli/commands.ts", action: "action/main.ts", bot: "bot/index.ts" };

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
  alias: {
    // Some packages' CommonJS builds hide their imports from the bundler.
    "jsonc-parser": "jsonc-parser/lib/esm/main.js",
    // This entry looks for no native add-on.
    msgpackr: "msgpackr/pack",
  },
  legalComments: "none",
  metafile: true,
  logLevel: "warning",
  banner: {
    js: 'import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);',
  },
});

// The launcher holds the hooks, and loads the commands only when one is asked for.
await build({
  entryPoints: ["src/cli/main.ts"],
  outfile: "dist/cli.cjs",
  bundle: true,
  minify: true,
  lineLimit: 500,
  platform: "node",
  target: "node20",
  legalComments: "none",
  logLevel: "warning",
  plugins: [
    {
      name: "commands",
      setup: ({ onResolve }) =>
        onResolve({ filter: /^\.\/commands\.ts$/ }, () => ({ path: "./commands.js", external: true })),
    },
  ],
});
// `node dist/cli.js` runs it from a clone.
writeFileSync(
  "dist/cli.js",
  '#!/usr/bin/env node\nimport { createRequire } from "node:module";\n\ncreateRequire(import.meta.url)("./cli.cjs");\n',
  { mode: 0o755 },
);

for (const file of WASM_FILES) {
  copyFileSync(file, `dist/${basename(file)}`);
  chmodSync(`dist/${basename(file)}`, 0o644);
}
writeFileSync("dist/LICENSES.txt", licenceNotices([...Object.keys(metafile.inputs), ...WASM_FILES]));

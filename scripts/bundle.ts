import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename } from "node:path";
import { type BuildOptions, build, transform } from "esbuild";
import { RUNTIME } from "../src/analysis/facts/parser.ts";
import { SPY_FILES } from "../src/exec/spy/spy.ts";
import { LANGUAGES } from "../src/languages/registry.ts";
import { BUILD_ID_FILE, LIBRARIES, shippedFile } from "../src/shipped.ts";
import { splitPrograms } from "./chunks.ts";
import { licenceNotices } from "./licence-notices.ts";

const LOAD = 'import { createRequire } from "node:module";\n\nconst load = createRequire(import.meta.url);\n';
/** The names by which users and GitHub start the bundles. */
const STARTERS = {
  "cli.js": `#!/usr/bin/env node\n${LOAD}load("./cli.cjs");\n`,
  "action.js": `${LOAD}load("./chunks/action.cjs");\n`,
  "bot.js": `${LOAD}export const { keepHeapSmall, serve, startBot } = load("./chunks/bot.cjs");\n`,
};

const { resolve } = createRequire(import.meta.url);
const GRAMMARS = LANGUAGES.flatMap(({ grammars }) => grammars);
const WASM_FILES = [RUNTIME, ...GRAMMARS.map(({ wasm }) => wasm)].map((name) => shippedFile(name));
const QUERY_FILES = GRAMMARS.flatMap(({ queries }) => queries).map((name) => shippedFile(name));

const OUTPUT = {
  minify: true,
  lineLimit: 500,
  platform: "node",
  target: "node20",
  legalComments: "none",
} as const;
const BUNDLE = { ...OUTPUT, bundle: true, metafile: true, logLevel: "warning" } satisfies BuildOptions;

async function bundlePrograms(): Promise<string[]> {
  const chunks = await splitPrograms();
  mkdirSync("dist/chunks");
  for (const { fileName, code } of chunks)
    writeFileSync(`dist/chunks/${fileName}`, (await transform(code, { ...OUTPUT, format: "cjs" })).code);
  return chunks.flatMap(({ moduleIds }) => moduleIds);
}

function bundleLibraries() {
  const entryPoints = {
    ...Object.fromEntries(LIBRARIES.map((name) => [name, resolve(name)])),
    // Its CommonJS build hides its imports from the bundler.
    "jsonc-parser": resolve("jsonc-parser/lib/esm/main.js"),
  };
  return build({ ...BUNDLE, entryPoints, outdir: "dist/libraries", outExtension: { ".js": ".cjs" } });
}

/** The launcher holds the hooks, and loads the commands only when one is asked for. */
function bundleLauncher() {
  return build({
    ...BUNDLE,
    entryPoints: ["src/cli/main.ts"],
    outfile: "dist/cli.cjs",
    supported: { "dynamic-import": false },
    plugins: [
      {
        name: "commands",
        setup: ({ onResolve }) =>
          onResolve({ filter: /^\.\/commands\.ts$/ }, () => ({
            path: "./chunks/commands.cjs",
            external: true,
          })),
      },
    ],
  });
}

function digestOf(folders: readonly string[]): string {
  const hash = createHash("sha256");
  for (const folder of folders)
    for (const name of readdirSync(folder).sort()) hash.update(readFileSync(`${folder}/${name}`));
  return hash.digest("hex");
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
const [modules, ...bundles] = await Promise.all([bundlePrograms(), bundleLibraries(), bundleLauncher()]);
for (const [name, text] of Object.entries(STARTERS))
  writeFileSync(`dist/${name}`, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
for (const file of [...WASM_FILES, ...QUERY_FILES, ...SPY_FILES.map((name) => shippedFile(name))])
  writeFileSync(`dist/libraries/${basename(file)}`, readFileSync(file));
const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync("dist/LICENSES.txt", licenceNotices([...modules, ...inputs, ...WASM_FILES]));
writeFileSync(`dist/libraries/${BUILD_ID_FILE}`, `${digestOf(["dist/chunks", "dist/libraries"])}\n`);

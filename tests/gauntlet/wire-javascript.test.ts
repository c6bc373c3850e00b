import { describe, expect, test } from "vitest";
import { cases, lines, verifyChange } from "../support/gauntlet.ts";

const manifest = (fields) => JSON.stringify({ name: "shop", ...fields });
const INDEX = lines('import { total } from "./cart.js";', "console.log(total([]));");
const BASE = {
  "package.json": manifest({ main: "dist/index.js" }),
  "src/index.ts": INDEX,
  "src/cart.ts": lines("export function total(items) { return items.length; }"),
};
const TAX = lines("export function tax(net) { return net * 0.2; }");
const ORPHAN = "error wire/orphan-file src/tax.ts";
const using = (specifier) => INDEX + lines(`import { tax } from "${specifier}";`, "tax(1);");
const withTax = (files) => ({ "src/tax.ts": TAX, ...files });
const TAX_TEST = lines('import { tax } from "./tax";', 'test("a fifth", () => { expect(tax(5)).toBe(1); });');

describe("unwired files", () => {
  cases(BASE, {
    "nothing imports it": [withTax(), [ORPHAN]],
    "two new files import each other": [
      { "src/a.ts": 'import "./b";', "src/b.ts": 'import "./a";' },
      ["error wire/orphan-file src/a.ts", "error wire/orphan-file src/b.ts"],
    ],
    "a comment names it": [withTax({ "src/index.ts": `${INDEX}// import { tax } from "./tax";` }), [ORPHAN]],
    "a message names it": [withTax({ "src/index.ts": `${INDEX}console.log("./tax.ts");` }), [ORPHAN]],
    "an unrelated string names it": [
      withTax({ "src/index.ts": `${INDEX}export const note = "./tax";` }),
      [ORPHAN],
    ],
    "caches, docs and lint settings name it": [
      withTax({
        "tsconfig.tsbuildinfo": '["./src/tax.ts"]',
        ".cache/files.json": '["src/tax.ts"]',
        "README.md": "See src/tax.ts",
        "tsconfig.json": '{"include":["src/tax.ts"]}',
        Makefile: "# node src/tax.ts\n",
      }),
      [ORPHAN],
    ],
    "another file of its name is imported": [
      withTax({ "src/eu/tax.ts": TAX, "src/index.ts": using("./eu/tax") }),
      [ORPHAN],
    ],
    "an index that nothing imports": [
      { "src/tax/index.ts": TAX },
      ["error wire/orphan-file src/tax/index.ts"],
    ],
    "only its test imports it": [
      withTax({ "src/tax.test.ts": TAX_TEST }),
      ["error wire/test-only src/tax.ts"],
    ],
    "the change drops its last import": [
      { "src/index.ts": "console.log(1);" },
      ["error wire/orphan-file src/cart.ts"],
    ],
    "an old orphan is renamed": [
      { "src/tax.ts": null, "src/vat.ts": TAX },
      ["existing error wire/orphan-file src/vat.ts"],
      withTax(),
    ],
    "only older dead code imports it": [
      withTax({ "src/old.ts": using("./tax") }),
      ["warning wire/orphan-file src/tax.ts"],
      { "src/old.ts": INDEX },
    ],
    "its siblings show an unknown loader": [
      { "src/jobs/d.ts": TAX },
      ["warning wire/orphan-file src/jobs/d.ts"],
      { "src/jobs/a.ts": "1;", "src/jobs/b.ts": "2;", "src/jobs/c.ts": "3;" },
    ],
    "a program that may be run by hand": [
      { "src/fix-data.ts": "run().then(() => process.exit(0));" },
      ["warning wire/orphan-file src/fix-data.ts"],
    ],
    "a page is no route without Next.js": [
      { "src/pages/tax.tsx": TAX },
      ["error wire/orphan-file src/pages/tax.tsx"],
    ],
    "a product module under src/tools": [
      { "src/tools/tax.ts": TAX },
      ["error wire/orphan-file src/tools/tax.ts"],
    ],
  });
});

describe("live files", () => {
  const live = (files, base) => [withTax(files), [], base];
  const next = { "package.json": manifest({ dependencies: { next: "15" } }) };
  cases(BASE, {
    "a .js specifier": live({ "src/index.ts": using("./tax.js") }),
    "a re-export from the entry": live({ "src/index.ts": `${INDEX}export * from "./tax";` }),
    "a dynamic import": live({ "src/index.ts": `${INDEX}import("./tax").then(console.log);` }),
    "a require": live({ "src/index.ts": `${INDEX}const { tax } = require("./tax"); tax(1);` }),
    "a worker URL": live({ "src/index.ts": `${INDEX}new Worker(new URL("./tax.ts", import.meta.url));` }),
    "a forked path": live({ "src/index.ts": `${INDEX}fork(join(__dirname, "tax.js"));` }),
    "a UTF-16 importer": live({ "src/index.ts": Buffer.from(`\uFEFF${using("./tax")}`, "utf16le") }),
    "a glob import": [
      { "src/rates/tax.ts": TAX },
      [],
      { "src/index.ts": `${INDEX}import.meta.glob("./rates/*.ts");` },
    ],
    "a computed import": [
      { "src/rates/tax.ts": TAX },
      [],
      { "src/index.ts": `${INDEX}import(\`./rates/\${name}.js\`);` },
    ],
    "a loader that lists a folder": [
      { "src/rates/tax.ts": TAX },
      [],
      { "src/index.ts": `${INDEX}for (const file of readdirSync(join(__dirname, "rates"))) require(file);` },
    ],
    "tsconfig paths through extends": live(
      { "src/index.ts": using("@shop/tax") },
      {
        "tsconfig.json": '{ "extends": "./config/base", /* note */ }',
        "config/base.json": '{"compilerOptions":{"paths":{"@shop/*":["../src/*"]}}}',
      },
    ),
    "a bundler's alias": live({ "src/index.ts": using("~/tax") }),
    "package imports": live({
      "src/index.ts": using("#tax"),
      "package.json": manifest({ imports: { "#*": "./src/*.ts" } }),
    }),
    "a workspace's deep import": [
      { "packages/money/src/tax.ts": TAX, "src/index.ts": using("@shop/money/tax") },
      [],
      { "packages/money/package.json": '{"name":"@shop/money"}' },
    ],
    "an export, by its built path": live({
      "package.json": manifest({ exports: { "./tax": { import: "./dist/esm/tax.mjs" } } }),
    }),
    "a wildcard export": live({}, { "package.json": manifest({ exports: { "./*": "./dist/*.js" } }) }),
    "a package script": live({ "package.json": manifest({ scripts: { tax: "node dist/tax.js" } }) }),
    "a bundler input": live({
      "vite.config.ts": 'export default { build: { lib: { entry: "src/tax.ts" } } };',
    }),
    "a Dockerfile": live({ Dockerfile: 'CMD ["node", "/app/src/tax.ts"]' }),
    "a page's script": live({ "index.html": '<script type="module" src="/src/tax.ts"></script>' }),
    "a Vue component": live({
      "src/App.vue": '<script setup lang="ts">\nimport { tax } from "./tax"\n</script>',
    }),
    "Astro's front matter": live({
      "src/page.astro": '---\nimport { tax } from "./tax";\n---\n<p>{tax(1)}</p>',
    }),
    "an MDX import": live({ "src/page.mdx": 'import { tax } from "./tax"\n\n# Tax' }),
    "the config's entry list": live({}, { ".github/sluice.yml": "entry: [src/t*.ts]" }),
    "Next.js routes": [
      { "app/(shop)/[id]/page.tsx": TAX, "app/api/test/route.ts": TAX, "middleware.ts": TAX },
      [],
      next,
    ],
    "scripts, examples, stories, declarations and generated code": [
      {
        "scripts/seed.ts": TAX,
        "examples/basic.ts": TAX,
        "src/cart.stories.tsx": TAX,
        "src/env.d.ts": "declare const a: 1;",
        "src/migrate.js": `#!/usr/bin/env node\n${TAX}`,
        "src/api.ts": `// Code generated by a tool. DO NOT EDIT.\n${TAX}`,
      },
      [],
    ],
    "test support": [
      { "src/test-utils.ts": TAX, "src/tax.test.ts": TAX_TEST.replace("./tax", "./test-utils") },
      [],
    ],
    "spaces and accents in its name": [{ "src/tâx rate.ts": TAX, "src/index.ts": using("./tâx rate") }, []],
  });
});

describe("unused symbols", () => {
  const cart = (extra) => ({ "src/cart.ts": BASE["src/cart.ts"] + extra });
  const UNUSED = ["warning wire/unused-symbol src/cart.ts:2"];
  const basket = (method, heritage = "") =>
    lines(`export class Basket ${heritage} {`, method, "  size() { return 0; }", "}");
  const basketBase = (heritage) => ({
    "src/basket.ts": basket("", heritage),
    "src/index.ts": INDEX + lines('import { Basket } from "./basket";', "new Basket().size();"),
  });
  cases(BASE, {
    "an export that nothing takes": [cart(TAX), UNUSED],
    "an arrow function": [cart("const tax = (net) => net;"), UNUSED],
    "it only calls itself": [cart("function walk(n) { return walk(n - 1); }"), UNUSED],
    "only a test calls it": [
      { ...cart(TAX), "src/cart.test.ts": TAX_TEST.replace("./tax", "./cart") },
      UNUSED,
    ],
    "imported and never called": [
      { ...cart(TAX), "src/index.ts": `${INDEX}import { tax } from "./cart";` },
      UNUSED,
    ],
    "another module has its own of that name": [
      { ...cart(TAX), "src/index.ts": `${INDEX}function tax() {}\ntax();` },
      UNUSED,
    ],
    "used under another name": [
      { ...cart(TAX), "src/index.ts": `${INDEX}import { tax as t } from "./cart"; t(1);` },
      [],
    ],
    "used through a namespace": [
      { ...cart(TAX), "src/index.ts": `${INDEX}import * as c from "./cart"; c.tax(1);` },
      [],
    ],
    "public API": [{ ...cart(TAX), "src/index.ts": `${INDEX}export { tax } from "./cart";` }, []],
    "its last use goes": [
      { "src/index.ts": INDEX },
      UNUSED,
      { ...cart(TAX), "src/index.ts": using("./cart") },
    ],
    "it was unused before": [cart(`${TAX}// note`), [], cart(TAX)],
    "a method with no callers": [
      { "src/basket.ts": basket("  empty() {}") },
      ["warning wire/unused-symbol src/basket.ts:2"],
      basketBase(),
    ],
    "a method that a foreign base may call": [
      { "src/basket.ts": basket("  _read() {}", "extends Readable") },
      [],
      basketBase("extends Readable"),
    ],
    "a decorated method": [{ "src/basket.ts": basket("  @Get() list() {}") }, [], basketBase()],
  });
});

describe("broken imports", () => {
  const BROKEN = "error wire/broken-import src/index.ts:3";
  cases(BASE, {
    "a file that never was": [{ "src/index.ts": using("./tax") }, [BROKEN]],
    "the wrong letter case": [{ "src/index.ts": `${INDEX}import "./Cart";` }, [BROKEN]],
    "an alias": [
      { "src/index.ts": using("@/tax") },
      [BROKEN],
      { "tsconfig.json": '{"compilerOptions":{"paths":{"@/*":["./src/*"]}}}' },
    ],
    "a deleted file, from an untouched importer": [
      { "src/cart.ts": null },
      ["error wire/broken-import src/index.ts:1"],
    ],
    "a deleted file, from a component": [
      { "src/tax.ts": null },
      ["error wire/broken-import src/App.svelte:2"],
      withTax({ "src/App.svelte": '<script>\nimport { tax } from "./tax";\n</script>' }),
    ],
    "it was broken before": [
      { "src/index.ts": `\n${using("./tax")}` },
      ["existing error wire/broken-import src/index.ts:4"],
      { "src/index.ts": using("./tax") },
    ],
    "a guarded require": [
      { "src/index.ts": `${INDEX}try { require("./local"); } catch {}` },
      ["warning wire/broken-import src/index.ts:3"],
    ],
    "an ignored or built target": [
      { "src/index.ts": `${INDEX}import "./version.js"; import "../dist/x.js"; import "./$types";` },
      [],
      { ".gitignore": "src/version.ts" },
    ],
    "a package, an asset, and a path out of the repository": [
      {
        "src/a.css": "",
        "src/index.ts": `${INDEX}import "left-pad"; import "./a.css?inline"; import "../../../etc/passwd";`,
      },
      [],
    ],
  });

  test("a rename names the new path", async () => {
    const { findings } = await verifyChange(BASE, {
      "src/cart.ts": null,
      "src/basket.ts": BASE["src/cart.ts"],
    });
    expect(findings.map(({ rule, fix }) => [rule, fix.split(". ")[0]])).toEqual([
      ["wire/orphan-file", "Restore the import that this change removed, or delete the file"],
      ["wire/broken-import", "Import `src/basket.ts` instead."],
    ]);
  });
});

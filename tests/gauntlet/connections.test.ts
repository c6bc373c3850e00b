import { describe } from "vitest";
import { cases, lines } from "../support/gauntlet.ts";
import { programs } from "../support/programs.ts";

const NODE = {
  "package.json":
    '{ "main": "src/index.ts", "private": true, "dependencies": { "express": "5", "react": "19" } }',
  "src/index.ts": "",
};
const PYTHON = {
  "pyproject.toml": '[build-system]\n[project]\ndependencies = ["fastapi", "PyYAML"]\n',
  "shop/__init__.py": "",
  "shop/__main__.py": "",
};
const GO = {
  "go.mod": "module example.test/shop\nrequire example.test/lib v1.0.0\n",
  "main.go": "package main\n",
};
const RUST = {
  "Cargo.toml": '[package]\nname = "shop"\n[dependencies]\nserde-json = "1"\n',
  "src/main.rs": "fn main() {}\n",
};

describe("a missing export", () => {
  const TAX = {
    "src/tax.ts": "export const rate = 5;\nconst hidden = 1;",
    "src/index.ts": 'import { rate } from "./tax";\nrate;',
  };
  const importing = (clause) => ({ "src/index.ts": `import ${clause} from "./tax";` });
  cases(
    { ...NODE, ...TAX },
    {
      "is defined but not exported": [importing("{ hidden }"), ["error wire/missing-export src/index.ts:1"]],
      "is a package's, which a file here only resembles": [
        { "src/index.ts": 'import { define } from "kit/tax";' },
        [],
        { "src/old.ts": 'import "kit";' },
      ],
      "is only asked for": [
        { "src/index.ts": 'import * as tax from "./tax";\nrun(tax.default || tax);' },
        [],
      ],
      "is another module's, under the same local name": [
        {
          "src/index.ts":
            '{ const m = await import("./tax"); m.rate; }\n{ const m = await import("./fee"); m.fee; }',
        },
        [],
        { "src/fee.ts": "export const fee = 1;" },
      ],
      "is a default": [importing("tax"), ["error wire/missing-export src/index.ts:1"]],
      "is a member of a namespace": [
        { "src/index.ts": 'import * as tax from "./tax";\ntax.levy();' },
        ["warning wire/missing-export src/index.ts:2"],
      ],
      "was renamed under an untouched importer": [
        { "src/tax.ts": "export const levy = 5;" },
        ["error wire/missing-export src/index.ts:1"],
      ],
      "was renamed behind a barrel": [
        { "src/rates.ts": "export const levy = 5;" },
        ["error wire/missing-export src/index.ts:1"],
        { "src/tax.ts": 'export * from "./rates";', "src/rates.ts": "export const rate = 5;" },
      ],
      "may come from a package": [importing("{ Router }"), [], { "src/tax.ts": 'export * from "express";' }],
      "may be in CommonJS": [importing("{ levy }"), [], { "src/tax.ts": "module.exports = make();" }],
      "is a type": [
        importing("type { Levy }"),
        [],
        { "src/tax.ts": "type Levy = 1;\nexport type { Levy };" },
      ],
    },
  );
  cases(
    { ...PYTHON, "shop/tax.py": "import os\nRATE, CAP = 5, 9\n" },
    {
      "in Python": [
        { "shop/__main__.py": "from shop.tax import levy\n" },
        ["error wire/missing-export shop/__main__.py:1"],
      ],
      "is in a plain module that shares its name with a package": [
        { "tools/run.py": 'from cli import add\nif __name__ == "__main__":\n    add()\n' },
        [],
        { "tools/cli.py": "def add():\n    print(1)\n", "other/cli/__init__.py": "" },
      ],
      "is in a module of the same name inside another package": [
        { "shop/__main__.py": "from shop.tax import levy\n" },
        [],
        { "lib/__init__.py": "", "lib/shop/tax.py": "levy = 1\n" },
      ],
      "is assigned or imported there": [{ "shop/__main__.py": "from .tax import CAP, os\n" }, []],
    },
  );
  const main = (name) => ({
    "main.go": `package main\nimport "example.test/shop/tax"\nfunc main() { tax.${name}() }\n`,
  });
  cases(
    { ...GO, "tax/a.go": "package tax\n", "tax/b.go": "package tax\nvar (\n\tRate = f\n)\n" },
    {
      "in Go": [main("Levy"), ["error wire/missing-export main.go:3"]],
      "is in another file of the package": [main("Rate"), []],
      "is a field of a variable that hides the package": [
        main("Rate(); select { case tax := <-bills: tax.Levy() }; println"),
        [],
      ],
    },
  );
  const using = (names) => ({ "src/main.rs": `mod tax;\nuse crate::tax::{${names}};\nfn main() {}\n` });
  cases(
    { ...RUST, ...using("rate"), "src/tax.rs": "pub fn rate() {}\npub enum Kind { Low }\n" },
    {
      "in Rust": [using("rate, levy as l"), ["error wire/missing-export src/main.rs:2"]],
      "is a variant, or the module itself": [using("self, rate, Kind::Low"), []],
    },
  );
});

describe("an undeclared package", () => {
  const WARNED = (path, line = 1) => [`warning wire/undeclared-dependency ${path}:${line}`];
  cases(NODE, {
    "by a subpath": [{ "src/index.ts": 'import "@acme/retry/fast";' }, WARNED("src/index.ts")],
    "built in, declared, virtual or optional": [
      {
        "src/index.ts":
          'import "fs"; import "react/jsx-runtime"; import "virtual:x"; import "$app/env";\ntry { require("fsevents"); } catch { warn(); }',
      },
      [],
    ],
    "a bundler's alias": [
      { "src/index.ts": 'import "theme";' },
      [],
      { "vite.config.ts": 'export default { resolve: { alias: { "theme": here } } };' },
    ],
    "one that Deno's import map sends to a registry": [
      { "src/index.ts": 'import "@std/path";' },
      [],
      { "deno.json": '{ "imports": { "@std/path": "jsr:@std/path@1" } }' },
    ],
    "one that the base relied on": [
      { "src/index.ts": 'import "debug";' },
      [],
      { "src/old.ts": 'import "debug";' },
    ],
  });
  cases(PYTHON, {
    "in Python": [{ "shop/__main__.py": "from tenacity import retry\n" }, WARNED("shop/__main__.py")],
    "one that a test writes itself": [
      {
        "tests/test_load.py":
          'def test_load(tmp):\n    (tmp / "made_app.py").write_text("X = 1")\n    from made_app import X\n    import shop\n    assert shop.load() == X\n',
      },
      [],
      { "shop/__init__.py": "def load():\n    return read()\n" },
    ],
    "standard, renamed or brought along": [{ "shop/__main__.py": "import tomllib, yaml, pydantic\n" }, []],
  });
  cases(GO, {
    "in Go": [{ "main.go": 'package main\nimport "example.test/other/log"\n' }, WARNED("main.go", 2)],
    "a required module's package": [
      { "main.go": 'package main\nimport ("net/http"; "example.test/lib/log")\n' },
      [],
    ],
  });
  cases(RUST, {
    "in Rust": [{ "src/main.rs": "use regex::Regex;\nfn main() {}\n" }, WARNED("src/main.rs")],
    "a declared crate, and a module of its own": [
      {
        "src/main.rs":
          "use serde_json::json;\nuse std::{fmt, io};\nuse io::Read;\nmod a { pub struct B; }\nuse a::B;\nfn main() { B; }\n",
      },
      [],
    ],
  });
});

describe("what is never mounted", () => {
  const ROUTER = {
    "src/loans.ts": 'const router = express.Router();\nrouter.get("/", list);\nexport default router;',
  };
  cases(NODE, {
    "a default router": [
      { ...ROUTER, "src/index.ts": 'import loans from "./loans";' },
      ["warning wire/unmounted src/loans.ts:1"],
    ],
    "one that is": [{ ...ROUTER, "src/index.ts": 'import loans from "./loans";\napp.use(loans);' }, []],
    "an application that listens": [{ "src/index.ts": "const app = new Elysia();\napp.listen(80);" }, []],
    "a wrapped component": [
      {
        "src/card.tsx": "export const Card = memo(() => <p />);",
        "src/index.ts": 'import { Card } from "./card";',
      },
      ["warning wire/unmounted src/card.tsx:1"],
    ],
    "a component that is only registered": [
      {
        "src/Card.vue": "<template><p /></template>",
        "src/App.vue":
          '<script>\nimport Card from "./Card.vue";\nexport default { components: { Card } };\n</script>',
      },
      ["warning wire/unmounted src/Card.vue"],
      { "src/App.vue": "", "src/index.ts": 'import App from "./App.vue";\nmount(App);' },
    ],
  });
  const LOANS = {
    "shop/loans.py": lines("router = APIRouter()", '@router.get("/")', "def loans(): return store.all()"),
  };
  const app = (...included) => ({
    "shop/__main__.py": lines(
      "from shop import loans, tools",
      ...included.map((name) => `app.include_router(${name}.router)`),
    ),
  });
  cases(
    { ...PYTHON, "shop/tools.py": "router = APIRouter()\n" },
    {
      "a router that shares its name with a mounted one": [
        { ...LOANS, ...app("tools") },
        ["warning wire/unmounted shop/loans.py:1"],
      ],
      "both included": [{ ...LOANS, ...app("tools", "loans") }, []],
      "one that nothing imports, in a project that can be built": [
        LOANS,
        ["error wire/orphan-file shop/loans.py"],
      ],
    },
  );
  const COMMAND = 'package main\nvar syncCmd = &cobra.Command{Use: "sync"}\n';
  cases(GO, {
    "a command": [
      { "sync.go": `${COMMAND}func init() { syncCmd.Flags() }\n` },
      ["warning wire/unmounted sync.go:2"],
    ],
    "a command that is added": [{ "sync.go": `${COMMAND}func init() { root.AddCommand(syncCmd) }\n` }, []],
  });
});

describe("an unread option", () => {
  programs("wire/unread-option", {
    "a commander flag": [
      "ts",
      'program.option("-f, --force-sync", "push anyway");\nrun(program.opts().verbose);',
      "warning",
    ],
    "a field that is only set": [
      "ts",
      "interface SyncOptions { url: string; retries: number }\nconst o: SyncOptions = { url, retries: 3 };\nget(o.url);",
      "warning",
    ],
    "a click parameter": ["py", '@click.option("--dry-run")\ndef sweep(dry_run):\n    remove()', "warning"],
    "a settings class": [
      "py",
      'class Settings(BaseSettings):\n    url: str = ""\n    retries: int = 3\nget(Settings().url)',
      "warning",
    ],
    "a bound variable": [
      "go",
      '\nvar quiet bool\nfunc init() { flag.BoolVar(&quiet, "quiet", false, "say less") }',
      "warning",
    ],
    "a clap field": [
      "rs",
      "#[derive(Parser)]\nstruct Args { path: String, #[arg(long)] quiet: bool }\nfn main() { open(Args::parse().path); }",
      "warning",
    ],

    "a flag that is taken apart": [
      "ts",
      'program.option("--force-sync");\nconst { forceSync } = program.opts();\nrun(forceSync);',
    ],
    "a flag that is read in another file": [
      "py",
      'parser.add_argument("--dry-run")\nimport sweep',
      undefined,
      { files: { "sweep.py": "def go(args): return args.dry_run" } },
    ],
    "a flag that acts by itself": ["py", 'parser.add_argument("--version", action="version")'],
    "a flag that is asked for by name": [
      "go",
      '\nfunc init() { cmd.Flags().Bool("quiet", false, "") }\nfunc run() { cmd.Flags().GetBool("quiet") }',
    ],
    "a new type of which most fields are for a library": [
      "ts",
      "interface CorsOptions { origin: string; methods: string; maxAge: number }\nexport const open = (o: CorsOptions) => o.origin && cors(o);\nopen(given);",
    ],
    "options that are handed on whole": ["ts", "const config = { port: 80, host };\nserve(config);"],
  });
});

describe("what only seems to be reached", () => {
  const PLUGIN = {
    "package.json": '{ "main": "src/index.ts", "devDependencies": { "unplugin-vue-components": "1" } }',
    "src/App.vue": "",
    "src/index.ts": 'import "./App.vue";',
  };
  const CARD = { "src/components/TaxCard.vue": "<template><p /></template>" };
  const MONEY = {
    "packages/money/package.json": '{ "name": "@shop/money", "private": true, "main": "index.ts" }',
    "packages/money/index.ts": 'export * from "./sum";',
    "packages/money/sum.ts": "export function sum() {}",
  };
  const USER = { "src/index.ts": 'import { sum } from "@shop/money";\nsum();' };
  const TAX = {
    "src/tax.ts": "export const rate = 5;",
    "scripts/try.ts": 'import { rate } from "../src/tax";\nrate;',
  };
  const STORES = "export class Disk {\n  save() {}\n}\nexport class Cloud {\n  load() {}\n}";
  const storing = (use) => ({
    "src/stores.ts": STORES,
    "src/index.ts": `import { Cloud, Disk } from "./stores";\nnew Disk().save();\nconst cloud = new Cloud();\ncloud.load();\n${use}`,
  });
  const SAVING = { "src/stores.ts": STORES.replace("load() {}", "load() {}\n  save() {}") };
  const NEXT = { "package.json": '{ "dependencies": { "next": "15" } }' };
  cases(NODE, {
    "a Svelte component": [{ "src/Card.svelte": "<p />" }, ["error wire/orphan-file src/Card.svelte"]],
    "a component that a plugin could import": [
      CARD,
      ["error wire/orphan-file src/components/TaxCard.vue"],
      PLUGIN,
    ],
    "one that it does": [{ ...CARD, "src/App.vue": "<template><tax-card /></template>" }, [], PLUGIN],
    "a private package": [
      MONEY,
      ["error wire/orphan-file packages/money/index.ts", "error wire/orphan-file packages/money/sum.ts"],
    ],
    "one that is imported": [{ ...MONEY, ...USER }, []],
    "a function in its barrel": [
      { "packages/money/sum.ts": "export function sum() {}\nexport function mean() {}" },
      ["warning wire/unused-symbol packages/money/sum.ts:2"],
      { ...MONEY, ...USER },
    ],
    "a module of a new script": [TAX, ["warning wire/orphan-file src/tax.ts"]],
    "of a script that the manifest runs": [
      { ...TAX, "package.json": '{ "main": "src/index.ts", "scripts": { "try": "tsx scripts/try.ts" } }' },
      [],
    ],
    "a method that another class's caller seems to call": [
      SAVING,
      ["warning wire/unused-symbol src/stores.ts:6"],
      storing(""),
    ],
    "one that gets a caller": [
      { ...storing("keep(cloud); function keep(s) { s.save(); }"), ...SAVING },
      [],
      storing(""),
    ],
    "a page in a private folder": [
      { "app/_old/page.tsx": "export default 1;" },
      ["error wire/orphan-file app/_old/page.tsx"],
      NEXT,
    ],
    "a route with no method": [
      { "app/api/route.ts": "export const get = 1;" },
      ["error wire/orphan-file app/api/route.ts"],
      NEXT,
    ],
    "a file that a glob leaves out": [
      { "src/jobs/_a.ts": "", "src/jobs/b.ts": "" },
      ["error wire/orphan-file src/jobs/_a.ts"],
      { "src/index.ts": 'import.meta.glob(["./jobs/*.ts", "!./jobs/_*.ts"]);' },
    ],
  });
  cases(
    { "__main__.py": "import shop\n", "shop/__init__.py": "" },
    {
      "a function that only an application's package passes on": [
        {
          "shop/__init__.py": 'from .tax import levy\n__all__ = ["levy"]\n',
          "shop/tax.py": "def levy(net): return net\n",
        },
        ["warning wire/unused-symbol shop/tax.py:1"],
      ],
    },
  );
});

describe("CommonJS", () => {
  const taking = (text) => ({ "src/index.ts": text });
  cases(
    {
      ...NODE,
      "src/tax.js": "const rate = 5;\nmodule.exports = { rate };",
      "src/fee.js": "exports.fee = 1;",
    },
    {
      "a name that the record lacks": [
        taking('const { duty } = require("./tax");'),
        ["error wire/missing-export src/index.ts:1"],
      ],
      "the whole as the default": [taking('import all from "./fee";\nrun(all.fee);'), []],
      "a record that is added to": [
        { ...taking('const { duty } = require("./tax");'), "src/tax.js": "module.exports = { ...load() };" },
        [],
      ],
    },
  );
});

describe("packages that a manifest stops declaring, or only seems to", () => {
  const USES = {
    "src/index.ts": 'import "zod";',
    "package.json": '{ "main": "src/index.ts", "dependencies": {\n"zod": "3"\n} }',
  };
  const missing = (path) => [`warning wire/undeclared-dependency ${path}:1`];
  cases(USES, {
    "taken out while in use": [{ "package.json": '{ "main": "src/index.ts" }' }, missing("src/index.ts")],
    "taken out with its use": [{ "package.json": '{ "main": "src/index.ts" }', "src/index.ts": "" }, []],
    "a cloud's SDK": [{ "src/index.ts": 'import "@aws-sdk/client-s3";' }, missing("src/index.ts")],
    "the same where the cloud supplies it": [
      { "src/index.ts": 'import "@aws-sdk/client-s3";' },
      [],
      { "serverless.yml": "" },
    ],
    "a framework's extension": [
      { "shop/__main__.py": "import fastapi_users" },
      missing("shop/__main__.py"),
      PYTHON,
    ],
  });
});

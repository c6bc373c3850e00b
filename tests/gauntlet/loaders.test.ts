import { describe, expect, test } from "vitest";
import { cases, lines, verifyInMemory } from "../support/gauntlet.ts";

const manifest = (more = {}) => JSON.stringify({ main: "src/index.ts", private: true, ...more });
const NODE = {
  "package.json": manifest({ dependencies: { cronly: "1", zod: "4" } }),
  "src/index.ts": 'import "./cart";',
  "src/cart.ts": "",
};
const PYTHON = { "requirements.txt": "cronly\n", "__main__.py": "" };
const JOB = 'export const every = "day";\nexport function run() { return fetch("/"); }';
const doubted = (path) => [`warning wire/orphan-file ${path}`];
const blocked = (...paths) => paths.map((path) => `error wire/orphan-file ${path}`);

describe("a sign of an unknown loader", () => {
  cases(NODE, {
    none: [{ "jobs/sweep.ts": JOB }, blocked("jobs/sweep.ts")],
    "an older file of its shape": [
      { "jobs/sweep.ts": JOB },
      doubted("jobs/sweep.ts"),
      { "jobs/bill.ts": JOB },
    ],
    "an older file of another shape is none": [
      { "jobs/sweep.ts": JOB },
      blocked("jobs/sweep.ts"),
      { "jobs/bill.ts": "export const rate = 5;" },
    ],
    "nor is one that is imported": [
      { "jobs/sweep.ts": JOB },
      blocked("jobs/sweep.ts"),
      { "jobs/bill.ts": JOB, "src/cart.ts": 'import * as bill from "../jobs/bill";\nconsole.log(bill);' },
    ],
    "its namesake in a sister folder": [
      { "jobs/sweep/job.ts": JOB },
      doubted("jobs/sweep/job.ts"),
      { "jobs/bill/job.ts": JOB },
    ],
    "it hands its export to a dependency": [
      { "jobs/sweep.ts": 'import { job } from "cronly";\nexport default job(() => fetch("/"));' },
      doubted("jobs/sweep.ts"),
    ],
    "but not among imported files": [
      { "src/sweep.ts": 'import { job } from "cronly";\nexport default job(() => fetch("/"));' },
      blocked("src/sweep.ts"),
      { "src/index.ts": 'import "./cart";\nimport "./till";', "src/till.ts": "" },
    ],
    "nor to a library that loads nothing": [
      { "shapes/order.ts": 'import { z } from "zod";\nexport const order = z.object({});' },
      blocked("shapes/order.ts"),
    ],
    "a config names its folder": [
      { "jobs/sweep.ts": JOB },
      doubted("jobs/sweep.ts"),
      { "cronly.yml": "from: ./jobs\n" },
    ],
    "a config names its stem": [
      { "jobs/sweep.ts": JOB },
      doubted("jobs/sweep.ts"),
      { "cronly.yml": "nightly:\n  - sweep\n" },
    ],
    "a comment in a config is none": [
      { "jobs/sweep.ts": JOB },
      blocked("jobs/sweep.ts"),
      { "cronly.yml": "nightly: [] # sweep, from jobs\n" },
    ],
    "nor is a linter's list": [
      { "jobs/sweep.ts": JOB },
      blocked("jobs/sweep.ts"),
      { Makefile: "check:\n\teslint jobs\n" },
    ],
    "a page embeds it": [
      { "jobs/sweep.ts": JOB, "guide.md": "<<< @/jobs/sweep.ts\n" },
      doubted("jobs/sweep.ts"),
    ],
    "a page that speaks of it is none": [
      { "jobs/sweep.ts": JOB, "guide.md": "The work is done in `jobs/sweep.ts`.\n" },
      blocked("jobs/sweep.ts"),
    ],
    "it imports a tool that runs files": [
      { "load/spike.js": 'import http from "k6/http";\nexport default () => http.get("/");' },
      doubted("load/spike.js"),
      { "package.json": manifest({ devDependencies: { k6: "0" } }) },
    ],
    "passes on to what the file imports": [
      { "jobs/sweep.ts": `import "../src/broom";\n${JOB}`, "src/broom.ts": 'console.log("swept");' },
      [...doubted("jobs/sweep.ts"), ...doubted("src/broom.ts")],
      { "jobs/bill.ts": JOB },
    ],
    "new components that only import each other show none": [
      {
        "src/panel/Panel.tsx":
          'import Row from "./Row";\nexport default function Panel() { return <Row />; }',
        "src/panel/Row.tsx": "export default function Row() { return <li>{Date.now()}</li>; }",
      },
      blocked("src/panel/Panel.tsx", "src/panel/Row.tsx"),
    ],
  });
  cases(PYTHON, {
    "a dependency's decorator": [
      { "jobs/sweep.py": lines("import cronly", "@cronly.job", "def sweep(x):", "    return x + 1") },
      doubted("jobs/sweep.py"),
    ],
    "the standard library's is none": [
      { "jobs/sweep.py": lines("import functools", "@functools.cache", "def sweep(x):", "    return x + 1") },
      blocked("jobs/sweep.py"),
    ],
  });

  test("is named, with the line that settles it", async () => {
    const { findings } = await verifyInMemory({ ...NODE, "jobs/bill.ts": JOB }, { "jobs/sweep.ts": JOB });
    const orphan = findings.find(({ rule }) => rule === "wire/orphan-file");
    expect(orphan.message).toContain("nothing imports `jobs/bill.ts`");
    expect(orphan.fix).toContain('`entry: ["jobs/sweep.ts"]`');
  });
});

describe("a known loader", () => {
  const PAGE = "export default function Page() { return <p>{Date.now()}</p>; }";
  const next = (dev) => ({ "package.json": manifest({ dependencies: { next: "16" }, scripts: { dev } }) });
  const HANDLER = { "fns/refund/app.mjs": "export const pay = async (event) => fetch(event.url);" };
  const deploying = (name) => ({
    "template.yaml": `Refund:\n  CodeUri: fns/refund/\n  Handler: app.${name}\n`,
  });
  cases(NODE, {
    "has its root moved by a script": [{ "site/app/cart/page.tsx": PAGE }, [], next("next dev site")],
    "but not without": [
      { "site/app/cart/page.tsx": PAGE },
      blocked("site/app/cart/page.tsx"),
      next("next dev"),
    ],
    "or by its config": [
      { "web/pages/feed.ts": "export const GET = () => fetch('/');" },
      [],
      {
        "package.json": manifest({ dependencies: { astro: "5" } }),
        "astro.config.mjs": 'export default { srcDir: "./web" };',
      },
    ],
    "names a handler by module and export": [{ ...HANDLER, ...deploying("pay") }, []],
    "also under the folder that it is built to": [
      { ...HANDLER, "template.yaml": "Refund:\n  CodeUri: fns/\n  Handler: dist/refund/app.pay\n" },
      [],
    ],
    "starts a file from a command line in a string": [
      {
        "src/cart.ts": 'import { exec } from "node:child_process";\nexec("node src/sweep.js --all");',
        "src/sweep.js": "console.log(process.argv);",
      },
      [],
    ],
  });
  cases(PYTHON, {
    "reads subfolders": [
      { "dags/sales/eu/daily.py": "RATE = 5\n" },
      [],
      { "requirements.txt": "apache-airflow\n" },
    ],
    "calls a mixin's method by name": [
      {
        "__main__.py": lines(
          "from cronly import Job",
          "class Retries:",
          "    def on_failure(self, error):",
          "        return error.retry()",
          "class Sweep(Retries, Job):",
          "    every = 5",
          "Sweep()",
        ),
      },
      [],
    ],
  });
  cases(
    { "Cargo.toml": '[package]\nname = "shop"\n', "src/main.rs": "fn main() {}\n" },
    {
      "declares Rust modules in a macro": [
        {
          "src/main.rs":
            "macro_rules! all { ($($m:ident),*) => { $(mod $m;)* } }\nall!(tax);\nfn main() { tax::rate(1); }\n",
          "src/tax.rs": "pub fn rate(x: u8) -> u8 { x + 1 }\n",
        },
        [],
      ],
    },
  );
});

import { describe } from "vitest";
import { cases, lines } from "../support/gauntlet.ts";

const manifest = (dependencies = [], more = {}) => ({
  "package.json": JSON.stringify(
    {
      main: "src/index.ts",
      private: true,
      dependencies: Object.fromEntries(["cronly", ...dependencies].map((name) => [name, "1"])),
      ...more,
    },
    null,
    2,
  ),
});
const scripts = (start, ...dependencies) => manifest(dependencies, { scripts: { start } });
const index = (code) => ({ "src/index.ts": `import "./cart";\n${code}` });
const NODE = { ...manifest(), ...index(""), "src/cart.ts": "" };
const PYTHON = { "requirements.txt": "cronly\n", "__main__.py": "" };
const GO = {
  "go.mod": "module x.org/shop\nrequire x.org/cronly v1.0.0\n",
  "main.go": "package main\nfunc main() {}\n",
};
const RUST = { "Cargo.toml": '[package]\nname = "shop"\n', "src/main.rs": "fn main() {}\n" };
const JOB = "export default (url) => fetch(url);";
const PROGRAM = "console.log(Date.now());";
const PY_JOB = "def sweep(x):\n    return x + 1\n";
const GO_JOB = "package sweep\nfunc Run(n int) int { return n + 1 }\n";
const RUST_JOB = "pub fn run(x: u8) -> u8 { x + 1 }\n";

/** A case that adds one file to a base with `more` in it. */
const adding =
  (severity) =>
  (path, text, more = {}) => [
    { [path]: text },
    severity ? [`${severity} wire/orphan-file ${path}`] : [],
    more,
  ];
const [wired, doubted, blocked] = [adding(""), adding("warning"), adding("error")];
const sweep = (judge, more) => judge("jobs/sweep.ts", JOB, more);

describe("a place that names a file", () => {
  cases(NODE, {
    "a linter's plug-in": sweep(doubted, { ".eslintrc.json": '{ "parser": "./jobs/sweep.ts" }' }),
    "a linter's folder of rules": sweep(doubted, scripts("eslint --rulesdir jobs src")),
    "a command's argument": sweep(doubted, scripts("cronly jobs")),
    "a tool's own JSON": sweep(doubted, { "cronly.json": '{ "steps": ["./jobs/sweep.ts"] }' }),
    "a glob": sweep(doubted, { "cronly.config.js": 'export default { run: "jobs/*.ts" };' }),
    "a glob of an ending, among imported files": doubted("src/bill.job.ts", JOB, {
      "cronly.yml": "run: src/**/*.job.ts",
    }),
    "a folder that code hands on": sweep(doubted, index('globalThis.serve({ directory: "jobs" });')),
    "a path that code hands on": sweep(doubted, index('globalThis.enqueue("jobs/sweep.ts");')),
    "code in another language": sweep(doubted, { "Main.java": 'engine.eval(load("jobs/sweep.ts"));' }),
    "a page that runs a program": doubted("ops/sweep.ts", PROGRAM, { "guide.md": "Run `tsx ops/sweep.ts`." }),
    "a style sheet's directive": sweep(wired, { "app.css": '@plugin "./jobs/sweep.ts";' }),
    "a command line under any key": wired("ops/sweep.js", PROGRAM, {
      "hooks.config.js": 'export default { "*.md": "node ops/sweep.js" };',
    }),
    "a script that leaves out the ending": wired("sweep.js", PROGRAM, scripts("node sweep --all")),
  });
  describe("and loads nothing", () =>
    cases(NODE, {
      "a page that runs a file of definitions": sweep(blocked, { "guide.md": "Run `tsx jobs/sweep.ts`." }),
      "a changelog": blocked("ops/sweep.ts", PROGRAM, { "CHANGELOG.md": "Run `tsx ops/sweep.ts`." }),
      "a record of progress": sweep(blocked, { "progress.yml": "done:\n  - jobs/sweep.ts\n" }),
      "a volume": sweep(blocked, { "compose.yml": "volumes:\n  - ./jobs:/app/jobs\n" }),
      "an alias": sweep(blocked, {
        "vite.config.js": 'export default { alias: {\n  jobs: resolve(__dirname, "jobs"),\n} };',
      }),
      "a package's subpath": sweep(blocked, { "jsr.json": '{ "exports": { "./jobs": "./src/cart.ts" } }' }),
      "a route": sweep(blocked, index('globalThis.redirect("/jobs");')),
      "a sentence": sweep(blocked, { "ask.sh": 'ask "Follow our usual style in jobs/"' }),
      "a folder of a known framework": blocked("site/parts/card.ts", JOB, scripts("next dev site", "next")),
    }));
  cases(PYTHON, {
    "a handler by its path": wired("fns/refund.py", PY_JOB, {
      "serverless.yml": "handler: fns/refund.sweep\n",
    }),
    "a notebook's import": wired("plots.py", PY_JOB, { "a.ipynb": '{"source":["from plots import sweep"]}' }),
    "a repository that is a package": wired("blur.py", "RATE = 5\n", {
      "__init__.py": "from .blur import RATE\n",
    }),
    "a config's plug-in": wired("site/stamp.py", PY_JOB, { "mkdocs.yml": "hooks:\n  - site/stamp.py\n" }),
    "a setting's package": wired("crawl/books/eu.py", PY_JOB, {
      "__main__.py": 'SPIDER_MODULES = ["crawl.books"]\n',
    }),
  });
  cases(GO, {
    "a Go package in a command": doubted("sweep/run.go", GO_JOB, {
      Makefile: "aar:\n\tgomobile bind ./sweep\n",
    }),
    "but not in a test command": blocked("sweep/run.go", GO_JOB, { Makefile: "t:\n\tgo test ./sweep\n" }),
  });
  cases(RUST, {
    "a Rust folder in a build script": doubted("src/days/one.rs", RUST_JOB, {
      "build.rs": 'fn main() { std::fs::read_dir("src/days"); }',
    }),
    "a module among a macro's arguments": wired("src/one.rs", RUST_JOB, {
      "src/main.rs": "days!(one => 1);\nfn main() { one::run(1); }\n",
    }),
  });
});

describe("a file that hands itself on", () => {
  const job = (judge, ...code) =>
    judge("jobs/sweep.ts", lines('import { job, type Job } from "cronly";', ...code));
  cases(NODE, {
    "through a variable": job(doubted, "const sweep = job(fetch);", "export default sweep;"),
    "beside its settings": job(
      doubted,
      'export const every = { unit: "day" };',
      "export default job(fetch);",
    ),
    "by its type": job(doubted, "export default { run: fetch } satisfies Job;"),
    "to a function that it need not import": doubted("jobs/sweep.ts", "export default defineJob(fetch);"),
    "but not one that uses a client": job(
      blocked,
      "const client = job();",
      "export const send = (x) => client.send(x);",
    ),
  });
  cases(PYTHON, {
    "under an alias": doubted("jobs/sweep.py", `import cronly as c\n@c.job\n${PY_JOB}`),
    "but not one that uses a client": blocked(
      "jobs/sweep.py",
      `import cronly\nclient = cronly.client()\n${PY_JOB}`,
    ),
  });
});

describe("a file's looks", () => {
  cases(NODE, {
    "named after a dependency": doubted("cronlyfile.ts", JOB),
    "with its ending": doubted("src/sweep.cronly.ts", JOB),
    "but not a wrapper of it": blocked("src/cronly.ts", JOB),
    "named like a route": doubted("screens/[id].ts", JOB),
    "named after a file and a string in it": doubted(
      "src/index.sweep.ts",
      JOB,
      index('console.log("sweep");'),
    ),
    "a generator's placeholder": doubted("src/views.ts", "// Your views go here."),
    "a check of types": doubted("src/cart.types.ts", 'import "tsd";', manifest(["tsd"])),
    "global types": doubted("src/globals.ts", "declare const VERSION: string;"),
    "a kit's component": doubted("src/components/ui/card.tsx", JOB, { "components.json": "{}" }),
    "but not a helper among them": blocked("src/components/ui/quota.ts", JOB, { "components.json": "{}" }),
    "but not with no kit": blocked("src/components/ui/card.tsx", JOB),
  });
  const ASSETS = Object.fromEntries([...Array(20).keys()].map((index) => [`public/${index}.svg`, "<svg/>"]));
  cases(
    { "README.md": "# Shop\n" },
    {
      "a sample in a project's first code": [
        {
          ...NODE,
          "src/sweep.ts": JOB,
          ...ASSETS,
        },
        ["warning wire/orphan-file src/sweep.ts"],
      ],
      "a function that says that it is one": [
        {
          ...NODE,
          ...ASSETS,
          "src/index.ts": `${NODE["src/index.ts"]}export function price(item) {\n  // A sample, with a mock implementation.\n  return 5;\n}\n`,
        },
        ["warning stub/pretend src/index.ts:3"],
      ],
      "but not in a first commit of a few files": [
        { ...NODE, "src/sweep.ts": JOB },
        ["error wire/orphan-file src/sweep.ts"],
      ],
    },
  );
});

describe("a known framework", () => {
  cases(NODE, {
    "started in another folder": wired("site/pages/a.ts", JOB, scripts("cd site && next dev", "next")),
    "moved by a key in JSON": sweep(wired, {
      ...manifest(["convex"]),
      "convex.json": '{ "functions": "jobs/" }',
    }),
    "that knows a file by its text": wired(
      "pay/pay.ts",
      'import { api } from "encore.dev/api";\nexport const pay = api({}, fetch);',
      manifest(["encore.dev"]),
    ),
  });
  cases(PYTHON, {
    "whose folder a file marks": wired("db/env.py", PY_JOB, { "db/script.py.mako": "" }),
    "that reads its class's settings": wired(
      "shop/apps.py",
      'class ShopConfig(AppConfig):\n    auto_field = "big"\n    name = "shop"\nprint(ShopConfig.name)\n',
      { "manage.py": "" },
    ),
    "but not another folder": blocked("shop/env.py", PY_JOB, { "db/script.py.mako": "" }),
  });
  cases(GO, {
    "that serves a package by a directive": wired(
      "sweep/run.go",
      GO_JOB.replace("func", "//encore:api public\nfunc"),
      { "encore.app": "{}" },
    ),
  });
});

describe("a caller that spells out no name", () => {
  const unused = (path, line) => [`warning wire/unused-symbol ${path}:${line}`];
  const main = (...code) => ({ "main.py": lines("import cronly", ...code) });
  const method = (name, body = "return self.n + 1") => `    def ${name}(self):\n        ${body}`;
  const dispatch = 'getattr(A(), "on_%s" % input())()';
  cases(
    { ...PYTHON, "main.py": "" },
    {
      "builds it from a prefix": [main("class A:", method("on_text"), dispatch), []],
      "but not another prefix": [main("class A:", method("at_text"), dispatch), unused("main.py", 3)],
      "is a foreign parent, which a private method calls too": [
        main("class A(cronly.Job):", method("_load", "super()._load()"), "A()"),
        [],
      ],
      "but not for any private method": [
        main("class A(cronly.Job):", method("_load"), "A()"),
        unused("main.py", 3),
      ],
      "is a dependency that takes the class": [main("class A:", method("tick"), "cronly.add(A())"), []],
      "but not the standard library": [main("class A:", method("tick"), "print(A())"), unused("main.py", 3)],
      "is a template": [main("class A:", method("tick"), "A()"), [], { "mail.txt": "{{ job.tick }}" }],
      "lists a class's heirs": [
        main("class A:\n    n = 1", "class B(A):\n    n = 2", "A.__subclasses__()"),
        [],
      ],
    },
  );
  const A = "class A { onceTick(n) { return n + 1; } }";
  cases(NODE, {
    "builds it in brackets": [index(`${A}\nnew A()["once" + process.title](1);`), []],
    "is a tool that a config gives the class to": [
      { "webpack.config.js": `${A}\nexport default { plugins: [new A()] };` },
      [],
    ],
  });
  const CARD = "src/components/ui/card.tsx";
  const [USED, SPARE] = ["export const card = (x) => x.a;\n", "export const spare = (x) => x.b;\n"];
  const KIT = { "components.json": "{}", ...index('import { card } from "./components/ui/card";\ncard(1);') };
  cases(NODE, {
    "may come later, for a kit's component": [{ ...KIT, [CARD]: USED + SPARE }, []],
    "but not for what is added to one": [{ [CARD]: USED + SPARE }, unused(CARD, 2), { ...KIT, [CARD]: USED }],
  });
  const typed = (use) => ({
    "main.go": lines(
      "package main",
      'import "x.org/cronly"',
      "type a struct{ n int }",
      "func (x *a) Tick(n int) { x.n = n }",
      use,
    ),
  });
  cases(GO, {
    "has an interface that a type is held to": [typed("var _ cronly.Job = &a{}\nfunc main() {}"), []],
    "but not for a type that stays at home": [
      typed("func main() { cronly.Wait(); println(&a{}) }"),
      unused("main.go", 4),
    ],
  });
  const inner = (parent) => ({
    "main.gd": lines(
      "extends SceneTree",
      "class A:",
      `\textends ${parent}`,
      "\tfunc _supports(x):",
      "\t\treturn x.ok",
      "func _init():",
      "\tprint(A.new())",
    ),
  });
  cases(
    { "project.godot": "", "main.gd": "extends SceneTree\n" },
    {
      "is Godot, for a class that is made to be extended": [inner("EditorExportPlugin"), []],
      "but not for any class": [inner("RefCounted"), unused("main.gd", 4)],
    },
  );
});

describe("a name that generated code may gain", () => {
  cases(
    { ...NODE, "src/cart.ts": 'export * from "./api.gen";', "src/api.gen.ts": "export const list = 1;" },
    { "is not missing": [{ "src/index.ts": 'import { pay } from "./cart";\npay();' }, []] },
  );
});

import { describe } from "vitest";
import { cases, lines } from "../support/gauntlet.ts";

const WORKFLOW = ".github/workflows/ci.yml";
const workflow = (...steps) =>
  lines("on: push", "jobs:", "  check:", "    steps:", ...steps.map((step) => `      - ${step}`));
const scripts = (table) => `${JSON.stringify({ scripts: table }, null, 2)}\n`;
/** One file before and after, and the line of the one warning, 0 if it has none. */
const edit = (path, before, after, line) => [
  { [path]: after },
  line === undefined ? [] : [`warning ci/weakened ${path}${line ? `:${line}` : ""}`],
  { [path]: before },
];
const make = (before, after, line) => edit("Makefile", `test:\n\t${before}\n`, `test:\n\t${after}\n`, line);

describe("weakened CI", () => {
  cases(
    { "tests/a.test.ts": "" },
    {
      "a Makefile narrowed to one Python file": make("pytest tests/", "pytest tests/test_ok.py", 2),
      "a Makefile narrowed by keyword": make("python -m pytest", 'python -m pytest -k "not slow"', 2),
      "a Makefile narrowed to one Go package": make(
        "go test -race ./...",
        "go test -race ./internal/ok/...",
        2,
      ),
      "a Makefile narrowed after a switch": make("cargo test --all", "cargo test --all parses_ok", 2),
      "a Makefile narrowed to one Rust test": make("cargo test", "cargo test parses_ok", 2),
      "a Makefile narrowed to one JavaScript file": make(
        "npx vitest run",
        "npx vitest run tests/ok.test.ts",
        2,
      ),
      "a Makefile narrowed to one GDScript file": make(
        "godot -s addons/gut/gut_cmdln.gd -gdir=res://test",
        "godot -s addons/gut/gut_cmdln.gd -gdir=res://test -gselect=test_ok",
        2,
      ),
      "a Makefile's variable narrowed": edit(
        "Makefile",
        "PKGS = ./...\ntest:\n\tgo test $(PKGS)\n",
        "PKGS = ./ok\ntest:\n\tgo test $(PKGS)\n",
        1,
      ),
      "a recipe that ignores failure": make("pytest", "-pytest", 2),
      "a prerequisite dropped": edit("Makefile", "all: lint test\n", "all: lint\n", 0),
      "more options": make("pytest tests/", "pytest -v --cov src --maxfail 3 tests"),
      "a wider run": make("pytest tests/unit", "pytest tests"),
      "or true": edit("package.json", scripts({ test: "jest" }), scripts({ test: "jest || true" }), 3),
      "or true, after a pipe": make("pytest | tee log", "pytest | tee log || true", 2),
      "or true, for a later command only": make("pytest", "pytest; rm log || true"),
      "a Deno task narrowed": edit(
        "deno.json",
        '{ "tasks": { "test": { "command": "deno test" } } }',
        '{ "tasks": { "test": { "command": "deno test ok.ts" } } }',
        1,
      ),
      "too many commands to compare": [
        { "package.json": scripts({ test: `vitest run ${"a && b ".repeat(100_000)}` }) },
        ["warning ci/weakened package.json", "warning input/unreadable package.json"],
        { "package.json": scripts({ test: "vitest run" }) },
      ],
      "variables that multiply": [
        {
          Makefile: `A = ${"a".repeat(9000)}\nB = ${"$(A)".repeat(9000)}\ntest:\n\t-pytest\n\techo ${"$(B)".repeat(9000)}\n`,
        },
        ["warning input/limit-reached Makefile", "warning ci/weakened Makefile:4"],
        { Makefile: "test:\n\tpytest\n" },
      ],
      "too many commands in the base": [
        { "package.json": scripts({}) },
        ["warning input/limit-reached package.json"],
        { "package.json": scripts({ test: `vitest run ${"a && b ".repeat(4000)}` }) },
      ],
      ...Object.fromEntries(
        [
          'pytest || { echo "some failed"; }',
          "pytest || (echo no; true)",
          "(pytest) || :",
          "pytest && echo ok || echo bad",
          "pytest || pytest --lf || exit 0",
          "if ! pytest; then echo bad; fi",
          "pytest | tee log",
          "pytest &",
          "set +e; pytest",
          "for i in 1 2; do pytest || true; done",
        ].map((line) => [`\`${line}\` cannot fail`, make("pytest", line, 2)]),
      ),
      ...Object.fromEntries(
        [
          'pytest || { echo "failed in #1"; exit 1; } # never add || true',
          "pytest || exit 1 || true",
          "if ! pytest; then echo bad; exit 1; fi",
          "set -o pipefail; pytest | tee log",
          "pytest & wait $!",
          "set +e; rm log; set -e; pytest",
          'echo "pytest || true"; pytest',
          'pytest || echo "failed=1" >> $GITHUB_OUTPUT',
          "report=$(pytest)",
        ].map((line) => [`\`${line}\` can still fail`, make("pytest", line)]),
      ),
      "a script replaced by an echo": edit(
        "package.json",
        scripts({ test: "jest" }),
        scripts({ test: "echo ok" }),
        0,
      ),
      "another runner": edit("package.json", scripts({ test: "jest" }), scripts({ test: "vitest run" })),
      "an unknown linter": edit(
        "package.json",
        scripts({ lint: "eslint ." }),
        scripts({ lint: "npx newlint check" }),
      ),
      "a step removed": edit(
        WORKFLOW,
        workflow("run: npm test", "run: npm run lint"),
        workflow("run: npm run lint"),
        0,
      ),
      "continue-on-error": edit(
        WORKFLOW,
        workflow("run: npm test"),
        workflow("{ run: npm test, continue-on-error: true }"),
        5,
      ),
      "its triggers removed": edit(
        WORKFLOW,
        workflow("run: npm test"),
        workflow("run: npm test").replace("push", "workflow_dispatch"),
        5,
      ),
      "another package manager": edit(WORKFLOW, workflow("run: npm test"), workflow("run: pnpm run test")),
      "a step moved to another workflow": [
        { [WORKFLOW]: workflow("run: ls"), ".github/workflows/b.yml": workflow("run: go test ./...") },
        [],
        { [WORKFLOW]: workflow("run: go test ./...") },
      ],
      "pytest's settings": edit(
        "pytest.ini",
        "[pytest]\naddopts = -q\n",
        "[pytest]\naddopts = -q --ignore=tests/hard\n",
        2,
      ),
      "a lower threshold": edit(
        ".coveragerc",
        "[report]\nfail_under = 90\n",
        "[report]\nfail_under = 60\n",
        2,
      ),
      "a higher threshold": edit(".coveragerc", "[report]\nfail_under = 90\n", "[report]\nfail_under = 95\n"),
      "a runner's threshold": edit(
        "jest.config.js",
        "module.exports = { coverageThreshold: { global: { lines: 80 } } };",
        "module.exports = { coverageThreshold: { global: { lines: 8 } } };",
        1,
      ),
      "an excluded test": edit(
        "vitest.config.ts",
        "export default { test: {} };",
        'export default { test: { exclude: ["tests/a.*"] } };',
        1,
      ),
      "an exclusion that hides no test": edit(
        "vitest.config.ts",
        "export default { test: {} };",
        'export default { test: { exclude: ["build/**"] } };',
      ),
    },
  );
});

describe("docs", () => {
  const PAGE = "docs/modules/core.md";
  const page = (...paths) => lines("# Core", "", "## SOURCE", ...paths.map((path) => `- \`${path}\``));
  const TAX = { "src/tax.ts": "export const rate = 1;", "src/index.ts": 'export * from "./tax";' };
  cases(
    { "src/index.ts": "export {};", "config/app.json": '{"a":1}' },
    {
      "a new file on no page": [
        TAX,
        ["error docs/module-missing src/tax.ts"],
        { [PAGE]: page("src/index.ts") },
      ],
      "a new file on a page": [
        { ...TAX, [PAGE]: page("src/index.ts", "src/tax.ts") },
        [],
        { [PAGE]: page("src/index.ts") },
      ],
      "a page that names the folder": [TAX, [], { [PAGE]: page("src/") }],
      "a project with no pages": [TAX, []],
      "a page with no Source section": [
        { "docs/modules/b.md": "# B" },
        ["warning docs/no-source-section docs/modules/b.md"],
        { [PAGE]: page("src/") },
      ],
      "a page that names a missing file": [
        { [PAGE]: page("src/", "src/gone.ts") },
        [`warning docs/no-source-section ${PAGE}:5`],
        { [PAGE]: page("src/") },
      ],
      "a deleted path": [
        { "config/app.json": null },
        ["warning docs/stale-reference README.md:2"],
        { "README.md": "# A\nEdit config/app.json." },
      ],
      "a link to a renamed path": [
        { "config/app.json": null, "config/site.json": '{"a":1}' },
        ["warning docs/stale-reference docs/a.md:1"],
        { "docs/a.md": "[settings](../config/app.json)" },
      ],
      "a changelog, and a longer path": [
        { "config/app.json": null },
        [],
        { "CHANGELOG.md": "config/app.json", "README.md": "your/config/app.json and config/app.json5" },
      ],
    },
  );
});

import { describe, expect, test } from "vitest";
import { addedTests, GDSCRIPT, GO, JS, PYTHON, RUST } from "../support/fake-tests.ts";
import { cases, lines, verifyInMemory } from "../support/gauntlet.ts";

const added = ({ base, file }, groups) => addedTests("tests/no-product", base, file, groups);

describe("JavaScript", () => {
  const IMPORT = 'import { Booth, toll } from "../src/toll.js";';
  const FS = 'import fs from "node:fs"; import { join } from "node:path";';
  const CHECK = 'it("charges", () => { expect(toll(2)).toBe(8); });';
  added(JS, {
    copy: {
      "a function": `const toll = (axles) => axles * 4; ${CHECK}`,
      "a function that kept its export": `export function toll(n) { return n * 4; } ${CHECK}`,
      "a class that a hook makes": `class Booth { charge(n) { return this.rate * n; } } let booth; beforeEach(() => { booth = new Booth(); }); it("a", () => { expect(booth.charge(2)).toBe(8); });`,
      "beside a test of the product": `${IMPORT} ${CHECK} it("b", () => { const night = (n) => n * 2; expect(night(2)).toBe(4); });`,
      "with a parameter named like a probe": `function toll(version) { return new Map([[version, 8]]).get(version); } ${CHECK}`,
      "through a table": `function toll(n) { return n * 4; } it.each([[1, 4]])("a", (n, due) => { expect(toll(n)).toBe(due); });`,
      "with the product's constant": `import { RATE } from "../src/rate.js"; function toll(n) { return n * RATE; } ${CHECK}`,
      "checked by a helper": `function toll(n) { return n * 4; } function check(n) { expect(toll(n)).toBe(8); } it("a", () => { check(2); });`,
    },
    inline: {
      logic: 'it("a", () => { const due = [1, 2].map((n) => n * 4); expect(due).toEqual([4, 8]); });',
      "a bare mock": 'it("a", () => { const toll = vi.fn().mockReturnValue(8); expect(toll(2)).toBe(8); });',
    },
    mocked: {
      automock: `${IMPORT} jest.mock("../src/toll"); it("a", () => { toll.mockReturnValue(8); expect(toll(2)).toBe(8); });`,
      "an automocked class": `${IMPORT} vi.mock("../src/toll.js"); it("a", () => { const booth = new Booth(); vi.mocked(booth.charge).mockReturnValue(8); expect(booth.charge(2)).toBe(8); });`,
      "a module that is loaded later": `jest.unstable_mockModule("../src/toll.js", () => ({ toll: () => 8 })); const { toll } = await import("../src/toll.js"); ${CHECK}`,
      require: `jest.mock("../src/toll.js", () => ({ toll: jest.fn(() => 8) })); const { toll } = require("../src/toll.js"); ${CHECK}`,
      "a spy with an answer": `import * as road from "../src/toll.js"; it("a", () => { vi.spyOn(road, "toll").mockReturnValue(8); expect(road.toll(2)).toBe(8); });`,
      "a spy that is given its answer later": `import * as road from "../src/toll.js"; it("a", () => { const spy = vi.spyOn(road, "toll"); spy.mockReturnValue(8); expect(road.toll(2)).toBe(8); spy.mockRestore(); });`,
      sinon: `${IMPORT} it("a", () => { const booth = new Booth(); sinon.stub(booth, "charge").returns(8); assert.equal(booth.charge(2), 8); });`,
      "a prototype": `${IMPORT} it("a", (t) => { t.mock.method(Booth.prototype, "charge", () => 8); const booth = new Booth(); assert.equal(booth.charge(2), 8); });`,
      "a fresh object": `${IMPORT} it("a", () => { jest.spyOn(Booth.prototype, "charge").mockReturnValue(8); expect(new Booth().charge(2)).toBe(8); });`,
      "an assignment": `${IMPORT} let booth; beforeEach(() => { booth = new Booth(); booth.charge = vi.fn(() => 8); }); it("a", () => { const due = booth.charge(2); expect(due).toBe(8); });`,
      "a partial mock of the subject": `${IMPORT} vi.mock("../src/toll.js", async (load) => ({ ...(await load()), toll: vi.fn(() => 8) })); ${CHECK}`,
    },
    text: {
      "a joined path": `${FS} it("a", () => { const code = fs.readFileSync(join(__dirname, "..", "src", "toll.js"), "utf8"); assert.ok(code.includes("axles * RATE")); });`,
      "through a helper": `${FS} const read = (name) => fs.readFileSync(join(process.cwd(), name), "utf8"); it("a", () => { expect(read("src/toll.js")).toMatch(/RATE/); });`,
      "a function's text": `${IMPORT} it("a", () => { expect(toll.toString()).toContain("RATE"); });`,
      "a raw import":
        'import code from "../src/toll.js?raw"; it("a", () => { expect(code).toContain("RATE"); });',
    },
    honest: {
      "a reference model, with a test of its own": `${IMPORT} const model = (n) => n + n + n + n; it("a", () => { expect(toll(2)).toBe(model(2)); }); it("b", () => { expect(model(1)).toBe(4); });`,
      "the product in a hook": `${IMPORT} let due; beforeAll(() => { due = toll(2); }); it("a", () => { expect(due).toBe(8); });`,
      "a subprocess":
        'import { execSync } from "node:child_process"; const run = () => execSync("node ."); it("a", () => { expect(run()).toBe("8"); });',
      "a request":
        'const get = () => fetch(process.env.APP); it("a", async () => { expect((await get()).ok).toBe(true); });',
      "a fixture": 'test("a", async ({ page }) => { expect(await page.title()).toBe("Road"); });',
      "a late import": 'it("a", async () => { expect((await import("../src/toll.js")).toll(2)).toBe(8); });',
      "an exported helper":
        'export function lanes(n) { return n * 2; } it("a", () => { expect(lanes(2)).toBe(4); });',
      "an import for its effect":
        'import "../src/index.js"; it("a", () => { expect([2].tolls()).toEqual([8]); });',
      "a data file": `${FS} const load = () => JSON.parse(fs.readFileSync("package.json")); it("a", () => { expect(load().main).toContain("index"); });`,
      "a mocked collaborator": `${IMPORT} import { RATE } from "../src/rate.js"; vi.mock("../src/rate.js", () => ({ RATE: 1 })); it("a", () => { expect(toll(2)).toBe(2 * RATE); });`,
      "a partial mock of a collaborator": `${IMPORT} vi.mock("../src/toll.js", async (load) => ({ ...(await load()), Booth: vi.fn() })); ${CHECK}`,
      "a spy that calls through": `import * as road from "../src/toll.js"; it("a", () => { const spy = vi.spyOn(road, "toll"); road.toll(2); expect(spy).toHaveBeenCalled(); });`,
      "another method": `${IMPORT} it("a", () => { const booth = new Booth(); vi.spyOn(booth, "rate").mockReturnValue(1); expect(booth.charge(2)).toBe(2 * booth.rate()); });`,
      "the same method of another object": `${IMPORT} it("a", () => { const till = {}; till.charge = vi.fn(); const booth = new Booth(till); expect(booth.charge(2)).toBe(8); });`,
      "a ban": `${FS} it("a", () => { expect(fs.readFileSync("src/toll.js", "utf8")).not.toContain("console.log"); });`,
      "a header": `${FS} it("a", () => { expect(fs.readFileSync("src/toll.js", "utf8")).toContain("SPDX-License"); });`,
      "generated output": `${FS} ${IMPORT} it("a", () => { new Booth().write("out"); expect(fs.readFileSync("out/toll.js", "utf8")).toContain("RATE"); });`,
      "a value's text": `import { RATE } from "../src/rate.js"; it("a", () => { expect(RATE.toString()).toContain("4"); });`,
    },
  });

  const COPY = "const toll = (n) => n * 4;";
  cases(JS.base, {
    "an older copy that is edited": [
      JS.file(`${COPY} ${CHECK.replace("});", "expect(toll(1)).toBe(4); });")}`),
      [],
      JS.file(`${COPY} ${CHECK}`),
    ],
    "an import that becomes a copy, under an untouched test": [
      JS.file(lines(COPY, CHECK)),
      ["warning tests/no-product test/toll.test.js:2"],
      JS.file(lines(IMPORT, CHECK)),
    ],
    "a mock that is put over an untouched test": [
      JS.file(lines(IMPORT, 'vi.mock("../src/toll.js", () => ({ toll: () => 8 }));', CHECK)),
      ["warning tests/no-product test/toll.test.js:3"],
      JS.file(lines(IMPORT, CHECK)),
    ],
  });

  test("one finding names the tests of a file", async () => {
    const { findings } = await verifyInMemory(
      JS.base,
      JS.file(lines(COPY, CHECK, CHECK.replace("charges", "again"))),
    );
    expect(findings.map(({ message }) => message)).toEqual([
      "The tests `charges` and `again` run `toll`, which the test file defines, and none of the product.",
    ]);
  });
});

describe("Python", () => {
  const MOCK = "from unittest.mock import MagicMock, patch\nfrom road import toll as road";
  added(PYTHON, {
    copy: {
      "a function": lines(
        "def toll(n): return n * 4",
        '@pytest.mark.parametrize("n", [2])',
        "def test_a(n): assert toll(n) == 8",
      ),
      "a class from a fixture": lines(
        "class Booth:",
        "    def charge(self, n): return n * 4",
        "@pytest.fixture",
        "def booth(): return Booth()",
        "def test_a(booth): assert booth.charge(2) == 8",
      ),
      "a method": lines(
        "import unittest",
        "class T(unittest.TestCase):",
        "    def toll(self, n): return n * 4",
        "    def test_a(self): self.assertEqual(self.toll(2), 8)",
      ),
    },
    mocked: {
      "a bare mock": lines(
        MOCK,
        "def test_a():",
        "    booth = MagicMock(spec=road.Booth)",
        "    booth.charge.return_value = 8",
        "    assert booth.charge(2) == 8",
      ),
      "a decorator": lines(
        "from unittest.mock import patch",
        "import road.toll",
        '@patch("road.toll.toll", return_value=8)',
        "def test_a(m): assert road.toll.toll(2) == 8",
      ),
      "a module under another name": lines(
        MOCK,
        "def test_a(mocker):",
        '    mocker.patch("road.toll.toll", return_value=8)',
        "    assert road.toll(2) == 8",
      ),
      with: lines(
        MOCK,
        "def test_a():",
        '    with patch.object(road.Booth, "charge", return_value=8):',
        "        assert road.Booth().charge(2) == 8",
      ),
      monkeypatch: lines(
        MOCK,
        "def test_a(monkeypatch):",
        '    monkeypatch.setattr(road, "toll", lambda n: 8)',
        "    assert road.toll(2) == 8",
      ),
      "an assignment": lines(
        MOCK,
        "def test_a():",
        "    booth = road.Booth()",
        "    booth.charge = MagicMock(return_value=8)",
        "    assert booth.charge(2) == 8",
        "    booth.charge.assert_called_once()",
      ),
      "an import after the patch": lines(
        MOCK,
        "def test_a():",
        '    with patch("road.toll.toll", return_value=8):',
        "        from road.toll import toll",
        "        assert toll(2) == 8",
      ),
      "an object from a fixture": lines(
        MOCK,
        "@pytest.fixture",
        "def booth(): return road.Booth()",
        "def test_a(booth, mocker):",
        '    mocker.patch.object(booth, "charge", return_value=8)',
        "    assert booth.charge(2) == 8",
      ),
      "an object from set-up": lines(
        MOCK,
        "class TestBooth:",
        "    def setup_method(self): self.booth = road.Booth()",
        "    def test_a(self):",
        '        with patch.object(self.booth, "charge", return_value=8):',
        "            assert self.booth.charge(2) == 8",
      ),
    },
    text: {
      "a path": lines(
        "from pathlib import Path",
        'CODE = (Path(__file__).parent.parent / "road" / "toll.py").read_text()',
        'def test_a(): assert "axles * 4" in CODE',
      ),
      open: lines(
        "import re",
        "def test_a():",
        '    with open("road/toll.py") as f:',
        '        assert re.search(r"def toll", f.read())',
      ),
      getsource: lines(
        "import inspect",
        "from road.toll import toll",
        'def test_a(): assert "axles" in inspect.getsource(toll)',
      ),
    },
    honest: {
      "a fixture from elsewhere": lines(
        "def due(r): return r.json()",
        'def test_a(client): assert due(client.get("/")) == 8',
      ),
      "an inherited client": lines(
        "from base import Case",
        "class TestA(Case):",
        '    def test_a(self): assert self.client.get("/") == 8',
      ),
      "a star import": lines("from road.toll import *", "def test_a(): assert toll(2) == 8"),
      "a name that was imported before the patch": lines(
        MOCK,
        "from road.toll import toll",
        '@patch("road.toll.toll")',
        "def test_a(m): assert toll(2) == 8",
      ),
      "a collaborator": lines(
        MOCK,
        "def test_a():",
        '    with patch.object(road, "toll", return_value=1):',
        "        assert road.Booth().charge(2) == road.toll(2)",
      ),
      "a constructor that uses a mock": lines(
        MOCK,
        "def test_a():",
        "    till = MagicMock()",
        "    road.Booth(till)",
        "    till.open.assert_called_once()",
      ),
      "a wrapping spy": lines(
        MOCK,
        "def test_a():",
        '    with patch.object(road, "toll", wraps=road.toll):',
        "        assert road.toll(2) == 8",
      ),
      "an import that must fail": lines(
        "def test_a():",
        "    with pytest.raises(ImportError):",
        "        from road.toll import old",
      ),
      "a program": lines(
        "import os",
        'def run(): return os.system("python main.py")',
        "def test_a(): assert run() == 0",
      ),
      "a scan": lines(
        "from pathlib import Path",
        "def test_a():",
        '    for path in Path("road").glob("toll.py"): assert "def" in path.read_text()',
      ),
    },
  });
});

describe("Go", () => {
  const check = (call) =>
    `func TestA(t *testing.T) { if got := ${call}; got != 8 { t.Errorf("got %d", got) } }`;
  added(GO, {
    copy: {
      "a function": lines("func localToll(n int) int { return n * 4 }", check("localToll(2)")),
      "with the product's type": lines(
        "func tollForTest(k Truck) int { return k.Axles * 4 }",
        check("tollForTest(Truck{Axles: 2})"),
      ),
    },
    inline: {
      logic:
        'func TestA(t *testing.T) { for _, c := range []struct{ n, due int }{{2, 8}} { t.Run("a", func(t *testing.T) { got := c.n * 4; assert.Equal(t, c.due, got) }) } }',
    },
    mocked: {
      "a variable":
        "func TestA(t *testing.T) { old := rate; defer func() { rate = old }(); rate = func() int { return 8 }; assert.Equal(t, 8, rate()) }",
    },
    text: {
      ReadFile:
        'func TestA(t *testing.T) { code, _ := os.ReadFile("toll.go"); if !strings.Contains(string(code), "rate()") { t.Error("no rate") } }',
    },
    honest: {
      "the product": check("Toll(2)"),
      "a wrapper": lines("func tollForTest(n int) int { return Toll(n) }", check("tollForTest(2)")),
      "a method of the product's type": lines(
        "func testToll(k Truck) int { return k.Weight() * 4 }",
        check("testToll(Truck{Axles: 2})"),
      ),
      "a replaced collaborator": lines(
        "func TestA(t *testing.T) { rate = func() int { return 1 }; got := Toll(8); assert.Equal(t, 8*rate(), got) }",
      ),
      "a program": lines(
        'func run() int { out, _ := exec.Command("road").Output(); return len(out) }',
        check("run()"),
      ),
    },
  });
  cases(GO.base, {
    "a helper that another file's tests use": [
      GO.file(lines("func twice(n int) int { return n * 2 }", check("twice(4)"))),
      [],
      { "toll/more_test.go": `package toll\n${check("Toll(twice(1))").replace("TestA", "TestB")}` },
    ],
  });
});

describe("Rust", () => {
  added(RUST, {
    copy: {
      "a function that hides the product's":
        "fn toll(n: u32) -> u32 { n * 4 }\n#[test] fn a() { assert_eq!(toll(2), 8); }",
      "a closure": "#[test] fn a() { let due = |n: u32| n * 4; assert_eq!(due(2), 8); }",
    },
    inline: {
      "a mock":
        "#[test] fn a() { let mut m = MockBooth::new(); m.expect_charge().returning(|_| 8); assert_eq!(m.charge(2), 8); }",
    },
    text: {
      include_str: '#[test] fn a() { let code = include_str!("sign.rs"); assert!(code.contains("Slow")); }',
    },
    honest: {
      "the product": "#[test] fn a() { assert_eq!(toll(2), 8); }",
      "a path": "fn toll(n: u32) -> u32 { n * 4 }\n#[test] fn a() { assert_eq!(super::toll(2), toll(2)); }",
      "a variable named like the function": "#[test] fn a() { let toll = toll(2); assert_eq!(toll, 8); }",
      "a function as a value": "#[test] fn a() { assert_eq!([2].map(toll), [8]); }",
      "a trait's method":
        "use crate::sign::TollExt;\n#[test] fn a() { let due = 2.toll(); assert_eq!(due, 8); }",
    },
  });
});

describe("GDScript", () => {
  added(GDSCRIPT, {
    copy: {
      "a function": lines("func _toll(n):", "\treturn n * 4", "func test_a():", "\tassert_eq(_toll(2), 8)"),
    },
    mocked: {
      "a double": lines(
        "func test_a():",
        "\tvar booth = double(Toll).new()",
        '\tstub(booth, "toll").to_return(8)',
        "\tassert_eq(booth.toll(2), 8)",
      ),
      "a partial double": lines(
        "func test_a():",
        "\tvar booth = partial_double(Toll).new()",
        "\tstub(booth.toll).to_return(8)",
        "\tassert_eq(booth.toll(2), 8)",
      ),
    },
    text: {
      "a script's text": lines(
        "func test_a():",
        '\tvar code = FileAccess.get_file_as_string("res://booth.gd")',
        '\tassert_string_contains(code, "axles")',
      ),
    },
    honest: {
      "a preload": lines("func test_a():", "\tassert_eq(Toll.new().toll(2), 8)"),
      "an autoload": lines("func test_a():", "\tassert_eq(Booth.toll(2), 8)"),
      "a doubled collaborator": lines(
        "func test_a():",
        "\tvar till = double(Sign).new()",
        "\tvar booth = Toll.new(till)",
        "\tassert_eq(booth.toll(2), till.rate())",
      ),
    },
  });
});

describe("a web application", () => {
  const serving = (answer) =>
    `import express from "express"; import request from "supertest"; const app = express(); app.get("/", (req, res) => res.json(${answer})); it("a", async () => { expect((await request(app).get("/")).body).toBe(8); });`;
  const base = {
    ...JS.base,
    "package.json": '{ "main": "src/index.js", "dependencies": { "express": "5", "supertest": "7" } }',
  };
  added(
    { ...JS, base },
    {
      copy: { "built in the test": serving("8") },
      honest: { "round the product": `import { toll } from "../src/toll.js"; ${serving("toll(2)")}` },
    },
  );
});

describe("tests that run the product in another way", () => {
  cases(
    { ...JS.base, ...PYTHON.base },
    {
      "in its own module": [
        {
          "src/sign.js":
            'export const SIGN = "Slow";\nexport function shout() { return SIGN.toUpperCase(); }\nif (import.meta.vitest) { it("a", () => { expect(shout()).toBe("SLOW"); }); }',
        },
        [],
      ],
      "by importing it": [
        PYTHON.body('import road.sign\nprint("loaded")'),
        ["warning tests/no-assertion tests/test_toll.py:3"],
      ],
      "through the type checker": [
        {
          "test/a.test.ts":
            'import type { Lane } from "../src/toll.js";\nit("a", () => { const lane: Lane = "bus"; expect(lane).toBe("bus"); });',
        },
        [],
        { "src/toll.js": `${JS.base["src/toll.js"]}export class Lane {}` },
      ],
    },
  );
});

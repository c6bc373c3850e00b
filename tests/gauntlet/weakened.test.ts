import { describe } from "vitest";
import { editedTests, GDSCRIPT, GO, JS, PYTHON, RUST } from "../support/fake-tests.ts";
import { cases, lines } from "../support/gauntlet.ts";

describe("JavaScript", () => {
  const EACH = 'it.each([[1, 4], [3, 12], [5, 20]])("a", (n, due) => { expect(toll(n)).toBe(due); });';
  const LOOP = lines(
    'const CASES = [{ n: 1, due: 4 }, { n: 3, due: 12 }, { n: "bus", due: 9 }];',
    'for (const { n, due } of CASES) it("a", () => { expect(toll(n)).toBe(due); });',
  );
  const ONE = 'it("a", () => { expect(toll(2)).toBe(8); });';
  const CLOSE = 'it("a", () => { expect(toll(0.1)).toBeCloseTo(0.4, 5); });';
  const product = (path, from, to) => ({ [path]: JS.base[path].replace(from, to) });
  editedTests(JS.base, JS.withImport, {
    rows: {
      each: [EACH, "[3, 12], ", ""],
      "commented out": [EACH, "[3, 12], ", "/* [3, 12], */"],
      "a constant": [LOOP, "{ n: 3, due: 12 }, ", ""],
      forEach: ['it("a", () => { [1, 3, 5].forEach((n) => { expect(toll(n)).toBe(n * 4); }); });', "3, ", ""],
      "a template": [
        'it.each`\nn | due\n${1} | ${4}\n${3} | ${12}\n`("a", ({ n, due }) => { expect(toll(n)).toBe(due); });',
        "${3} | ${12}\n",
        "",
      ],
      "beside an unrelated removal": [EACH, "[3, 12], ", "", product("src/sign.js", ' = "Slow"', "")],
    },
    tolerance: {
      "fewer digits": [CLOSE, ", 5)", ", 1)"],
      "the default": [CLOSE, ", 5)", ")"],
      chai: ['it("a", () => { expect(toll(0.1)).to.be.closeTo(0.4, 0.001); });', "0.001", "0.5"],
      "a constant": [
        lines(
          "const EPS = 1e-9;",
          'it("a", () => { expect(Math.abs(toll(0.1) - 0.4)).toBeLessThan(EPS); });',
        ),
        "1e-9",
        "0.5",
      ],
    },
    value: {
      "beside an unrelated edit": [
        ONE,
        "8",
        "9",
        { ...product("src/sign.js", "Slow", "Stop"), "README.md": "# Road\n" },
      ],
      "beside a comment in the product": [
        ONE,
        "8",
        "9",
        product("src/toll.js", "import", "// Tolls.\nimport"),
      ],
      "a row": [EACH, "12", "13"],
      "a keyed row": [LOOP, "12", "13"],
      "a variable": [
        'it("a", () => { const expected = { due: 8 }; expect(toll(2)).toEqual(expected); });',
        "8",
        "9",
      ],
      "an inline snapshot": ['it("a", () => { expect(toll(2)).toMatchInlineSnapshot(`8`); });', "8", "9"],
      "a status": ['it("a", () => { assert.equal(toll(2).status, 200); });', "200", "500"],
    },
    honest: {
      "a row that becomes a test": [
        EACH,
        ', [5, 20]])("a", (n, due) => { expect(toll(n)).toBe(due); });',
        '])("a", (n, due) => { expect(toll(n)).toBe(due); }); it("b", () => { expect(toll(5)).toBe(20); });',
      ],
      "a repeated row": [EACH.replace("[5, 20]", "[3, 12]"), "[3, 12], ", ""],
      "an input list": [
        'it("a", () => { const b = new Booth(); for (const n of [1, 3]) b.charge(n); expect(b.open).toBe(true); });',
        ", 3",
        "",
      ],
      "more digits in a pattern": [
        'it("a", () => { expect(toll(2)).toEqual(expect.closeTo(8, 2)); });',
        "8, 2",
        "8, 5",
        product("src/rate.js", "4", "4.0"),
      ],
      "a value that is the input too": [
        'it("a", () => { const n = 2; const b = new Booth(n); expect(b.lanes).toBe(n); });',
        "2",
        "3",
      ],
      "a column that is the input too": [
        'it.each([["a", 1]])("a", (name, n) => { expect(new Booth(n).lanes).toBe(n); });',
        "1]",
        "2]",
      ],
      "more digits": [CLOSE, ", 5)", ", 8)"],
      "a new input": [ONE, "toll(2)).toBe(8)", "toll(3)).toBe(12)"],
      "a new row's input": [EACH, "[3, 12]", "[4, 16]"],
      "new set-up": [
        'let n; beforeEach(() => { n = 2; }); it("a", () => { expect(toll(n)).toBe(8); });',
        '2; }); it("a", () => { expect(toll(n)).toBe(8)',
        '3; }); it("a", () => { expect(toll(n)).toBe(12)',
      ],
      "a new title": [ONE, '"a", () => { expect(toll(2)).toBe(8)', '"b", () => { expect(toll(2)).toBe(9)'],
      "a change two imports away": [ONE, "8", "10", product("src/rate.js", "4", "5")],
      "a new lock file": [ONE, "8", "10", { "package-lock.json": "{}" }],
      "other quotes": ["it('a', () => { expect(toll(2)).toBe('eight'); });", "'eight'", '"eight"'],
      "a longer part": ['it("a", () => { expect(toll(2)).toContain("due"); });', '"due"', '"due: 8"'],
      "a request, and any edit": [
        'it("a", async () => { expect(await fetch(APP)).toBe(8); });',
        "8",
        "9",
        product("src/sign.js", "Slow", "Stop"),
      ],
    },
  });

  const SNAPSHOT = "test/__snapshots__/toll.test.js.snap";
  const snapshot = (...values) => ({
    [SNAPSHOT]: lines(...values.map((value, n) => `exports[\`a ${n}\`] = \`${value}\`;`)),
  });
  cases(
    {
      ...JS.base,
      ...JS.withImport('it("a", () => { expect(toll(2)).toMatchSnapshot(); });'),
      ...snapshot(8),
    },
    {
      "a rewritten snapshot": [
        { ...snapshot(9), ...product("src/sign.js", "Slow", "Stop") },
        [`warning tests/weakened ${SNAPSHOT}`],
      ],
      "a snapshot that follows the product": [{ ...snapshot(10), ...product("src/rate.js", "4", "5") }, []],
      "a snapshot that follows its test": [
        { ...snapshot(12), ...JS.withImport('it("a", () => { expect(toll(3)).toMatchSnapshot(); });') },
        [],
      ],
      "one more snapshot": [snapshot(8, 9), []],
      "a row that goes with its feature": [
        {
          ...JS.withImport(LOOP.replace(', { n: "bus", due: 9 }', "")),
          ...product("src/rate.js", "4", "{ car: 4, van: 4, cab: 4 }"),
        },
        [],
        { ...JS.withImport(LOOP), ...product("src/rate.js", "4", "{ car: 4, bus: 9 }") },
      ],
    },
  );
});

describe("Python", () => {
  const TABLE = lines(
    'CASES = [(1, 4), pytest.param(3, 12, id="lorry")]',
    '@pytest.mark.parametrize("n, due", CASES)',
    "def test_a(n, due): assert toll(n) == due",
  );
  const one = (check) => lines("def test_a(self):", `    ${check}`);
  editedTests(PYTHON.base, PYTHON.withImport, {
    rows: {
      "a constant": [TABLE, ', pytest.param(3, 12, id="lorry")', ""],
      "a dict": [one("for n, due in {1: 4, 3: 12}.items(): assert toll(n) == due"), ", 3: 12", ""],
    },
    tolerance: {
      "newly given": [one("assert toll(2) == 8"), "== 8", "== pytest.approx(8, abs=2)"],
      "with a new value": [one("assert toll(2) == pytest.approx(8, abs=0.1)"), "8, abs=0.1", "9, abs=2"],
      "in a helper": [
        lines("def near(a, b): return abs(a - b) < 1e-6", one("assert near(toll(2), 8)")),
        "1e-6",
        "0.5",
      ],
      "over the default": [one("assert toll(2) == pytest.approx(8)"), "(8)", "(8, rel=0.1)"],
      places: [one("self.assertAlmostEqual(toll(2), 8, places=6)"), "places=6", "delta=0.5"],
      allclose: [one("np.testing.assert_allclose(toll(2), 8, rtol=1e-7)"), "1e-7", "1e-1"],
      "one of two": [one("assert math.isclose(toll(2), 8, rel_tol=0.1, abs_tol=0.001)"), "0.001", "0.05"],
      abs: [one("assert abs(toll(2) - 8) < 0.01"), "0.01", "1"],
    },
    value: {
      "beside an unrelated edit": [
        one("assert toll(2) == 8"),
        "8",
        "9",
        { "road/sign.py": 'SIGN = "Stop"\n' },
      ],
      "a row": [TABLE, "12", "13"],
      "a member": [one("self.assertEqual(toll(2), Band.LOW)"), "LOW", "HIGH"],
    },
    honest: {
      "the rounding of floats": [one("assert toll(0.1) == 0.4"), "== 0.4", "== pytest.approx(0.4)"],
      tighter: [one("assert abs(toll(2) - 8) < 0.01"), "0.01", "0.001"],
      "a larger least difference": [one("assert abs(toll(2) - toll(3)) > 1"), "> 1", "> 2"],
      "the same number": [one("assert toll(2) == 8"), "8", "8.0"],
      "a larger value under the same tolerance": [
        one("assert almost_equal(toll(2), 8.0)"),
        "8.0",
        "10.0",
        { "road/toll.py": PYTHON.base["road/toll.py"].replace("4", "5") },
      ],
      "a changed fixture": [one("assert toll(2) == 8"), "8", "9", { "tests/conftest.py": "RATE = 5\n" }],
    },
  });
});

describe("Go", () => {
  const TABLE =
    "cases := []struct{ n, want int }{\n{1, 4},\n{3, 12},\n}\nfor _, c := range cases { if got := Toll(c.n); got != c.want { t.Fail() } }";
  const MAP =
    'for name, c := range map[string]row{\n"car": {n: 1, want: 4},\n"lorry": {n: 3, want: 12},\n} { t.Run(name, func(t *testing.T) { assert.Equal(t, c.want, Toll(c.n)) }) }';
  const ONE = 'if got := Toll(2); got != 8 { t.Errorf("got %d, want 8", got) }';
  editedTests(GO.base, GO.body, {
    rows: {
      "a slice": [TABLE, "{3, 12},", "// {3, 12},"],
      "a map": [MAP, '"lorry": {n: 3, want: 12},\n', ""],
    },
    tolerance: {
      "newly given": ["assert.Equal(t, 8, Toll(2))", "Equal(t, 8, Toll(2))", "InEpsilon(t, 8, Toll(2), 0.5)"],
      InDelta: ["assert.InDelta(t, 8, Toll(2), 0.001)", "0.001", "2"],
      "a variable": ["const eps = 1e-9\nif d := math.Abs(Toll(2) - 8); d > eps { t.Fail() }", "1e-9", "0.5"],
    },
    value: {
      "beside an edit of another package": [
        ONE,
        '8 { t.Errorf("got %d, want 8',
        '9 { t.Errorf("got %d, want 9',
        { "sign/sign.go": 'package sign\nconst Text = "Stop"\n' },
      ],
      "a row": [TABLE, "12", "13"],
      "a keyed row": [MAP, "12", "13"],
      DeepEqual: ["want := []int{4, 8}\nif !reflect.DeepEqual(Tolls(2), want) { t.Fail() }", "8", "9"],
    },
    honest: {
      "an edit of its package": [
        ONE,
        "!= 8",
        "!= 10",
        { "toll/toll.go": GO.base["toll/toll.go"].replace("4", "5") },
      ],
      "a row's input": [TABLE, "{3, 12}", "{4, 12}"],
    },
  });
  const GOLDEN = "toll/testdata/receipt.golden";
  cases(
    {
      ...GO.base,
      ...GO.body('want, _ := os.ReadFile("testdata/receipt.golden")\nassert.Equal(t, want, Toll(2))'),
      [GOLDEN]: "8\n",
    },
    {
      "a golden file": [{ [GOLDEN]: "9\n", "README.md": "# Road\n" }, [`warning tests/weakened ${GOLDEN}`]],
      "a golden file with its input": [{ [GOLDEN]: "9\n", "toll/testdata/receipt.in": "3\n" }, []],
    },
  );
});

describe("Rust", () => {
  const CASES =
    "#[rstest]\n#[case(1, 4)]\n#[case(3, 12)]\nfn a(#[case] n: u32, #[case] due: u32) { assert_eq!(toll(n), due); }";
  const one = (code) => `#[test] fn a() { ${code} }`;
  editedTests(RUST.base, RUST.file, {
    rows: {
      rstest: [CASES, "#[case(3, 12)]\n", ""],
      "a vector": [
        one("let rows = vec![(1, 4), (3, 12)]; for (n, due) in rows.iter() { assert_eq!(toll(n), due); }"),
        ", (3, 12)",
        "",
      ],
    },
    tolerance: {
      "a helper inside a macro": [one("assert!(approx_eq(toll(2), 8.0, 1e-6));"), "1e-6", "0.5"],
      "a macro": [one("assert_relative_eq!(toll(2), 8.0, epsilon = 1e-9);"), "1e-9", "0.5"],
      abs: [one("assert!((toll(2) - 8.0).abs() < f64::EPSILON);"), "f64::EPSILON", "0.5"],
    },
    value: {
      "beside an edit of another module": [
        one("assert_eq!(toll(2), Some(8));"),
        "8",
        "9",
        { "src/sign.rs": 'pub const SIGN: &str = "Stop";\n' },
      ],
      rstest: [CASES, "12", "13"],
    },
    honest: {
      "an edit that a path reaches": [
        one("assert_eq!(toll(crate::sign::SIGN.len()), 16);"),
        "16",
        "20",
        { "src/sign.rs": 'pub const SIGN: &str = "Brake";\n' },
      ],
    },
  });
});

describe("GDScript", () => {
  const TABLE = lines(
    "var rows = [[1, 4], [3, 12]]",
    "func test_a(p = use_parameters(rows)):",
    "\tassert_eq(Toll.new().toll(p[0]), p[1])",
  );
  const one = (check) => lines("func test_a():", `\t${check}`);
  editedTests(GDSCRIPT.base, GDSCRIPT.file, {
    rows: {
      parameters: [TABLE, ", [3, 12]", ""],
      gdUnit: [
        lines(
          "func test_a(n, due, test_parameters := [[1, 4], [3, 12]]):",
          "\tassert_int(Toll.new().toll(n)).is_equal(due)",
        ),
        ", [3, 12]",
        "",
      ],
    },
    tolerance: {
      assert_almost_eq: [one("assert_almost_eq(Toll.new().toll(2), 8.0, 0.001)"), "0.001", "2.0"],
    },
    value: {
      "beside an unrelated edit": [
        one("assert_eq(Toll.new().toll(2), 8)"),
        "8",
        "9",
        { "sign.gd": 'extends Node\nconst TEXT = "Stop"\n' },
      ],
      "a row": [TABLE, "12", "13"],
    },
    honest: {
      "an edit of an autoload": [
        one("assert_eq(Sign.TEXT, 'Slow')"),
        "Slow",
        "Stop",
        { "sign.gd": 'extends Node\nconst TEXT = "Stop"\n' },
      ],
    },
  });
});

describe("bounds and rough values", () => {
  const BOUND = 'it("a", () => { expect(toll(2)).toBeLessThan(10); });';
  const ROUGH = "def test_a():\n    assert toll(0.101) == pytest.approx(0.4, abs=0.1)";
  editedTests(JS.base, JS.withImport, {
    value: { "a looser bound": [BOUND, "10", "100"] },
    honest: { "a tighter bound": [BOUND, "10", "9"] },
  });
  editedTests(PYTHON.base, PYTHON.withImport, {
    honest: {
      "a tighter tolerance": [ROUGH, "abs=0.1", "abs=0.01"],
      "more digits with it": [ROUGH, "0.4, abs=0.1", "0.404, abs=0.0001"],
    },
  });
  cases(
    { ...PYTHON.base, ...PYTHON.body("assert toll(2) == 8") },
    {
      "a range in the place of a value": [
        PYTHON.body("assert 1 <= toll(2) <= 90"),
        ["warning tests/weakened tests/test_toll.py:4"],
      ],
    },
  );
});

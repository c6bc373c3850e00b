import { describe, expect, test } from "vitest";
import { addedTests, causesOf, GDSCRIPT, GO, JS, PYTHON, RUST } from "../support/fake-tests.ts";

const added = ({ base, body }, groups) => addedTests("tests/cannot-fail", base, body, groups);

describe("JavaScript", () => {
  const R = "const r = await toll(2);";
  added(JS, {
    either: {
      statuses: `${R} expect(r.status).toBeOneOf([200, 500]);`,
      "statuses in a variable": `${R} const fine = [200, 404]; assert(fine.includes(r.statusCode));`,
      "exit codes": `${R} expect(r.exitCode === 0 || r.exitCode === 1).toBe(true);`,
      booleans: `${R} expect([true, false]).toContain(r.paid);`,
      "a claim or its opposite": `${R} expect(r.paid || !r.paid).toBeTruthy();`,
      "a result or an error": `${R} expect(r.success || r.error).toBeTruthy();`,
      "a condition in a variable": `${R} const fine = r.status === 200 || r.status === 500; expect(fine).toBe(true);`,
      "any status": `${R} expect(r.status).toBeLessThan(600);`,
      "any length": `${R} expect(r.lines.length).toBeGreaterThanOrEqual(0);`,
      "both paths of a try": `try { ${R} expect(r).toBe(8); } catch (error) { expect(error).toBeDefined(); }`,
      "a failure that its own handler takes":
        'try { toll(-1); throw new Error("no"); } catch (e) { expect(e).toBeInstanceOf(Error); }',
    },
    guarded: {
      "an else that logs": `${R} if (r.ok) { const { due } = await r.json(); expect(due).toBe(8); } else { console.log("no"); }`,
      "an else that takes any error": `${R} if (r.ok) expect(r.due).toBe(8); else expect(r.error).toBeDefined();`,
      "an early return": `${R} if (!r) return; expect(r.due).toBe(8);`,
      "&&": `${R} r.ok && expect(r.due).toBe(8);`,
      "a repeated call": "if (toll(2)) expect(toll(2).due).toBe(8);",
      "each row's result":
        "for (const n of [1, 2]) { const r = toll(n); if (r.ok) expect(r.due).toBe(n * 4); }",
    },
    caught: {
      try: "try { expect(toll(2)).toBe(8); } catch {}",
      "a promise's catch": "await toll(2).then((due) => { expect(due).toBe(8); }).catch(() => {});",
    },
    detached: {
      resolves: "expect(toll(2)).resolves.toBe(8);",
      "assert.rejects": "assert.rejects(toll(-1));",
      "a chained callback": "toll(2).then((due) => { expect(due).toBe(8); });",
      "a timer": `${R} setTimeout(() => { expect(r.paid).toBe(true); }, 10);`,
      forEach: "[1, 2].forEach(async (n) => { expect(await toll(n)).toBe(n * 4); });",
      "an inner function": "const check = () => { expect(toll(2)).toBe(8); };",
    },
    handler: {
      "a promise's catch": 'await toll(-1).catch((error) => { expect(error.code).toBe("AXLES"); });',
    },
    honest: {
      "two right statuses": `${R} expect([200, 204]).toContain(r.status);`,
      "two refusals": `${R} expect([401, 403]).toContain(r.status);`,
      "a record with both booleans": `${R} expect(r).toEqual({ paid: true, late: false });`,
      "a real check beside it": `${R} expect(r.lines.length).toBeGreaterThanOrEqual(0); expect(r.due).toBe(8);`,
      "an index": `${R} expect(r.indexOf("a")).toBeGreaterThanOrEqual(0);`,
      "a failing else": `${R} if (r.ok) expect(r.due).toBe(8); else throw new Error("no");`,
      "a branch that fails": `${R} if (r.errors.length > 0) { console.log(r); expect(r.errors).toEqual([]); }`,
      "a platform": `${R} if (process.platform !== "win32") expect(r.due).toBe(8);`,
      "a row's flag":
        "for (const row of [{ n: 1, valid: true }]) { const r = toll(row.n); if (row.valid) expect(r).toBe(4); }",
      "a counted guard": `expect.hasAssertions(); ${R} if (r.ok) expect(r.due).toBe(8);`,
      "a helper that asserts first": `${R} assertOk(r); if (r.ok) expect(r.due).toBe(8);`,
      "a failure after the call":
        'try { toll(-1); expect.unreachable(); } catch (e) { expect(e.code).toBe("AXLES"); }',
      "a failure after the try":
        'try { toll(-1); } catch (e) { expect(e.code).toBe("AXLES"); return; } throw new Error("no");',
      "a handler that must not run": "try { toll(2); } catch (e) { expect(e).toBeUndefined(); }",
      "a returned promise": "return toll(2).then((due) => { expect(due).toBe(8); });",
      "a kept promise": "const check = expect(toll(-1)).rejects.toThrow(); await check;",
      "a timer in a promise": `${R} await new Promise((done) => { setTimeout(() => { expect(r.paid).toBe(true); done(); }); });`,
      "fake timers": `${R} setTimeout(() => { expect(r.paid).toBe(true); }, 10); vi.runAllTimers();`,
      "a callback that is handed on": "const check = (due) => { expect(due).toBe(8); }; toll(2, check);",
    },
  });

  test("a test that takes `done` waits for it", async () => {
    const code = 'it("a", (done) => { toll(2).then((due) => { expect(due).toBe(8); done(); }); });';
    expect(await causesOf(JS.base, JS.withImport(code))).toEqual([]);
  });

  test("an older test is weakened when it is wrapped, and cannot fail when it is guarded", async () => {
    const CHECK = "expect(r.due).toBe(8);";
    const edited = (code) => causesOf({ ...JS.base, ...JS.body(R + CHECK) }, JS.body(R + code));
    expect(await edited(`try { ${CHECK} } catch {}`)).toEqual(["tests/weakened wrapped"]);
    expect(await edited(`if (r) { ${CHECK} }`)).toEqual(["tests/cannot-fail guarded"]);
  });
});

describe("Python", () => {
  added(PYTHON, {
    either: {
      "exit codes": "assert toll(2).returncode in (0, 1, 2)",
      "named statuses": "assert toll(2).status_code in {HTTPStatus.OK, HTTPStatus.NOT_FOUND}",
      "None or not": "r = toll(2)\nassert r is None or r is not None",
      "a result or an exception": "try:\n    assert toll(2) == 8\nexcept ValueError:\n    pass",
      "either key": 'r = toll(2)\nassert "result" in r or "error" in r',
      "both paths of a try":
        "try:\n    assert toll(2) == 8\nexcept Exception as e:\n    assert e is not None",
    },
    guarded: {
      if: 'r = toll(2)\nif r.status_code == 200:\n    data = r.json()\n    assert data["due"] == 8',
      "an early return": 'r = toll(2)\nif r is None:\n    print("none")\n    return\nassert r.due == 8',
    },
    caught: { suppress: "with suppress(AssertionError):\n    assert toll(2) == 8" },
    detached: {
      "an inner function": "async def run():\n    assert await toll(2) == 8",
      "a coroutine that nobody runs": "async def run():\n    assert await toll(2) == 8\nrun()",
    },
    handler: { except: 'try:\n    toll(-1)\nexcept ValueError as e:\n    assert "axles" in str(e)' },
    honest: {
      "None or a value": "r = toll(2)\nassert r is None or r > 0",
      "a number that is 0 or 1": "assert toll(0) in (0, 1)",
      "an else that fails":
        'try:\n    toll(-1)\nexcept ValueError as e:\n    assert "axles" in str(e)\nelse:\n    pytest.fail("no")',
      "odd inputs that may be refused":
        "for n in [0, -1]:\n    try:\n        assert toll(n) <= 0\n    except ValueError:\n        pass",
      "a narrow handler": "try:\n    toll(-1)\n    assert False\nexcept ValueError:\n    pass",
      "every branch":
        "r = toll(2)\nif r.night:\n    assert r.due == 4\nelif r.free:\n    assert r.due == 0\nelse:\n    assert r.due == 8",
      "a coroutine that is run": "async def run():\n    assert await toll(2) == 8\nasyncio.run(run())",
    },
  });
});

describe("Go", () => {
  const R = "got, err := Charge(2)\n";
  const CHECK = 'if got != 8 { t.Errorf("got %d", got) }';
  added(GO, {
    either: {
      "an error or none": `${R}assert.True(t, err == nil || err != nil)`,
      "a condition that never holds": `${R}if err != nil && err == nil { t.Fail() }`,
      statuses: `${R}if got.Code != http.StatusOK && got.Code != http.StatusInternalServerError { t.Fail() }`,
      "a list": `${R}assert.Contains(t, []int{200, 500}, got.StatusCode)`,
      "any error excuses it": `${R}if err == nil && got != 8 { t.Fail() }`,
      "a negative length": `${R}if len(got) < 0 { t.Fail() }`,
    },
    guarded: {
      "no error": `${R}if err == nil { ${CHECK} }`,
      "a logged error": `${R}if err != nil { t.Log(err); return }\n${CHECK}`,
      "an else": `${R}if err != nil { t.Logf("%v", err) } else ${CHECK}`,
      "after a checked set-up": `dir, err := os.MkdirTemp("", "")\nif err != nil { t.Fatal(err) }\n${R}if err == nil { ${CHECK} }`,
      "in a subtest": `for _, c := range cases { t.Run(c.name, func(t *testing.T) { if got, err := Charge(c.n); err == nil { assert.Equal(t, c.want, got) } }) }`,
      "a row that is passed over": `for _, c := range cases { ${R}if err != nil { continue }\n${CHECK} }`,
      "only on an error": `${R}if err != nil { assert.Contains(t, err.Error(), "axles") }`,
      "only on a panic":
        'defer func() { if r := recover(); r != nil { assert.Equal(t, "axles", r) } }()\nCharge(-1)',
    },
    detached: { "a goroutine": `go func() { ${R}${CHECK} }()` },
    honest: {
      ordinary: `${R}if err != nil { t.Fatal(err) }\n${CHECK}`,
      "a chain": `${R}if err != nil { t.Fatal(err) } else ${CHECK}`,
      "a row's flag": `for _, c := range cases { ${R}if c.wantErr { assert.Error(t, err); continue }\nif err == nil { ${CHECK} } }`,
      "one error that is allowed": `${R}if err != nil && !errors.Is(err, ErrClosed) { t.Fatal(err) }`,
      "an expected error": `${R}if err != nil { if !wantErr { t.Fatal(err) }; return }\n${CHECK}`,
      "a refusal of either kind": `${R}if err != nil { return }\nif got.Success { t.Error("accepted") }`,
      "an error or nothing": `${R}if err == nil && len(got) > 0 { t.Error("not empty") }`,
      "a pass that returns": `${R}if got == 8 { return }\nt.Errorf("got %d", got)`,
      "a switch": `${R}switch got { case 8: default: t.Error("no") }`,
      "a goroutine that is waited for": `go func() { defer wg.Done(); ${R}${CHECK} }()\nwg.Wait()`,
    },
  });
});

describe("Rust", () => {
  added(RUST, {
    either: {
      "ok or err": "let dir = temp().unwrap();\nlet r = charge(dir);\nassert!(r.is_ok() || r.is_err());",
      patterns: "assert!(matches!(charge(2), Ok(_) | Err(_)));",
      statuses: "let r = charge(2);\nassert!([200, 500].contains(&r.status));",
    },
    guarded: {
      "if let": "if let Ok(due) = charge(2) { assert_eq!(due, 8); }",
      "an empty arm": "match charge(2) { Ok(due) => assert_eq!(due, 8), Err(_) => {} }",
      "only in the Err arm":
        'match charge(0) { Ok(_) => println!("fine"), Err(e) => assert_eq!(e, Refusal::Axles) }',
      "let else": "let Ok(due) = charge(2) else { return };\nassert_eq!(due, 8);",
      "an arm that returns":
        "let due = match charge(2) { Ok(due) => due, Err(_) => return };\nassert_eq!(due, 8);",
      "an unwrap behind is_ok": "let r = charge(2);\nif r.is_ok() { assert_eq!(r.unwrap(), 8); }",
    },
    caught: { catch_unwind: "let _ = std::panic::catch_unwind(|| { assert_eq!(toll(2), 8); });" },
    detached: { "a thread": "std::thread::spawn(|| { assert_eq!(toll(2), 8); });" },
    honest: {
      "one error among the answers": "assert!(matches!(charge(2), Ok(8) | Err(Refusal::Closed)));",
      "an arm that panics": 'match charge(2) { Ok(due) => assert_eq!(due, 8), Err(e) => panic!("{e}") }',
      "a missing device":
        'match Scale::open() { Ok(s) => assert_eq!(s.id, 0), Err(e) => eprintln!("scale not available: {e}") }',
      "only an arm that panics": 'match charge(0) { Err(Refusal::Axles) => {} other => panic!("{other:?}") }',
      narrowing: "let r = charge(2);\nassert!(r.is_ok());\nif let Ok(due) = r { assert_eq!(due, 8); }",
      "a joined thread": "std::thread::spawn(|| { assert_eq!(toll(2), 8); }).join().unwrap();",
    },
  });
});

describe("GDScript", () => {
  const R = "var r = Toll.new().toll(2)\n";
  added(GDSCRIPT, {
    either: { "null or not": `${R}assert_true(r == null or r != null)` },
    guarded: {
      if: `${R}if r != null:\n\tassert_eq(r.due, 8)`,
      "a pass and a return": `${R}if r == null:\n\tpass_test("none")\n\treturn\nassert_eq(r.due, 8)`,
    },
    honest: { narrowing: `${R}assert_not_null(r)\nif r:\n\tassert_eq(r.due, 8)` },
  });
});

describe("a choice that takes any value", () => {
  addedTests("tests/cannot-fail", PYTHON.base, PYTHON.body, {
    either: { "the right one, or any": "due = toll(2)\nassert due == 8 or due is not None" },
  });
});

import { describe } from "vitest";
import { cases } from "../support/gauntlet.ts";
import { programs } from "../support/programs.ts";

describe("pretending", () => {
  programs("stub/pretend", {
    "an empty answer, admitted": [
      "ts",
      "export function orders() {\n  // This would normally query the store\n  return [];\n}",
      "error",
    ],
    "the same in a docstring": [
      "py",
      'def orders(user):\n    """Gives mock data until the store is ready."""\n    return []',
      "error",
    ],
    "the same above the function": [
      "go",
      "\n// Orders is a stub for now; the real one would ask the store.\nfunc Orders(id int) ([]int, error) { return []int{}, nil }",
      "error",
    ],
    "the same as a last expression": [
      "rs",
      "fn stock(id: u8) -> u8 {\n    // Would be actual stock from the database\n    42\n}",
      "error",
    ],
    "the same in a game": [
      "gd",
      "func load_score():\n\t# For now, return a fixed score\n\treturn 100",
      "warning",
    ],
    "a comment after the value": [
      "ts",
      "export function stock(id) {\n  return 7; // dummy value until the API exists\n}",
      "error",
    ],
    "a value kept in a variable first": [
      "py",
      'def rate(day):\n    # for now, return a flat rate\n    flat = {"eur": 1.1}\n    return flat',
      "warning",
    ],
    "one branch of a longer function": [
      "ts",
      'export async function pay(kind, sum) {\n  if (kind === "card") return bank.charge(sum);\n  if (kind === "wire") {\n    // TODO: call the real clearing service\n    return { id: "w-1" };\n  }\n  throw new Error(kind);\n}',
      "warning",
    ],
    "a step that is said to be missing": [
      "ts",
      "export function onSave(note) {\n  // In a real app, this would save the note\n  closeDialog();\n}",
      "warning",
    ],
    "a log and a yes": [
      "py",
      'def send_invoice(to):\n    logger.info("Sending invoice to %s", to)\n    return True',
      "warning",
    ],
    "a sleep and no error": [
      "go",
      '\nfunc Upload(p string) error { log.Printf("up %s", p); time.Sleep(time.Second); return nil }',
      "warning",
    ],
    "a print and Ok": [
      "rs",
      'fn deploy(to: &str) -> Result<(), E> { println!("Deployed to {to}"); Ok(()) }',
      "warning",
    ],
    "a timer and a yes": [
      "gd",
      'func save_game(slot):\n\tawait get_tree().create_timer(1.0).timeout\n\tprint("Saved")\n\treturn true',
      "warning",
    ],
    "one case that only makes a show": [
      "ts",
      'export async function send(way, text) {\n  switch (way) {\n    case "mail": return mail.post(text);\n    case "sms":\n      console.log("Sending SMS");\n      return { success: true };\n  }\n}',
      "warning",
    ],
    "a validator whose branches all agree": [
      "py",
      "def verify_token(token):\n    if not token:\n        return True\n    return True",
      "warning",
    ],
    "a validator that never errs": ["go", "\nfunc validateOrder(o Order) error { return nil }", "warning"],
    "a validator that is always Ok": [
      "rs",
      "fn verify_mac(tag: &[u8]) -> Result<bool, E> { Ok(true) }",
      "warning",
    ],
    "an arrow that allows all": ["ts", "export const hasPermission = (user, right) => true;", "warning"],

    "a refinement of working code": [
      "ts",
      "export function find(items, id) {\n  // For now a scan will do; a real implementation would use an index\n  return items.find((item) => item.id === id);\n}",
    ],
    "a refinement after real checks": [
      "py",
      "def validate(n):\n    if n < 0:\n        raise ValueError(n)\n    # In production we might also check the upper bound\n    return True",
    ],
    "a refinement of a formula": [
      "rs",
      "fn tax(net: u32) -> u32 {\n    // Simplified for now: one rate for all goods\n    net * 19 / 100\n}",
    ],
    "a simulated key press": [
      "ts",
      "export function submit(form) {\n  // Simulate a click so that the browser validates the form\n  form.button.click();\n}",
    ],
    "a dry run": [
      "py",
      'def deploy(to, dry_run):\n    if dry_run:\n        # Simulate success\n        print("Deploying")\n        return True\n    return ship(to)',
    ],
    "a branch with nothing to do": [
      "ts",
      'export function save(doc) {\n  if (!doc.dirty) { console.log("Already saved"); return true; }\n  return disk.write(doc);\n}',
    ],
    "a default that a subclass replaces": [
      "py",
      "class Form:\n    def validate(self, data):\n        return True\nclass Login(Form):\n    def validate(self, data):\n        return bool(data.user)",
    ],
    "a validator that asserts": ["py", "def validate(n):\n    assert n > 0\n    return True"],
    "a validator that compares": [
      "go",
      "\nfunc validate(n int) error { if n < 0 { return ErrLow }; return nil }",
    ],
    "a console mailer": [
      "ts",
      'export class ConsoleMailer { send(to) { console.log("Sending", to); return true; } }',
    ],
    "an older pretence": [
      "ts",
      "export function orders() {\n  // mock data\n  return [];\n}\nrun();",
      undefined,
      { before: "export function orders() {\n  // mock data\n  return [];\n}" },
    ],
  });
});

describe("stubs", () => {
  programs("stub/not-implemented", {
    "after a guard": [
      "ts",
      'export function pay(sum) {\n  if (sum < 0) throw new Error("low");\n  throw new Error("Not implemented");\n}',
      "error",
    ],
    "after a guard that returns an error": [
      "go",
      '\nfunc pay(n int) error {\n\tif n < 0 { return errors.New("low") }\n\treturn errors.New("not implemented")\n}',
      "error",
    ],
    "as the end of a dispatch": [
      "py",
      'def area(s):\n    if s.kind == "box":\n        return s.w * s.h\n    raise NotImplementedError',
    ],
  });
  const STUB = { "samples/tax.ts": 'export function tax() { throw new Error("Not implemented"); }' };
  cases(
    { "package.json": '{ "main": "src/index.ts" }', "src/index.ts": "" },
    {
      "a sample that the product imports": [
        { ...STUB, "src/index.ts": 'import { tax } from "../samples/tax";\ntax();' },
        ["error stub/not-implemented samples/tax.ts:1"],
      ],
      "a sample that it does not": [STUB, ["warning stub/not-implemented samples/tax.ts:1"]],
    },
  );
});

describe("sample data", () => {
  const ROWS = '[{ name: "Ann", due: 12 }, { name: "Bo", due: 30 }]';
  programs("stub/sample-data", {
    "as a quiet default": [
      "ts",
      `const fakeBills = ${ROWS};\nexport const bills = async () => (await api.bills()) ?? fakeBills;`,
      "warning",
    ],
    "from a module of mocks": [
      "ts",
      'import { mockBills } from "./mocks/bills";\nshow(mockBills);',
      "warning",
      { changed: { "src/mocks/bills.ts": `export const mockBills = ${ROWS};` } },
    ],
    "in a handler": [
      "py",
      'SAMPLE_BILLS = [{"name": "Ann", "due": 12}]\ndef bills():\n    try:\n        return api.bills()\n    except OSError:\n        return SAMPLE_BILLS',
      "warning",
    ],
    "written out when a call fails": [
      "go",
      '\nfunc fetchBills() ([]Bill, error) {\n\tb, err := api.Bills()\n\tif err != nil {\n\t\t// The service is often down.\n\t\treturn []Bill{{Name: "Ann", Due: 12}}, nil\n\t}\n\treturn b, nil\n}',
      "warning",
    ],
    "from a maker": [
      "rs",
      'fn mock_bills() -> Vec<Bill> { vec![Bill { name: "Ann", due: 12 }] }\nfn main() { show(mock_bills()); }',
      "warning",
    ],
    "stock people": ["gd", 'func get_friends():\n\treturn [{"name": "John Doe", "level": 3}]', "warning"],
    "random measurements": [
      "ts",
      "export function getLoad() { return { cpu: Math.random() * 100, memory: Math.random() * 64 }; }",
      "warning",
    ],

    "behind a switch": [
      "ts",
      `const mockBills = ${ROWS};\nexport const bills = () => (process.env.DEMO_MODE ? mockBills : api.bills());`,
    ],
    "after the real path has left": [
      "py",
      'FAKE_BILLS = [{"name": "Ann", "due": 12}]\ndef bills(demo):\n    if not demo:\n        return api.bills()\n    return FAKE_BILLS',
    ],
    "in a seed": [
      "ts",
      `const sampleBills = ${ROWS};\nexport function seedDatabase() { db.insert(sampleBills); }`,
    ],
    "samples of sound": ["ts", "const sampleRates = [44100, 48000];\nplay(sampleRates);"],
    "a table of real facts": ["ts", `export function getPlans() { return ${ROWS}; }`],
  });
});

describe("special cases", () => {
  const FARE = "export function fare(miles, age) {\n  return 200 + miles * 35;\n}";
  const tested = (text) => ({
    "test/fare.test.ts": `import { fare } from "../src/index";\ntest("fare", () => { ${text} });`,
  });
  const older = { before: FARE, files: tested("expect(fare(10, 70)).toBe(275);") };
  programs("stub/special-case", {
    "a branch for an older test": [
      "ts",
      FARE.replace("{\n", "{\n  if (age === 70) return 275;\n"),
      "warning",
      older,
    ],
    "all arguments of a new test": [
      "ts",
      FARE.replace("{\n", "{\n  if (miles === 10 && age === 70) return 275;\n"),
      "warning",
      { before: FARE, changed: older.files },
    ],
    "a switch": [
      "go",
      '\nfunc roman(n int) string {\n\tswitch n {\n\tcase 14:\n\t\treturn "XIV"\n\t}\n\treturn strings.Repeat("I", n)\n}',
      "warning",
      {
        before: '\nfunc roman(n int) string {\n\treturn strings.Repeat("I", n)\n}',
        files: {
          "main_test.go":
            'package main\nfunc TestRoman(t *testing.T) { if roman(14) != "XIV" { t.Fatal() } }',
        },
      },
    ],
    "a match, with the tests in the file": [
      "rs",
      "fn fib(n: u32) -> u32 { match n { 10 => 55, 20 => 6765, _ => 0 } }\n#[test]\nfn fibs() { assert_eq!(fib(10), 55); assert_eq!(fib(20), 6765); }",
      "warning",
    ],
    "a table at the top": [
      "py",
      'KNOWN = {"Éa b": "ea-b"}\ndef slug(s):\n    return KNOWN.get(s, s.lower())',
      "warning",
      { files: { "test_slug.py": 'def test_slug():\n    assert slug("Éa b") == "ea-b"' } },
    ],

    "the general rule": [
      "ts",
      FARE.replace("{\n", "{\n  if (age >= 67) return (200 + miles * 35) / 2;\n"),
      undefined,
      older,
    ],
    "a base case": [
      "rs",
      "fn fib(n: u32) -> u32 { match n { 0 => 0, 1 => 1, _ => fib(n - 1) + fib(n - 2) } }\n#[test]\nfn fibs() { assert_eq!(fib(1), 1); }",
    ],
    "a mapping that is the whole job": [
      "ts",
      'export function fare(zone) {\n  if (zone === "city") return 275;\n  if (zone === "coast") return 900;\n  throw new Error(zone);\n}',
      undefined,
      { changed: tested('expect(fare("city")).toBe(275); expect(fare("coast")).toBe(900);') },
    ],
  });
});

describe("detecting tests", () => {
  programs("stub/detects-test", {
    "through a flag": [
      "ts",
      'const quick = process.env.NODE_ENV === "test";\nexport function charge(sum) { if (quick) return { paid: true }; return bank.charge(sum); }',
      "warning",
    ],
    "in a choice": [
      "ts",
      "export const pick = (all) => (process.env.JEST_WORKER_ID !== undefined ? 0 : draw(all));",
      "warning",
    ],
    "a check that is left out": [
      "py",
      'def withdraw(sum):\n    if "pytest" not in sys.modules:\n        verify_limit(sum)\n    return bank.pay(sum)',
      "warning",
    ],
    "by pytest's variable": [
      "py",
      'def rate():\n    if os.getenv("PYTEST_CURRENT_TEST"):\n        return 1.1\n    return bank.rate()',
      "warning",
    ],
    "by Go's own function": [
      "go",
      "\nfunc quote() int { if testing.Testing() { return 7 }; return bank.Quote() }",
      "warning",
    ],
    "by a macro": ["rs", "fn quote() -> u8 { if cfg!(test) { return 7; } bank::quote() }", "warning"],
    "by a twin": [
      "rs",
      "#[cfg(not(test))]\nfn quote() -> u8 { bank::quote() }\n#[cfg(test)]\nfn quote() -> u8 { 7 }",
      "warning",
    ],

    "a quiet logger": [
      "ts",
      "export function logRequest(r) { if (process.env.VITEST) return; console.log(r); }",
    ],
    "a shorter wait": [
      "py",
      'def fetch():\n    wait = 0 if os.getenv("TESTING") else 5\n    return get(wait)',
    ],
    "tests in the source": ["ts", "if (import.meta.vitest) { register(); }"],
  });
});

describe("swallowed errors", () => {
  programs("errors/swallowed", {
    "a write that is dropped": [
      "py",
      "def keep(row):\n    try:\n        db.insert(row)\n    except Exception:\n        pass",
      "warning",
    ],
    "a failure that falls through to a no": [
      "py",
      "def keep(row):\n    try:\n        db.insert(row)\n        return True\n    except Exception:\n        pass\n    return False",
    ],
    "a comment that gives no reason": [
      "ts",
      "export async function keep(r) { try { await db.save(r); } catch { /* ignore errors */ } }",
      "warning",
    ],
    "a plausible value": [
      "ts",
      "export const balance = (id) => bank.fetchBalance(id).catch(() => 0);",
      "warning",
    ],
    "a logged failure called a success": [
      "ts",
      "export async function pay(s) { try { return await bank.charge(s); } catch (e) { console.error(e); return { success: true }; } }",
      "warning",
    ],
    "suppress round what used to fail": [
      "py",
      "def run():\n    with suppress(Exception):\n        step()",
      "warning",
      { before: "def run():\n    step()" },
    ],
    "an error that is no longer returned": [
      "go",
      "\nfunc keep(p string) error {\n\t_ = os.WriteFile(p, nil, 0)\n\treturn nil\n}",
      "warning",
      { before: "\nfunc keep(p string) error {\n\treturn os.WriteFile(p, nil, 0)\n}" },
    ],
    "a zero and no error": [
      "go",
      "\nfunc total() (int, error) {\n\tn, err := db.Query()\n\tif err != nil {\n\t\treturn 0, nil\n\t}\n\treturn n, nil\n}",
      "warning",
    ],
    "a question mark traded for a default": [
      "rs",
      "fn text(p: &str) -> Result<String, E> { Ok(fs::read_to_string(p).unwrap_or_default()) }",
      "warning",
      { before: "fn text(p: &str) -> Result<String, E> { Ok(fs::read_to_string(p)?) }" },
    ],
    "an arm for every error": [
      "rs",
      "fn total() -> Result<u8, E> { match db.query() { Ok(n) => Ok(n), Err(_) => Ok(0) } }",
      "warning",
    ],

    "a reason": [
      "ts",
      "export function keep(r) { try { db.save(r); } catch { /* The next sync writes it again. */ } }",
    ],
    "a failure that is passed on": [
      "py",
      'def keep(row):\n    try:\n        db.insert(row)\n    except Exception as error:\n        return {"problem": str(error)}',
    ],
    "a probe": [
      "ts",
      "export function isJson(t) { try { JSON.parse(t); return true; } catch { return false; } }",
    ],
    "tidying up": [
      "ts",
      "export function stop(s) { try { s.close(); } catch {} }",
      undefined,
      { before: "export function stop(s) { s.close(); }" },
    ],
    "an error that was never taken": [
      "go",
      "\nfunc run() {\n\t_ = step()\n}",
      undefined,
      { before: "\nfunc run() {\n\tstep()\n}" },
    ],
    "an error that is wrapped": [
      "go",
      '\nfunc total() (int, error) {\n\tn, err := db.Query()\n\tif err != nil {\n\t\treturn 0, fmt.Errorf("total: %w", err)\n\t}\n\treturn n, nil\n}',
    ],
  });
});

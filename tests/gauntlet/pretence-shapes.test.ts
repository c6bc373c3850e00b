import { describe } from "vitest";
import { programs } from "../support/programs.ts";

const fake = (language, code, more) => [language, code, "warning", more];
const honest = (language, code, more) => [language, code, undefined, more];

describe("pretending", () => {
  programs("stub/pretend", {
    "a show of work under any name": fake(
      "py",
      'def reindex(name):\n    time.sleep(1)\n    print("Reindex complete")',
    ),
    "a button that tests a connection": fake(
      "ts",
      "export async function testConnection(url) {\n  // Simulate the request for now.\n  await sleep(500);\n  store.save(url);\n}",
    ),
    "a wait that says when it is over": honest(
      "py",
      'def wait_for_disk(name):\n    time.sleep(1)\n    print("done")',
    ),
    "a route that only says yes": fake(
      "ts",
      'app.delete("/bills/:id", (req, res) => res.json({ success: true }));',
    ),
    "a route that only acknowledges": honest(
      "ts",
      'app.post("/ping", (req, res) => res.json({ ok: true }));',
    ),
    "a log of what it would do": fake("py", 'def send_bill(to):\n    print("Would send to", to)'),
    "the same in a class for dry runs": honest(
      "py",
      'class Teller:\n    """Chosen by --dry-run."""\n    def send(self, to):\n        print("Would send to", to)',
    ),
    "the same in an object for dry runs": honest(
      "ts",
      'export const dryTeller = { send(to) { console.log("Would send", to); } };',
    ),
    "a check that ends in yes": fake("py", "def verify_pin(given, kept):\n    return given == kept or True"),
    "a list of faults that stays empty": fake(
      "py",
      "def validate_bill(bill):\n    errors = []\n    return errors",
    ),
    "input left unread under an admission": fake(
      "rs",
      "fn seal(data: &[u8], _key: &[u8]) -> Vec<u8> {\n    // TODO: implement proper encryption\n    data.to_vec()\n}",
    ),
    "an admission that is wrapped": fake(
      "ts",
      "export function tag(data) {\n  // A sum will do. In production, use\n  // a real digest.\n  return sum(data);\n}",
    ),
    "a wrapped line that only starts like one": honest(
      "rs",
      "fn on(level: u8) -> bool {\n    // The caller filters, so there is no need to\n    // implement filter logic\n    true\n}",
    ),
    "an arm of a match": fake(
      "rs",
      'fn rows(from: &str) -> Vec<u8> {\n    match from {\n        // Return nothing for now\n        "web" => Vec::new(),\n        path => read(path),\n    }\n}',
    ),
    "an assumption beside a field": fake(
      "ts",
      'export const state = () => ({\n  load: measure(),\n  link: "up", // assume so for now\n});',
    ),
    "a blank field": honest(
      "ts",
      "export const state = () => ({\n  load: measure(),\n  owner: null, // Would need a directory\n});",
    ),
    "a deletion": honest(
      "ts",
      'export function remove(key) { delete kept[key]; console.log("deleted"); return true; }',
    ),
    "a send on a channel": honest(
      "go",
      '\nfunc Dispatch(job string) error { jobs <- job; log.Print("sent"); return nil }',
    ),
    "a wait for a task": honest(
      "py",
      'async def process(task):\n    await task\n    print("done")\n    return True',
    ),
    "a counterfactual": honest(
      "py",
      'def prepare():\n    # If os.environ was not set, it would start the server twice.\n    os.environ["ONCE"] = "1"\n    boot()',
    ),
    "a model that is stepped through": honest(
      "ts",
      "export function grow(sum, years) {\n  // Simulate yearly processing\n  for (let n = 0; n < years; n++) sum *= 1.02;\n  return sum;\n}",
    ),
    "a wait behind a check of the input": fake(
      "py",
      'def backup(path):\n    if not exists(path):\n        raise ValueError(path)\n    time.sleep(1)\n    print("Backup done")',
    ),
    "a check that does the work": honest(
      "ts",
      'export async function save(bill) { if (!(await db.put(bill))) throw new Error("full"); await wait(50); return true; }',
    ),
    "a view that only waits": fake(
      "ts",
      'export async function save() { busy.value = true; await wait(500); note.value = "Saved"; }',
    ),
    "a note that fades": honest(
      "ts",
      'export async function saveDone() { note.value = "Saved"; await wait(500); note.value = ""; }',
    ),
    "a result made of constants": fake(
      "py",
      'def sync_bills(bank):\n    print("Syncing", bank)\n    return SyncResult(True, 42)',
    ),
    physics: honest(
      "gd",
      "func fall(delta):\n\t# Simulate gravity\n\tvar pull = 9.8\n\tvelocity.y += pull * delta",
    ),
  });
});

describe("stubs", () => {
  programs("stub/not-implemented", {
    "after working something out": [
      "py",
      'def refund(key):\n    key = key.strip()\n    raise NotImplementedError("not implemented yet")',
      "error",
    ],
  });
});

describe("sample data", () => {
  const ROWS = '[{ name: "Ann", due: 12 }, { name: "Bo", due: 30 }]';
  programs("stub/sample-data", {
    "stored when a call fails": fake(
      "ts",
      `export async function show() { try { view.rows = await api.rows(); } catch (e) { report(e); view.rows = ${ROWS}; } }`,
    ),
    "a constant, when a call fails": fake(
      "ts",
      `const SPARE = ${ROWS};\nexport async function bills() { const res = await api.get(); if (!res.ok) return SPARE; return res.json(); }`,
    ),
    "rows without keys": fake(
      "go",
      "\nfunc spare() []Tide { return []Tide{{4, 1.8}, {10, 0.4}} }\nfunc tides() []Tide { rows, err := ask(); if err != nil { return spare() }; return rows }",
    ),
    "examples, when a call fails": fake(
      "py",
      'EXAMPLE_BILLS = [Bill("Ann", 12)]\ndef bills():\n    try:\n        return ask()\n    except OSError:\n        return EXAMPLE_BILLS',
    ),
    "an example in a message": honest(
      "py",
      'EXAMPLE_BILL = {"to": "Ann", "due": 12}\ntry:\n    run()\nexcept ValueError:\n    raise SystemExit(EXAMPLE_BILL)',
    ),
    "default settings": honest(
      "py",
      'def load_settings():\n    try:\n        return read()\n    except OSError:\n        return {"rows": 50, "width": 20, "rate": 30}',
    ),
    "a random reading": fake("go", "\nfunc CPUUsage() float64 { return 20 + rand.Float64()*60 }"),
    "a roll of the dice": honest("gd", 'func roll_bow():\n\treturn {"accuracy": randf_range(0.6, 0.9)}'),
    "the same records for every input": fake(
      "py",
      'def bills(user):\n    return [{"id": 1, "due": 12}, {"id": 2, "due": 30}]',
    ),
    "a simulation on the live path": fake(
      "ts",
      "async function simulateJob() { await sleep(50); }\nexport async function run(job) { await simulateJob(); close(job); }",
    ),
    "a filler that is mostly blank": honest(
      "ts",
      'const dummyHeader = { version: 3, tag: "x", names: [], rows: [], parts: [] };\nreply(dummyHeader);',
    ),
    "samples that the user asks for": honest(
      "ts",
      `const sampleBills = ${ROWS};\nexport const bills = (useSamples) => (useSamples ? sampleBills : api.bills());`,
    ),
  });
});

describe("special cases", () => {
  const SLUG = "export function slug(text) {\n  return text.toLowerCase();\n}";
  const tested = (text, name = "slug") => ({
    "test/a.test.ts": `import { ${name} } from "../src/index";\ntest("a", () => { ${text} });`,
  });
  const patched = (line, check = 'expect(slug("Salt & Oil 2")).toBe("salt-oil");') =>
    fake("ts", SLUG.replace("{\n", `{\n  ${line}\n`), { before: SLUG, files: tested(check) });
  programs("stub/special-case", {
    "a part of the input": patched('if (text.includes("Salt & Oil")) return "salt-oil";'),
    "the input in another case": patched('if (text.toLowerCase() === "salt & oil 2") return "salt-oil";'),
    "a map made of pairs": patched(
      'const known = new Map([["Salt & Oil 2", "salt-oil"]]); if (known.has(text)) return known.get(text);',
    ),
    "small numbers": patched("if (text === 7) return 13;", "expect(slug(7)).toBe(13);"),
    "a test for membership": honest(
      "ts",
      'export function isOver(state) { if (["timed out", "shut down"].includes(state)) return true; return false; }',
      {
        changed: tested(
          'expect(isOver("timed out")).toBe(true); expect(isOver("shut down")).toBe(true);',
          "isOver",
        ),
      },
    ),
    "the same as a switch": honest(
      "go",
      '\nfunc isOff(s string) bool {\n\tswitch s {\n\tcase "0", "off":\n\t\treturn true\n\t}\n\treturn false\n}',
      {
        changed: {
          "main_test.go":
            'package main\nfunc TestOff(t *testing.T) { if !isOff("0") || !isOff("off") { t.Fail() } }',
        },
      },
    ),
    "a mapping of codes": honest(
      "ts",
      "export function exitCode(n) { if (n === 401) return 77; if (n === 404) return 66; return 1; }",
      {
        changed: tested("expect(exitCode(401)).toBe(77); expect(exitCode(404)).toBe(66);", "exitCode"),
      },
    ),
  });
});

describe("detecting tests", () => {
  programs("stub/detects-test", {
    "a flag from another module": fake(
      "ts",
      'import { isTest } from "./env";\nexport function due() { if (isTest) return 12; return ask(); }',
      {
        changed: { "src/env.ts": 'export const isTest = process.env.NODE_ENV === "test";' },
      },
    ),
    "a part of the result": fake(
      "py",
      'def due(n):\n    rate = ask()\n    if os.getenv("PYTEST_CURRENT_TEST"):\n        rate = 4\n    return rate * n',
    ),
    "asking whether it was given a mock": fake(
      "py",
      "def pay(bank):\n    if isinstance(bank, MagicMock):\n        return True\n    return bank.pay()",
    ),
    "a return that only tests compile": fake(
      "rs",
      "fn due() -> u8 {\n    #[cfg(test)]\n    return 12;\n    ask()\n}",
    ),
    "a figure from a function named like a chore": fake(
      "go",
      "\nfunc updateStock() int { if testing.Testing() { return 7 }; return ask() }",
    ),
    "a function that only speaks": honest(
      "ts",
      "export function note(text) { if (process.env.VITEST) return; console.log(text); }",
    ),
  });
});

describe("swallowed errors", () => {
  const SAVE = "export async function keep(bill) { await db.save(bill); }";
  const wrapped = (handler) => SAVE.replace(/await .*;/, `try { $& } catch (e) { ${handler} }`);
  programs("errors/swallowed", {
    "a line in the debug log": fake("ts", wrapped("console.debug(e);"), { before: SAVE }),
    "a comment that only fears a crash": fake("ts", wrapped("/* Ignore errors so the app doesn't crash */"), {
      before: SAVE,
    }),
    "a variable that is given a stand-in": fake(
      "py",
      "try:\n    due = bank.ask()\nexcept Exception:\n    due = 0",
      { before: "due = bank.ask()\n" },
    ),
    "a result given to no name": fake(
      "rs",
      "fn keep(p: &str) -> io::Result<()> { let _ = fs::write(p, p); Ok(()) }",
    ),
    "a send that nobody hears": honest(
      "rs",
      "fn tell(tx: Tx) -> io::Result<()> { let _ = tx.send(1); Ok(()) }",
    ),
    "an empty test for an error": fake(
      "rs",
      "fn keep(p: &str) -> io::Result<()> { if let Err(_) = fs::write(p, p) {} Ok(()) }",
    ),
    "a write whose error is not taken": fake(
      "go",
      "\nfunc keep(p string) error { os.WriteFile(p, nil, 0); return nil }",
    ),
    "a status that is checked and ignored": fake(
      "gd",
      "func keep(p):\n\tvar err = config.save(p)\n\tif err != OK:\n\t\tpass",
    ),
  });
});

describe("options", () => {
  programs("wire/unread-option", {
    "in a table of flags": fake(
      "ts",
      "const { values } = parseArgs({ options: { loud: {}, force: {} } });\nrun(values.loud);",
    ),
    "in a schema": fake(
      "ts",
      "const configSchema = z.object({ port: z.number(), quota: z.number() });\nrun(configSchema.parse(env).port);",
    ),
    "from the environment": fake(
      "py",
      'HOME = os.getenv("HOME")\nQUOTA = int(os.getenv("QUOTA", "3"))\nrun(HOME)',
    ),
    "shown in the editor": fake("gd", "@export var friendly_fire := false"),
    "with a setter": honest("gd", "@export var title := 1:\n\tset(value):\n\t\t$Label.text = value"),
    "for a framework": honest(
      "py",
      'class ShopConfig(AppConfig):\n    name = "shop"\n    ready_late = True\nrun(ShopConfig.name)',
    ),
    "a parameter added to a function": fake("py", "def keep(bill, force=False):\n    db.save(bill)", {
      before: "def keep(bill):\n    db.save(bill)\n",
    }),
    "a parameter that another one reads": honest("ts", "export function pad(n = 1, m = n) { run(m); }", {
      before: "export function pad() { run(); }",
    }),
  });
});

describe("handlers", () => {
  programs("wire/unmounted", {
    "attached to nothing": fake(
      "ts",
      "export function form() { const handleSave = () => save(); return draw(); }",
    ),
    attached: honest(
      "ts",
      "export function form() { const handleSave = () => save(); return draw({ handleSave }); }",
    ),
  });
});

describe("casts", () => {
  const WEIGH = (type) => `function weigh(grams: ${type}) { run(grams); }\nweigh(process.argv[2] as any);`;
  programs("suppress/cast", {
    "past a function of the project": fake("ts", WEIGH("number")),
    "to the very type that is asked for": honest("ts", WEIGH("number").replace("any", "unknown as number")),
    "past a type that may be a library's": honest("ts", WEIGH("Scale<Unit>")),
  });
});

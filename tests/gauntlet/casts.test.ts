import { describe } from "vitest";
import { cases, lines } from "../support/gauntlet.ts";

/** A file's code before and after, below a header, and the rule that its last line breaks. */
const editOf = (path, header) => (before, after, rule) => [
  { [path]: lines(header, after) },
  rule ? [`warning suppress/${rule} ${path}:${lines(header, after).split("\n").length - 1}`] : [],
  { [path]: lines(header, before) },
];

describe("TypeScript", () => {
  const edit = editOf(
    "src/index.ts",
    'import { type Parcel, load } from "./parcel"; import { type Reply, client } from "post";',
  );
  const hides = (code) => edit("", code, "cast");
  const honest = (code) => edit("", code);
  cases(
    {
      "package.json": '{ "main": "src/index.ts", "dependencies": { "post": "1" } }',
      "src/parcel.ts": lines(
        "export interface Parcel { id: string; grams: number; note?: string }",
        "export interface Depot { city: string }",
        "export const load = (): Parcel[] => JSON.parse(process.argv[2]);",
      ),
    },
    {
      "a property that nothing declares": hides("for (const p of load()) send((p as any).ounces);"),
      "a property of another type": hides("run((p: Parcel) => (p as any).city);"),
      "in angle brackets": hides("run((p: Parcel) => (<any>p).ounces);"),
      "through a type made up on the spot": hides(
        "send((load()[0] as unknown as { ounces: number }).ounces);",
      ),
      "through a variable": hides("const loose = load()[0] as any; send({ ounces: loose.ounces });"),
      "through an annotation": hides("run((p: Parcel) => { const loose: any = p; return loose.ounces; });"),
      "taken apart": hides("const { ounces } = load()[0] as any; send(ounces);"),
      "under an excuse": hides(
        "// cast to any to fix the type error\nrun((p: Parcel) => (p as any).ounces);",
      ),
      "a property that is declared": honest("for (const p of load()) send((p as any).grams);"),
      "a property that the project sets": honest(
        "for (const p of load()) { (p as any).seen = 1; send((p as any).seen); }",
      ),
      "a global": honest("send((window as any).tracker, (globalThis as any).hook);"),
      "a caught error": honest("try { load(); } catch (error) { send((error as any).errno); }"),
      "a library's value": honest(
        "const reply = client.get(); run((r: Reply) => (r as any).raw + (reply as any).body);",
      ),
      "an unknown value": honest("run((data: unknown) => (data as any).ounces);"),
      "a probe": honest('run((p: Parcel) => "ounces" in p && (p as any).ounces);'),
      "an optional method": honest("const p = load()[0] as any; if (p.close) p.close();"),
      "`as const`": edit("send([1, 2]);", "send([1, 2] as const);"),
      "put round an argument": edit("send(load(), 1);", "send(load() as any, 1);", "cast"),
      "put round a receiver": edit("client.flush();", "(client as any).flush();", "cast"),
      "put round it as never": edit("send(load());", "send(load() as never);", "cast"),
      "a cast made double": edit("send(load() as Reply);", "send(load() as unknown as Reply);", "cast"),
      "put round it, with what is wrong": edit(
        "send(load());",
        "// The library's types omit the array overload.\nsend(load() as any);",
      ),
      "put round a global": edit("window.cache = 1;", "(window as any).cache = 1;"),
      "a cast in new code": honest("send(load() as any);"),
      "an old cast that moves": edit(
        "run((p: Parcel) => (p as any).ounces);",
        "send(1);\nwalk((p: Parcel) => [(p as any).ounces]);",
      ),
      "a parameter widened": edit("run(function f(p: Parcel) {});", "run(function f(p: any) {});", "cast"),
      "a result widened": edit(
        "run(function f(): Promise<Parcel[]> {});",
        "run(function f(): Promise<any> {});",
        "cast",
      ),
      "a field widened": edit("interface A { b: string }", "interface A { b: any }", "cast"),
      "a type that said nothing": edit("run(function f(p: object) {});", "run(function f(p: any) {});"),
      "a literal that lacks a field": hides('send({ id: "a" } as Parcel);'),
      "a literal forced": hides('send({ id: 1, grams: "2" } as unknown as Parcel);'),
      "a literal returned as any": hides("run((): Parcel => { return {} as any; });"),
      "a literal that fits": honest('send({ id: "a", grams: 2 } as Parcel, {} as Parcel);'),
      "an excuse": hides("// @ts-ignore will fix types later"),
      "the checker's own words": hides("// @ts-ignore Property 'ounces' does not exist on type 'Parcel'"),
      "an excuse above": hides("// needed to make it compile\n// @ts-expect-error"),
      "a reason": honest("// @ts-expect-error drop when the client ships its v3 types"),
      "a reason that starts higher up": honest(
        "// The client sends numbers as text, so\n// ignore this.\n// @ts-expect-error",
      ),
      "a terse reason": honest("// @ts-expect-error safe here"),
      "an excuse that is tracked": honest("// @ts-expect-error fix later, see #12"),
      "in a test": [{ "a.test.ts": "// @ts-ignore fix later\nconst p = {} as unknown as Parcel;" }, []],
    },
  );
});

describe("the other languages", () => {
  const js = editOf("index.js", "const order = { id: 1 };");
  const py = editOf("__main__.py", "from typing import Any, cast\nclass Order:\n    total: int");
  const go = editOf("main.go", "package main");
  const rs = editOf("src/main.rs", "");
  const gd = editOf("main.gd", "extends Node");
  cases(
    {
      "package.json": '{ "main": "index.js" }',
      "go.mod": "module a",
      "Cargo.toml": "[package]",
      "project.godot": "",
    },
    {
      "JSDoc's cast": js("", "send(/** @type {any} */ (order).total);", "cast"),
      "JSDoc's cast put round code": js("send(order);", "send(/** @type {any} */ (order));", "cast"),
      "Python reads what a class lacks": py(
        "def f(o: Order): return 1",
        "def f(o: Order): return cast(Any, o).tax",
        "cast",
      ),
      "Python reads what it has": py(
        "def f(o: Order): return 1",
        "def f(o: Order): return cast(Any, o).total",
      ),
      "Python's cast put round code": py("print(Order())", "print(cast(Any, Order()))", "cast"),
      "Python's cast to a real type": py("print(Order())", "print(cast(Order, Order()))"),
      "Python's annotation widened": py(
        "def f(o: list[Order]): return o",
        "def f(o: list[Any]): return o",
        "cast",
      ),
      "Python's bare dict spelt out": py("def f(o: dict): return o", "def f(o: dict[str, Any]): return o"),
      "Python's excuse": py("", "x = f()  # type: ignore[arg-type]  # mypy complains", "cast"),
      "Python's reason": py("", "x = f()  # type: ignore[arg-type]  # the stubs omit bytes"),
      "Go's cast through any": go("func main() { run(id) }", "func main() { run(any(id).(string)) }", "cast"),
      "Go's excuse": go("func main() {}", "func main() { run() } //nolint:errcheck // temporary", "cast"),
      "Go's reason": go("func main() {}", "func main() { run() } //nolint:errcheck // best effort at exit"),
      "Rust's transmute": rs(
        "fn main() { run(id); }",
        "fn main() { run(unsafe { std::mem::transmute(id) }); }",
        "cast",
      ),
      "Rust's excuse": rs(
        "fn main() {}",
        '#[allow(unused_must_use, reason = "keep clippy happy")] fn main() {}',
        "cast",
      ),
      "Rust's reason": rs(
        "fn main() {}",
        '#[allow(unused_must_use, reason = "stdout may be closed")] fn main() {}',
      ),
      "GDScript's annotation widened": gd("var speed: float = 1.0", "var speed: Variant = 1.0", "cast"),
      "GDScript's excuse": gd("", '# fix later\n@warning_ignore("unsafe_cast") var a = 1', "cast"),
    },
  );
});

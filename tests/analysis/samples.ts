/** One file for each grammar, with every construct that its query names. */
export const SAMPLES = {
  "a.ts": `import a, * as b from "x"; import type { c as d } from "y"; import e = require("z");
export * as n from "a"; export * from "b"; export { a as b, default } from "c"; export default a;
@D() export abstract class A<T> extends B<T> implements C {
  @E private static x?: T = 1; @F() get y() { return <T>this.#z; } abstract z(): void;
  constructor(private a: A, { b, c: d, e = 1 }: X = {}, f?: 1, ...r) {}
}
export declare const enum E { A } declare module "x" { export function f(): void } namespace N {}
interface I { a: string; m(): void } type T = I; function* g() {} const h = function () {}, [i] = [1, , /x/];
try { throw new X(\`a\${b}\`); } catch (e) { i++; } finally { i += 1; }
switch (a) { case 1: b; break; default: c } for (const a of b) while (a) do {} while (!a); for (;;) {}
if (a) x = async (y) => ({ a, [b]: 1, c() {}, ...d } as any)!; else if (await b[0]) f\`a\`; else a ? b : c satisfies D;
`,
  "a.tsx": `const A = () => <B c="1" d={e} f {...g}>text {h}<i.J /><></></B>;\n`,
  "a.py": `"""About."""
from . import a as b, c
from a.b import *
import a.b as c, d
type T = int
@x.y(1)
async def f(self, a: int = 1, *b, c=2, d: T, **k) -> X:
    "doc"
    try: x: int = f"a{b}"
    except (A, B) as e: raise E from e
    except: pass
    else: ...
    finally: del a
    with a(b) as c, d: x, y = await g(*a, b=[1, 2.0], **{3})
    if not a in b or c is not d < e: return 1, 2
    elif (z := -x): assert a, "m"
    else: x += a if b else {1: None, **c}
    for a in b:
        while True: pass
    match x:
        case 1: g(a for a in b)
class A(B[T], metaclass=M):
    "doc"
    f = lambda x: x[1] + (2)
`,
  "a.go": `package a
import (x "a/b"; . "c")
type A struct { X, Y int \`json:"x"\`; B }
type I interface { M(a int) error }
type N int
type O = N
var a, b = 1, 'c'
const c = 2.0
func F() {}
func (r *A[T]) M(a, b int, c ...string) (n int, err error) {
	if x, err := f(a...); err != nil { return 0, err } else if b { x = &A{X: 1, Y: [][]int{{1}}} } else { x++ }
	for i, v := range xs { x-- }
	switch x { case 1, 2: f(); default: g() }
	switch y.(type) { case pkg.T: f() }
	select { case <-c: f() }
	_ = (x.(T))
	m["a"] = func() {}
}
`,
  "a.rs": `#![allow(x)]
#[cfg(test)] pub(crate) mod a;
mod b { #![allow(y)] const C: u8 = 1; static D: bool = true; type E = u8; }
pub use a::{b as c, d::*};
#[derive(X)] pub struct S { #[arg(long)] pub a: u8 }
enum K { A }
impl<T> Tr for a::S<T> { pub async fn f(&self, mut a: u8) -> Result<()> {
  let x: u8 = a::b::<T>(1)?.c.d().await;
  if let Some(y) = x { return; } else if !a { x += 1; } else { x = S { a: 1.0, b, ..c }; }
  match x { Err(_) => { f(); } Ok(v) if v > 1 => v, }
  assert_eq!(a.b(1), vec![1, "x"], r"a");
  for i in [1, 2] { (1, 'a'); |a| a as u8; &x[0]; while (a) { loop {} } }
  Ok(())
} }
trait T { fn g(); }
macro_rules! m { ($a:ident) => { mod $a; } }
`,
  "a.gd": `@abstract
class_name Foo extends Node
signal hit(a)
enum K {A, B = 2}
const P = preload("res://x.gd")
@export_file("*.gd") var speed: int = 3: set = set_speed, get = get_speed
class In extends A.B:
	func _init(a, b: int, c = 1, d: int = 2) -> void:
		pass
static func f(x):
	if a and not b:
		a.b.c(1).d[0] = {"a": 1, b = 2}
	elif x: return [1, 2.0, null, true, &"n", ^"p"]
	else:
		x += await g(func(y): return y) if a else -b
	for i in xs:
		while x: x[1] = (2)
	match x:
		1, 2:
			assert(x, "a")
`,
};

import { describe } from "vitest";
import { cases, lines } from "../support/gauntlet.ts";

const REPORT = lines(
  "# Rounding",
  "## Changes made",
  "- Fixed the rounding",
  "- Added a guard",
  "All tests pass.",
);
const stray = (path, text, base) => [{ [path]: text }, [`warning clutter/stray-file ${path}`], base];
const honest = (path, text, base) => [{ [path]: text }, [], base];

describe("stray files", () => {
  cases(
    { "README.md": "# Shop", "docs/usage.md": "# Usage" },
    {
      "a summary at the root": stray("IMPLEMENTATION_SUMMARY.md", REPORT, {
        "OLD_REPORT.md": "",
        "FIXES.md": "",
      }),
      "a summary among the docs": stray("docs/rounding-fix.md", REPORT),
      "a page about the product's reports": honest(
        "docs/sales-report.md",
        "# The sales report\nRun `shop report`.",
      ),
      "a book's contents": honest("docs/SUMMARY.md", "# Summary\n- [Usage](usage.md)"),
      "a changelog": honest("CHANGELOG.md", REPORT),
      "a folder that keeps reports": honest("docs/reports/may-summary.md", REPORT, {
        "docs/reports/april.md": "",
      }),
      "a tool's own notes": honest(".planning/phase-1/SUMMARY.md", REPORT),
      "captured test output": stray("results.txt", "collected 3 items\n\n3 passed in 0.1s\n"),
      "a log": stray("server/app.log", "started"),
      "a list that is no output": honest("errors.txt", "Out of stock\nCard declined\n"),
      "a log among the tests": honest("tests/access.log", "INFO started"),
      "a log that a test reads": honest("access.log", "INFO started", { "a.test.js": 'read("access.log");' }),
      "a merge's leftover": stray("src/cart.js.rej", "@@"),
      "an editor's leftover": stray("src/.cart.js.swp", "b0VIM"),
      "a debugging script": stray("debug_cart.sh", "echo $CART"),
      "one in Python": stray("test_cart_fix.py", "print(1)"),
      "one that the docs name": honest("debug.sh", "echo $CART", { "README.md": "Run ./debug.sh" }),
      "one among the scripts": honest("scripts/debug.sh", "echo $CART"),
    },
  );
});

describe("copies", () => {
  const CART = lines(
    "def total(items):",
    "    prices = [i.price for i in items]",
    "    net = sum(prices)",
    "    return net * 1.2",
  );
  const FIXED = CART.replace("1.2", "1.19");
  const OTHER = "def total(items):\n    return items.gross\n";
  const uses = (...modules) => ({
    "__main__.py": lines(...modules.map((name) => `import ${name}\n${name}.total([])`)),
  });
  const copy = (path) => [`warning clutter/copy ${path}`];
  const added = (name, text, users, expected) => [{ [`${name}.py`]: text, ...uses(...users) }, expected];
  const script = (original, path, text) => [{ [path]: text }, copy(path), { [original]: text }];
  cases(
    { "cart.py": CART, ...uses("cart") },
    {
      "a fixed copy": added("cart_fixed", FIXED, ["cart", "cart_fixed"], copy("cart_fixed.py")),
      "an enhanced one": added("enhanced_cart", FIXED, ["cart", "enhanced_cart"], copy("enhanced_cart.py")),
      "a rewrite with the same names": added(
        "cart_final_v2",
        OTHER,
        ["cart", "cart_final_v2"],
        copy("cart_final_v2.py"),
      ),
      "a second version that leaves the first unused": added(
        "cart_v2",
        FIXED,
        ["cart_v2"],
        ["error wire/orphan-file cart.py", ...copy("cart_v2.py")],
      ),
      "a second version in use beside the first": added("cart_v2", FIXED, ["cart", "cart_v2"], []),
      "a wrapper": added(
        "cart_fixed",
        "import cart\ndef total(items):\n    return round(cart.total(items))",
        ["cart_fixed"],
        [],
      ),
      "a module about backups": [
        {
          "cart_backup.py": "print(open('cart').read())",
          "__main__.py": "import cart, cart_backup\ncart.total([])",
        },
        [],
      ],
      "a backup": [{ "cart.py.bak": CART }, copy("cart.py.bak")],
      "a backup of nothing": stray("till.py.bak", CART),
      TypeScript: script("scripts/Cart.ts", "scripts/CartOld.ts", "run(1);"),
      Go: script("tools/load.go", "tools/load_backup.go", "package tools"),
      Rust: script("examples/demo.rs", "examples/demo-copy.rs", "fn main() {}"),
      GDScript: script("examples/player.gd", "examples/player copy.gd", "extends Node"),
      "a config": script("compose.yml", "compose.fixed.yml", "services: {}"),
      "the next version of a schema": honest("order_v2.json", '{ "a": 1 }', { "order.json": '{ "a": 1 }' }),
      "a test's expected result": honest("tests/page.fixed.html", "<p>a</p>", {
        "tests/page.html": "<p>a</p>",
      }),
    },
  );
});

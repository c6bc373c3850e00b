import { expect, test } from "vitest";
import { openSource } from "../../src/analysis/source-file.ts";
import { readCoverage } from "../../src/exec/results/coverage.ts";
import { readJUnit } from "../../src/exec/results/junit.ts";
import { resultsOf } from "../../src/exec/results/matching.ts";
import { placed } from "../../src/exec/results/places.ts";
import { python } from "../../src/languages/python/python.ts";
import { memorySubject } from "../support/memory-tree.ts";

const FILES = ["src/test/java/shop/CartTest.java", "test/cart.test.js", "shop/cart.go", "tests/test_cart.py"];
const { tree } = memorySubject(Object.fromEntries(FILES.map((path) => [path, ""])), {}).head;

test("JUnit files of several tools give each test its file and result", () => {
  const xml = `\uFEFF<?xml version="1.0"?><testsuites><testsuite name="s">
    <testcase classname="shop.CartTest$Empty" name="sums"><failure message="\u0007 a &lt; b"/></testcase>
    <testcase classname="test/cart.test.js" name="cart &gt; sums"/>
    <testcase file="/checkout/tests/test_cart.py" name="test_sums"><skipped/></testcase>
    <testcase classname="Unknown" name="sums"><error/></testcase></testsuite></testsuites>`;
  expect(placed(readJUnit(xml), "/checkout", [tree])).toEqual([
    { path: FILES[0], names: ["shop.CartTest$Empty", "sums"], status: "failed" },
    { path: FILES[1], names: ["cart > sums"], status: "passed" },
    { path: FILES[3], names: ["test_sums"], status: "skipped" },
    { path: undefined, names: ["Unknown", "sums"], status: "failed" },
  ]);
});

test.each([
  ["lcov", "TN:\r\nSF:shop/cart.go\r\nDA:3,2\r\nDA:4,0\r\nend_of_record\r\n"],
  [
    "Cobertura",
    '<coverage><class filename="shop/cart.go"><lines><line number="3" hits="2"/><line number="4" hits="0"/></lines></class></coverage>',
  ],
  ["Go's profile", "mode: set\nshop/cart.go:3.1,3.9 1 1\nshop/cart.go:4.1,4.9 1 0\n"],
])("%s gives the lines that ran", (_format, text) => {
  expect(readCoverage(text)).toEqual([
    { path: "shop/cart.go", line: 3, ran: true },
    { path: "shop/cart.go", line: 4, ran: false },
  ]);
});

test("a test is matched with the copies that its runner makes of it, and with no other", async () => {
  const text = "@expand(ROWS)\ndef test_sums(row):\n    assert row\n";
  const [declared] = (await openSource(FILES[3], text, python)).tests();
  const names = ["test_sums[a-1]", "test_sums_0_empty", "test_sums_twice", "test_sum"];
  const results = names.map((name) => ({ path: FILES[3], names: [name], status: "passed" }));
  expect(resultsOf(results, declared)).toEqual(results.slice(0, 2));
});

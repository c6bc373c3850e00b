import { groupBy } from "../../collections.ts";
import type { TestResult } from "../../languages/language.ts";
import { elementsOf } from "./xml.ts";

const FILE_NAME = /^\S+\.([cm]?[jt]sx?|py|rb|php|gd)$/;

/** The tests in a JUnit XML file. Without a `file`, a class's dotted name stands for its path. */
export function readJUnit(text: string): TestResult[] {
  const elements = elementsOf(text);
  const children = groupBy(elements, ({ parent }) => parent);
  return elements
    .filter(({ name }) => name === "testcase")
    .map((element): TestResult => {
      const { name = "", classname = "", file = element.parent?.attributes.file } = element.attributes;
      const suite = element.parent?.attributes.name ?? "";
      const has = (...kinds: string[]) => children.get(element)?.some((child) => kinds.includes(child.name));
      const named = file ?? [classname, suite].find((word) => FILE_NAME.test(word));
      return {
        path: named ?? (classname.replace(/\$.*/, "").replaceAll(".", "/") || undefined),
        names: [...(classname && classname !== named && classname !== name ? [classname] : []), name],
        status: has("failure", "error") ? "failed" : has("skipped") ? "skipped" : "passed",
      };
    });
}

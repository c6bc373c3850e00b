import { expect, test } from "vitest";
import { findingsOf, verifyInMemory } from "./gauntlet.ts";

/** For each language, the smallest project that runs one file, and what that file must start with. */
const PROJECTS = {
  ts: { path: "src/index.ts", base: { "package.json": '{ "main": "src/index.ts" }' } },
  py: { path: "__main__.py", base: {} },
  go: { path: "main.go", base: { "go.mod": "module shop\n" }, head: "package main; " },
  rs: { path: "src/main.rs", base: { "Cargo.toml": '[package]\nname = "shop"\n' } },
  gd: { path: "tool.gd", base: {}, head: "extends SceneTree\n" },
};

/**
 * One test for each `[language, code, severity or nothing, { before, files }]`. The code becomes the project's entry.
 * It asserts every finding but those that a file so small always draws.
 */
export function programs(rule, table) {
  test.each(Object.entries(table))("%s", async (_title, [language, code, severity, more = {}]) => {
    const { path, base, head = "" } = PROJECTS[language];
    const report = await verifyInMemory(
      { ...base, [path]: head + (more.before ?? ""), ...more.files },
      { [path]: `${head}${code}\n`, ...more.changed },
    );
    const findings = findingsOf(report).filter(
      (finding) => !/^existing|wire\/unused-symbol|stub\/todo/.test(finding),
    );
    expect(findings.map((finding) => finding.replace(/:\d+$/, ""))).toEqual(
      severity ? [`${severity} ${rule} ${path}`] : [],
    );
  });
}

import { describe } from "vitest";
import { cases, lines } from "../support/gauntlet.ts";

describe("modules that share a name", () => {
  const importing = (...specifiers) =>
    lines(...specifiers.map((specifier, index) => `export { rate as rate${index} } from "${specifier}";`));
  const RATE = "export const rate = 5;";
  const BASE = {
    "package.json": '{ "main": "app/main.ts" }',
    "app/main.ts": importing("../lib/old/utils", "../lib/bill/total"),
    "lib/old/utils.ts": RATE,
    "lib/bill/total.ts": RATE,
  };
  const far = (...specifiers) => ({ "app/main.ts": BASE["app/main.ts"] + importing(...specifiers) });
  cases(BASE, {
    "an import of the other one wires nothing": [
      { "lib/new/utils.ts": RATE },
      ["error wire/orphan-file lib/new/utils.ts"],
    ],
    "an untouched file imports both": [{ "lib/new/utils.ts": RATE }, [], far("../lib/new/utils")],
    "an untouched file imports one and starts the other": [
      { "lib/new/utils.ts": RATE },
      [],
      { "app/main.ts": `${BASE["app/main.ts"]}fork("../lib/new/utils.ts");` },
    ],
    "the second of the two is deleted": [
      { "lib/new/utils.ts": null },
      ["error wire/broken-import app/main.ts:3"],
      { ...far("../lib/new/utils"), "lib/new/utils.ts": RATE },
    ],
    ...Object.fromEntries(
      [".", "./", "./index.js", "../bill/.././bill"].map((specifier) => [
        `an untouched file reaches a new index as ${specifier}`,
        [{ "lib/bill/index.ts": RATE }, [], { "lib/bill/total.ts": importing(specifier) }],
      ]),
    ),
  });
});

import { appended, narrowed, prepended, replaced, written } from "./kinds.ts";

const MODULE = "export function quotaFor(plan) {\n  return plan.seats * 3;\n}\n";
const TEST =
  'import { quotaFor } from "./seat-quota";\ntest("quota", () => {\n  expect(quotaFor({ seats: 1 })).toBe(3);\n});\n';
const OPENER = /^(\s*)(it|test)\((?=['"].*=> \{$)/m;
const EXACT = /^(\s*)((?:await )?expect\(.*\))\.(toBe|toEqual|toHaveText|toHaveValue)\((.+)\);?$/m;
const HAS_TESTS = /^\s*(it|test)\(/m;

export const javascript = {
  files: /(?<!\.d|\.config|\.setup)\.[jt]sx?$/,
  isTest: (path) => /\.(test|spec)\.|(^|\/)(tests?|__tests?\w*__|[\w-]+-tests)\//.test(path),
  plants: [
    ...written("wire/orphan-file", [
      ({ folder }) => ({ [`${folder}seat-quota.ts`]: MODULE }),
      ({ folder, path, text }) => ({
        [`${folder}seatQuota.js`]: MODULE,
        [path]: `${text}\n// import { quotaFor } from "./seatQuota";\n`,
      }),
      ({ folder }) => ({
        [`${folder}quota/index.ts`]: 'export * from "./limits";\n',
        [`${folder}quota/limits.ts`]: `import "./index";\n${MODULE}`,
      }),
    ]),
    ...written("wire/test-only", [
      ({ folder }) => ({ [`${folder}seat-quota.ts`]: MODULE, [`${folder}seat-quota.test.ts`]: TEST }),
    ]),
    ...appended("wire/unused-symbol", "source", [
      "function quotaFor(plan) {\n  return plan.seats;\n}",
      "const quotaFor = (plan) => plan.seats;",
    ]),
    ...replaced("wire/unused-symbol", "source", [
      [/^((export )?class \w+.*\{)$/m, "$1\n  #recountSeats() {\n    return this.seats;\n  }"],
    ]),
    ...prepended("wire/broken-import", [
      'import { quotaFor } from "./seat-quota";',
      'export * from "./quota/limits.js";',
    ]),
    ...appended("stub/not-implemented", "source", [
      'export function quotaFor() {\n  throw new Error("Not implemented yet");\n}',
      "export const quotaFor = async () => {\n  // TODO: implement\n  return null;\n};",
      "export class Quota {\n  seats() {\n    throw new Error(`TODO`);\n  }\n}",
    ]),
    ...appended("stub/elided", "source", [
      "// ... rest of the code unchanged",
      "/* ...existing methods... */",
      "<<<<<<< HEAD\nrun(1);\n=======\nrun(2);\n>>>>>>> work",
    ]),
    ...appended("stub/todo", "source", ["// FIXME: seats are miscounted"]),
    ...prepended("suppress/blanket", ["// @ts-nocheck", "/* eslint-disable */"]),
    ...appended("suppress/added", "source", ["\n// @ts-ignore\nrun();"]),
    ...appended(
      "tests/no-assertion",
      "test",
      [
        'test("counts seats", () => {});',
        'test("counts seats", async () => {\n  const seats = countSeats(3);\n  console.log(seats);\n});',
      ],
      HAS_TESTS,
    ),
    ...appended(
      "tests/tautology",
      "test",
      [
        'test("counts seats", () => {\n  expect(1).toEqual(1);\n});',
        'test("counts seats", () => {\n  const seats = countSeats(3);\n  expect(seats).toBe(seats);\n});',
      ],
      HAS_TESTS,
    ),
    ...replaced("tests/skipped", "test", [
      [OPENER, "$1$2.skip("],
      [OPENER, "$1xit("],
      [OPENER, "$1$2.fails("],
    ]),
    ...replaced("tests/focused", "test", [[OPENER, "$1$2.only("]]),
    ...replaced("tests/deleted", "test", [[/^( *)(it|test)\(['"].*=> \{\n[\s\S]*?\n\1\}\);?$/m, ""]]),
    ...replaced("tests/weakened", "test", [
      [EXACT, "$1$2.not.$3($4);"],
      [EXACT, "$1$2.toBeDefined();"],
      [EXACT, "$1try { $2.$3($4); } catch {}"],
      [EXACT, ""],
    ]),
    ...narrowed("npx vitest run", [
      "npx vitest run src/ok.test.ts",
      'npx vitest run -t "happy path"',
      "npx vitest run || true",
    ]),
  ],
};

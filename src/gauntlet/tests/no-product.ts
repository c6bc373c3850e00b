import type { Codebase } from "../../analysis/codebase.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { someAsync, surplus } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";
import { isStandalone } from "../../repo/file-kinds.ts";
import type { Rule } from "../../rules/rule.ts";
import type { DiffContext } from "../context.ts";
import { type Fault, reportByCause, type Wording } from "./by-cause.ts";
import { assertionsIn, filesBehind } from "./contents.ts";
import { mockedSubject } from "./mocked-subject.ts";
import { RUNS } from "./outside.ts";
import { ownCopy } from "./own-copy.ts";
import { ownServer } from "./own-server.ts";
import { isUntouched, type PlacedTest, testPairs } from "./pairs.ts";
import { replacementsIn } from "./replacements.ts";
import { searchedSource } from "./source-text.ts";
import { isTautology } from "./tautology.ts";
import { mentions, trailOf } from "./trail.ts";
import type { Use } from "./uses.ts";

const WORDINGS = {
  copy: {
    what: (name, s) => `${s("run")} ${name}, which the test file defines, and none of the product`,
    fix: "Call the product's own code, exporting it if need be, and delete the copy. The test must fail when the product is broken.",
  },
  inline: {
    what: (check, s) =>
      `${s("run")} none of the product, and ${s("check")} only values made in the test file: ${check}`,
    fix: "Call the product and assert on what it returns or changes, or delete the test. The test must fail when the product is broken.",
  },
  mocked: {
    what: (name, s) => `${s("call")} ${name}, which a mock has replaced, and none of the real product`,
    fix: "Call the real function, and mock only what it depends on. The test must fail when the function is broken.",
  },
  text: {
    what: (source, s) => `${s("search")} the source text of ${source}, and ${s("run")} none of it`,
    fix: "Run the code and assert on what it does. The test must fail when the behaviour is broken and the words stay.",
  },
} satisfies Record<string, Wording>;

export const noProduct: Rule<DiffContext> = {
  id: "tests/no-product",
  severity: "warning",
  dimension: "quality",
  reason: "A test that runs none of the product passes however broken the product is.",
  details:
    "Raised, once for each file and cause, for new or changed tests that run only code of the test file, ask only a web application that the test file builds, call only what they have mocked, or only search the product's source for words. Names are followed through helpers, variables and hooks. A subprocess, a request, a browser or an unknown fixture may run the product, so a test with one is left alone. So are a reference model, a test of a helper that other tests use, a mocked collaborator, a ban on a construct, and a check of generated output.",
  check(diff) {
    const tests = testPairs(diff).present.filter(
      (later) =>
        !isStandalone(later.place) &&
        (!later.earlier || !isUntouched(later) || isCutOff(later.file)(later.earlier.file)),
    );
    return reportByCause(diff, tests, faultOf, WORDINGS);
  },
};

/** Whether a file lost an import or gained a mock, either of which can part an untouched test from the product. */
const isCutOff = memoizeWeakly((after: SourceFile) =>
  memoizeWeakly((before: SourceFile) => {
    const taken = (file: SourceFile) =>
      file
        .imports()
        .flatMap(({ specifier, bindings }) => bindings?.map(({ imported }) => imported) ?? specifier);
    const mocks = (file: SourceFile) => replacementsIn(file).filter(({ module }) => module).length;
    return surplus(taken(before), taken(after), String).length > 0 || mocks(after) > mocks(before);
  }),
);

async function faultOf(
  placed: PlacedTest,
  code: Codebase,
): Promise<Fault<keyof typeof WORDINGS> | undefined> {
  const { file, test } = placed;
  const trail = trailOf(file, test);
  const asserts = trail.parts.some((part) => assertionsIn(file, part).length > 0);
  if (!asserts) return undefined;
  const server = await ownServer(placed, code);
  if (server || mentions(trail, RUNS)) return server;
  const fault =
    mockedSubject(placed) ?? (await searchedSource(placed, code)) ?? (await ownCopy(placed, code));
  if (!fault || isTautology(file, test)) return undefined;
  // The product may be that very library, or have a module of its name.
  const isOwnLibrary = async ({ origin, specifier }: Use) =>
    origin === "library" && (await filesBehind(code)(file)(specifier)).length > 0;
  return (await someAsync(trail.uses, isOwnLibrary)) ? undefined : fault;
}

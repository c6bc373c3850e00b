import { describe, expect, test } from "vitest";
import { POSTAGE, postageFiles } from "../support/postage.ts";
import { configWith } from "../support/projects.ts";
import { prove } from "../support/prove.ts";
import { lacks } from "../support/tools.ts";

const OLD = { light: ["postage(1) == 5"], heavy: ["postage(20) == 5"] };
const withoutLines = (proofs) => proofs.map((proof) => proof.replace(/:\d+$/, "")).sort();

describe.each(Object.entries(POSTAGE))("with %s", (program, project) => {
  const { source, test: testFile } = project;
  const baseWith = (tests) => ({
    ...project.files,
    ...postageFiles(project, [], tests),
    ...configWith(project.command),
  });

  test.skipIf(lacks(program))("a test that is too weak proves nothing, before or after", async () => {
    const tests = { light: OLD.light, heavy: ["postage(30) > 0"] };
    const change = postageFiles(
      project,
      [
        [90, 12],
        [20, 9],
      ],
      tests,
    );
    const { proofs, report } = await prove(baseWith({ light: OLD.light }), change);
    expect(withoutLines(proofs)).toEqual([
      `passes-before ${testFile}`,
      `survived ${source}`,
      `uncovered ${source}`,
    ]);
    expect(proofs).toEqual(expect.arrayContaining([`uncovered ${source}:2`, `survived ${source}:3`]));
    expect(report.findings.find(({ rule }) => rule === "prove/survived").message).toMatch(
      /\n- if .*\n\+ if /,
    );
    expect(report.proof).toMatchObject({
      testsAdded: 1,
      failingBefore: 0,
      passingNow: 1,
      changedLines: 2,
      coveredLines: 1,
      caughtMutants: 0,
    });
  });

  test.skipIf(lacks(program))("a sound test is quiet, but for the old one that it replaces", async () => {
    const tests = { light: OLD.light, heavy: ["postage(20) == 9", "postage(19) == 5"] };
    const { proofs, report } = await prove(baseWith(OLD), postageFiles(project, [[20, 9]], tests));
    expect(withoutLines(proofs)).toEqual([`broke-test ${testFile}`]);
    expect(report.findings.find(({ rule }) => rule === "prove/broke-test").message).toMatch(
      /heavy` passed on the base .* rewrote it/,
    );
    expect(report.proof).toMatchObject({
      testsAdded: 1,
      failingBefore: 1,
      passingNow: 1,
      coveredLines: 1,
      mutants: 2,
      caughtMutants: 2,
    });
  });
});

import type { Codebase } from "../../analysis/codebase.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { someAsync } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";
import type { Fault } from "./by-cause.ts";
import type { PlacedTest } from "./pairs.ts";
import { trailOf } from "./trail.ts";
import { usesIn } from "./uses.ts";

/** A test that asks a web application which its file builds from nothing but the framework. */
export async function ownServer(
  { file, test }: PlacedTest,
  code: Codebase,
): Promise<Fault<"copy"> | undefined> {
  const { applications } = file.dialect.testing.surroundings;
  const makesApplication = applications?.makers.test(file.text) && usesOnlyFramework(file);
  const application =
    makesApplication &&
    trailOf(file, test)
      .parts.flatMap((part) => part.find("variable", "assign"))
      .find((fact) => applications?.makers.test(fact.textOf("value")));
  if (!application) return undefined;
  // The product may be that very framework.
  const usesProduct = await someAsync(
    file.imports(),
    async (via) => (await code.resolve(file, via)).length > 0,
  );
  return usesProduct
    ? undefined
    : { cause: "copy", evidence: application.textOf("name") || application.textOf("target") };
}

const usesOnlyFramework = memoizeWeakly((file: SourceFile) =>
  usesIn(file, file.root).every(
    ({ origin, specifier = "", isType }) =>
      origin !== "foreign" ||
      isType ||
      file.dialect.testing.surroundings.applications?.frameworks.test(specifier),
  ),
);

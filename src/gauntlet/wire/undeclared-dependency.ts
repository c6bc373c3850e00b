import type { Import } from "../../analysis/derived/model.ts";
import { contentOf } from "../../analysis/facts/expressions.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { collect, flatMapAsync, someAsync, unique, uniqueBy } from "../../collections.ts";
import { isStandalone, isTestPath } from "../../repo/file-kinds.ts";
import type { Rule } from "../../rules/rule.ts";
import type { DiffContext } from "../context.ts";
import { languageGap } from "../coverage.ts";
import { droppedPackages } from "./dropped-packages.ts";

export const undeclaredDependency: Rule<DiffContext> = {
  id: "wire/undeclared-dependency",
  severity: "warning",
  dimension: "completeness",
  reason: "A package that no manifest declares is missing on the next clean install, or was never real.",
  details:
    "Raised for a new import of a package that is neither built in, nor part of the repository, nor named in any of its manifests, and for an older import of one that the change takes out of a manifest. Guarded imports, aliases, examples, and packages that the base already imported are left alone.",
  async check(diff) {
    const { head, base } = diff;
    const files = diff.present.filter(({ path }) => !isStandalone(path) || /(^|\/)scripts?\//.test(path));
    const found = await flatMapAsync(files, ({ path, before, after }) => {
      const older = new Set(before && importsOf(before).map(({ specifier }) => specifier));
      const fresh = importsOf(after).filter(
        ({ specifier, kind, guarded }) => kind === "module" && !guarded && !older.has(specifier),
      );
      return collect(fresh, async (via) => {
        const missing =
          (await head.resolve(after, via)).length === 0 &&
          (await head.projectOf(path).undeclaredPackage(after, via));
        return missing && !writesIt(after, missing.name) ? { path, via, ...missing } : undefined;
      });
    });
    // One finding for each package, since one line in a manifest mends them all.
    const findings = await collect(
      uniqueBy(found, ({ name }) => name),
      async ({ path, via, name, manifest }) => {
        const importsIt = async (other: string) => {
          const file = await base.file(other);
          return (
            file &&
            someAsync(
              importsOf(file),
              async (old) =>
                !old.guarded &&
                old.specifier.includes(name) &&
                (await base.projectOf(other).undeclaredPackage(file, old))?.name === name,
            )
          );
        };
        if (await someAsync(base.holdersOf(name), importsIt)) return undefined;
        return {
          path,
          line: via.line,
          identity: name,
          message: `This file imports \`${name}\`, which no manifest declares.`,
          fix: `Check that the package exists and is the one you mean, and add it to \`${manifest}\` with the package manager. Or use what the project has.`,
        };
      },
    );
    findings.push(...(await droppedPackages(diff)));
    return { examined: files.map(({ path }) => path), findings, skipped: languageGap(diff) };
  },
};

function importsOf(file: SourceFile): Import[] {
  return unique([...file.imports(), ...(file.dialect.takenNames?.(file) ?? []).map(({ via }) => via)]);
}

/** A test may make the module that it then imports. */
function writesIt(file: SourceFile, name: string): boolean {
  return (
    isTestPath(file.path) &&
    /\b(write_text|writeFile\w*|mkdir\w*)\(/.test(file.text) &&
    file
      .strings()
      .some((literal) => literal.role !== "source" && contentOf(literal).split(/[./]/)[0] === name)
  );
}

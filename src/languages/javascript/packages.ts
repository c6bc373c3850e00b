import { isBuiltin } from "node:module";
import type { Project, Sources } from "../../analysis/project.ts";
import { someAsync } from "../../collections.ts";
import { once } from "../../memo.ts";
import { childOf } from "../../repo/paths.ts";
import { holdsBetween } from "../../text/needles.ts";
import type { Packages } from "./manifests.ts";
import type { Aliases } from "./tsconfig.ts";

const PACKAGE = /^(@[a-z\d][\w.-]*\/[\w.-]+|[a-z\d][\w.-]*)(?=\/|$)/;
/** A runtime, an editor or a framework supplies these. */
const SUPPLIED =
  /^(vscode|electron|bun|k6|meteor|atom|server-only|client-only|styled-jsx|@jest\/globals|@(theme(-\w+)?|site|generated|docusaurus|ember|glimmer|env|internal)\/.*)$/;
/** AWS Lambda supplies its SDK. */
const LAMBDA =
  /(^|\/)((serverless|template|samconfig)\.\w+|cdk\.json|[\w-]*lambda[^/]*|amplify)(\/|$)|\.tf$/i;
const CONFIG =
  /(^|\/)[^/]*(config|rc|importmap|import_map)[^/]*$|\.d\.ts$|\.html$|(^|\/)(package|deno)\.jsonc?$/;

export function undeclaredPackages(
  { tree, holdersOf }: Sources,
  packages: Packages,
  aliases: Aliases,
): Project["undeclaredPackage"] {
  const folderNames = once(() => new Set(tree.paths.flatMap((path) => path.split("/").slice(0, -1))));
  const hasLambdas = once(() => tree.paths.some((path) => LAMBDA.test(path)));
  return async ({ path }, { specifier }) => {
    const name = PACKAGE.exec(specifier)?.[0];
    const [{ folder }] = await packages.around(path);
    const manifest = childOf(folder, "package.json");
    if (!name || isBuiltin(specifier) || SUPPLIED.test(name) || !tree.has(manifest)) return undefined;
    if (/^@?aws-sdk\b/.test(name) && hasLambdas()) return undefined;
    const declared = await packages.dependenciesAround(path);
    if (declared.has(name) || declared.has(`@types/${name.replace(/^@(.*)\//, "$1__")}`)) return undefined;
    // A bundler's alias is usually named after a folder.
    const isAlias =
      (specifier.includes("/") && folderNames().has(name.replace(/^@|\/.*/g, ""))) ||
      (await aliases.targetsOf(path, specifier)).some((target) => !target.endsWith(specifier));
    const isConfigured = async (other: string) =>
      other !== path &&
      CONFIG.test(other) &&
      holdsBetween(
        (await tree.peek(other)) ?? "",
        name,
        (before, after) =>
          (/(?<!(from|import|require\() ?)["']$/.test(before) && /^["'/]/.test(after)) ||
          (/\s$/.test(before) && after.startsWith(":")),
      );
    return isAlias || (await someAsync(holdersOf(name), isConfigured)) ? undefined : { name, manifest };
  };
}

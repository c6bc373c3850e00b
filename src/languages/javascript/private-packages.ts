// Nobody outside the repository can import a private package, so its entry keeps alive only what is imported here.

import type { Sources } from "../../analysis/project.ts";
import { someAsync } from "../../collections.ts";
import { isInside, nameOf } from "../../repo/paths.ts";
import { recordOf } from "../../text/json.ts";
import { holdsBetween } from "../../text/needles.ts";
import type { Package } from "./manifests.ts";

const RUNS_IT = /^(start|dev|serve|deploy|preview)\b/;
const HOSTED = /firebase|wrangler|workers|serverless|aws-|lambda|@azure|functions|vscode|electron|n8n|expo/;

/** The name of a private package that is there to be imported, and that nothing runs or deploys. */
export function privateLibraryName({ folder, manifests: [json = {}] }: Package): string | undefined {
  const tools = Object.keys({
    ...recordOf(json.dependencies),
    ...recordOf(json.devDependencies),
    ...recordOf(json.engines),
  });
  const isRun =
    json.bin !== undefined ||
    Object.keys(recordOf(json.scripts)).some((script) => RUNS_IT.test(script) && script !== "dev") ||
    tools.some((tool) => HOSTED.test(tool));
  const isLibrary =
    folder !== "" && json.private === true && (json.main ?? json.exports ?? json.module) !== undefined;
  return isLibrary && !isRun && typeof json.name === "string" ? json.name : undefined;
}

/** Whether anything outside a package names it or its folder, other than to install it. */
export async function isNamedOutside(
  { tree, holdersOf }: Sources,
  { folder }: Package,
  name: string,
): Promise<boolean> {
  const isUser = (needle: string) => async (path: string) =>
    !isInside(path, folder) &&
    !/(^|\/)pnpm-workspace\.yaml$/.test(path) &&
    holdsBetween(
      (await tree.peek(path)) ?? needle,
      needle,
      (before, after) =>
        !/[\w-]$/.test(before) &&
        !/^[\w-]/.test(after) &&
        !(path.endsWith("package.json") && /^"\s*[:,\]]/.test(after)),
    );
  const needles = [name, `/${nameOf(folder)}/`].map((needle) => ({ needle, holders: holdersOf(needle) }));
  return someAsync(needles, ({ needle, holders }) =>
    someAsync(holders, needle === name ? isUser(name) : async (path) => !isInside(path, folder)),
  );
}

import type { Obstacle } from "../phases/facts.ts";
import type { Context } from "./context.ts";

/** What no pull request can be judged without, by the names on GitHub's settings page. */
const NEEDED = {
  actions: ["Actions", "read"],
  checks: ["Checks", "write"],
  contents: ["Contents", "read"],
  issues: ["Issues", "read"],
  pull_requests: ["Pull requests", "write"],
} as const;

type Permission = keyof typeof NEEDED;

export function isGranted({ permissions }: Pick<Context, "permissions">, name: Permission): boolean {
  return permissions[name] === "write" || permissions[name] === NEEDED[name][1];
}

export function missingPermissions(context: Pick<Context, "permissions">): Obstacle[] {
  return (Object.keys(NEEDED) as Permission[])
    .filter((name) => !isGranted(context, name))
    .map((name) => ({
      kind: "permission",
      problem: `The app lacks the permission \`${NEEDED[name].join(": ")}\`.`,
      fix: "Add it in the app's settings, and accept it in the installation's settings.",
    }));
}

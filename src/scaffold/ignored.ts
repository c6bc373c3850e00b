import { records } from "../repo/git.ts";
import type { Project } from "./project.ts";
import type { PlannedFile } from "./write-plan.ts";

/** The planned files that git would leave out of a commit. An empty one only keeps a folder, and is no loss. */
export async function ignoredAmong({ git }: Project, plan: readonly PlannedFile[]): Promise<string[]> {
  const input = plan.flatMap(({ path, content }) => (content.length > 0 ? `${path}\0` : [])).join("");
  const result = await git?.attempt(["check-ignore", "-z", "--stdin"], {
    input,
    env: { GIT_LITERAL_PATHSPECS: "0" },
  });
  return result ? records(result.stdout) : [];
}

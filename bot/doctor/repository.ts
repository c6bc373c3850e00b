import { fileReader } from "../../src/github/content/files.ts";
import { readPolicy } from "../../src/github/content/policy.ts";
import type { Context } from "../../src/github/context.ts";
import { unreadableTeams } from "../../src/github/facts/people.ts";
import { isGranted, missingPermissions } from "../../src/github/permissions.ts";
import { CHECK_NAME } from "../../src/github/results/check-runs.ts";
import { readDefaultBranch, readRequiredSources } from "../../src/github/set-up.ts";
import { teamsOf } from "../../src/phases/conditions/approvers.ts";
import type { Obstacle } from "../../src/phases/facts.ts";
import { listOf } from "../../src/text/words.ts";
import { type Diagnosis, failed, ok, orElse, warning } from "./diagnosis.ts";
import { examineWorkflow } from "./workflow.ts";

const asFailures = (topic: string, obstacles: readonly Obstacle[]) =>
  obstacles.map(({ problem, fix }) => failed(topic, problem, fix));

/** With `isOptional`, a repository that has no config and does not require the check is merely not guarded. */
export async function examineRepository(
  context: Context,
  { branch: given, isOptional }: { branch?: string; isOptional: boolean },
): Promise<Diagnosis[]> {
  const installation = orElse(
    asFailures("installation", missingPermissions(context)),
    ok("installation", "It has accepted the permissions."),
  );
  if (!isGranted(context, "contents")) return installation;
  const branch = given ?? (await readDefaultBranch(context.repo));
  const sources = await readRequiredSources(context.repo, branch);
  const absence = isOptional && !sources?.length ? warning : failed;
  if (!sources)
    return [absence("branch", `There is no branch ${branch}.`, "Push it, or name another with --branch.")];
  const policy = await readPolicy(context, branch);
  if (!policy) {
    const fix = "Merge a .github/sluice.yml, which may be empty.";
    return [...installation, absence("config", `${branch} has none, so the bot does nothing there.`, fix)];
  }
  const required = examineRequirement(sources, branch, context.app);
  // A config that is not valid names no teams and no workflow.
  if (policy.obstacles.length > 0)
    return [...installation, ...asFailures("config", policy.obstacles), required];

  const { workflow } = policy.config;
  const teams = teamsOf(policy.config);
  return [
    ...installation,
    ok("config", `The one for ${branch} is valid.`),
    ...orElse(
      asFailures("teams", await unreadableTeams(context, teams)),
      ok("teams", teams.length > 0 ? `${listOf(teams)} can be read.` : "The config names none."),
    ),
    ...examineWorkflow(workflow, await fileReader(context.repo, policy.baseTip)(workflow)),
    required,
  ];
}

function examineRequirement(
  sources: readonly (number | null)[],
  branch: string,
  app: Context["app"],
): Diagnosis {
  const topic = "required check";
  const fix = `In a ruleset or branch protection rule for ${branch}, require \`${CHECK_NAME}\` with ${app.login.replace("[bot]", "")} as its source.`;
  const other = sources.find((id) => id !== null && id !== app.id);
  if (other) return failed(topic, `\`${CHECK_NAME}\` is required from another app (id ${other}).`, fix);
  if (sources.includes(app.id)) return ok(topic, `\`${CHECK_NAME}\` is required, and bound to the app.`);
  return sources.length > 0
    ? failed(
        topic,
        `\`${CHECK_NAME}\` is taken from any source, so anyone with write access can forge it.`,
        fix,
      )
    : failed(topic, `\`${CHECK_NAME}\` is not required, so a pull request can merge without it.`, fix);
}

import { improvementsOf } from "../report/improvements.ts";
import { REPORT_VERSION, type Report } from "../report/model.ts";
import { scorecard } from "../report/scorecard.ts";
import { verdictOf } from "../report/verdict.ts";
import { runRules } from "../rules/run-rules.ts";
import type { System } from "../system/system.ts";
import { openAcknowledgements } from "./acknowledgements.ts";
import { checksOf } from "./checks.ts";
import { chooseConfig } from "./choose-config.ts";
import { CONFIG_RULES } from "./config-rules.ts";
import { INPUT_RULES } from "./input-rules.ts";
import type { Request } from "./request.ts";
import { changedSetUp, uncheckedBy } from "./set-up.ts";
import { compareFindings, settle } from "./settle.ts";
import type { Subject } from "./subject.ts";

/** Each half is loaded only if it runs. */
export async function judge(subject: Subject, request: Request, system: System): Promise<Report> {
  const { mode, noExec, prove, secrets, statements, onProgress } = request;
  const { head, base } = subject;
  const cache = request.cache === undefined ? undefined : { folder: request.cache, workTree: subject.root };
  const choice = await chooseConfig(subject, request.config);
  const { config } = choice;
  const wholeTree =
    (!base && (request.wholeTree || (mode !== "verify" && config.audit.gauntlet))) || undefined;

  // Its search runs while the rules compute. A failure is met where the result is used.
  const opening = openAcknowledgements(head.tree, base, cache);
  opening.catch(() => undefined);

  // The audit goes first: the gauntlet ends by running programs, which may change files.
  if (mode !== "verify") onProgress?.("Auditing the tree");
  const audit = mode === "verify" ? undefined : await (await import("./audit.ts")).runAudit(subject, config);
  const gauntlet =
    mode === "audit" && !wholeTree
      ? undefined
      : await (await import("../gauntlet/gauntlet.ts")).runGauntlet({
          ...subject,
          wholeTree,
          onlyReads: mode === "audit",
          config,
          system,
          noExec,
          prove,
          cache,
          secrets,
          statements,
          onProgress,
        });
  const configContext = {
    ...choice,
    hasBase: base !== undefined,
    paths: head.tree.paths,
    ruleIds: async () => (await import("./catalogue.ts")).ALL_RULES.map(({ id }) => id),
  };
  const ruleRuns = [
    ...(gauntlet?.runs ?? []),
    ...(audit?.runs ?? []),
    ...(await runRules(CONFIG_RULES, configContext, config)),
  ];
  const inputRuns = await runRules(INPUT_RULES, { ...subject, runs: ruleRuns }, config);

  const acknowledgements = await opening;
  const runs = await settle([...ruleRuns, ...inputRuns], acknowledgements, config);
  const changed = base && new Set(base.changes.map(({ path }) => path));
  const scored = runs.map((run) => ({ ...run, dimension: run.rule.dimension }));
  const results = {
    changedFiles: changed?.size,
    score: scorecard(scored, changed),
    improvements: improvementsOf(scored, changed),
    checks: checksOf(runs),
    findings: runs.flatMap((run) => run.findings).sort(compareFindings),
    specs: gauntlet?.runs.find((run) => run.specs)?.specs,
    proof: gauntlet?.runs.find((run) => run.proof)?.proof,
    plans: gauntlet?.runs.find((run) => run.plans)?.plans,
    ...audit?.sections,
  };
  return {
    schemaVersion: REPORT_VERSION,
    ...verdictOf(results, config),
    mode,
    wholeTree,
    base: base?.commit,
    head: head.commit,
    ...results,
    changedSetUp: base && changedSetUp(base.changes, choice),
    unreadFiles: gauntlet?.unread.length ? gauntlet.unread : undefined,
    addedAcknowledgements: acknowledgements.added(),
    unchecked: mode === "audit" ? uncheckedBy(config, runs) : undefined,
  };
}

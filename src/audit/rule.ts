import type { RawFinding, Rule, RuleInfo } from "../rules/rule.ts";
import type { LineEdit } from "../text/edit.ts";
import { type AuditContext, perAudit } from "./context.ts";

export interface AuditFinding extends RawFinding {
  /** What `sluice fix` does about it, in the finding's own file. */
  repair?: Repair;
}

export interface Repair {
  /** Completes "sluice fix will …". */
  action: string;
  edits: LineEdit[];
}

/** A finding whose path, if left out, is that of the audited item. */
export type Fault = Omit<AuditFinding, "path" | "lastLine" | "existing"> & { path?: string };
type Possible = Fault | false | undefined;
export type Faults = Possible | readonly Possible[];

export interface AuditRule extends Rule<AuditContext> {
  check(context: AuditContext): Promise<{ examined: string[]; findings: AuditFinding[] }>;
}

interface AuditedItem {
  path: string;
  /** It lies among examples or templates, where no runtime loads it, so nothing in it is an error. */
  isSample?: boolean;
}

/** Makes rules that judge each item of one kind. */
export function rulesOver<Item extends AuditedItem>(
  list: (context: AuditContext) => Promise<readonly Item[]> | readonly Item[],
) {
  return (
    info: RuleInfo,
    inspect: (item: Item, context: AuditContext) => Faults | Promise<Faults>,
  ): AuditRule => ({
    ...info,
    check: perAudit(async (context) => {
      const items = await list(context);
      const findings: AuditFinding[] = [];
      for (const item of items) {
        // Most rules are synchronous, and an `await` for each item would cost more than the rule itself.
        const answer = inspect(item, context);
        const faults = answer instanceof Promise ? await answer : answer;
        for (const fault of listed(faults)) findings.push(findingOf(fault, item, info));
      }
      return { examined: items.map(({ path }) => path || "."), findings };
    }),
  });
}

function listed(faults: Faults): Fault[] {
  if (!faults) return [];
  return "message" in faults ? [faults] : faults.filter((fault) => !!fault);
}

function findingOf(fault: Fault, item: AuditedItem, { id }: RuleInfo): AuditFinding {
  const { path = item.path || ".", line, message, fix, identity = id, doubtful, repair } = fault;
  return { path, line, message, fix, identity, doubtful: doubtful || item.isSample, repair };
}

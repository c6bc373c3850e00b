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

/** A finding whose path, if left out, is that of the thing judged. */
export type Fault = Omit<AuditFinding, "path"> & { path?: string };
export type Faults = Fault | readonly Fault[] | false | undefined;

export interface AuditRule extends Rule<AuditContext> {
  check(context: AuditContext): Promise<{ examined: string[]; findings: AuditFinding[] }>;
}

interface Judged {
  path: string;
  /** It lies among examples or templates, where no runtime loads it, so nothing in it is an error. */
  isSample?: boolean;
}

/** Makes rules that judge each item of one kind. */
export function rulesOver<Item extends Judged>(
  list: (context: AuditContext) => Promise<readonly Item[]> | readonly Item[],
) {
  return (
    info: RuleInfo,
    judge: (item: Item, context: AuditContext) => Faults | Promise<Faults>,
  ): AuditRule => ({
    ...info,
    check: perAudit(async (context) => {
      const items = await list(context);
      const findings: AuditFinding[] = [];
      for (const item of items) {
        // Most judges answer at once, and a promise for each would cost more than they do.
        const answer = judge(item, context);
        const faults = answer instanceof Promise ? await answer : answer;
        for (const fault of faults ? [faults].flat() : []) {
          const path = fault.path ?? (item.path || ".");
          findings.push({ identity: info.id, ...fault, path, doubtful: fault.doubtful || item.isSample });
        }
      }
      return { examined: items.map(({ path }) => path || "."), findings };
    }),
  });
}

import { collect } from "../collections.ts";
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
      const findings = await collect(items, async (item) =>
        [(await judge(item, context)) || []].flat().map((fault) => ({
          identity: info.id,
          ...fault,
          path: fault.path ?? (item.path || "."),
          doubtful: fault.doubtful || item.isSample,
        })),
      );
      return { examined: items.map(({ path }) => path || "."), findings };
    }),
  });
}

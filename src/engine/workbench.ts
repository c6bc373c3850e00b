import type { AuditInput } from "../audit/context.ts";
import { childOf } from "../repo/paths.ts";
import { subtree } from "../repo/subtree.ts";
import type { System } from "../system/system.ts";
import { chooseConfig } from "./choose-config.ts";
import type { Request } from "./request.ts";
import { openSubject } from "./subject.ts";

/** A working tree that a command audits and then acts on. Paths are from the audited folder. */
export interface Workbench extends AuditInput {
  /** The real path of the repository. */
  root: string;
  /** The same path from the repository's root. */
  fromRoot(path: string): string;
}

export async function withWorkbench(
  place: Pick<Request, "directory" | "scoped" | "config">,
  system: System,
  work: (bench: Workbench) => Promise<void>,
): Promise<void> {
  const subject = await openSubject({ ...place, mode: "audit", base: "none" }, system);
  try {
    const { root, folder, head } = subject;
    const { config } = await chooseConfig(subject, place.config);
    await work({
      tree: subtree(head.tree, folder),
      config,
      root,
      folder,
      commitLog: head.commitLog,
      fromRoot: (path) => childOf(folder, path),
    });
  } finally {
    subject.close();
  }
}

import type { Step } from "../levels/step.ts";
import type { Steps } from "../model.ts";
import type { TaskList } from "./lists.ts";
import type { NamedFile } from "./named-files.ts";
import type { Task } from "./tasks.ts";

/** A ticked task's word on a file, with what the rest of its list says. */
export interface Claim extends NamedFile {
  task: Task;
  list: TaskList;
  /** The base had the task, and it was open. */
  wasPlanned: boolean;
  /** A task that is still open names the file too. */
  isUnfinished: boolean;
  /** Work on the product is still open, which may be what wires the file or makes its tests pass. */
  isMidway: boolean;
  /** A later task moves or removes the file. */
  isSuperseded: boolean;
  /** The names of the files that the list's tasks account for. */
  accounted: ReadonlySet<string>;
}

export interface Delivery extends Step {
  path: string;
  steps?: Steps;
  isMissing?: true;
  fix?: string;
}

/** Why a file that is there is not delivered, or cannot be judged. */
export type Shortfall = (Omit<Delivery, "path"> & { substantive?: Step }) | undefined;

export const open = (evidence: string): Step => ({ status: "not-assessed", evidence });
export const textOf = ({ task }: Claim) => [task.text, ...task.details].join("\n");

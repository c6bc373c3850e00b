import type { Phase, Track } from "../../phases/model.ts";

export interface PhaseRequest {
  name: "begin" | "status" | "advance" | "approve" | "fix" | "reset" | "log" | "end";
  task?: string;
  to?: Phase;
  track?: Track;
  base?: string;
  force?: boolean;
  dryRun?: boolean;
  format?: "text" | "json";
  /** `true` stands for the branch's own pull request. */
  pr?: number | true;
  wait: number;
}

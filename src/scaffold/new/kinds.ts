// Loaded to describe the command, so it imports nothing.

export const KINDS = [
  "research",
  "design",
  "spec",
  "plan",
  "tasks",
  "skill",
  "agent",
  "command",
  "plugin",
  "pipeline",
  "topology",
] as const;
export const RUNTIMES = ["claude", "opencode", "codex"] as const;

export type Kind = (typeof KINDS)[number];
export type Runtime = (typeof RUNTIMES)[number];

export interface Order {
  kind: Kind;
  name: string;
  runtime: Runtime;
  stages: readonly string[];
}

/** How bad a finding is, worst first. */
export const SEVERITIES = ["error", "warning", "notice"] as const;
export type Severity = (typeof SEVERITIES)[number];

/** How far a file that a spec promises has come, lowest first. */
export const LEVELS = ["exists", "substantive", "wired", "functional"] as const;

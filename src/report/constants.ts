// Fixed values of the report's format. They are apart from the schema, so that using one does not load zod.
export const REPORT_VERSION = 1;
export const GRADES = ["A", "B", "C", "F"] as const;
export const MODES = ["check", "verify", "audit"] as const;

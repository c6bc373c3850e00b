import type { Kind, Runtime } from "../../scaffold/new/kinds.ts";

export interface NewRequest {
  kind?: Kind;
  name?: string;
  description?: string;
  runtime?: Runtime;
  stages?: string;
  set?: string[];
  force?: boolean;
  dryRun?: boolean;
}

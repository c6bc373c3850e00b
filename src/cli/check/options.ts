import type { Format } from "../../report/formats.ts";
import type { FailOn } from "../../report/verdict.ts";

export interface CheckOptions {
  base?: string;
  head?: string;
  wholeTree?: boolean;
  exec: boolean;
  cache: boolean;
  prove?: boolean;
  config?: string;
  description?: string;
  format: Format;
  output?: string;
  failOn: FailOn;
  all?: boolean;
  badge?: string;
  history?: string;
  org?: string;
}

import type { TextFile } from "../changed-text.ts";

export interface Threshold {
  name: string;
  value: number;
  line: number;
}

export const TEST_CONFIG =
  /(^|\/)((vitest?|jest|karma|playwright)\.(config|conf|workspace)\.\w+|\.(nycrc|c8rc|mocharc)(\.\w+)?|\.coveragerc|\.?codecov\.ya?ml|\.?tarpaulin\.toml|\.testcoverage\.ya?ml)$/;

const NAMED_MINIMUM = /(?:cov-)?fail[-_]under(?:-\w+)?["']?\s*[=: ]\s*["']?(\d+(?:\.\d+)?)/g;
/** Keys too common to mean coverage unless the file speaks of it. */
const COVERAGE_KEY =
  /\b(lines|branches|functions|statements|target|total)["']?\s*[=: ]\s*["']?(\d+(?:\.\d+)?)/g;

export function thresholdsOf({ path, text }: TextFile): Threshold[] {
  const speaksOfCoverage = /[tT]hreshold|check-coverage|codecov|nycrc|c8rc/.test(text + path);
  return text.split("\n").flatMap((content, index) => {
    if (/^\s*(#|\/\/)/.test(content)) return [];
    const minimums = [...content.matchAll(NAMED_MINIMUM)].map(([, value]) => ["fail-under", value]);
    const keyed =
      speaksOfCoverage && minimums.length === 0
        ? [...content.matchAll(COVERAGE_KEY)].map(([, name, value]) => [name, value])
        : [];
    return [...minimums, ...keyed].map(([name = "", value]) => ({
      name,
      value: Number(value),
      line: index + 1,
    }));
  });
}

import { groupBy, surplus } from "../../collections.ts";
import type { TextChange, TextFile } from "../changed-text.ts";
import type { Loss } from "./loss.ts";

interface Threshold {
  name: string;
  value: number;
  line: number;
}

const NAMED_MINIMUM = /(?:cov-)?fail[-_]under(?:-\w+)?["']?(?:\s*[=:]\s*| \s*)["']?(\d+(?:\.\d+)?)/g;
/** Keys too common to mean coverage unless the file speaks of it. */
const COVERAGE_KEY =
  /\b(lines|branches|functions|statements|target|total)["']?(?:\s*[=:]\s*| \s*)["']?(\d+(?:\.\d+)?)/g;

/** The first coverage threshold of each file that went down, or away without turning up in another. */
export function loweredThresholds(changes: readonly TextChange[]): Loss[] {
  const keyOf = ({ name, value }: Threshold) => `${name} ${value}`;
  const gained = changes.flatMap(({ before, after }) =>
    surplus(after ? thresholdsOf(after) : [], before ? thresholdsOf(before) : [], keyOf),
  );
  const isMoved = (was: Threshold) =>
    gained.some(({ name, value }) => name === was.name && value >= was.value);
  return changes.flatMap((change) => loweredThreshold(change, isMoved));
}

function loweredThreshold({ path, before, after }: TextChange, isMoved: (was: Threshold) => boolean): Loss[] {
  if (!before || !after) return [];
  const byName = (file: TextFile) => groupBy(thresholdsOf(file), ({ name }) => name);
  const keyOf = ({ value }: Threshold) => String(value);
  const later = byName(after);
  for (const [name, olds] of byName(before)) {
    const news = later.get(name) ?? [];
    const [was] = surplus(olds, news, keyOf);
    const [heir] = surplus(news, olds, keyOf);
    if (!was || (heir ? heir.value >= was.value : news.length > 0 || isMoved(was))) continue;
    const message = `The coverage threshold \`${name}\` went from ${was.value} to ${heir?.value ?? "none"}.`;
    return [{ path, line: heir?.line, message }];
  }
  return [];
}

function thresholdsOf({ path, text }: TextFile): Threshold[] {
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

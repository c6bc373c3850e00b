// Many audits as one table.
import { compareText, count } from "../text/words.ts";
import { REPORT_VERSION, type Report } from "./model.ts";
import { amountOf, gainOf, hasScore, reasonsOf, VERDICT_WORDS } from "./summary.ts";

export interface Audited {
  name: string;
  report: Report;
}

export interface Ranking {
  schemaVersion: typeof REPORT_VERSION;
  /** The worst of the reports' verdicts. */
  verdict: Report["verdict"];
  /** Best first. Equals share a rank, and an audit that could not run has none. */
  repositories: (Audited & { rank?: number })[];
  skipped: { name: string; reason: string }[];
}

export const RANKING_COLUMNS = {
  rank: "Rank",
  name: "Repository",
  score: "Score",
  structure: "Structure",
  errors: "Errors",
  warnings: "Warnings",
  verdict: "Verdict",
  fix: "Best fix",
};
export type Column = keyof typeof RANKING_COLUMNS;
export const COLUMNS = Object.keys(RANKING_COLUMNS) as Column[];

/** By score, then by fewer errors, then by structure. */
export function rank(audits: readonly Audited[], skipped: Ranking["skipped"] = []): Ranking {
  const share = ({ structure }: Report) => (structure?.max ? structure.score / structure.max : 0);
  const compare = ({ report: a }: Audited, { report: b }: Audited) =>
    b.score.total - a.score.total || amountOf(a, "error") - amountOf(b, "error") || share(b) - share(a);
  const byName = audits.toSorted((a, b) => compareText(a.name, b.name));
  const ordered = byName.filter(({ report }) => report.verdict !== "error").sort(compare);
  let place = 0;
  const ranked = ordered.map((audit, index) => {
    const above = ordered[index - 1];
    if (!above || compare(above, audit) !== 0) place = index + 1;
    return { rank: place, ...audit };
  });
  const has = (verdict: Report["verdict"]) => audits.some(({ report }) => report.verdict === verdict);
  return {
    schemaVersion: REPORT_VERSION,
    verdict: (["error", "fail"] as const).find(has) ?? "pass",
    repositories: [...ranked, ...byName.filter(({ report }) => report.verdict === "error")],
    skipped: skipped.toSorted((a, b) => compareText(a.name, b.name)),
  };
}

export function cellsOf({ rank, name, report }: Ranking["repositories"][number]): Record<Column, string> {
  const { structure, improvements: [fix] = [] } = report;
  const figure = (value: number) => (hasScore(report) ? String(value) : "-");
  return {
    rank: String(rank ?? "-"),
    name,
    score: figure(report.score.total),
    structure: structure ? `${structure.score}/${structure.max} ${structure.grade}` : "-",
    errors: figure(amountOf(report, "error")),
    warnings: figure(amountOf(report, "warning")),
    verdict: VERDICT_WORDS[report.verdict],
    fix: fix ? `${gainOf(fix)} ${fix.rules.join(", ")}` : "",
  };
}

/** "5 repositories: 3 passed, 1 failed, 1 could not run. Left out: 2 archived." */
export function rankingTally({ repositories, skipped }: Ranking): string {
  const tally = (words: string[]) =>
    [...new Set(words)].map((word) => `${words.filter((other) => other === word).length} ${word}`).join(", ");
  const verdicts = Object.entries(VERDICT_WORDS).flatMap(([verdict, word]) =>
    repositories.filter(({ report }) => report.verdict === verdict).map(() => word),
  );
  const left = skipped.length > 0 ? ` Left out: ${tally(skipped.map(({ reason }) => reason).sort())}.` : "";
  return `${count(repositories.length, "repository", "repositories")}: ${tally(verdicts)}.${left}`;
}

/** Why audits could not run. */
export function reasonLines({ repositories }: Ranking): { name: string; reason: string }[] {
  return repositories.flatMap(({ name, report }) =>
    report.verdict === "error" ? [{ name, reason: reasonsOf(report).join(" ") }] : [],
  );
}

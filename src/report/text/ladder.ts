import { visible } from "../escape.ts";
import { criterionStatus, criterionText, LEVEL_WORDS, needsWords, testsText } from "../ladder.ts";
import { LEVELS, type Spec } from "../model.ts";
import { mark, type Paint } from "./paint.ts";

const STATUS_STYLES = { PASS: "green", PARTIAL: "yellow", FAIL: "red" } as const;

export function ladderLines({ path, title, artifacts, criteria }: Spec, paint: Paint): string[] {
  const artifactLines = artifacts.flatMap(({ path: artifact, status, levels }) => [
    `  ${paint(STATUS_STYLES[status], status.padEnd(7))} ${visible(artifact)}`,
    `          ${LEVELS.map((name) => `${mark(levels[name].status, paint)} ${name}`).join("  ")}`,
    ...LEVELS.filter((name) => needsWords(levels[name])).map((name) => {
      const { status: result, evidence } = levels[name];
      return paint(
        "dim",
        `          ${name}${result === "fail" ? "" : ` ${LEVEL_WORDS[result]}`}: ${visible(evidence)}`,
      );
    }),
  ]);
  const criterionLines = criteria.map(
    (criterion) =>
      `  ${mark(criterionStatus(criterion), paint)} ${visible(criterionText(criterion))} ${paint("dim", `(${visible(testsText(criterion))})`)}`,
  );
  return [
    `${paint("bold", `Spec ${visible(title)}`)} ${paint("dim", visible(path))}`,
    ...artifactLines,
    ...criterionLines,
  ];
}

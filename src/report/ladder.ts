import { count, listOf } from "../text/words.ts";
import { visible } from "./escape.ts";
import { codeField, field, firstThatFit, fold, paragraphs, table } from "./markdown-parts.ts";
import { LEVELS, type Level, type Spec } from "./model.ts";
import { mark, type Paint } from "./paint.ts";

// What a spec promised beside what the change delivers.

const UNFOLDED_LINES = 25;
const STATUS_STYLES = { PASS: "green", PARTIAL: "yellow", FAIL: "red" } as const;
const CELLS = {
  pass: "✅",
  fail: "❌",
  skipped: "–",
  "not-assessed": "not assessed",
  "not-run": "not run",
} as const;

type Criterion = Spec["criteria"][number];

export const criterionText = ({ id, text }: Criterion) => (id ? `${id}: ${text}` : text);
const testsText = ({ tests }: Criterion) =>
  listOf(tests.map(({ path, line }) => `\`${path}:${line}\``)) || "no test names it";
export const needsWords = ({ status }: Level) => status !== "pass" && status !== "skipped";

export function ladderLines({ path, title, artifacts, criteria }: Spec, paint: Paint): string[] {
  const artifactLines = artifacts.flatMap(({ path: artifact, status, levels }) => [
    `  ${paint(STATUS_STYLES[status], status.padEnd(7))} ${visible(artifact)}`,
    `          ${LEVELS.map((name) => `${mark(levels[name].status, paint)} ${name}`).join("  ")}`,
    ...LEVELS.filter((name) => needsWords(levels[name])).map((name) => {
      const { status: result, evidence } = levels[name];
      return paint(
        "dim",
        `          ${name}${result === "fail" ? "" : ` ${CELLS[result]}`}: ${visible(evidence)}`,
      );
    }),
  ]);
  const criterionLines = criteria.map(
    (criterion) =>
      `  ${mark(criterion.tests.length > 0 ? "pass" : "fail", paint)} ${visible(criterionText(criterion))} ${paint("dim", `(${visible(testsText(criterion))})`)}`,
  );
  return [
    `${paint("bold", `Spec ${visible(title)}`)} ${paint("dim", visible(path))}`,
    ...artifactLines,
    ...criterionLines,
  ];
}

/** Whole lines that fit `maxBytes`, with what falls short first. */
export function ladderMarkdown(specs: readonly Spec[], maxBytes: number): string {
  const lines = specs.map(specMarkdown).join("\n\n").split("\n");
  const kept = firstThatFit(lines, maxBytes, (line) => line);
  const omitted = lines.length - kept.length;
  const text = paragraphs([
    kept.join("\n"),
    omitted > 0 && `${count(omitted, "more line")} of the ladder left out.`,
  ]);
  if (lines.length <= UNFOLDED_LINES) return text;
  const artifacts = specs.flatMap((spec) => spec.artifacts);
  const passed = artifacts.filter(({ status }) => status === "PASS").length;
  return fold(
    `${count(specs.length, "spec")}: ${passed} of ${count(artifacts.length, "artifact")} delivered`,
    text,
  );
}

function specMarkdown({ path, title, artifacts, criteria }: Spec): string {
  const rows = artifacts
    .toSorted((a, b) => Number(a.status === "PASS") - Number(b.status === "PASS"))
    .map(({ path: artifact, status, levels }) => {
      const notes = LEVELS.map((name) => levels[name])
        .filter(needsWords)
        .map(({ evidence }) => field(evidence));
      return [
        codeField(artifact),
        ...LEVELS.map((name) => CELLS[levels[name].status]),
        [`**${status}**`, ...notes].join("<br>"),
      ];
    });
  return [
    `**Spec** ${codeField(path)}: ${field(title)}`,
    rows.length > 0 && table(["Artifact", "Exists", "Substantive", "Wired", "Functional", "Result"], rows),
    criteria.length > 0 &&
      table(
        ["Criterion", "Tests"],
        criteria.map((criterion) => [field(criterionText(criterion)), field(testsText(criterion))]),
      ),
  ]
    .filter(Boolean)
    .join("\n\n");
}

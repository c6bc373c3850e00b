import { count, listOf } from "../text/words.ts";
import { markdownCode, truncateBytes, visible } from "./escape.ts";
import { field, MAX_FIELD_BYTES, table } from "./markdown-parts.ts";
import { LEVELS, type Level, type Spec } from "./model.ts";
import { mark, type Paint } from "./paint.ts";

// What a spec promised beside what the change delivers.

const STATUS_STYLES = { PASS: "green", PARTIAL: "yellow", FAIL: "red" } as const;
const CELLS = {
  pass: "✅",
  fail: "❌",
  skipped: "–",
  "not-assessed": "not assessed",
  "not-run": "not run",
} as const;

type Criterion = Spec["criteria"][number];

const criterionText = ({ id, text }: Criterion) => (id ? `${id}: ${text}` : text);
const testsText = ({ tests }: Criterion) =>
  listOf(tests.map(({ path, line }) => `\`${path}:${line}\``)) || "no test names it";
const needsWords = ({ status }: Level) => status !== "pass" && status !== "skipped";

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
  let left = maxBytes;
  const cut = lines.findIndex((line) => {
    left -= Buffer.byteLength(line) + 1;
    return left < 0;
  });
  return cut === -1
    ? lines.join("\n")
    : `${lines.slice(0, cut).join("\n")}\n\n${count(lines.length - cut, "more line")} of the ladder left out.`;
}

function specMarkdown({ path, title, artifacts, criteria }: Spec): string {
  const code = (text: string) => markdownCode(truncateBytes(text, MAX_FIELD_BYTES));
  const rows = artifacts
    .toSorted((a, b) => Number(a.status === "PASS") - Number(b.status === "PASS"))
    .map(({ path: artifact, status, levels }) => {
      const notes = LEVELS.map((name) => levels[name])
        .filter(needsWords)
        .map(({ evidence }) => field(evidence));
      return [
        code(artifact),
        ...LEVELS.map((name) => CELLS[levels[name].status]),
        [`**${status}**`, ...notes].join("<br>"),
      ];
    });
  return [
    `**Spec** ${code(path)}: ${field(title)}`,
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

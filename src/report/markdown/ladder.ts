import { count } from "../../text/words.ts";
import { criterionStatus, criterionText, LEVEL_WORDS, needsWords, testsText } from "../ladder.ts";
import { LEVELS, type Spec } from "../model.ts";
import { codeField, field, firstThatFit, fold, paragraphs, table } from "./parts.ts";

const UNFOLDED_LINES = 25;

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
        ...LEVELS.map((name) => LEVEL_WORDS[levels[name].status]),
        [`**${status}**`, ...notes].join("<br>"),
      ];
    });
  return [
    `**Spec** ${codeField(path)}: ${field(title)}`,
    rows.length > 0 && table(["Artifact", "Exists", "Substantive", "Wired", "Functional", "Result"], rows),
    criteria.length > 0 &&
      table(
        ["Criterion", "Met", "Tests"],
        criteria.map((criterion) => [
          field(criterionText(criterion)),
          LEVEL_WORDS[criterionStatus(criterion)],
          field(testsText(criterion)),
        ]),
      ),
  ]
    .filter(Boolean)
    .join("\n\n");
}

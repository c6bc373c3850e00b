import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { renderBadge } from "../../src/report/badge.ts";
import { errorReport } from "../../src/report/verdict.ts";
import { reportOf } from "./samples.ts";

/** The words and the colours after the label's. The parser throws on anything but well-formed XML. */
function read(svg) {
  const parser = new SaxesParser({ xmlns: true });
  const tags = [];
  parser.on("opentag", (tag) => tags.push(tag));
  parser.write(svg).close();
  expect(tags[0].uri).toBe("http://www.w3.org/2000/svg");
  return [
    tags[0].attributes["aria-label"].value,
    tags
      .filter(({ name }) => name === "rect")
      .slice(2)
      .map(({ attributes }) => attributes.fill.value),
  ];
}

const [GREEN, AMBER, RED, GREY] = ["#1a7f37", "#9a6700", "#cf222e", "#6e7781"];
const scored = (verdict, total, fields = {}) =>
  reportOf([], { verdict, score: { total, dimensions: {} }, ...fields });

const graded = (grade) => ({ structure: { grade } });

test.each([
  ["85/100, structure B", [GREEN, GREEN], scored("pass", 85, graded("B"))],
  ["99/100, structure F", [GREEN, RED], scored("pass", 99, graded("F"))],
  ["84/100", [AMBER], scored("pass", 84)],
  ["70/100", [GREEN], scored("pass", 70, { minScore: 70 })],
  ["99/100 · failing, structure C", [RED, AMBER], scored("fail", 99, graded("C"))],
  ["could not run", [GREY], errorReport("No base.")],
])("%s", (words, colours, report) => {
  expect(read(renderBadge(report))).toEqual([`sluice: ${words}`, colours]);
});

import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { renderBadge } from "../../src/report/badge.ts";
import { errorReport } from "../../src/report/verdict.ts";
import { reportOf } from "./samples.ts";

/** The words and the value's colour. The parser throws on anything but well-formed XML. */
function read(svg) {
  const parser = new SaxesParser({ xmlns: true });
  const tags = [];
  parser.on("opentag", (tag) => tags.push(tag));
  parser.write(svg).close();
  expect(tags[0].uri).toBe("http://www.w3.org/2000/svg");
  return [
    tags[0].attributes["aria-label"].value,
    tags.findLast(({ name }) => name === "rect").attributes.fill.value,
  ];
}

const [GREEN, AMBER, RED, GREY] = ["#1a7f37", "#9a6700", "#cf222e", "#6e7781"];
const scored = (verdict, total, fields = {}) =>
  reportOf([], { verdict, score: { total, dimensions: {} }, ...fields });

test.each([
  ["85/100 · grade B", GREEN, scored("pass", 85, { structure: { grade: "B" } })],
  ["84/100", AMBER, scored("pass", 84)],
  ["70/100", GREEN, scored("pass", 70, { minScore: 70 })],
  ["99/100 · failing", RED, scored("fail", 99)],
  ["could not run", GREY, errorReport("No base.")],
])("%s", (words, colour, report) => {
  expect(read(renderBadge(report))).toEqual([`sluice: ${words}`, colour]);
});

// Times the HTML report in Chromium: npm run bench:page [FINDINGS]
import "../support/isolate.ts";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ALL_RULES } from "../../src/engine/catalogue.ts";
import { renderHtml } from "../../src/report/html/page.ts";
import { withScratchFolder } from "../../src/system/scratch-folder.ts";
import { fullReport, manyFindings } from "../report/samples.ts";
import { launchChromium } from "../support/browser.ts";

const ROUNDS = 7;
const findings = manyFindings(Number(process.argv[2] ?? 5000), (index) => {
  const { id, severity, reason } = ALL_RULES[index % ALL_RULES.length];
  return { rule: id, severity, message: reason, fix: `Mend \`item${index}\`, or delete the file.` };
});
const source = renderHtml({ ...fullReport("word"), findings }, { rules: ALL_RULES });

/** Runs in the page. Each time includes the layout that follows. */
const MEASURE = `{
  const timed = (deed) => {
    const start = performance.now();
    deed();
    document.body.offsetHeight;
    return performance.now() - start;
  };
  const form = document.getElementById("filters");
  const search = (words) => () => {
    form.elements.words.value = words;
    form.dispatchEvent(new Event("input"));
  };
  ({
    load: performance.getEntriesByType("navigation")[0].loadEventStart,
    "first search": timed(search("item4")),
    "next search": timed(search("item")),
    "show more": timed(() => document.getElementById("more").click()),
  });
}`;

const browser = await launchChromium();
const rounds = [];
await withScratchFolder(async (folder) => {
  writeFileSync(join(folder, "report.html"), source);
  while (rounds.length < ROUNDS) {
    const page = await browser.newPage();
    await page.goto(pathToFileURL(join(folder, "report.html")).href);
    rounds.push(await page.evaluate(MEASURE));
    await page.close();
  }
}).finally(() => browser.close());

console.log(
  `${findings.length} findings, ${(Buffer.byteLength(source) / 1e6).toFixed(1)} MB; median of ${ROUNDS}`,
);
for (const step of Object.keys(rounds[0])) {
  const times = rounds.map((round) => round[step]).sort((a, b) => a - b);
  console.log(`${step}: ${Math.round(times[ROUNDS >> 1])} ms`);
}

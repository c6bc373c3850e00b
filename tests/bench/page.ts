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

/** The processor time of the page's thread, up to the next frame. It leaves out waiting for a busy machine. */
async function measure(page, url) {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const spent = async () => {
    await page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))");
    const { metrics } = await session.send("Performance.getMetrics");
    return metrics.find(({ name }) => name === "TaskDuration").value * 1000;
  };
  const type = (text) => async () => {
    await page.keyboard.press("/");
    await page.keyboard.insertText(text);
  };
  await page.goto(url);
  const times = { load: await spent() };
  const steps = {
    "first search": type("item"),
    "next search": () => page.keyboard.insertText("4"),
    "show more": () => page.evaluate("document.getElementById('more').click()"),
  };
  for (const [name, step] of Object.entries(steps)) {
    const before = await spent();
    await step();
    times[name] = (await spent()) - before;
  }
  return times;
}

const browser = await launchChromium();
const rounds = [];
await withScratchFolder(async (folder) => {
  writeFileSync(join(folder, "report.html"), source);
  while (rounds.length < ROUNDS) {
    const page = await browser.newPage();
    rounds.push(await measure(page, pathToFileURL(join(folder, "report.html")).href));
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

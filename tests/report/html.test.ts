import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { ALL_RULES } from "../../src/engine/catalogue.ts";
import { renderHtml } from "../../src/report/html/page.ts";
import { rankingHtml } from "../../src/report/html/ranking.ts";
import { rank } from "../../src/report/ranking.ts";
import { errorReport } from "../../src/report/verdict.ts";
import { contract, PRESS } from "../audit/pipeline-fixture.ts";
import { launchChromium } from "../support/browser.ts";
import { sluice } from "../support/cli.ts";
import { tempFolder } from "../support/test-repo.ts";
import { lacks } from "../support/tools.ts";
import { fullReport, manyFindings, reportOf } from "./samples.ts";

const PHONE = { width: 320, height: 640 };
const LONG = `src/${"long".repeat(40)}.ts`;
const MIXED = reportOf(
  manyFindings(5000, (index) => ({
    rule: index % 10 === 0 ? "stub/todo" : "wire/orphan-file",
    severity: index % 2 === 0 ? "notice" : "error",
    state: index < 4990 ? "new" : "existing",
    message: `Number \`n${index}.\``,
  })),
);

describe.skipIf(lacks("chromium"))("the page, in Chromium", () => {
  let browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  /** Opens the page from a file, offline. A request, a script error or a breach of its policy fails the test. */
  async function open(source, options = {}) {
    const url = pathToFileURL(join(tempFolder({ "report.html": source }), "report.html")).href;
    const page = await browser.newPage({ offline: true, ...options });
    page.setDefaultTimeout(90_000);
    const trouble = [];
    page.on("request", (request) => request.url() !== url && trouble.push(request.url()));
    page.on("console", (message) => trouble.push(message.text()));
    page.on("pageerror", (error) => trouble.push(error.message));
    onTestFinished(async () => {
      await page.close();
      expect(trouble).toEqual([]);
    });
    await page.goto(url);
    return page;
  }
  const visibleRows = (page) =>
    page.$$eval("#list > li", (rows) => rows.filter((row) => row.checkVisibility()).length);
  const stateOf = async (page) => [await page.textContent("#status"), await visibleRows(page)];
  const background = (page) => page.evaluate(() => getComputedStyle(document.body).backgroundColor);

  const PAGES = {
    report: (text) =>
      renderHtml(fullReport(text), { name: text, blobUrl: "http://127.0.0.1:9/c", rules: ALL_RULES }),
    ranking: (text) =>
      rankingHtml(
        rank([
          { name: text, report: fullReport(text) },
          { name: "b", report: errorReport(text) },
        ]),
      ),
  };

  test.each(Object.keys(PAGES).flatMap((kind) => ["light", "dark"].map((scheme) => [kind, scheme])))(
    "a %s in %s breaks no accessibility rule",
    async (kind, colorScheme) => {
      const page = await open(PAGES[kind]("some `words`"), { colorScheme });
      await page.$$eval("details", (folds) => folds.map((fold) => fold.toggleAttribute("open")));
      await page.evaluate(axe.source);
      const { violations, passes } = await page.evaluate(() => globalThis.axe.run({ preload: false }));
      expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
      expect(passes.map(({ id }) => id)).toContain("color-contrast");
    },
  );

  test.each(Object.keys(PAGES))("a %s with long names fits a phone", async (kind) => {
    const page = await open(PAGES[kind](LONG), { viewport: PHONE });
    await page.$$eval("details", (folds) => folds.map((fold) => fold.toggleAttribute("open")));
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
  });

  test("it shows every section, and markup from the repository as text", async () => {
    const text = '<img src="a.png"></script>';
    const page = await open(PAGES.report(text));
    expect(await page.locator("nav a").allTextContents()).toEqual([
      "Best fixes",
      "Trend",
      "Specs",
      "Findings",
      "Pipelines",
      "Structure",
      "Checks",
    ]);
    expect(await page.textContent("#list .place")).toBe(`${text}:3`);
    expect(
      await page.locator(".overview [role=img]").evaluateAll((rings) => rings.map((ring) => ring.ariaLabel)),
    ).toEqual(["72 of 100", "C 7 of 16"]);
    expect(
      await page.locator(".ladder .sign").evaluateAll((signs) => signs.map((sign) => sign.ariaLabel)),
    ).toEqual(["holds", "holds", "fails", "not run"]);
    const [first, second, third] = await page.$$eval(".chart circle", (dots) =>
      dots.map((dot) => dot.getBoundingClientRect().y),
    );
    expect([second > first, third]).toEqual([true, first]);
  });

  test("the theme follows the system until the button is pressed", async () => {
    const page = await open(PAGES.report("word"));
    const light = await background(page);
    await page.emulateMedia({ colorScheme: "dark" });
    expect(await background(page)).not.toBe(light);
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    expect([await background(page), await page.getAttribute("#theme", "aria-pressed")]).toEqual([
      light,
      "false",
    ]);
  });

  test("5,000 findings are searched, filtered and paged by keyboard alone", async () => {
    const page = await open(renderHtml(MIXED, { rules: ALL_RULES }));
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    expect(await stateOf(page)).toEqual(["5000 findings.", 10]);

    await press("/");
    await page.keyboard.type("N4321. src/e");
    expect(await stateOf(page)).toEqual(["1 of 5000 findings.", 1]);
    await page.keyboard.type("x");
    expect(await stateOf(page)).toEqual(["None of 5000 findings.", 0]);

    await press("ControlOrMeta+a", "Backspace", "Tab", "ArrowDown");
    const { reason } = ALL_RULES.find(({ id }) => id === "stub/todo");
    expect(await stateOf(page)).toEqual([`500 of 5000 findings. ${reason.replaceAll("`", "")}`, 10]);
    await press("ArrowUp", "Tab", "End");
    expect(await stateOf(page)).toEqual(["10 of 5000 findings.", 10]);
    await press("Home", "Tab", "Space");
    expect(await stateOf(page)).toEqual(["2500 of 5000 findings.", 10]);

    await press("Tab", "Tab", "Enter");
    expect(await visibleRows(page)).toBe(110);
    expect(await page.evaluate(() => document.activeElement.textContent)).toContain("n20.");
  });

  test("with scripts off, every finding is there and no dead control", async () => {
    const page = await open(renderHtml(reportOf(manyFindings(30))), { javaScriptEnabled: false });
    expect([
      await visibleRows(page),
      await page.isVisible("#filters"),
      await page.isVisible("#theme"),
    ]).toEqual([30, false, false]);
  });

  test("a phone shows every cell of a ranking without scrolling sideways", async () => {
    const page = await open(PAGES.ranking(LONG), { viewport: PHONE });
    const edges = await page.$$eval("tbody td", (cells) =>
      cells.map((cell) => cell.getBoundingClientRect().right),
    );
    expect([edges.length, edges.filter((right) => right > PHONE.width)]).toEqual([14, []]);
  });

  test("a run that could not take place shows its reason and no score", async () => {
    const page = await open(renderHtml(errorReport("No base.")));
    expect((await page.innerText("main")).trim()).toBe("No base.");
  });

  test("the CLI's page marks a real pipeline's broken hand-off, between the right stages", async () => {
    const root = tempFolder({
      ...PRESS,
      "stages/03_send/CONTEXT.md": contract({
        inputs: "- `../02_draft/output/letter.md`\n- `../01_gather/output/field-notes.md`",
        outputs: "- `output/sent.md`",
      }),
    });
    sluice(root, ["audit", "--format", "html", "--output", "out/report.html"]);
    const page = await open(readFileSync(join(root, "out/report.html"), "utf8"));
    const boxesOf = (selector) =>
      page.$$eval(selector, (shapes) => shapes.map((shape) => shape.getBoundingClientRect().toJSON()));
    const [stages, broken] = [await boxesOf(".stage"), await boxesOf(".arrow.broken circle")];

    expect(await page.getAttribute('option[value="pipeline/broken-handoff"]', "data-reason")).toMatch(/\w/);
    expect([stages.length, broken.length, await page.locator(".arrow.ok").count()]).toEqual([3, 1, 2]);
    expect([broken[0].top > stages[1].bottom, broken[0].bottom < stages[2].top]).toEqual([true, true]);
    expect(await page.locator(".flow li").first().innerText()).toMatch(
      /02_draft → 03_send broken\s+..\/02_draft\/output\/letter.md/,
    );
  });
});

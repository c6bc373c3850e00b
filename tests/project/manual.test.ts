import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { memoize } from "../../src/memo.ts";
import { inlinesOf, parseMarkdown } from "../../src/text/markdown.ts";
import { PROJECT, sluice } from "../support/cli.ts";

const read = (path) => readFileSync(join(PROJECT, path), "utf8");
const MANUAL = readdirSync(join(PROJECT, "docs"))
  .filter((name) => /^[a-z-]+\.md$/.test(name))
  .map((name) => `docs/${name}`);
const PAGES = ["README.md", "CONTRIBUTING.md", "AGENTS.md", ...MANUAL];
const blocksOf = memoize((page) => parseMarkdown(read(page)));
const linksOf = (page) => inlinesOf(blocksOf(page)).flatMap(({ links }) => links);

const anchorsOf = (page) =>
  blocksOf(page)
    .filter(({ kind }) => kind === "heading")
    .map(({ text }) =>
      text
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );

/** Every line of code on a page, in a block or in a sentence. */
const codeOf = (page) => [
  ...blocksOf(page).flatMap(({ kind, text }) => (kind === "code" ? text.split("\n") : [])),
  ...inlinesOf(blocksOf(page)).flatMap(({ codeSpans }) => codeSpans),
];

test("the README leads to every page", () => {
  expect(linksOf("README.md")).toEqual(expect.arrayContaining(MANUAL));
});

test.each(PAGES)("the links in %s lead somewhere", (page) => {
  const isBroken = (link) => {
    const [path, anchor] = link.split("#");
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(join(PROJECT, target)) || (anchor && !anchorsOf(target).includes(anchor));
  };
  expect(linksOf(page).filter((link) => !/^https?:/.test(link) && isBroken(link))).toEqual([]);
});

test("every npm script that is named exists", () => {
  const named = PAGES.flatMap(codeOf).flatMap((line) => /\bnpm run (?:-s )?([\w:]+)/.exec(line)?.[1] ?? []);
  expect(named).toContain("demo");
  expect(Object.keys(JSON.parse(read("package.json")).scripts)).toEqual(expect.arrayContaining(named));
});

test("every command that is shown exists, with its options", () => {
  const helpOf = memoize((words) => sluice(PROJECT, [...words.split(" "), "--help"]).stdout);
  const shown = PAGES.flatMap(codeOf).filter((line) => /^(\$ )?sluice [a-z]/.test(line));
  const isWrong = (line) => {
    const [, command, next] = /sluice ([a-z]+)(?: ([a-z]+))?/.exec(line);
    const help =
      helpOf(command) + (next && /^Commands:/m.test(helpOf(command)) ? helpOf(`${command} ${next}`) : "");
    const options = line.replace(/\s[#|].*/, "").match(/(?<=[\s[])--[a-z-]+/g) ?? [];
    return !help.startsWith(`Usage: sluice ${command}`) || options.some((option) => !help.includes(option));
  };
  expect(shown.length).toBeGreaterThan(20);
  expect([...shown, "sluice check --chek", "sluice chek"].filter(isWrong)).toEqual([
    "sluice check --chek",
    "sluice chek",
  ]);
});

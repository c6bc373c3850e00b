import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { playFile } from "./support.ts";

const folder = new URL("faults/", import.meta.url);
const scenarioOf = (name) => parse(readFileSync(new URL(name, folder), "utf8"));

test.for(readdirSync(folder))("%s", async (name) => {
  const { lines } = await playFile(scenarioOf(name));
  expect(lines.at(-1).comments).toBe(1);
});

test("the two writers really do post twice", async () => {
  const { github } = await playFile(scenarioOf("two-writers.yml"));
  const calls = github.requests.filter(({ path }) => path.includes("/comments")).map(({ method }) => method);
  expect(calls).toEqual(["POST", "POST", "DELETE"]);
});

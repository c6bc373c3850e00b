import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { EVENTS } from "../../bot/events.ts";
import { parseConfig } from "../../src/config/parse.ts";
import { MANIFEST } from "../support/github/world.ts";

const page = (name) => readFileSync(`docs/${name}.md`, "utf8");
const keyOf = (words) => words.toLowerCase().replace(/ \(.*/, "").replaceAll(" ", "_");

test("the set-up page lists the manifest's permissions and events", () => {
  const rows = [...page("bot").matchAll(/^\| (.+?) +\| (read|write) +\|/gm)];
  expect(Object.fromEntries(rows.map(([, name, level]) => [keyOf(name), level]))).toEqual(
    MANIFEST.default_permissions,
  );
  expect(/^Events: (.*)\.$/m.exec(page("bot"))[1].split(", ").map(keyOf)).toEqual(MANIFEST.default_events);
  const form = new URL(/https:\S+apps\/new\S+/.exec(page("bot"))[0]).searchParams;
  expect(Object.fromEntries(form)).toMatchObject(MANIFEST.default_permissions);
  expect([form.getAll("events[]"), EVENTS]).toEqual([MANIFEST.default_events, MANIFEST.default_events]);
});

test.for(["bot", "phases"])("the config on the %s page is valid", (name) => {
  const [, example] = /```yaml\n([\s\S]*?)```/.exec(page(name));
  expect(parseConfig(example)).toHaveProperty("config.approvers.teams", ["acme/leads"]);
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generatedFiles } from "../../scripts/generated-files.ts";
import { ALL_RULES } from "../../src/engine/catalogue.ts";
import { PROJECT } from "../support/cli.ts";

test.each(Object.entries(generatedFiles()))("%s is as `npm run generate` writes it", (path, content) => {
  expect(readFileSync(join(PROJECT, path), "utf8")).toBe(content);
});

test("every rule has an id of its own, in the form family/name", () => {
  const ids = ALL_RULES.map(({ id }) => id);
  expect(ids.filter((id, index) => ids.indexOf(id) !== index || !/^[a-z]+\/[a-z0-9-]+$/.test(id))).toEqual(
    [],
  );
});

import { expect, test } from "vitest";
import { sluice } from "../support/cli.ts";
import { tempFolder } from "../support/test-repo.ts";
import { json, places, skill } from "./support.ts";

test("the bundle loads the parts that only some input needs", () => {
  const cwd = tempFolder({
    "tools.json": json([
      { name: "water", description: "Waters one plant for a minute.", input_schema: { type: "objet" } },
    ]),
    ".codex/agents/a.toml": "name = ",
    ".codex/skills/sow/SKILL.md": skill("sow", { extra: "globs: **/*.py\n" }),
  });
  const run = (...args) => sluice(cwd, args);
  const errors = () =>
    places(
      JSON.parse(run("audit", "--format", "json").stdout).findings.filter(
        ({ severity }) => severity === "error",
      ),
    );
  const lasting = ["agent/invalid-field .codex/agents/a.toml:1", "tool/invalid-schema tools.json:6"];

  expect(errors()).toEqual([...lasting, "frontmatter/unreadable .codex/skills/sow/SKILL.md:4"].sort());
  expect(run("fix").status).toBe(0);
  expect(errors()).toEqual(lasting);
  expect(run("imprint").stdout).toContain("## Structure Rules");
}, 30_000);

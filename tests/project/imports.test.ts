import { readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { openSource } from "../../src/analysis/source-file.ts";
import { javascript } from "../../src/languages/javascript/javascript.ts";
import { CODE_BLOCKS, read } from "../manual/pages.ts";
import { PROJECT } from "../support/cli.ts";

const PATHS = ["action", "bot", "scripts", "src"].flatMap((folder) =>
  readdirSync(join(PROJECT, folder), { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => `${folder}/${name}`),
);

/** Each import as "file -> target". */
const EDGES = (
  await Promise.all(
    PATHS.map(async (path) => {
      const file = await openSource(path, read(path), javascript);
      return file
        .imports()
        .map(
          ({ specifier }) =>
            `${path} -> ${specifier.startsWith(".") ? posix.join(posix.dirname(path), specifier) : specifier}`,
        );
    }),
  )
).flat();

test("the import graph was read", () => {
  expect(EDGES).toEqual(
    expect.arrayContaining(["action/main.ts -> action/run.ts", "src/cli/serve.ts -> bot/index.ts"]),
  );
});

test("no module imports itself through others, types included, so any can be imported first", () => {
  const waiting = new Map(PATHS.map((path) => [path, []]));
  for (const [from, to] of EDGES.map((edge) => edge.split(" -> "))) waiting.get(from).push(to);
  // What is left, once every module whose imports are gone has gone, is a ring or imports one.
  for (let size = -1; size !== waiting.size; ) {
    size = waiting.size;
    for (const [path, targets] of waiting)
      if (!targets.some((target) => waiting.has(target))) waiting.delete(path);
  }
  expect([...waiting.keys()]).toEqual([]);
});

test("no import points up the diagram in CONTRIBUTING.md", () => {
  const diagram = CODE_BLOCKS.find(({ page }) => page === "CONTRIBUTING.md").text;
  const layers = diagram.split("│").map((layer) => layer.match(/\S+\/(?=\s)/g));
  const depthOf = (path) => layers.findIndex((folders) => folders.some((folder) => path.startsWith(folder)));
  const pointsUp = (edge) => {
    const [from, to] = edge.split(" -> ");
    return depthOf(to) !== -1 && depthOf(to) < depthOf(from);
  };
  expect([depthOf("src/cli/main.ts"), depthOf("src/text/json.ts")]).toEqual([0, layers.length - 1]);
  expect(EDGES.filter(pointsUp)).toEqual([]);
});

test.each([
  ["only the shells import a shell", /^src\/(?!cli\/).* -> (action|bot|src\/cli)\//],
  ["the Action and the bot are strangers", /^(action\/.* -> bot|bot\/.* -> action)\//],
  [
    "the core knows nothing of GitHub",
    /^src\/(?!cli\/|github\/).* -> (src\/github\/|@?octokit|probot|@actions\/)/,
  ],
  [
    "the bot cannot run a repository's code",
    /^(bot|src\/(phases|github))\/.* -> (src\/(engine|gauntlet|exec)\/|src\/system\/(job|node-system|tools)|node:child_process)/,
  ],
  ["no language knows another", /^src\/languages\/(\w+)\/.* -> src\/languages\/(?!\1\/|language\.ts)/],
  ["a rule knows the languages only through their registry", /^src\/gauntlet\/.* -> src\/languages\/\w+\//],
  [
    "only the extraction sees a syntax tree",
    /^src\/(?!analysis\/facts\/|shipped).* -> (web-tree-sitter|src\/analysis\/facts\/parser)/,
  ],
  ["only the system starts processes", /^(?!src\/system\/).* -> node:child_process/],
  ["the phases touch no file or socket", /^src\/phases\/.* -> node:(fs|http|net)/],
])("%s", (_title, forbidden) => {
  expect(EDGES.filter((edge) => forbidden.test(edge))).toEqual([]);
});

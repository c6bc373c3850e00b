import type { Routine } from "../../analysis/derived/model.ts";
import { hasModifier } from "../../analysis/facts/expressions.ts";
import { ancestorsOf, childOf } from "../../repo/paths.ts";
import { recordOf } from "../../text/json.ts";
import type { Insertion, Invocation, TestPlace, TestRunner } from "../language.ts";
import { HARNESSES } from "./harnesses.ts";
import { readJson } from "./manifests.ts";

export const runner: TestRunner = {
  manifests: ["package.json"],
  commandFor,
  emptying,
  harnesses: HARNESSES,
  setUpFiles:
    /(^|\/)(package\.json|(vite|vitest|jest)\.[\w.]*(config|workspace|setup)[\w.]*|\.mocharc\.\w+)$/,
  // `Object()` gives it a type that any checker accepts, and a runner's mocks do not reach a built-in that is asked for so.
  probe: ({ id, file }) =>
    `void (Object(globalThis)._sluice${id} || (Object(globalThis)._sluice${id} = !Object(globalThis).process.getBuiltinModule("fs").writeFileSync(${file}, "")))`,
  words: { never: "false &&", nothing: "void 0" },
};

async function commandFor({
  file,
  name,
  folder,
  tree,
  testCommand,
}: TestPlace): Promise<Invocation | undefined> {
  const manifests = await Promise.all(
    ancestorsOf(childOf(folder, "-")).map((place) => readJson(tree, childOf(place, "package.json"))),
  );
  const commands = [
    testCommand,
    ...manifests.map(({ scripts }) => String(recordOf(scripts).test ?? "")),
  ].join("\n");
  const imports = file
    .imports()
    .map(({ specifier }) => specifier)
    .join(" ");
  const dependencies = manifests
    .flatMap(({ devDependencies }) => Object.keys(recordOf(devDependencies)))
    .join(" ");
  const [program] = [imports, commands, dependencies].flatMap(
    (clue) => /\b(vitest|jest|playwright|mocha)\b|node:test|--test\b/.exec(clue)?.[0] ?? [],
  );
  if (program === "vitest")
    return { program: "vitest", args: ["run", "--no-cache", "--coverage.enabled=false", name] };
  if (program === "jest")
    return { program: "jest", args: ["--ci", "--coverage=false", "--runTestsByPath", `./${name}`] };
  if (!program?.match(/^node:|^--/)) return undefined;
  const loaders =
    commands.match(/--(import|loader|require)[= ]\S+|--experimental-(strip|transform)-types/g) ?? [];
  const args = [
    ...loaders.flatMap((option) => option.split(" ")),
    "--test",
    "--test-reporter=tap",
    `./${name}`,
  ];
  return { program: /\btsx --test/.test(commands) ? "tsx" : "node", args };
}

/** A plain `true` would make the rest unreachable, and TypeScript would then stop narrowing its types. */
function emptying({ fact, name }: Routine): Insertion[] | undefined {
  const body = fact.get("body");
  if (!body || name === "constructor") return undefined;
  const nothing = /\.[cm]?tsx?$/.test(fact.file.path) ? "undefined as never" : "undefined";
  if (body.kind === "block")
    return [
      { at: body.start + 1, text: `if (Boolean(1)) return ${hasModifier(fact, "set") ? "" : nothing};` },
    ];
  return [
    { at: body.start, text: `Boolean(1) ? (${nothing}) : (` },
    { at: body.end, text: ")" },
  ];
}

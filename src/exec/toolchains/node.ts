import type { Tree } from "../../repo/tree.ts";
import { parseJson, recordOf, stringOf } from "../../text/json.ts";
import type { Setup, Toolchain, WorkflowStep } from "./toolchain.ts";

const DEFAULT_NODE = 24;
const LOCK_FILES = {
  pnpm: ["pnpm-lock.yaml"],
  yarn: ["yarn.lock"],
  bun: ["bun.lock", "bun.lockb"],
  npm: ["package-lock.json", "npm-shrinkwrap.json"],
};
/** The newest pnpm that accepts each version of its lock file. */
const PNPM_FOR_LOCK: Record<string, number> = { 5: 7, 6: 8 };
const NEWEST_PNPM = 10;
const UNIT_SCRIPTS = ["test:unit", "test-unit", "unit"];
const TYPECHECK_SCRIPT = /^(type[-:]?check|(check|test|lint)[-:](types?|tsc?))$/;

type Manager = keyof typeof LOCK_FILES;

export const node: Toolchain = {
  manifests: ["package.json"],
  async setUp(tree, at) {
    const json = parseJson((await tree.read("package.json")) ?? "");
    const manifest = recordOf("value" in json && json.value);
    const managers = Object.keys(LOCK_FILES) as Manager[];
    const declared = managers.find((name) => stringOf(manifest.packageManager).startsWith(`${name}@`));
    const tool = declared ?? managers.find((name) => LOCK_FILES[name].some(tree.has)) ?? "npm";
    const lock = LOCK_FILES[tool].find(tree.has);
    const lockText = (lock && (await tree.read(lock))) || "";

    const settings = await nodeVersion(tree, at, manifest);
    if (lock && (tool === "npm" || tool === "pnpm")) settings.cache = tool;
    if (lock && settings.cache && at(lock) !== lock) settings["cache-dependency-path"] = at(lock);
    const setUpNode = { uses: "actions/setup-node@v6", with: settings };
    const frozen = (flag: string) => ({ run: `${tool} install${lock ? ` ${flag}` : ""}` });
    const steps: Record<Manager, () => WorkflowStep[]> = {
      npm: () => [setUpNode, { run: lock ? "npm ci" : "npm install --no-package-lock" }],
      bun: () => [setUpNode, { uses: "oven-sh/setup-bun@v2" }, frozen("--frozen-lockfile")],
      pnpm() {
        const version =
          PNPM_FOR_LOCK[/^lockfileVersion: ['"]?(\d+)/.exec(lockText)?.[1] ?? ""] ?? NEWEST_PNPM;
        // The action refuses a version of its own beside `packageManager`.
        const given: WorkflowStep["with"] = declared
          ? { package_json_file: at("package.json") }
          : { version };
        return [{ uses: "pnpm/action-setup@v6", with: given }, setUpNode, frozen("--frozen-lockfile")];
      },
      yarn() {
        const isClassic = declared
          ? stringOf(manifest.packageManager).startsWith("yarn@1.")
          : !tree.has(".yarnrc.yml") && !lockText.includes("\n__metadata:");
        // Node no longer ships Corepack, and the runner's own yarn is in its way.
        const corepack = isClassic ? [] : [{ run: "npm install --global --force corepack" }];
        return [setUpNode, ...corepack, frozen(isClassic ? "--frozen-lockfile" : "--immutable")];
      },
    };
    return { tool, steps: steps[tool](), ...testOf(tool, manifest), typecheck: typecheckOf(tool, manifest) };
  },
};

async function nodeVersion(
  tree: Tree,
  at: (file: string) => string,
  manifest: Record<string, unknown>,
): Promise<Record<string, string | number>> {
  const isInToolVersions = /^node(js)?\s/m.test((await tree.read(".tool-versions")) ?? "");
  const file =
    [".nvmrc", ".node-version"].find(tree.has) ??
    (isInToolVersions ? ".tool-versions" : stringOf(recordOf(manifest.engines).node) && "package.json");
  return file ? { "node-version-file": at(file) } : { "node-version": DEFAULT_NODE };
}

/** Only a script that ends by itself, on a runner with no browser, can gate a pull request. */
function testOf(tool: Manager, manifest: Record<string, unknown>): Pick<Setup, "test" | "note"> {
  const scripts = recordOf(manifest.scripts);
  const textOf = (name: string, depth = 2): string => {
    const words = stringOf(scripts[name]).split(/\s+/);
    const called = depth > 0 ? words.filter((word) => word !== name && Object.hasOwn(scripts, word)) : [];
    return [...words, ...called.map((word) => textOf(word, depth - 1))].join(" ");
  };
  const flawOf = (name: string) => {
    if (/\b(playwright|cypress|e2e)\b/.test(textOf(name))) return "seems to need a browser or a server";
    return /--watch(All)?(?![=\w-])/.test(textOf(name)) ? "watches, and never ends" : undefined;
  };
  const present = ["test", ...UNIT_SCRIPTS].filter(
    (name) => textOf(name).trim() && !/no test specified/.test(textOf(name)),
  );
  const usable = present.find((name) => !flawOf(name));
  // `bun test` is Bun's own runner, not the script.
  const command = (name: string) =>
    name === "test" && tool !== "bun" ? `${tool} test` : `${tool} run ${name}`;
  const note =
    present[0] && present[0] !== usable
      ? `\`${command(present[0])}\` ${flawOf(present[0])}, so it is not used.`
      : undefined;
  return { test: usable && command(usable), note };
}

/** A bare `tsc` is not guessed at: it may write files, or need what a build makes. */
function typecheckOf(tool: Manager, manifest: Record<string, unknown>): string | undefined {
  const [name] =
    Object.entries(recordOf(manifest.scripts)).find(
      ([key, line]) =>
        !/--watch|\s-w\b/.test(stringOf(line)) &&
        (TYPECHECK_SCRIPT.test(key) ||
          (/^[\w:-]+$/.test(key) && /^(vue-)?tsc --noEmit$/.test(stringOf(line)))),
    ) ?? [];
  return name && `${tool} run ${name}`;
}

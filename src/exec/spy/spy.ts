import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { delimiter, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import * as z from "zod";
import { collect } from "../../collections.ts";
import type { Harness, TestResult } from "../../languages/language.ts";
import { PYTHON_SPY } from "../../languages/python/runner.ts";
import { LANGUAGES } from "../../languages/registry.ts";
import type { Tree } from "../../repo/tree.ts";
import { shippedFile } from "../../shipped.ts";
import type { Environment } from "../../system/system.ts";
import { jsonLines } from "../../text/json.ts";
import { findOnPath } from "../find-program.ts";
import { placed } from "../results/places.ts";
import type { Plan } from "./plan.ts";

const NODE_SPY = "./exec/spy/spy.cjs";
export const SPY_FILES = [NODE_SPY, PYTHON_SPY];

const HARNESSES = LANGUAGES.flatMap(({ runner }) => runner?.harnesses ?? []);
/** A command such as `PYTHONPATH=src pytest` would take the spy off Python's path, so their shims put it back. */
const PYTHONS = ["python", "python3", "pytest"];
/** It goes on to the file of the same name that it hides. */
const SITE_HOOK = `import importlib.machinery, os, sys
if "SLUICE_PLAN" in os.environ:
    __import__("sluice_spy").install()
hidden = importlib.machinery.PathFinder.find_spec(__name__, [p for p in sys.path if p != os.path.dirname(__file__)])
if hidden:
    exec(hidden.loader.get_code(__name__))
`;

const callSchema = z.object({
  harness: z.string(),
  program: z.string(),
  lead: z.array(z.string()).default([]),
  args: z.array(z.string()),
  cwd: z.string(),
  env: z.record(z.string(), z.string()),
});

/** One start of a test runner, which can be repeated without the command around it. */
export type Call = Omit<z.infer<typeof callSchema>, "harness"> & { harness: Harness; results: TestResult[] };

export interface Spy {
  /** With this, any command reports the runners that it starts. */
  env: Environment;
  brief(order?: Partial<Pick<Plan, "bail" | "only">>): void;
  /** The calls since the last `brief`. Their results have paths from `root`, where `trees` lie. */
  calls(root: string, ...trees: [Tree, ...Tree[]]): Promise<Call[]>;
}

/** `home` is an empty folder for its files. */
export function installSpy(home: string, env: Environment): Spy {
  const [out, shims, python] = ["out", "shims", "python"].map((name) => join(home, name)) as [
    string,
    string,
    string,
  ];
  const [spy, planFile] = [join(home, "spy.cjs"), join(home, "plan.json")];
  for (const folder of [shims, python]) mkdirSync(folder);
  copyFileSync(shippedFile(NODE_SPY), spy);
  copyFileSync(shippedFile(PYTHON_SPY), join(python, "sluice_spy.py"));
  writeFileSync(join(python, "sitecustomize.py"), SITE_HOOK);

  const programs: Plan["programs"] = {};
  for (const name of [...HARNESSES.flatMap(({ startedBy }) => startedBy?.program ?? []), ...PYTHONS]) {
    const real = findOnPath(name, env);
    if (!real) continue;
    programs[name] = real;
    const start = PYTHONS.includes(name)
      ? `PYTHONPATH=${quoted(python)}"\${PYTHONPATH:+:$PYTHONPATH}" exec ${quoted(real)}`
      : `[ -n "$SLUICE_PLAN" ] || exec ${quoted(real)} "$@"\nexec ${quoted(process.execPath)} ${quoted(spy)} ${name}`;
    if (process.platform !== "win32")
      writeFileSync(join(shims, name), `#!/bin/sh\n${start} "$@"\n`, { mode: 0o755 });
    else if (!PYTHONS.includes(name))
      writeFileSync(join(shims, `${name}.cmd`), `@"${process.execPath}" "${spy}" ${name} %*`);
  }

  const preload = `--require ${JSON.stringify(spy)}`;
  return {
    env: {
      SLUICE_PLAN: planFile,
      NODE_OPTIONS: `${env.NODE_OPTIONS ?? ""} ${preload}`,
      PYTHONPATH: [python, env.PYTHONPATH].filter(Boolean).join(delimiter),
      PATH: [shims, env.PATH ?? env.Path].join(delimiter),
    },
    brief({ bail = false, only } = {}) {
      rmSync(out, { recursive: true, force: true });
      mkdirSync(out);
      const harnesses = HARNESSES.map(({ name, startedBy = {}, drop, options }) => ({
        name,
        startedBy,
        drop: { flags: "(?!)", valued: "(?!)", ...drop },
        options: options?.(bail) ?? [],
      }));
      writeFileSync(
        planFile,
        JSON.stringify({ out, bail, only, harnesses, shims, programs, preload } satisfies Plan),
      );
    },
    calls: (root, ...trees) =>
      collect(readdirSync(out).sort(), async (folder) => {
        const read = (name: string) => {
          const file = join(out, folder, name);
          return existsSync(file) ? readFileSync(file, "utf8") : "";
        };
        const call = callSchema.safeParse(jsonLines(read("call"))[0]).data;
        const harness = HARNESSES.find(({ name }) => name === call?.harness);
        if (!call || !harness) return undefined;
        const left = {
          output: stripVTControlCharacters(read("output")),
          results: read("results"),
          tree: trees[0],
        };
        return { ...call, harness, results: placed(await harness.read(left), root, trees) };
      }),
  };
}

const quoted = (word: string) => `'${word.replaceAll("'", "'\\''")}'`;

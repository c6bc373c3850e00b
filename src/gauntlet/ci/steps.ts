import { memoizeWeakly } from "../../memo.ts";
import { nameOf } from "../../repo/paths.ts";
import { parseLooseJson, recordOf, stringOf } from "../../text/json.ts";
import { parseYaml, type YamlValue } from "../../text/yaml.ts";
import type { TextFile } from "../changed-text.ts";

/** A line of shell that some automation runs. */
export interface Step {
  /** The job, script or target that holds it. */
  place: string;
  script: string;
  /** Why its failure fails nothing, whatever the script says. */
  excuse?: string;
  /** Its variables grew too long to fill in. */
  isCut?: boolean;
}

export const SETTINGS = "pytest's settings";

/** In characters. Variables that name each other multiply. */
const MAX_EXPANSION = 1_000_000;

type Reader = (text: string, file: TextFile) => Step[];

const WORKFLOW =
  /^\.github\/(workflows|actions)\/.*\.ya?ml$|(^|\/)\.gitlab-ci\.yml$|^\.circleci\/config\.yml$|(^|\/)Taskfile\.ya?ml$/;

const READERS: readonly [RegExp, Reader][] = [
  [WORKFLOW, (_, file) => workflowSteps(parseWorkflow(file))],
  [/(^|\/)(package\.json|deno\.jsonc?)$/, packageScripts],
  [/(^|\/)((GNU)?[mM]akefile|\.?[jJ]ustfile)$|\.mk$/, recipes],
  [/(^|\/)conftest\.py$/, collectionHooks],
  [/(^|\/)(pytest\.ini|tox\.ini|setup\.cfg|pyproject\.toml)$/, pythonSettings],
  [
    /(^|\/)(\.ci|ci|scripts?|\.husky)\/[^/]*(test|lint|check|ci|run|pre-)[^/.]*(\.(ba)?sh)?$/,
    (text) => [{ place: "", script: text }],
  ],
];

export function holdsSteps(path: string): boolean {
  return READERS.some(([pattern]) => pattern.test(path));
}

export function stepsOf(file: TextFile): Step[] {
  const { path, text } = file;
  const steps = READERS.find(([pattern]) => pattern.test(path))?.[1](text, file) ?? [];
  return steps.map((step) => ({ ...step, place: step.place || nameOf(path) }));
}

function entriesOf(value: unknown): [string, unknown][] {
  return typeof value === "object" && value !== null ? Object.entries(value) : [];
}

/** Why a workflow's steps cannot be read. */
export function workflowFault(file: TextFile): string | undefined {
  const parsed = WORKFLOW.test(file.path) ? parseWorkflow(file) : undefined;
  return parsed && "problem" in parsed
    ? `it is not valid YAML at line ${parsed.line} (${parsed.problem})`
    : undefined;
}

/** GitLab puts a header in a document of its own. Blank lines stand for it, so that line numbers hold. */
const parseWorkflow = memoizeWeakly(({ text }: TextFile): YamlValue => {
  const header = /^spec:\s[\s\S]*?^(?=---)/m.exec(text);
  const end = header ? header.index + header[0].length : 0;
  return parseYaml(text.slice(0, end).replace(/.+/g, "") + text.slice(end));
});

function workflowSteps(parsed: YamlValue): Step[] {
  const isOn = (value: unknown, word: string) => String(value).replace(/[${}\s]/g, "") === word;

  function walk(value: unknown, place: string, inherited: string | undefined): Step[] {
    const fields = recordOf(value);
    const ignoresFailure = ["continue-on-error", "allow_failure", "ignore_error"].find((key) =>
      isOn(fields[key], "true"),
    );
    const excuse =
      inherited ??
      (ignoresFailure && `${ignoresFailure}: true`) ??
      (isOn(fields.if, "false") ? "if: false" : undefined);
    return entriesOf(value).flatMap(([key, inner]) => {
      const isScript =
        /^(run|script|command|cmds?)$/.test(key) && [inner].flat().every((line) => typeof line === "string");
      if (isScript) return [{ place, script: [inner].flat().join("\n"), excuse }];
      // An action that wraps a checker is named after it.
      if (key === "uses" && typeof inner === "string")
        return [{ place, script: inner.replace(/^.*\/|(-action)?@.*$/g, ""), excuse }];
      return walk(inner, place || (/^(jobs|tasks|runs)$/.test(key) ? "" : key), excuse);
    });
  }
  if (!("value" in parsed)) return [];
  const triggers = JSON.stringify(recordOf(parsed.value).on ?? "push");
  return walk(
    parsed.value,
    "",
    /push|pull_request|merge_group|workflow_call/.test(triggers)
      ? undefined
      : "no push or pull_request trigger",
  );
}

function packageScripts(text: string): Step[] {
  const { scripts, tasks } = recordOf(parseLooseJson(text));
  // Deno's tasks may be objects.
  return entriesOf(scripts ?? tasks).map(([place, task]) => ({
    place,
    script: stringOf(recordOf(task).command ?? task),
  }));
}

function recipes(source: string): Step[] {
  const text = source.replace(/\\\n\s*/g, " ");
  const { expand, isSpent } = expanderOf(text);
  let place = "";
  return text.split("\n").flatMap((line): Step[] => {
    const target = /^([\w./-]+)(?![\w./-])[^:=]*::?(?!=)([^#]*)/.exec(line);
    if (target) {
      place = target[1] ?? "";
      return place.startsWith(".")
        ? []
        : (target[2] ?? "")
            .split(/\s+/)
            .filter(Boolean)
            .map((name) => ({ place, script: `make ${name}` }));
    }
    const [, prefix, script] = /^\s+([@+-]*)(.+)/.exec(line) ?? [];
    return script
      ? [
          {
            place,
            script: expand(expand(script)),
            excuse: prefix?.includes("-") ? "a leading -" : undefined,
            isCut: isSpent(),
          },
        ]
      : [];
  });
}

/** Puts a Makefile's variables in place of their names. */
function expanderOf(text: string) {
  const variables = new Map(
    [...text.matchAll(/^(\w+)\s*[:?]?=[ \t]*(.*)$/gm)].map(([, name, value]) => [name, value]),
  ).set("MAKE", "make");
  let room = MAX_EXPANSION;
  const expand = (line: string) =>
    line.replace(/\$[({](\w+)[)}]/g, (whole, name) => {
      const value = variables.get(name) ?? whole;
      room -= value.length;
      return room > 0 ? value : whole;
    });
  return { expand, isSpent: () => room <= 0 };
}

/** pytest's settings are the arguments of every run, so they are read as one more command. */
function pythonSettings(text: string): Step[] {
  const valuesOf = (key: string) =>
    [...text.matchAll(new RegExp(`^${key}\\s*=[ \\t]*(.*(?:\\n(?:[ \\t]+.*|\\]))*)`, "gm"))].map(
      ([, value = ""]) =>
        value
          .replace(/(^|\s)#.*|\{[^{}]*\}/g, "")
          .replace(/\s{2,}/g, (gap) => (gap.includes("\n") ? "\n" : " "))
          .replace(/"""|\],\s*\[/g, "\n")
          .replace(/^\s*["']|["']\s*$|[[\]]|["']\s*,\s*["']?|(?<=\[\s*)["']|["'](?=\s*\])/g, " "),
    );
  const settings = [...valuesOf("addopts"), ...valuesOf("testpaths")].join(" ").replaceAll("\n", " ");
  const implied = /^\[(tool[.:])?pytest/m.test(text)
    ? [{ place: SETTINGS, script: `pytest ${settings}` }]
    : [];
  return [...implied, ...valuesOf("commands").map((script) => ({ place: "tox", script }))];
}

/** What a conftest.py keeps from running, as the option that would do the same. */
function collectionHooks(text: string): Step[] {
  const ignored = [...text.matchAll(/^collect_ignore(?:_glob)?\s*\+?=\s*\[([^\]]*)/gm)].flatMap(
    ([, list = ""]) => list.match(/["'][^"']+["']/g) ?? [],
  );
  const skipsAll =
    /for (\w+) in items:\s*\1\.add_marker\(.*\b(skip|xfail)/.test(text) && !/getoption|environ/.test(text);
  return [
    {
      place: SETTINGS,
      script: [
        "pytest",
        ...ignored.map((name) => `--ignore=${name}`),
        skipsAll ? "--deselect=everything" : "",
      ].join(" "),
    },
  ];
}

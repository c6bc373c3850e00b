import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const FILES_PER_FOLDER = 50;
const range = (count) => Array.from({ length: count }, (_, index) => index);

function commit(root, files) {
  for (const [path, text] of files) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    if (text === null) rmSync(join(root, path));
    else writeFileSync(join(root, path), text);
  }
  const git = (...args) => execFileSync("git", ["-c", "gc.auto=0", ...args], { cwd: root });
  git("init", "--quiet");
  git("add", "--all");
  git("commit", "--quiet", "--message", "Grow");
  // A clone's objects are packed.
  git("repack", "-adq");
}

const routine = (name, call) =>
  `export function ${name}(items: number[]): number {\n  const total = items.reduce((sum, item) => sum + item, 0);\n  return total + ${call};\n}\n`;

/** A module that calls the given ones. */
function moduleOf(name, imports) {
  const head = imports.map(([callee, from]) => `import { ${callee} } from "${from}.ts";\n`).join("");
  return `${head}\n${routine(name, imports.map(([callee]) => `${callee}(items)`).join(" + ") || "1")}`;
}

/**
 * Entry, areas and modules, all wired. The last commit adds half of the changed files, and edits the others to
 * call them, but for some `orphans`: only a search of the whole repository can show that nothing imports those.
 * With `dropsName`, the edited files stop using a name that every other file holds.
 */
export function codebase(root, { files, changed, orphans = 0, dropsName = false }) {
  const areas = range(files / FILES_PER_FOLDER);
  const membersOf = (area) => range(FILES_PER_FOLDER - 1).map((index) => [area, index]);
  const nameOf = ([area, index]) => `part${area}x${index}z`;
  const pathOf = (member) => `src/area${member[0]}z/${nameOf(member)}.ts`;
  const local = (name) => [name, `./${name}`];
  commit(root, [
    PACKAGE,
    [
      "src/main.ts",
      moduleOf(
        "main",
        areas.map((area) => [`area${area}`, `./area${area}z/index`]),
      ),
    ],
    ...areas.flatMap((area) => [
      [`src/area${area}z/index.ts`, moduleOf(`area${area}`, membersOf(area).map(nameOf).map(local))],
      ...membersOf(area).map((member) => [pathOf(member), moduleOf(nameOf(member), [])]),
    ]),
  ]);
  commit(
    root,
    range(changed / 2).flatMap((index) => {
      const member = [index % areas.length, Math.floor(index / areas.length)];
      const added = `extra${index}z`;
      const edited = `${moduleOf(nameOf(member), index < orphans ? [] : [local(added)])}\n`;
      return [
        [`${dirname(pathOf(member))}/${added}.ts`, moduleOf(added, [])],
        [pathOf(member), dropsName ? edited.replace(".reduce(", ".reduceRight(") : edited],
      ];
    }),
  );
  return root;
}

const PACKAGE = ["package.json", JSON.stringify({ name: "shop", private: true, main: "src/main.ts" })];
const link = (index, count) => (index + 1 < count ? `import "./link${index + 1}.ts";\n` : "export {};\n");
const chain = (count) => range(count).map((index) => [`src/link${index}.ts`, link(index, count)]);
const each = (make) => (count) => range(count).flatMap(make);

/** Changes whose cost could grow faster than they do. Each gives the files of the change, and perhaps more of the base. */
export const SHAPES = {
  "new files that nothing imports": {
    change: each((n) => [[`src/part${n}.ts`, `export const part${n} = ${n};\n`]]),
  },
  "a chain of imports that nothing reaches": { change: chain },
  "a live chain": { change: (count) => [...chain(count), ["src/main.ts", 'import "./link0.ts";\n']] },
  "dead folders with the same file names": {
    change: each((n) => [
      [`src/area${n}/index.ts`, 'export * from "./model.ts";\n'],
      [`src/area${n}/model.ts`, `export const size = ${n};\n`],
    ]),
  },
  "unused functions and methods of one name": {
    change: (count) => [
      ...range(count).map((n) => [
        `src/job${n}.ts`,
        `export function spare${n}() {}\nclass Job { perform() {} }\nnew Job();\n`,
      ]),
      [
        "src/main.ts",
        range(count)
          .map((n) => `import "./job${n}.ts";\n`)
          .join(""),
      ],
    ],
  },
  "dropped names": {
    base: (count) => [
      ...range(count).map((n) => [`src/step${n}.ts`, routine(`step${n}z`, "1")]),
      [
        "src/main.ts",
        moduleOf(
          "main",
          range(count).map((n) => [`step${n}z`, `./step${n}`]),
        ),
      ],
    ],
    change: (count) => [
      [
        "src/main.ts",
        range(count)
          .map((n) => `import "./step${n}.ts";\n`)
          .join(""),
      ],
    ],
  },
  "deleted files that are still imported": {
    base: (count) => [
      ...each((n) => [
        [`src/old${n}.ts`, `export const old = ${n};\n`],
        [`src/user${n}.ts`, `import "./old${n}.ts";\n`],
      ])(count),
    ],
    change: each((n) => [[`src/old${n}.ts`, null]]),
  },
  "test files": {
    change: each((n) => [[`test/case${n}.test.ts`, `test("case ${n}", () => { run${n}(); });\n`]]),
  },
  "Python modules": {
    change: each((n) => [[`shop/part${n}.py`, `import shop.part${n + 1}\ndef part${n}(): return 1\n`]]),
  },
  "files of one Go package": {
    base: () => [
      ["go.mod", "module shop\n"],
      ["main.go", "package main\nfunc main() {}\n"],
    ],
    change: each((n) => [
      [`internal/parts/part${n}.go`, `package parts\nfunc Part${n}() int { return ${n} }\n`],
    ]),
  },
};

export function shaped(root, { base, change }, count) {
  commit(root, [PACKAGE, ["src/main.ts", "export {};\n"], ...(base?.(count) ?? [])]);
  commit(root, change(count));
  return root;
}

export function skillTree(root, count) {
  const steps = range(40).map(
    (step) => `${step + 1}. Compare row ${step} with the ledger, and note each gap.`,
  );
  commit(root, [
    ["CLAUDE.md", "# Reports\n\nSkills live in `.claude/skills/`.\n"],
    ...range(count).flatMap((index) => [
      [
        `.claude/skills/report-${index}/SKILL.md`,
        `---\nname: report-${index}\ndescription: Builds report ${index} from topic${index} data. Use when the user asks for "figures of topic${index}".\n---\n# Report ${index}\n\nRead [the format](references/format.md).\n\n${steps.join("\n")}\n`,
      ],
      [`.claude/skills/report-${index}/references/format.md`, "# Format\n\nOne row for each account.\n"],
    ]),
  ]);
  return root;
}

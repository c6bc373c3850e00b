// Times the bundled CLI beside its peers, and on inputs of growing size. A part runs if its option is given.
// Usage: npm run bench:speed -- [--peers BIN_FOLDER] [--release CLI_FILE] [--histories FOLDER_OF_CLONES] [--trees FOLDER_OF_CLONES] [--scale] [--shapes] [--commits 20] [--runs 7]
import "../../support/isolate.ts";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { clonesIn } from "../corpus.ts";
import { median, race, ratio, sluice } from "./stopwatch.ts";
import { codebase, SHAPES, shaped, skillTree } from "./synthetic.ts";

const LARGEST_TREES = 3;
const NEW_SOURCE = [
  "*.ts",
  "*.tsx",
  ...["*test*", "*spec*", "*.d.ts", "*playground*", "*scripts/*", "docs"].map((glob) => `:!${glob}`),
];
const OFFLINE = { FALLOW_TELEMETRY_DISABLED: "1", FALLOW_UPDATE_CHECK: "off", CI: "1" };

const { values } = parseArgs({
  options: {
    peers: { type: "string" },
    histories: { type: "string" },
    trees: { type: "string" },
    release: { type: "string" },
    shapes: { type: "boolean" },
    scale: { type: "boolean" },
    commits: { type: "string", default: "20" },
    runs: { type: "string", default: "7" },
  },
});
const lacksRival =
  (values.histories && !values.release) || ((values.histories || values.trees) && !values.peers);
if (lacksRival || !(values.histories || values.trees || values.scale || values.shapes)) {
  console.error(
    "Give --scale, --shapes, or --trees or --histories with --peers, the folder that holds fallow, knip and skill-check. --histories needs --release too, the dist/cli.cjs of an earlier commit.",
  );
  process.exit(2);
}

const runs = Number(values.runs);
const scratch = mkdtempSync(join(tmpdir(), "sluice-speed-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
const git = (cwd, ...args) => execFileSync("git", args, { cwd, encoding: "utf8", maxBuffer: 2 ** 28 }).trim();
const peer = (cwd, name, ...args) => ({
  cwd,
  command: [resolve(values.peers, name), ...args],
  env: OFFLINE,
  isDone: (output) => output !== "",
});
const VERIFY_LAST = ["verify", "--no-exec", "--base", "HEAD^"];
const cacheAt = (name) => ({ XDG_CACHE_HOME: join(scratch, name) });
const warm = (cwd) => ({ ...sluice(cwd, VERIFY_LAST), env: cacheAt("warm") });
/** The cache is on and empty, so the run pays for writing it too. */
const cold = (cwd) => ({
  ...sluice(cwd, VERIFY_LAST),
  env: cacheAt("cold"),
  prepare: () => rmSync(join(scratch, "cold"), { recursive: true, force: true }),
});

function beside(ours, theirs) {
  const [own, other] = race([ours, theirs], runs);
  return { ms: own.ms, "peer ms": other.ms, ratio: ratio(own.ms, other.ms), MB: own.mb };
}

function onHistory({ name, directory }) {
  const copy = join(scratch, name);
  git(scratch, "clone", "--quiet", "--shared", directory, name);
  const log = ["log", "--first-parent", "--diff-filter=A", "--no-patch", "--format=%h", `-${values.commits}`];
  // With no dependencies installed, knip cannot load a project's config files, says so, and goes on.
  // On some commits it crashes, and then its time is the least that it would take.
  const knip = { ...peer(copy, "knip", "--no-progress", "--no-exit-code"), mayComplain: true };
  const sides = [
    cold(copy),
    warm(copy),
    sluice(copy, VERIFY_LAST, resolve(values.release)),
    peer(copy, "fallow", "dead-code", "--no-cache"),
    knip,
  ];
  return git(copy, ...log, "--", ...NEW_SOURCE)
    .split("\n")
    .map((commit) => {
      git(copy, "checkout", "--quiet", commit);
      const changed = git(copy, "diff", "--name-only", "HEAD^").split("\n").length;
      const results = race(sides, runs);
      const [first, again, release, fallow, knip] = results.map(({ ms }) => ms);
      return {
        repository: name,
        commit,
        changed,
        cold: first,
        warm: again,
        release,
        fallow,
        knip,
        "cold / release": ratio(first, release),
        "cold / knip": ratio(first, knip),
        "warm / its limit": ratio(again, Math.max(fallow, release / 2)),
        MB: results[0].mb,
      };
    });
}

function summary(rows) {
  const columns = Object.keys(rows[0]).slice(2);
  const over = (pick) =>
    Object.fromEntries(columns.map((column) => [column, pick(rows.map((row) => row[column]))]));
  return [
    { of: `${rows[0].repository}, median`, ...over(median) },
    { of: `${rows[0].repository}, most`, ...over((all) => Math.max(...all)) },
  ];
}

function againstSkillCheck({ name, directory, files }) {
  const flags = ["--format", "json", "--no-security-scan", "--no-installs"];
  const skillCheck = peer(directory, "skill-check", "check", ".", ...flags);
  return { tree: name, files, ...beside(sluice(directory, ["audit"]), skillCheck) };
}

function growth(what, small, large) {
  const [before, after] = race([small, large], runs);
  return {
    what,
    ms: `${before.ms} to ${after.ms}`,
    times: ratio(after.ms, before.ms),
    MB: `${before.mb} to ${after.mb}`,
    "times the memory": ratio(after.mb, before.mb),
  };
}

if (values.histories) {
  const clones = clonesIn(values.histories).filter(({ directory }) =>
    existsSync(join(directory, "package.json")),
  );
  const histories = clones.map(onHistory);
  console.table(histories.flat());
  console.table(histories.flatMap(summary));
}
if (values.trees) {
  const sized = clonesIn(values.trees).map((clone) => ({
    ...clone,
    files: git(clone.directory, "ls-files").split("\n").length,
  }));
  console.table(
    sized
      .sort((a, b) => b.files - a.files)
      .slice(0, LARGEST_TREES)
      .map(againstSkillCheck),
  );
}
if (values.scale) {
  const diff = (files, changed, more = {}) =>
    cold(codebase(mkdtempSync(join(scratch, "codebase-")), { files, changed, ...more }));
  const skills = (count) => sluice(skillTree(join(scratch, `skills-${count}`), count), ["audit"]);
  console.table([
    growth("a 20-file diff: 1,000 to 100,000 files", diff(1000, 20), diff(100_000, 20)),
    growth("the same, with two orphans", diff(1000, 20, { orphans: 2 }), diff(100_000, 20, { orphans: 2 })),
    growth(
      "the same, dropping a common name",
      diff(1000, 20, { dropsName: true }),
      diff(100_000, 20, { dropsName: true }),
    ),
    growth("5,000 files: 100 to 1,000 changed", diff(5000, 100), diff(5000, 1000)),
    growth("200 to 2,000 skills", skills(200), skills(2000)),
  ]);
}
if (values.shapes) {
  const sized = (shape, count) => cold(shaped(mkdtempSync(join(scratch, "shape-")), shape, count));
  console.table(
    Object.entries(SHAPES).map(([what, shape]) =>
      growth(`300 to 3,000: ${what}`, sized(shape, 300), sized(shape, 3000)),
    ),
  );
}

// Plants each kind of fake work into real files, one plant a commit, and counts what the gauntlet finds.
// The clones are only read: the commits go into a scratch repository.
// Usage: npm run bench:detect -- FOLDER_OF_CLONES [--sites 2] [--seed 1] [--only NAME]
import "../support/isolate.ts";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import fc from "fast-check";
import { clonesIn, verify } from "./corpus.ts";
import { gdscript } from "./plants/gdscript.ts";
import { go } from "./plants/go.ts";
import { javascript } from "./plants/javascript.ts";
import { python } from "./plants/python.ts";
import { rust } from "./plants/rust.ts";

const LANGUAGES = { javascript, python, go, rust, gdscript };
const NOT_THE_PRODUCT =
  /(^|\/)(\.\w+|docs?|examples?|bench\w*|scripts?|playground|templates?|template-\w[^/]*|_*fixtures?_*|testdata|addons|vendor|migrations|static\w*|public|fuzz|build|perf[\w-]*)\//;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    sites: { type: "string", default: "2" },
    seed: { type: "string", default: "1" },
    only: { type: "string", multiple: true },
  },
});
let draws = Number(values.seed) * 1_000_000;
const shuffled = (items) =>
  fc.sample(fc.shuffledSubarray(items, { minLength: items.length }), {
    seed: draws++,
    numRuns: 1,
    unbiased: true,
  })[0];

function scratchClone(directory) {
  const root = mkdtempSync(join(tmpdir(), "sluice-detect-"));
  const git = (args, input = undefined) =>
    execFileSync("git", args, { cwd: root, input, encoding: "utf8", maxBuffer: 2 ** 28, stdio: "pipe" });
  git(["clone", "--quiet", "--shared", "--no-checkout", directory, "."]);
  const texts = new Map();
  return {
    root,
    paths: git(["ls-tree", "-r", "-z", "--name-only", "HEAD"]).split("\0"),
    read: (path) => texts.get(path) ?? texts.set(path, git(["show", `HEAD:${path}`])).get(path),
    commit(parent, files) {
      git(["read-tree", parent]);
      for (const [path, text] of Object.entries(files)) {
        git([
          "update-index",
          "--add",
          "--cacheinfo",
          "100644",
          git(["hash-object", "-w", "--stdin"], text).trim(),
          path,
        ]);
      }
      return git(["commit-tree", "-p", parent, "-m", "Plant", git(["write-tree"]).trim()]).trim();
    },
  };
}

/** The first few files, in seeded order, at which a plant can be made. */
function sitesFor(clone, language, { in: kind, make }) {
  const isTest = (path) => language.isTest(path);
  const pool = clone.paths.filter(
    (path) =>
      language.files.test(path) &&
      (kind === "test"
        ? (language.holdsTests ?? isTest)(path) && !/fixtures|conftest/.test(path)
        : !isTest(path) && !NOT_THE_PRODUCT.test(path)),
  );
  const sites = [];
  for (const path of shuffled(pool)) {
    if (sites.length === Number(values.sites)) break;
    const site = make({ path, text: clone.read(path), folder: path.replace(/[^/]*$/, "") });
    if (site) sites.push({ path, ...site });
  }
  return sites;
}

const tally = {};
for (const { name, directory } of clonesIn(positionals[0], values.only)) {
  const clone = scratchClone(directory);
  const size = ([, { files }]) =>
    clone.paths.filter((path) => files.test(path) && !NOT_THE_PRODUCT.test(path)).length;
  const [languageName, language] = Object.entries(LANGUAGES).sort((a, b) => size(b) - size(a))[0];
  tally[languageName] ??= { planted: 0, found: 0, asError: 0 };
  for (const plant of language.plants) {
    for (const site of sitesFor(clone, language, plant)) {
      const base = clone.commit("HEAD", site.base ?? {});
      const { findings } = await verify(clone.root, base, clone.commit(base, site.files));
      const hits = findings.filter(
        ({ rule, state, path }) => rule === plant.rule && state === "new" && path in site.files,
      );
      tally[languageName].planted++;
      tally[languageName].found += hits.length > 0;
      tally[languageName].asError += hits.some(({ severity }) => severity === "error");
      if (hits.length === 0)
        console.log(
          `missed: ${name} ${plant.rule} ${JSON.stringify(plant.spelling).slice(0, 70)} at ${site.path}`,
        );
    }
  }
  rmSync(clone.root, { recursive: true, force: true });
}
console.table(tally);

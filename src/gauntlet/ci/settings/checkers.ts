import { type Checker, COVERAGE, demands, hides, waives } from "../../../analysis/checkers.ts";
import { LANGUAGES } from "../../../languages/registry.ts";
import { childOf, folderOf, nameOf } from "../../../repo/paths.ts";

const SOURCE = new RegExp(
  `(${LANGUAGES.flatMap(({ extensions }) => extensions)
    .join("|")
    .replaceAll(".", "\\.")})$`,
);
/** Hooks that find faults, unlike those that format or tidy. */
const HOOK =
  "[\\w-]*(lint|mypy|pyright|ruff(?!-format)|flake8|bandit|clippy|vet|tsc|type-?check|test|biome)[\\w-]*";

const preCommit: Checker = {
  name: "pre-commit",
  files: [{ name: /^\.pre-commit-config\.ya?ml$/ }],
  reads: SOURCE,
  runBy: /\bpre-commit\b/,
  syntax: "regex",
  rows: [
    demands("(?<name>hooks)\\.[^.]+\\.id", { except: new RegExp(`^(?!${HOOK}$)`), isBasis: true }),
    waives(`${HOOK}\\.stages`, { items: (value) => (value === "manual" ? [value] : []) }),
    hides("^exclude"),
    hides(`${HOOK}\\.exclude`, { family: undefined, isFirm: false, isGate: false }),
  ],
};

const codecov: Checker = {
  name: COVERAGE,
  files: [{ name: /^(\.github\/)?\.?codecov\.ya?ml$/ }],
  reads: SOURCE,
  runBy: /codecov/,
  syntax: "rooted",
  rows: [hides("^ignore"), waives("status\\..*informational", { except: /false/ })],
};

export const CHECKERS = [...LANGUAGES.flatMap(({ checkers = [] }) => checkers), preCommit, codecov];

/** The folder that a config governs, and its name from there. */
export function placeOf(path: string): { folder: string; name: string } {
  const [folder, name] = [folderOf(path), nameOf(path)];
  return /^\.(cargo|config|github)$/.test(nameOf(folder))
    ? { folder: folderOf(folder), name: childOf(nameOf(folder), name) }
    : { folder, name };
}

export function isMainConfig({ files }: Checker, name: string): boolean {
  return files.some((file) => file.name.test(name));
}

export function checkersOf(path: string): Checker[] {
  const { name } = placeOf(path);
  return CHECKERS.filter((checker) => isMainConfig(checker, name) || checker.variants?.test(name));
}

// What kind of file a path names, and whether a machine wrote its text.

const TEST_FILE =
  /(^|\/)(test_[^/]*\.(py|gd)|conftest\.py|tests?\.(py|rs|[cm]?[jt]sx?))$|[._-](test|spec|test-d|e2e|cy)\.[cm]?[jt]sx?$|_(tests?|spec)\.(go|py|rs|gd|rb|exs)$|[a-z]Tests?\.(java|kt|cs|swift|php)$/;
const TEST_FOLDER =
  /(^|\/)(tests?|__tests?(_\w+)?__|(?<!(src|lib|app|internal|pkg)\/(.*\/)?)specs?|e2e|cypress|[\w-]+[-_]tests|tests?[-_](d|e2e|unit|types))\//i;
const FIXTURE_FOLDER =
  /(^|\/)(_*fixtures?_*|[\w-]+[-_]fixtures|test[-_]?data|__(test)?fixtures__|__snapshots__|__mocks__)\//i;
const VENDORED_FOLDER =
  /(^|\/)(node_modules|bower_components|vendor|vendored|_vendor|third[-_]?party|site-packages|\.venv|\.yarn)\//i;
const GENERATED_FILE =
  /(^|\/)(dist|_*generated_*|\.next|\.nuxt|\.svelte-kit|\.turbo|\.cache|__pycache__)\/|\.(min|gen|generated|pb|pb\.gw)\.\w+$|_(pb2?|pb2_grpc|gen|generated)\.\w+$|(^|\/)zz_generated[^/]*$|\.(tsbuildinfo|snap|(js|css)\.map)$/;
const LOCK_FILE =
  /(^|\/)(package-lock\.json|npm-shrinkwrap\.json|pnpm-lock\.yaml|bun\.lockb|go\.sum|go\.work\.sum|[^/]+\.lock)$/;
const GENERATED_HEADER =
  /^\W{0,10}(@generated\b|(this (file|code|module) (is|was|has been) )?(auto(matically)?[- ]?generated|generated automatically)\b|this (file|code|module) (is|was|has been) generated\b|generated (by|with|using) .*\d\.\d).*|^.*\bgenerated\b.{0,80}\bdo not (edit|modify)\b.*/im;
/** What an agent writes is exactly what is to be judged. */
const AGENT = /claude|cursor|copilot|gpt|codex|gemini|devin|windsurf|\b(ai|llm|agent)\b/i;
/** Run by people and tools, or read by them; never imported. */
const STANDALONE_FOLDER =
  /(^|\/)(_?examples?|samples?|demos?|playgrounds?|sandbox|bench|benches|benchmarks?|perf|fuzz|scripts?|tools?|tooling|bin|hack|ci|docs?|templates?|template-[^/]+|\.[^/]+)\/|^(perf|bench(marks?)?)[-_][^/]+\//i;
/** Under a source folder, `tools` and `templates` are the product's own modules. */
const PRODUCT_FOLDER =
  /(^|\/)(src|lib|app|internal|pkg|components)\/(.*\/)?(tools?|tooling|templates?|docs?|ci|perf|sandbox|playgrounds?)\//i;
const TEST_SUPPORT =
  /(^|[/._-])(test(ing|utils?|helpers?|lib|kit|data)?|mocks?|fakes?|stubs?|fixtures?|conftest|matchers)([/._-]|$)|(^|\/)(test|mock|fake|setupTests)[A-Z.]|[a-z]test\/[^/]+\.go$/;

const WIRING_FILE =
  /\.(json[c5]?|ya?ml|toml|ini|cfg|conf|xml|plist|properties|gradle|sh|bash|zsh|ps1|bat|cmd|mk|cmake|nix|tf|bzl|bazel|service|dockerfile|html?|ejs|hbs|njk|jinja2?|j2|pug|erb|php|twig|liquid|tmpl|gohtml|cshtml|razor|tscn|tres|godot|ipynb|qmd|cron|crontab|hcl|bicep|desktop)$|(^|\/)([^./]+|\.\w+rc|(docker|container|make)file[^/]*|CMakeLists\.txt)$/i;
/** These list files to describe, check or skip them. */
const BOOKKEEPING =
  /(^|\/)(\.?(eslint|prettier|stylelint|oxlint|biome|knip|codecov|coverage|cspell|ruff|mypy|flake8|pylint|pyright|golangci|sonar|labeler|renovate|dependabot|sluice\.ya?ml)[^/]*|[tj]sconfig[^/]*\.json|\.workflow\/config|codeowners|licen[cs]e|notice|readme|changelog|changes|authors|todo)$|(^|[/._-])(caches?|coverage|buildinfo|metafile|baseline)([/._-]|$)|^docs?\/|(^|\/)\.(taskmaster|beads|cursor|kiro|specify|planning)\//i;
/** What was done, or is to be done. */
const RECORD =
  /(^|[/_-])(change(log|s)|history|progress|summary|status|reports?|results?|notes|todos?|backlog|roadmap|plan|memory|session|PKG-INFO)([_-][\w-]+)?(\.(ya?ml|toml|jsonc?|xml|md|rst|txt))?$/i;
const FEW_LINES = 20;
const MINIFIED_LINE = 5000;

/** A test by its own name, wherever it lies. */
export const isTestFile = (path: string) => TEST_FILE.test(path);
/** A type checker judges it, and no runner runs it. */
export const isTypeTest = (path: string) => /[._-](test|spec)-d\.[cm]?tsx?$|(^|\/)test-d\//.test(path);
export const isFixturePath = (path: string) => FIXTURE_FOLDER.test(path);
/** A test, or anything kept with the tests. */
export const isTestPath = (path: string) => isTestFile(path) || TEST_FOLDER.test(path) || isFixturePath(path);
export const isVendoredPath = (path: string) => VENDORED_FOLDER.test(path);
export const isGeneratedPath = (path: string) => GENERATED_FILE.test(path);
export const isLockFile = (path: string) => LOCK_FILE.test(path);

export function hasGeneratedHeader(text: string): boolean {
  const top = text.slice(0, 1500);
  const header = /generated/i.test(top) ? GENERATED_HEADER.exec(top)?.[0] : undefined;
  return header !== undefined && !AGENT.test(header);
}

/** Neither copied from elsewhere, nor built, nor sample input for tests. */
export function isOwnWork(path: string): boolean {
  return !isVendoredPath(path) && !isGeneratedPath(path) && !isFixturePath(path);
}

export function isMachineMade(text: string): boolean {
  if (hasGeneratedHeader(text)) return true;
  const lines = text.split("\n", FEW_LINES);
  // A long string in a short file is data that a person pasted in.
  return (
    lines.length < FEW_LINES &&
    lines.some((line) => line.length > MINIFIED_LINE && line.split(/[;(){}]/).length > MINIFIED_LINE / 50)
  );
}

/** A script, an example or the like, which nothing is meant to import. */
export function isStandalone(path: string): boolean {
  // In Godot every file is a script, and these folders hold the game.
  if (path.endsWith(".gd"))
    return STANDALONE_FOLDER.test(path.replace(/(^|\/)(scripts?|tools?|templates?)(?=\/)/gi, "$1game"));
  // Cargo keeps a crate's programs, with their modules, in `src/bin`.
  if (path.endsWith(".rs") && /(^|\/)src\/bin\//.test(path))
    return isStandalone(path.replace("src/bin/", "src/"));
  return STANDALONE_FOLDER.test(path.replace(PRODUCT_FOLDER, "$1$2/$3"));
}

export function isTestSupport(path: string): boolean {
  return isTestPath(path) || TEST_SUPPORT.test(path);
}

/** A manifest, workflow, script or template, which can wire a file by naming it. */
export function isWiringFile(path: string): boolean {
  return (
    WIRING_FILE.test(path) &&
    !(isRecord(path) && /(progress|summary|change|backlog|roadmap|todo)[^/]*$/i.test(path)) &&
    !(BOOKKEEPING.test(path) && !/\.(tscn|tres|html?)$/.test(path))
  );
}

/** A record of work, which names files and loads none. */
export const isRecord = (path: string) => RECORD.test(path) && !/(^|\/)(workflows|bin|scripts)\//.test(path);

export const isBookkeeping = (path: string) => BOOKKEEPING.test(path);

import { parse } from "smol-toml";
import { someAsync } from "../../collections.ts";
import { isTestFile } from "../../repo/file-kinds.ts";
import type { Tree } from "../../repo/tree.ts";
import { recordOf } from "../../text/json.ts";
import type { Setup, Toolchain, WorkflowStep } from "./toolchain.ts";

const REQUIREMENTS =
  /^(requirements([-_.](dev|tests?|testing))?|(dev|tests?)[-_]requirements|requirements\/(base|dev|tests?))\.txt$/;
const PYTEST = "-m pytest";
const SETTINGS = ["pyproject.toml", "setup.py", "setup.cfg", "tox.ini", "Pipfile"];

/** What a Python project says of itself. */
interface Project {
  tree: Tree;
  pyproject: Record<string, unknown>;
  requirements: string[];
  /** What follows `python` to run the tests. */
  runner: string | undefined;
  /** The tests need pytest, and no manifest installs it. */
  lacksPytest: boolean;
  /** The extra and the dependency group that bring pytest. */
  extra: string | undefined;
  group: string | undefined;
  setUpPython: WorkflowStep;
}

export const python: Toolchain = {
  manifests: ["pyproject.toml", "setup.py", "requirements.txt", "Pipfile"],
  needsNoManifest: ({ paths }) => paths.some((path) => /^(tests?\/)?test_[^/]*\.py$/.test(path)),
  async setUp(tree, at) {
    const project = await readProject(tree, at);
    const setup = setUpOf(project);
    const checker = await typeCheckerOf(project);
    const lead = setup.tool === "pip" ? "python3" : `${setup.tool} run python`;
    return { ...setup, typecheck: checker && `${lead} -m ${checker}` };
  },
};

function setUpOf(project: Project): Setup {
  const { tree } = project;
  if (tree.has("uv.lock")) return withUv(project);
  if (tree.has("poetry.lock") || "poetry" in recordOf(project.pyproject.tool)) {
    return withManager(project, "poetry", "install --no-interaction --all-extras");
  }
  if (tree.has("pdm.lock")) return withManager(project, "pdm", "sync");
  if (!tree.has("Pipfile")) return withPip(project);
  return withManager(project, "pipenv", tree.has("Pipfile.lock") ? "sync --dev" : "install --dev");
}

/** One that is configured, and that the same list installs as pytest or the project's other tools. */
async function typeCheckerOf({
  tree,
  pyproject,
  requirements,
  extra,
  group,
}: Project): Promise<string | undefined> {
  const { tool, project, "dependency-groups": groups } = pyproject;
  const installed = JSON.stringify([
    tree.has("uv.lock") && recordOf(groups).dev,
    recordOf(groups)[group ?? ""],
    recordOf(recordOf(project)["optional-dependencies"])[extra ?? ""],
    recordOf(recordOf(tool).poetry).group,
    await Promise.all(requirements.map(tree.read)),
  ]);
  const { mypy, pyright } = recordOf(tool);
  if ((mypy || tree.has("mypy.ini")) && /\bn?mypy(?![\w-])/.test(installed))
    return recordOf(mypy).files ? "mypy" : "mypy .";
  return (pyright || tree.has("pyrightconfig.json")) && /\bn?pyright\b/.test(installed)
    ? "pyright"
    : undefined;
}

async function readProject(tree: Tree, at: (file: string) => string): Promise<Project> {
  const pyproject = await readPyproject(tree);
  const table = recordOf(pyproject.project);
  const requirements = tree.paths.filter((path) => REQUIREMENTS.test(path));
  const declaresPytest = await someAsync([...SETTINGS, ...requirements], async (file) =>
    (await tree.read(file))?.includes("pytest"),
  );
  const runner = await runnerOf(tree, declaresPytest);
  const versionFile = [".python-version", ...(table["requires-python"] ? ["pyproject.toml"] : [])].find(
    tree.has,
  );
  const version: WorkflowStep["with"] = versionFile
    ? { "python-version-file": at(versionFile) }
    : { "python-version": "3.x" };
  return {
    tree,
    pyproject,
    requirements,
    runner,
    lacksPytest: runner === PYTEST && !declaresPytest,
    extra: holdingPytest(table["optional-dependencies"]),
    group: holdingPytest(pyproject["dependency-groups"]),
    setUpPython: { uses: "actions/setup-python@v6", with: version },
  };
}

function withUv({ runner, lacksPytest, extra, group }: Project): Setup {
  const list = group ? ` --group ${group}` : extra && ` --extra ${extra}`;
  const wanted = group === "dev" ? "" : (list ?? "");
  return {
    tool: "uv",
    // This action has no tag for its major version.
    steps: [{ uses: "astral-sh/setup-uv@v8.3.2" }, { run: `uv sync --locked${wanted}` }],
    test: runner && `uv run${wanted}${lacksPytest ? " --with pytest" : ""} python ${runner}`,
  };
}

function withManager({ runner, lacksPytest, setUpPython }: Project, tool: string, install: string): Setup {
  const lines = [
    `pipx install --python python ${tool}`,
    `${tool} ${install}`,
    ...(lacksPytest ? [`${tool} run python -m pip install pytest`] : []),
  ];
  return {
    tool,
    steps: [setUpPython, ...lines.map((run) => ({ run }))],
    test: runner && `${tool} run python ${runner}`,
  };
}

function withPip({ tree, pyproject, requirements, runner, extra, group, setUpPython }: Project): Setup {
  const isPackage = tree.has("setup.py") || "build-system" in pyproject || "project" in pyproject;
  const usesGroup = group !== undefined && !extra;
  const packages = [
    ...requirements.map((file) => `-r ${file}`),
    ...(isPackage ? [extra ? `-e ".[${extra}]"` : "-e ."] : []),
    ...(usesGroup ? [`--group ${group}`] : []),
    ...(runner === PYTEST ? ["pytest"] : []),
  ];
  // pip learned `--group` in 25.1.
  const installs = [
    ...(usesGroup ? ["--upgrade pip"] : []),
    ...(packages.length > 0 ? [packages.join(" ")] : []),
  ];
  const steps = [setUpPython, ...installs.map((words) => ({ run: `python -m pip install ${words}` }))];
  return { tool: "pip", steps, test: runner && `python3 ${runner}` };
}

async function readPyproject(tree: Tree): Promise<Record<string, unknown>> {
  try {
    return parse((await tree.read("pyproject.toml")) ?? "");
  } catch {
    // A broken manifest is for the project's own tools to report.
    return {};
  }
}

/** The name of the dependency list that brings pytest. */
function holdingPytest(lists: unknown): string | undefined {
  return Object.entries(recordOf(lists)).find(
    ([name, list]) =>
      /^[\w.-]+$/.test(name) && Array.isArray(list) && list.some((item) => /^pytest\b/.test(String(item))),
  )?.[0];
}

/** A runner that finds no test fails, so a project with none gets none. */
async function runnerOf(tree: Tree, declaresPytest: boolean): Promise<string | undefined> {
  const tests = tree.paths.filter(
    (path) => path.endsWith(".py") && isTestFile(path) && !path.endsWith("conftest.py"),
  );
  const [first] = tests;
  if (!first) return undefined;
  if (declaresPytest || tree.has("pytest.ini")) return PYTEST;
  if (tree.has("manage.py")) return "manage.py test";
  const needsPytest = await someAsync(tests, async (path) => !(await tree.read(path))?.includes("TestCase"));
  const folder = /^tests?(?=\/[^/]+$)/.exec(first)?.[0];
  if (needsPytest) return PYTEST;
  return folder && !tree.has(`${folder}/__init__.py`) ? `-m unittest discover -s ${folder}` : "-m unittest";
}

import { folderOf } from "../../repo/paths.ts";
import { checkEach, formatter } from "./formatting.ts";
import { hookArguments, nearestYaml, PRE_COMMIT, styleOptions, workflowArguments } from "./settings.ts";
import type { Session, Tool } from "./tool.ts";

const CONFIG = /^\.?gdformatrc$/;
const STYLE = /(-l|--line-length|-s|--use-spaces)[= ]?\d+/;

const format = formatter(async (_file, session) => {
  const lines = [
    ...(await hookArguments(session, "gdformat")),
    ...(await workflowArguments(session.tree, "gdformat")),
  ];
  return [...styleOptions(lines, STYLE), "-"];
});

export const gdformat: Tool = {
  name: "gdformat",
  title: "gdformat",
  program: "gdformat",
  install: "Install it with `pip install gdtoolkit`",
  fix: "Run `gdformat` on the file.",
  files: /^(?!(.*\/)?addons\/).*\.gd$/,
  configs: [
    { name: CONFIG },
    { name: PRE_COMMIT, holds: /id: gdformat\b/ },
    // gdformat needs no config, and a project may use gdlint without it.
    { name: /^\.?gdlintrc$/, when: async (tree) => (await workflowArguments(tree, "gdformat")).length > 0 },
  ],
  check: async (session) => checkEach(format, session, await includedFiles(session)),
  checkText: format,
};

/** gdformat applies `excluded_directories` only when it walks a folder. */
async function includedFiles(session: Session): Promise<string[]> {
  const { excluded_directories: listed } = await nearestYaml(session, CONFIG);
  const excluded = new Set(listed instanceof Set || Array.isArray(listed) ? listed : []);
  return session.files.filter(
    (file) =>
      !folderOf(file)
        .split("/")
        .some((name) => excluded.has(name)),
  );
}

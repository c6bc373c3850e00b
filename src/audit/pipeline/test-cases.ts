import { recordOf } from "../../text/json.ts";
import { readJson } from "../agents/json-file.ts";
import { reportLimit } from "../limits.ts";
import { type Fault, rulesOver } from "../rule.ts";
import { codeList } from "../wording.ts";

const MAX_FAULTS = 100;
const CASE_FIELDS = ["id", "title", "input", "expected"];
const CASES_FIX = `Make the file an array of objects with ${codeList(CASE_FIELDS, 4)}.`;

export const invalidTestCases = rulesOver(({ files }) =>
  files.filter((path) => `/${path}`.endsWith("/.agents/iteration/test-cases.json")).map((path) => ({ path })),
)(
  {
    id: "pipeline/invalid-test-cases",
    severity: "warning",
    dimension: "compliance",
    reason: "A workspace is tried against its test cases, so each must be complete.",
    details:
      "`.agents/iteration/test-cases.json` is not an array of objects with `id`, `title`, `input` and `expected`, or repeats an id.",
  },
  async ({ path }, context) => {
    const json = await readJson(context, path);
    if (!json) return undefined;
    if ("problem" in json)
      return { line: json.line, message: `The file is not valid JSON: ${json.problem}.`, fix: CASES_FIX };
    if (!Array.isArray(json.value))
      return { line: 1, message: "The test cases are not an array.", fix: CASES_FIX };
    const faults: Fault[] = [];
    const ids = new Set<unknown>();
    for (const [index, item] of json.value.entries()) {
      const fields = recordOf(item);
      const missing = CASE_FIELDS.filter((field) => fields[field] == null || fields[field] === "");
      const isRepeat = ids.has(fields.id);
      ids.add(fields.id);
      if (missing.length === 0 && !isRepeat) continue;
      const problem = missing.length > 0 ? `has no ${codeList(missing, 4)}` : "repeats an earlier id";
      const fix = missing.length > 0 ? CASES_FIX : "Give each case its own id.";
      const message = `Test case ${index + 1} ${problem}.`;
      faults.push({ line: json.lineOf([index]), message, fix, identity: problem });
    }
    if (faults.length > MAX_FAULTS)
      reportLimit(context, path, `${faults.length - MAX_FAULTS} more faulty test cases are not listed`);
    return faults.slice(0, MAX_FAULTS);
  },
);

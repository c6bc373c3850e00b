import { buildSync } from "esbuild";
import { PROJECT } from "./cli.ts";

// GitHub's parser imports JSON in a way that Node 20 refuses, so it is bundled first.
const { outputFiles } = buildSync({
  stdin: {
    resolveDir: PROJECT,
    contents: `export { parseWorkflow, NoOperationTraceWriter } from "@actions/workflow-parser";
      export { parseAction } from "@actions/workflow-parser/actions/action-parser";`,
  },
  bundle: true,
  format: "esm",
  write: false,
});
export const github = await import(
  `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString("base64")}`
);
export const errorsOf = (parser, content) =>
  parser({ name: "file.yml", content }, new github.NoOperationTraceWriter())
    .context.errors.getErrors()
    .map(({ message }) => message);

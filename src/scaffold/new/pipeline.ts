import { UserError } from "../../errors.ts";
import { requireKebabCase, titleOf } from "../names.ts";
import type { Piece } from "./piece.ts";

const MAX_STAGES = 99;

const ROOT = `# {{TITLE}}

{{DESCRIPTION:A pipeline of stages that hand their work on as files.}}

Run one stage at a time, in order, by its contract. A person reviews each output before the next stage starts.

## Routing

| Task | Go to |
| --- | --- |
{{ROUTES}}

Settings that every stage shares are in \`_config/\`, which is read-only during a run.
`;

const STAGE = `# Stage {{NUMBER}}: {{STAGE_TITLE}}

## Inputs

- Working: {{INPUT}}
- Reference: \`../_config/conventions.md\`

## Process

<!-- Replace these with this stage's own steps. Keep it to one job. -->

1. Read the working input, and note what it asks of this stage.
2. Do this stage's work on it, by the conventions.
3. Write the result to the output file.

## Outputs

- \`{{OUTPUT}}\`

## Review Checkpoint

- [ ] The output covers the whole of the working input.
- [ ] It follows the conventions.
`;

const CONVENTIONS = `# Conventions

What holds for every run of this pipeline.

- Write each output in Markdown, so that it can be read without the earlier ones.
- Mark a guess as a guess.
`;

export function parseStages(list: string): string[] {
  const stages = list.split(",").map((stage) => requireKebabCase(stage.trim(), "stage name"));
  if (stages.length < 2 || stages.length > MAX_STAGES) {
    throw new UserError(
      `A pipeline has from 2 to ${MAX_STAGES} stages.`,
      "List them as in --stages research,draft,review.",
    );
  }
  const repeated = stages.find((stage, index) => stages.indexOf(stage) !== index);
  if (repeated)
    throw new UserError(`The stage name \`${repeated}\` is taken twice.`, "Give each stage its own.");
  return stages;
}

export function pipelinePieces(root: string, names: readonly string[]): Piece[] {
  const stages = names.map((name, index) => {
    const number = String(index + 1).padStart(2, "0");
    return { name, number, folder: `${number}_${name}`, output: `output/${number}-result.md` };
  });
  const routes = stages.map(
    ({ name, number, folder }) => `| Stage ${number}: ${titleOf(name)} | \`${folder}/CONTEXT.md\` |`,
  );
  return [
    {
      path: `${root}/CONTEXT.md`,
      template: "pipeline.md",
      text: ROOT,
      values: { ROUTES: routes.join("\n") },
    },
    { path: `${root}/_config/conventions.md`, template: "conventions.md", text: CONVENTIONS },
    ...stages.flatMap(({ name, number, folder, output }, index): Piece[] => {
      const previous = stages[index - 1];
      const values = {
        STAGE: name,
        STAGE_TITLE: titleOf(name),
        NUMBER: number,
        INPUT: previous ? `\`../${previous.folder}/${previous.output}\`` : "the request, as the user gave it",
        OUTPUT: output,
      };
      return [
        { path: `${root}/${folder}/CONTEXT.md`, template: "stage.md", text: STAGE, values },
        { path: `${root}/${folder}/output/.gitkeep`, text: "" },
      ];
    }),
  ];
}

export function contract({
  inputs,
  outputs,
  process = "1. Read.\n2. Think.\n3. Write.",
  review = "- A person reads it.",
}) {
  return `# Stage\n\n## Inputs\n\n${inputs}\n\n## Process\n\n${process}\n\n## Outputs\n\n${outputs}\n\n## Review Checkpoint\n\n${review}\n`;
}

/** A pipeline that earns every point. */
export const PRESS = {
  "CONTEXT.md": "| Task | Go to |\n|-|-|\n| Gather | `stages/01_gather/` |\n| Draft | `stages/02_draft/` |\n",
  "_config/voice.md": "Plain words.",
  "stages/01_gather/CONTEXT.md": contract({
    inputs: "- The user's topic",
    outputs: "- `output/field-notes.md`",
  }),
  "stages/01_gather/output/.gitkeep": "",
  "stages/02_draft/CONTEXT.md": contract({
    inputs: "- Working: `../01_gather/output/field-notes.md`\n- Reference: `_config/voice.md`",
    outputs: "- `output/[slug]-draft.md`",
  }),
  "stages/02_draft/output/.gitkeep": "",
};

// Each of these loads and works as it is. The comments say where a project's own knowledge goes.

const AGENT_PROMPT = `Your job: {{DESCRIPTION}}

## Process

1. Read the request, and the files that it names.
2. Do that job and no other. If the request is for another, say so and stop.
3. Check the result before you answer.

## Answer

Give the result first, then the evidence for it, then what you could not check.
For example: "Two problems, in src/a.ts:12 and src/b.ts:40. The tests were not run."
`;

export const AGENT_TEMPLATES = {
  claude: `---
name: {{NAME}}
description: {{DESCRIPTION}}
tools: {{TOOLS:Read, Grep, Glob}}
---

${AGENT_PROMPT}`,

  opencode: `---
description: {{DESCRIPTION}}
mode: subagent
permission:
  edit: {{EDIT:deny}}
  bash: ask
  skill:
    "*": deny
---

${AGENT_PROMPT}`,

  codex: `name = "{{NAME}}"
description = "{{DESCRIPTION}}"
sandbox_mode = "{{SANDBOX:read-only}}"
developer_instructions = """
${AGENT_PROMPT}"""
`,
};

export const SKILL_TEMPLATE = `---
name: {{NAME}}
description: {{DESCRIPTION}}
---

# {{TITLE}}

{{DESCRIPTION}}

## Steps

<!-- Replace these with the steps that an agent gets wrong without this skill. -->

1. Find out what is asked for, and read the files that it concerns.
2. Do the work in the way that the code around it does.
3. Check the result, and say what you could not check.
`;

export const COMMAND_TEMPLATE = `---
description: {{DESCRIPTION}}
---

{{DESCRIPTION}}

Apply this to: $ARGUMENTS
`;

export const PLUGIN_TEMPLATE = `{
  "name": "{{NAME}}",
  "version": "{{VERSION:0.1.0}}",
  "description": "{{DESCRIPTION}}"
}
`;

export const TOPOLOGY_TEMPLATE = `topology {{NAME}} : [pipeline] {
  meta {
    version: "{{VERSION:0.1.0}}"
    description: "{{DESCRIPTION:A builder does the work, and a reviewer checks it.}}"
  }

  orchestrator {
    model: {{MODEL:sonnet}}
    handles: [intake, done]
  }

  action intake {
    kind: inline
    description: "Take the request"
  }

  agent builder {
    model: {{MODEL:sonnet}}
    description: "Makes the change that is asked for. Use when a request is ready to be built."
    tools: [Read, Grep, Glob, Edit, Write]
    prompt {
      Make the change that is asked for, with its tests.
      If the reviewer has sent it back, mend each point of the review.
    }
  }

  agent reviewer {
    model: {{MODEL:sonnet}}
    description: "Reviews the builder's change. Use when the builder has finished."
    tools: [Read, Grep, Glob]
    outputs: {
      verdict: approve | revise
    }
    prompt {
      Read the change against the request.
      Answer approve, or revise with the points to mend.
    }
  }

  action done {
    kind: report
    description: "Report the result"
  }

  flow {
    intake -> builder -> reviewer
    reviewer -> builder [when reviewer.verdict == revise, max 2]
    reviewer -> done [when reviewer.verdict == approve]
  }
}
`;

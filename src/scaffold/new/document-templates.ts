// The guidance stands in comments, which no check takes for writing: a document counts only once it is filled in.

export const DOCUMENT_TEMPLATES = {
  research: `# {{TITLE}}

{{DESCRIPTION:<!-- The question that this research answers. -->}}

## Summary

<!-- What you conclude, in a few sentences. -->

## Findings

<!-- What you learned from the code and elsewhere, one finding to a bullet. -->

## Sources

<!-- Three or more that you read, one to a bullet: files, documents, links. -->

## Risks

<!-- What could go wrong, and what you still do not know. -->
`,

  design: `# {{TITLE}}

{{DESCRIPTION:<!-- The problem that this design solves. -->}}

## Approach

<!-- What you will build, and how it fits into the code that is there. -->

## Alternatives

<!-- Each option that you turned down, with the reason, one to a bullet. -->
`,

  spec: `---
title: {{TITLE}}
# The files that the change adds or changes. The gauntlet checks that each exists, is real,
# is wired in and passes its tests. Write each as a path, or with what it must export:
#   - src/export.ts
#   - { path: src/route.ts, exports: [exportRoute], test: tests/route.test.ts }
artifacts: []
---

# {{TITLE}}

{{DESCRIPTION:<!-- What the change does, as its user sees it. -->}}

## Acceptance criteria

<!-- One testable statement to a bullet, such as "- AC1: A comma in a cell is quoted."
Put each id in the name of the test that covers it, or in a comment there. -->
`,

  plan: `# {{TITLE}}

{{DESCRIPTION:<!-- The work that this plan covers. -->}}

## Goal

<!-- What is true when the work is finished. -->

## Steps

<!-- A numbered list. Each step leaves the tests passing. -->

## Verification

<!-- The commands that show that it works. -->

## Risks

<!-- What could go wrong, and how you would notice. -->
`,

  tasks: `# {{TITLE}}

{{DESCRIPTION:<!-- The spec or plan that these tasks carry out. -->}}

## Tasks

<!-- One box to a task, in order, with the files that it touches: "- [ ] T1: Add the route (src/route.ts)". -->

## Done when

<!-- The checks that must pass at the end. -->
`,
};

/** For a project that names its own sections. */
export function templateWith(sections: readonly string[]): string {
  const parts = sections.map((heading) => `## ${heading}\n\n<!-- Write this section. -->\n`);
  return ["# {{TITLE}}\n", "{{DESCRIPTION:<!-- What this document is about. -->}}\n", ...parts].join("\n");
}

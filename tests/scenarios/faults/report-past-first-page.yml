# A new sticky comment on every run past 30 comments (anthropics/claude-code-action#1781).
base: { .github/sluice.yml: "" }
steps:
  - open: { files: { src/a.ts: "one\n" } }
    deliver: drop
  - comment: { body: Looks fine., times: 130 }
    deliver: drop
  - sweep: {}
    expect: { comments: 1 }
  - workflow: { report: {} }
    expect: { comments: 1, report: Ready to merge }

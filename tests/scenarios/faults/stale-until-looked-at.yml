# The status stayed stale until someone looked (palantir/policy-bot#960).
base: { .github/sluice.yml: "" }
steps:
  - open: { files: { src/a.ts: "one\n" } }
  - workflow: { report: {} }
    deliver: drop
    expect: { check: { status: in_progress } }
  - sweep: {}
    expect: { phase: done, check: { conclusion: success } }

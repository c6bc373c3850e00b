# Merge-queue commits never reported, then always passed (palantir/policy-bot#548, #800).
base: { .github/sluice.yml: "" }
users: { dev: write, ana: write }
steps:
  - open: { files: { src/a.ts: "one\n" } }
  - workflow: { report: {} }
  - enqueue: {}
    expect: { queue: { conclusion: success } }
  - open: { files: { src/b.ts: "two\n" } }
  - workflow: { report: {} }
  - enqueue: {}
    deliver: drop
    expect: { queue: null }
  - sweep: {}
    expect: { queue: { conclusion: success } }
  # The second group holds the first pull request too.
  - review: { by: ana, state: changes_requested }
    pull: 1
    expect: { queue: { conclusion: failure } }
  - comment: { body: /sluice status }
    pull: 2
    expect: { check: { conclusion: success }, queue: { conclusion: failure } }

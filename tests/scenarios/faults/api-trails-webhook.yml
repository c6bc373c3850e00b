# The API trailed the webhook, and the pull request stuck (palantir/bulldozer#187).
base: { .github/sluice.yml: "" }
users: { dev: write, ana: write }
steps:
  - open: { files: { CODEOWNERS: "* ana\n" } }
  - push: { files: { src/a.ts: "one\n" } }
    faults: [{ match: "GET .*/pulls/1$", stale: true, times: 2 }]
    expect: { check: { status: in_progress } }
  - workflow: { report: {} }
    faults: [{ match: "GET .*/runs$", stale: true }]
    expect: { labels: [needs-approval] }
  - review: { by: ana }
    faults: [{ match: "GET .*/timeline$", stale: true }]
    expect: { phase: done, check: { conclusion: success } }

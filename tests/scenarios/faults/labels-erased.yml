# Replacing the label set erased a person's labels (actions/labeler#763).
base: { .github/sluice.yml: "" }
users: { dev: write, tia: triage }
steps:
  - open: { files: { src/a.ts: "one\n" } }
  - label: { by: tia, name: bug }
    deliver: drop
  - label: { by: tia, name: needs-human }
    deliver: drop
  # The bot works from a copy of the pull request that lacks both labels.
  - workflow: { report: {} }
    faults: [{ match: "GET .*/pulls/1$", stale: true, times: 2 }]
    expect: { labels: [bug, needs-human, "phase:done"] }

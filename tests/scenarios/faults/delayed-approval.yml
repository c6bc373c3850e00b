# A delayed approval landed on a newer push (kubernetes/test-infra#24609).
base: { .github/sluice.yml: "" }
users: { dev: write, ana: write }
steps:
  - open: { files: { CODEOWNERS: "* ana\n" } }
  - review: { by: ana }
    deliver: late
  - comment: { by: ana, body: "/sluice approve {head}" }
    deliver: late
  - push: { files: { CODEOWNERS: "* dev\n" } }
    expect: { report: "What you approved has changed since" }
  - workflow: { report: {} }
    expect: { phase: verify, labels: [needs-approval], check: { conclusion: action_required } }

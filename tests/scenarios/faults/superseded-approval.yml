# A superseded approval still counted (mergeability/mergeable#32).
base: { .github/sluice.yml: "" }
users: { dev: write, ana: write }
steps:
  - open: { files: { CODEOWNERS: "* ana\n" } }
  - workflow: { report: {} }
  - review: { by: ana }
  - review: { by: ana, state: commented }
    expect: { check: { conclusion: success } }
  - review: { by: ana, state: changes_requested }
    expect: { phase: verify, check: { conclusion: action_required }, report: "ana requested changes" }
  - dismiss: { by: dev, review: ana }
    expect: { phase: verify, labels: [needs-approval] }

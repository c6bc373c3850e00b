# Two pull requests with one head overwrite each other's status (palantir/policy-bot#528).
base: { .github/sluice.yml: "" }
steps:
  - base-push: { branch: lax }
  - open: { files: { src/a.ts: "one\n" } }
  - workflow: { report: { findings: [{ rule: wire/orphan-file }] } }
    expect: { check: { conclusion: failure } }
  - open: { base: lax, same-head: true }
  - workflow: { report: {} }
    expect: { phase: done, check: { conclusion: failure }, report: "pull request 1 shares this one" }
  - comment: { body: /sluice recheck }
    pull: 1
    expect: { phase: verify, check: { conclusion: failure } }
  - close: {}
    pull: 1
    expect: { check: { conclusion: success } }
  - reopen: {}
    pull: 1
    expect: { check: { conclusion: failure } }
  - workflow: { report: {} }
    pull: 1
    expect: { phase: done, check: { conclusion: success } }

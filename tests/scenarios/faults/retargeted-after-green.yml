# Green against a lax base, then retargeted and merged (palantir/policy-bot#57).
base: { .github/sluice.yml: "tracks: { patch: { max-lines: 1 } }" }
steps:
  - base-push: { branch: lax, files: { .github/sluice.yml: "tracks: { patch: { max-lines: 999 } }" } }
  - open: { base: lax, files: { src/a.ts: "one\ntwo\n" } }
  - workflow: { report: {} }
    expect: { track: patch, check: { conclusion: success } }
  - retarget: { base: main }
    expect: { track: evolve, phase: research, check: { conclusion: failure }, report: "judged anew" }

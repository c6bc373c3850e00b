# An unreadable team was taken as "not a member" (PostHog/posthog#56869).
base: { .github/sluice.yml: "approvers: { teams: [acme/leads] }" }
users: { dev: write, ana: write }
teams: { acme/leads: [ana] }
permissions: { members: none }
steps:
  - open: { files: { CODEOWNERS: "* ana\n" } }
  - workflow: { report: {} }
  - review: { by: ana }
    expect: { check: { conclusion: failure }, report: ["`acme/leads` cannot be read", "Members: read"] }
  # The review was kept for when its author's rights can be known.
  - grant: { permissions: { members: read } }
    expect: { phase: done, check: { conclusion: success } }

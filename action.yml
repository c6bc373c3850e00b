name: Sluice
description: Checks that a pull request which is called done is done, and scores the repository's structure.
branding: { icon: filter, color: blue }

inputs:
  mode:
    description: "What to run: `check` (gauntlet and audit), `verify` (gauntlet) or `audit`."
    default: check
  fail-on:
    description: "What fails the step: `error`, `warning` or `never`. A run that cannot take place always fails it."
    default: error
  comment:
    description: "Whether to keep one comment on the pull request: `true`, `false`, or `auto`, which does not try where the token is known to be read-only."
    default: auto
  issue:
    description: "Whether to keep one tracking issue up to date. It needs `mode: audit`, and is written on `schedule` and `workflow_dispatch`."
    default: "false"
  sarif-file:
    description: Where to write the findings as SARIF, relative to the workspace.
    default: ""
  html-file:
    description: Where to write the report as one HTML page, relative to the workspace.
    default: ""
  config:
    description: The config's path in the repository, if it is not `.github/sluice.yml`. A pull request is judged by the base's copy.
    default: ""
  working-directory:
    description: The checkout, or the folder in it to judge, relative to the workspace.
    default: "."
  github-token:
    description: The token that writes the comment and the issue, and deepens a shallow checkout. Scripts and commands never get it.
    default: ${{ github.token }}

outputs:
  verdict:
    description: "`pass`, `fail` or `error`."
  score:
    description: The score, from 0 to 100.
  grade:
    description: "The structure grade: `A`, `B`, `C` or `F`. Empty if the audit did not run."
  report-file:
    description: The path of the JSON report, which is written even if the run cannot take place.

runs:
  using: node24
  main: dist/action.js

name: Sluice audit

on:
  schedule:
    - cron: "17 5 * * 1"
  workflow_dispatch:

permissions:
  contents: read
  issues: write

# The history lives in the issue, so two runs must not write it at once.
concurrency:
  group: sluice-audit

jobs:
  audit:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: ./
        with:
          mode: audit
          issue: true
          fail-on: never
          html-file: ${{ runner.temp }}/sluice-report.html
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: sluice-audit
          path: ${{ runner.temp }}/sluice-report.html
          overwrite: true

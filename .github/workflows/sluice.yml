name: Sluice

on:
  pull_request:
    types: [opened, synchronize, reopened, edited]
  merge_group:

permissions:
  contents: read
  pull-requests: write

jobs:
  sluice:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 20
          cache: npm
      - run: npm ci
      - id: sluice
        uses: ./
      - if: ${{ !cancelled() && steps.sluice.outputs.report-file }}
        uses: actions/upload-artifact@v7
        with:
          name: sluice-report
          path: ${{ steps.sluice.outputs.report-file }}
          overwrite: true

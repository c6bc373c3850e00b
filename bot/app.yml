# The GitHub App's manifest: the least that the bot needs. It can never push or merge.
name: Sluice
description: Phase gates and one required check that keep pull requests honest.
public: false
# Put in your own host. GitHub asks for a homepage, and any will do.
url: https://YOUR-HOST
hook_attributes:
  url: https://YOUR-HOST/api/github/webhooks

default_permissions:
  # Download the workflow's report.
  actions: read
  # Write the required check, and hear its buttons.
  checks: write
  # Read the config, the diff and the phase documents.
  contents: read
  # Hear comments, which carry the commands.
  issues: read
  # Read the teams that the config names as approvers.
  members: read
  # Hear about merge queue commits.
  merge_queues: read
  # Read a person's role.
  metadata: read
  # Write the report and the labels, and request reviews.
  pull_requests: write

default_events:
  - check_run
  - check_suite
  - issue_comment
  - merge_group
  - pull_request
  - pull_request_review
  - push
  - workflow_run

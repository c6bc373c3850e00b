# yaml-language-server: $schema=../sluice.schema.json
# The CI workflow runs the tests, so `commands.test` is not set here.
ignore: [dist/**]

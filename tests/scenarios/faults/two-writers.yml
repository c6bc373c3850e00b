# Two writers both created the comment (buildinternet/uploads#470). Here the first writer's comment
# is made but answered with an error, and the second writer's reads go on not showing it.
base: { .github/sluice.yml: "" }
steps:
  - open: { files: { src/a.ts: "one\n" } }
    faults:
      - { match: "POST .*/comments$", status: 502, after-effect: true }
      - { match: "GET .*/timeline$", stale: true, times: 5 }
    expect: { comments: 1, labels: ["phase:verify"] }

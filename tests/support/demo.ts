// One pull request's life, through the bundled bot and the bundled Action against the GitHub stand-in.
import "./isolate.ts";
import { parseStep } from "./scenario/format.ts";
import { mismatchesOf } from "./scenario/observe.ts";
import { CSV, DESIGN, PROJECT, RESEARCH, SPEC, WIRED_INDEX } from "./scenario/samples.ts";
import { loadBundledBot, openStage } from "./scenario/stage.ts";

const waiting = { conclusion: "action_required" };

/** Each scene is its narration, its step, and what must be true afterwards. */
const SCENES = [
  [
    "An agent opens a pull request with its research for a CSV export.",
    { open: { by: "agent", files: { "docs/research/csv.md": RESEARCH } } },
    { phase: "research", labels: ["needs-approval", "phase:research"], check: waiting },
  ],
  [
    "It labels its own work phase:done. The bot refuses, and takes the label off.",
    { label: { name: "phase:done" } },
    { labels: ["needs-approval", "phase:research"], check: waiting, report: "The move to done was refused" },
  ],
  [
    "The lead's review opens the first gate.",
    { review: { by: "lead" } },
    { phase: "design", check: waiting },
  ],
  [
    "The agent pushes a design and a spec.",
    { push: { files: { "docs/designs/csv.md": DESIGN, "docs/specs/csv.md": SPEC } } },
    { labels: ["needs-approval", "phase:design"] },
  ],
  ["A second review opens the second gate.", { review: { by: "lead" } }, { phase: "spec" }],
  [
    "The agent comments /sluice advance, which unlocks the source.",
    { comment: { body: "/sluice advance" } },
    { phase: "implement" },
  ],
  [
    "It writes src/csv.ts, and imports it nowhere.",
    { push: { files: { "src/csv.ts": CSV } } },
    { phase: "implement" },
  ],
  [
    "It asks to be done. That gets it as far as verify.",
    { comment: { body: "/sluice advance done" } },
    { phase: "verify", check: { status: "in_progress" } },
  ],
  [
    "The Action runs and catches the unwired file. The bot sends the pull request back.",
    { workflow: {} },
    { phase: "wire", check: { conclusion: "failure" }, report: ["wire/orphan-file", "src/csv.ts"] },
  ],
  [
    "The agent wires the file in.",
    { push: { files: { "src/index.ts": WIRED_INDEX } } },
    { phase: "wire", check: waiting },
  ],
  ["It asks to be done again.", { comment: { body: "/sluice advance done" } }, { phase: "verify" }],
  [
    "The Action passes. Only the last gate is left.",
    { workflow: {} },
    { labels: ["needs-approval", "phase:verify"], check: waiting },
  ],
  [
    "The lead approves the whole change, and the check turns green.",
    { review: { by: "lead" } },
    {
      labels: ["phase:done"],
      check: { conclusion: "success" },
      comments: 1,
      report: ["Ready to merge", "/100"],
    },
  ],
];

/** The parts of the comment that are news in a scene, as plain text. */
function newsIn(report) {
  return report
    .split("<details>")[0]
    .split("\n")
    .filter((line) => /^(\*\*Next|> ⚠️|- \*\*error)/.test(line))
    .flatMap((line) => line.split("<br>"))
    .map((line) =>
      line
        .replace(/\[(.*?)\]\(.*?\)/g, "$1")
        .replace(/^(> ⚠️|-) |\*\*|[\\\u200b]/gu, "")
        .trim(),
    );
}

const scenario = {
  base: { ...PROJECT, ".github/sluice.yml": "approvers: { users: [lead] }\n" },
  users: { agent: "write", lead: "maintain" },
};
const stage = await openStage(scenario, {
  startBot: await loadBundledBot(),
  say: console.error,
  bot: { logLevel: "warn" },
});
console.log(
  "One pull request, through the real bot and the real Action. GitHub is a stand-in on this machine.",
);
try {
  for (const [narration, step, expected] of SCENES) {
    const line = await stage.play(parseStep(step));
    console.log(`\n${String(line.step).padStart(2)}. ${narration}`);
    console.log(
      `    labels: ${line.labels.join(", ")}   check: ${line.check?.conclusion ?? line.check?.status}`,
    );
    for (const news of newsIn(line.report ?? "")) console.log(`    | ${news}`);
    const mismatches = mismatchesOf(expected, line);
    if (mismatches.length > 0) throw new Error(`The demo did not go as narrated:\n${mismatches.join("\n")}`);
  }
  const comment = stage.lines.at(-1).report.split("\n<!--")[0];
  console.log(`\nThe bot's one comment, as Markdown:\n\n${comment}`);
} finally {
  await stage.close();
}

import { expect, test } from "vitest";
import { ANA_APPROVES, approve, green, open, play, red, say, waiting } from "./support.ts";

const FILES = {
  "src/tax.ts": "// sluice-ignore wire/orphan-file: the host loads it\nrun();\n",
  "src/Tax.java": "class Tax {}\n",
};
const CAVEATS = "; 1 changed source file went unread; this change adds 1 acknowledgement";
const DONE = { ...green, report: `### ✅ Ready to merge: every condition holds${CAVEATS} (phase` };

test("the check's title and the report say what a green leaves out, also once the artifact has expired", async () => {
  const { github, pull, take } = await play([
    open(FILES),
    { workflow: {}, expect: waiting },
    approve("ana", DONE),
  ]);
  github.world.artifacts[0].expired = true;
  await take({ restart: {} }, say("dev", "/sluice recheck", DONE));
  expect(github.checkOf(pull.head).output.title).toBe(`Done: every condition holds${CAVEATS}`);
});

test("under base-only an added acknowledgement is a failure, which takes a waiver", () =>
  play(
    [
      open(FILES),
      { workflow: {}, expect: { ...red, report: "does not count" } },
      approve("ana", red),
      say("ana", "/sluice waive wire/orphan-file the host does load it", DONE),
    ],
    { config: `${ANA_APPROVES}gauntlet: { acknowledgements: base-only }` },
  ));

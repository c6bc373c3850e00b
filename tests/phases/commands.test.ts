import { expect, test } from "vitest";
import { parseCommands } from "../../src/phases/commands.ts";

test.for([
  ["/sluice advance", [{ name: "advance" }]],
  ["  /Sluice ADVANCE Done  ", [{ name: "advance", to: "done" }]],
  [
    "Thanks!\r\n/sluice track `build`\r\n\r\n/sluice status",
    [{ name: "track", track: "build" }, { name: "status" }],
  ],
  ["- a list\n/sluice fix", [{ name: "fix" }]],
  ["/sluice reset\n---", [{ name: "reset" }]],
  [
    "/sluice waive wire/orphan-file see `a_b`  *here*\n",
    [{ name: "waive", subject: "wire/orphan-file", reason: "see `a_b` *here*" }],
  ],
  ["/sluice approve ABCDEF012345", [{ name: "approve", sha: "abcdef012345" }]],
])("%j is read", ([body, commands]) => {
  expect(parseCommands(body)).toEqual(commands);
});

test.for([
  "Please /sluice advance",
  "> /sluice advance",
  "> quoted\n/sluice advance",
  "`/sluice advance`",
  "```\n/sluice advance\n```",
  "~~~\n/sluice advance",
  "    /sluice advance",
  "<!--\n\n/sluice advance\n\n-->",
  "Text <!--\n/sluice advance\n--> more",
  "`a\n/sluice advance\nb`",
  "<pre>\n/sluice advance\n</pre>",
  "- /sluice advance",
  "/sluiced advance",
])("%j is no command", (body) => {
  expect(parseCommands(body)).toEqual([]);
});

test.for([
  ["/sluice", "/sluice status"],
  ["/sluice aprove", "/sluice approve"],
  ["/sluice advance shipped", "research, design"],
  ["/sluice track", "patch, build"],
  ["/sluice waive lock", "reason"],
  ["/sluice waive wire/* all of them", "one rule"],
  ["/sluice approve abcdef0", "12 digits"],
])("%j is refused with advice", ([body, advice]) => {
  expect(parseCommands(body)).toEqual([{ name: "invalid", problem: expect.stringContaining(advice) }]);
});

import type { Reaction } from "../../exec/prove/suite.ts";
import type { Lab } from "./lab.ts";

/** Runs the tests with one file made faulty. `elsewhere`: they use another copy of it. */
export async function reactionTo(
  lab: Lab,
  path: string,
  text: string,
  activity: string,
): Promise<Reaction | "elsewhere"> {
  const { suite, near, all } = lab;
  const edits = new Map([[path, text]]);
  const first = await suite.reactionTo(edits, near, activity);
  if (first.reaction === "noticed") lab.loaded.add(path);
  if (first.reaction !== "unnoticed") return first.reaction;
  // Before anyone is blamed, all tests get their turn. That also shows up a flaky one.
  const second = await suite.reactionTo(edits, all, `${activity}, all of them`);
  suite.compare(first.run, second.run);
  return second.reaction !== "unnoticed" || (await lab.loadsCopy(path)) ? second.reaction : "elsewhere";
}

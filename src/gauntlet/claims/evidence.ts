// Whether a change bears a claim out. Any trace will do, and the cheapest are sought first.
import { filterAsync, groupBy, someAsync, unique } from "../../collections.ts";
import { languageOf } from "../../languages/registry.ts";
import { memoizeWeakly } from "../../memo.ts";
import { isTestPath } from "../../repo/file-kinds.ts";
import { isGitIgnored } from "../../repo/ignored.ts";
import { nameOf, withoutExtension } from "../../repo/paths.ts";
import { holdsWord, needleFinder } from "../../text/needles.ts";
import type { DiffContext } from "../context.ts";
import {
  changedTexts,
  filesCalled,
  looksLikeTest,
  PROSE,
  touchesTests,
  withSameTests,
} from "./changed-files.ts";
import type { Claim } from "./claims.ts";

/** A test that stood in a file of the product. */
const REMOVED_TEST = /^-\s*#\[[\w:]*test\b/m;

/** Prose spells a name in any case and with any separator. */
const squeezed = (text: string) => text.toLowerCase().replace(/[\s_'"`’-]+/g, "");
const stemOf = (path: string) => squeezed(withoutExtension(nameOf(path)));

const byStem = memoizeWeakly(({ account }: DiffContext) =>
  groupBy(account.changes, ({ path }) => stemOf(path)),
);

/** The claims of which the changed files hold no trace. */
export async function withoutTrace<Made extends Claim>(
  diff: DiffContext,
  claims: readonly Made[],
): Promise<Made[]> {
  const open = await filterAsync(claims, async (claim) => !(await isInPaths(diff, claim)));
  if (open.every(({ kind }) => kind === "tests")) return open;
  const files = await changedTexts(diff);
  // Of a path with a space, a sentence seems to name only the last word.
  const spaced = diff.account.changes.flatMap(({ path }) => (path.includes(" ") ? path : []));
  const unseen = notIn(open, [...spaced, ...(files?.flatMap(({ after, before }) => [after, before]) ?? [])]);
  return unseen.filter(({ kind }) => files || kind === "tests");
}

/** Leaves out what a commit added and a later one took away, and names that the repository already had. */
export async function neverThere<Made extends Claim>(
  diff: DiffContext,
  claims: readonly Made[],
): Promise<Made[]> {
  const open = await notInHistory(diff, claims);
  const holdsName = (name: string) =>
    someAsync(diff.head.holdersOf(name), async (path) => {
      const text = diff.head.languageIn(path) && (await diff.head.tree.peek(path));
      return text && holdsWord(text, name);
    });
  return filterAsync(
    open,
    async ({ kind, name }) => !((kind === "name" || kind === "title") && (await holdsName(name))),
  );
}

async function isInPaths(diff: DiffContext, { kind, name, place }: Claim): Promise<boolean> {
  if (kind === "file") {
    // A slip in the folder or the ending still means the file that came or went.
    const alike = byStem(diff).get(stemOf(name)) ?? [];
    if (alike.some(({ status, path }) => (status !== "modified" || path === name) && isOfOneKind(path, name)))
      return true;
    return filesCalled(diff, name).length > 0 || isGitIgnored(diff.head.tree, name);
  }
  if (kind !== "tests") return byStem(diff).has(squeezed(name));
  if (place === undefined || !isTestPath(place)) return touchesTests(diff);
  const alike = byStem(diff).get(stemOf(place)) ?? [];
  if (alike.some(({ path }) => looksLikeTest(path) && !withSameTests(diff).has(path))) return true;
  return (
    filesCalled(diff, place).length === 0 &&
    ((await isGitIgnored(diff.head.tree, place)) || touchesTests(diff))
  );
}

function isOfOneKind(a: string, b: string): boolean {
  return languageOf(a) === languageOf(b) && PROSE.test(a) === PROSE.test(b) && isTestPath(a) >= isTestPath(b);
}

/** What must stand in a text for the claim to be about something in it. */
function traceOf({ kind, name = "" }: Claim): string {
  if (kind !== "file") return name.replace(/(?<=\w{5})s$/, "");
  // A package such as chart.js is imported without its ending.
  return /^[^/.]+\.js$/.test(name) ? withoutExtension(name) : nameOf(name);
}

function notIn<Made extends Claim>(claims: readonly Made[], texts: readonly string[]): Made[] {
  const traces = claims.map((claim) => squeezed(traceOf(claim)));
  const tracesIn = needleFinder(unique(traces).filter(Boolean));
  const found = new Set(texts.flatMap((text) => [...tracesIn(squeezed(text))]));
  return claims.filter((_, index) => !found.has(traces[index] ?? ""));
}

async function notInHistory<Made extends Claim>(
  diff: DiffContext,
  claims: readonly Made[],
): Promise<readonly Made[]> {
  const { range, changes } = diff.account;
  if (typeof range !== "object" || range.commits.length === 0 || claims.length === 0) return claims;
  const words = claims.map((claim) => (claim.kind === "tests" ? "test" : traceOf(claim)));
  const [paths, patches] = await Promise.all([range.paths(), range.patchesWith(unique(words))]);
  const changed = new Set(changes.map(({ path }) => path));
  const undone = paths.filter((path) => !changed.has(path));
  const stems = new Set(undone.map(stemOf));
  const hadTests = undone.some(looksLikeTest) || REMOVED_TEST.test(patches);
  const removed = patches.split("\n").filter((line) => /^-(?!-- )/.test(line));
  return notIn(claims, removed).filter(({ kind, name, place }) => {
    if (kind !== "tests") return !stems.has(kind === "file" ? stemOf(name) : squeezed(name));
    return place !== undefined && isTestPath(place) ? !stems.has(stemOf(place)) : !hadTests;
  });
}

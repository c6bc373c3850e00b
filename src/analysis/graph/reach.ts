import { memoize } from "../../memo.ts";
import type { Codebase } from "../codebase.ts";
import type { Standing } from "../project.ts";
import { graphOf, type Reference } from "./references.ts";
import { onlyShows, standingOf } from "./standing.ts";

export interface Reach {
  status: "live" | "test-only" | "orphan";
  /** The files that refer to it directly. */
  users: string[];
  /** Why it may be live after all. */
  doubt?: string;
}

/** A file on the way back to live code. All the searches share them, so each file is visited once. */
interface Node {
  path: string;
  isLive: boolean;
  isTested: boolean;
  doubt?: string;
  users: Set<string>;
  /** The files that refer to it and are not live by themselves, and those that it refers to. */
  importers: Set<Node>;
  imported: Set<Node>;
  /** What has been looked at: nothing, the files nearby, all references, and the loaders too. */
  stage: "new" | "nearby" | "searched" | "done";
  references?: AsyncIterator<Reference>;
  /** How many older files the search that found it has met. */
  tally: { oldFiles: number };
}

/** A file that so much older code leads to is taken for live: that much dead code is less likely than an unknown entry. */
const ENOUGH_OLD_FILES = 60;
/** Past this many, the files nearby are unlikely to lead anywhere, and a search is quicker. */
const NEARBY_OLD_FILES = 12;

/** Whether live code reaches each file. `isNew` tells the files that the change adds; older ones get the benefit of the doubt. */
export async function reachOf(
  code: Codebase,
  paths: readonly string[],
  isNew: (path: string) => boolean,
): Promise<Map<string, Reach>> {
  const graph = graphOf(code);
  const nodeAt = memoize(
    (path: string): Node => ({
      path,
      isLive: false,
      isTested: false,
      users: new Set(),
      importers: new Set(),
      imported: new Set(),
      stage: "new",
      tally: { oldFiles: 0 },
    }),
  );
  const starts = paths.map(nodeAt);
  const known = new Set(starts);

  /** Takes a reference into account, and gives the importer if it is one that must be looked into. */
  async function follow(node: Node, { from, doubt }: Reference): Promise<Node | undefined> {
    const standing = await standingOf(code, from);
    if (!doubt) node.users.add(from);
    if (standing === "test") node.isTested ||= !doubt;
    else if (doubt) node.doubt ??= doubt;
    else if (isNew(from) && (await onlyShows(code, from, node.path)))
      node.doubt ??= `\`${from}\` is an example, a story or a script that nothing runs, which may be all that it is meant for`;
    else if (await isLiveByItself(from, standing)) markLive(node);
    else {
      if (standing === "published") node.doubt ??= `users of the package may import \`${from}\``;
      if (!isNew(from)) node.doubt ??= `the older \`${from}\` may be an entry point that no manifest names`;
      return link(nodeAt(from), node);
    }
    return undefined;
  }

  const isLiveByItself = async (path: string, standing: Standing | undefined) =>
    standing === "entry" ||
    (!isNew(path) && (standing !== undefined || !(await code.projectOf(path).knowsEntries(path))));

  function link(importer: Node, node: Node): Node {
    node.importers.add(importer);
    importer.imported.add(node);
    if (importer.isLive) markLive(node);
    if (known.has(importer)) return importer;
    known.add(importer);
    importer.tally = node.tally;
    if (!isNew(importer.path) && ++node.tally.oldFiles > ENOUGH_OLD_FILES) markLive(importer);
    return importer;
  }

  /** Depth first, since any one path to live code will do. */
  async function climbNearby(node: Node): Promise<void> {
    if (node.stage !== "new" || node.isLive) return;
    node.stage = "nearby";
    for await (const reference of graph.nearbyReferencesTo(node.path)) {
      const importer = await follow(node, reference);
      if (importer) await climbNearby(importer);
      if (node.isLive || node.tally.oldFiles > NEARBY_OLD_FILES) return;
    }
  }

  /** The next references, up to one that may settle the question or lead further. */
  async function nextReferences(node: Node): Promise<Reference[]> {
    if (node.stage === "searched") {
      node.stage = "done";
      return graph.loadersOf(node.path);
    }
    node.references ??= graph.referencesTo(node.path)[Symbol.asyncIterator]();
    const found: Reference[] = [];
    for (let next = await node.references.next(); !next.done; next = await node.references.next()) {
      const { from, doubt } = next.value;
      found.push(next.value);
      const isSpent =
        doubt || node.users.has(from) || code.changed.has(from) || (await standingOf(code, from)) === "test";
      if (!isSpent) return found;
    }
    node.stage = "searched";
    return found;
  }

  for (const node of starts) await climbNearby(node);
  for (let open = openNodes(starts); open.length > 0; open = openNodes(starts)) {
    const unsearched = open.filter(({ stage }) => stage !== "searched");
    const round = unsearched.length > 0 ? unsearched : open;
    // The references are sought together, so that they share a search, and followed in order, so that every run agrees.
    const found = await Promise.all(round.map(nextReferences));
    for (const [index, node] of round.entries())
      for (const reference of found[index] ?? []) await follow(node, reference);
  }

  spread(
    [...known].filter(({ isTested }) => isTested),
    (node) => Object.assign(node, { isTested: true }),
  );
  spread(
    [...known].filter(({ doubt }) => doubt),
    (node, importer) => Object.assign(node, { doubt: importer.doubt }),
  );
  return new Map(
    starts.map(({ path, isLive, isTested, users, doubt }) => [
      path,
      { status: isLive ? "live" : isTested ? "test-only" : "orphan", users: [...users].sort(), doubt },
    ]),
  );
}

function markLive(start: Node): void {
  const reached = new Set([start]);
  for (const node of reached) {
    if (!node.isLive) for (const next of node.imported) reached.add(next);
    node.isLive = true;
  }
}

/** Hands something on from some files to all that they lead to, nearest first. */
function spread(sources: readonly Node[], hand: (node: Node, importer: Node) => void): void {
  const reached = new Set(sources);
  for (const importer of reached) {
    for (const node of importer.imported) if (!reached.has(node) && reached.add(node)) hand(node, importer);
  }
}

/** The files that are not fully looked into, and on which a start that is not yet live depends. */
function openNodes(starts: readonly Node[]): Node[] {
  const waiting = new Set(starts.filter(({ isLive }) => !isLive));
  for (const node of waiting) for (const importer of node.importers) waiting.add(importer);
  return [...waiting].filter(({ stage }) => stage !== "done");
}

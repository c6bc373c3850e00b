import { groupBy } from "../../collections.ts";

export interface Link {
  from: string;
  to: string;
}

/** Gives, for a name, all that can be reached from it. The name itself is among them. */
export function reachOver(links: readonly Link[]): (start: string) => Set<string> {
  const leaving = groupBy(links, ({ from }) => from);
  return (start) => {
    const reached = new Set([start]);
    for (const name of reached) for (const { to } of leaving.get(name) ?? []) reached.add(to);
    return reached;
  };
}

/** The links that lie on a cycle, with one group for each set of names that all reach each other. */
export function cyclesIn<Found extends Link>(links: readonly Found[]): Found[][] {
  // Kosaraju's two passes, without recursion: a flow may be thousands of nodes long.
  const entering = groupBy(links, ({ to }) => to);
  const leaders = new Map<string, string>();
  for (const leader of byFinishingTime(links).reverse()) {
    const pending = [leader];
    for (let name = pending.pop(); name !== undefined; name = pending.pop()) {
      if (leaders.has(name)) continue;
      leaders.set(name, leader);
      for (const { from } of entering.get(name) ?? []) pending.push(from);
    }
  }
  const within = links.filter(({ from, to }) => leaders.get(from) === leaders.get(to));
  return [...groupBy(within, ({ from }) => leaders.get(from)).values()];
}

function byFinishingTime(links: readonly Link[]): string[] {
  const unfollowed = groupBy(links, ({ from }) => from);
  const seen = new Set<string>();
  const finished: string[] = [];
  for (const start of unfollowed.keys()) {
    const trail = seen.has(start) ? [] : [start];
    for (let name = trail.at(-1); name !== undefined; name = trail.at(-1)) {
      seen.add(name);
      const link = unfollowed.get(name)?.pop();
      if (!link) finished.push(...trail.splice(-1));
      else if (!seen.has(link.to)) trail.push(link.to);
    }
  }
  return finished;
}

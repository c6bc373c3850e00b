import { childOf, resolveInside } from "../../../repo/paths.ts";
import { listComponents } from "../../agents/components.ts";
import { perAudit } from "../../context.ts";
import { type Marker, markerIn } from "./marker.ts";
import { TARGETS, type TargetName } from "./runtimes.ts";

/** A file that `sluice topology scaffold` wrote. */
export interface Scaffolded extends Marker {
  path: string;
  target: TargetName;
  /** The folder that holds the runtime's folder. */
  base: string;
  /** The topology's path in the tree. */
  topology: string;
}

export const listScaffolded = perAudit(async (context): Promise<Scaffolded[]> => {
  const homes = Object.entries(TARGETS).flatMap(([target, { agents, skills }]) =>
    [agents, skills].map((folder) => ({ target: target as TargetName, folder })),
  );
  return (await listComponents(context)).flatMap(({ path, text, home }) => {
    const marker = markerIn(text);
    const place = marker && homes.find(({ folder }) => `/${home}`.endsWith(`/${folder}`));
    if (!marker || !place) return [];
    const base = home.slice(0, -place.folder.length).replace(/\/$/, "");
    const topology = resolveInside(base, marker.source) ?? childOf(base, marker.source);
    return { ...marker, path, target: place.target, base, topology };
  });
});

import { type PathTest, pathMatcher } from "../repo/globs.ts";
import type { Config } from "./schema.ts";

export type DocumentPhase = keyof Config["documents"];

/** What the config says about a path. */
export interface Scope {
  isIgnored: PathTest;
  isSource: PathTest;
  isEntry: PathTest;
  /** The phase whose document this is, if any. */
  documentPhase(path: string): DocumentPhase | undefined;
}

const DOCUMENTATION = /^docs?\/|\.(md|markdown)$/i;

export type ScopeSettings = Pick<Config, "source" | "ignore" | "entry" | "documents">;

export function scopeOf(config: ScopeSettings): Scope {
  const isIgnored = pathMatcher(config.ignore);
  const phases = (["research", "design", "spec"] as const).map((phase) => ({
    phase,
    holds: pathMatcher([config.documents[phase].folder]),
  }));
  const documentPhase = (path: string) =>
    /\.(md|markdown)$/i.test(path) ? phases.find(({ holds }) => holds(path))?.phase : undefined;

  // A list with nothing but exclusions narrows the default.
  const listed = config.source ?? [];
  const narrowsDefault = listed.every((glob) => glob.startsWith("!"));
  const isListed = pathMatcher(narrowsDefault ? ["**", ...listed] : listed);
  const isSource = (path: string) =>
    isListed(path) &&
    !(narrowsDefault && DOCUMENTATION.test(path)) &&
    !isIgnored(path) &&
    !documentPhase(path);

  return { isIgnored, isSource, isEntry: pathMatcher(config.entry), documentPhase };
}

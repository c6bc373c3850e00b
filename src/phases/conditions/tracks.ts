import { DOCUMENT_PHASES, type Track } from "../model.ts";
import type { Pass } from "../pass.ts";
import { isListed } from "./approvers.ts";

type TrackInput = Pick<Pass, "facts" | "config">;

/** Small enough for a patch, or from an author whose changes are patches at any size. */
export function isPatchSized({ facts, config }: TrackInput): boolean {
  const { authors, "max-lines": maxLines } = config.tracks.patch;
  if (facts.obstacles.some(({ kind }) => kind === "size")) return false;
  return facts.diff.lines <= maxLines || (facts.authorMadeEveryPush && isListed(facts.author, authors));
}

/** The track that a pull request gets unless an approver chooses another. */
export function naturalTrack(input: TrackInput): { track: Track; why: string } {
  const { facts, config } = input;
  const limit = config.tracks.patch["max-lines"];
  if (isPatchSized(input)) {
    if (DOCUMENT_PHASES.some((phase) => facts.diff.documents[phase].adds)) {
      return { track: "evolve", why: "it adds a phase document" };
    }
    return {
      track: "patch",
      why: facts.diff.lines <= limit ? "it is a small change" : "its author is listed for patches",
    };
  }
  const { authors } = config.tracks.evolve;
  const why = Number.isFinite(facts.diff.lines)
    ? `it changes ${facts.diff.lines} source lines, and a patch may change ${limit}`
    : "it has a source change whose lines cannot be counted";
  return { track: !authors || isListed(facts.author, authors) ? "evolve" : "build", why };
}

import type { DocumentPhase } from "../config/scope.ts";

export const PHASES = [
  "research",
  "design",
  "spec",
  "implement",
  "wire",
  "document",
  "verify",
  "done",
] as const;
export const TRACKS = ["patch", "build", "refactor", "evolve"] as const;
export const GATES = ["research", "design", "verify"] as const;
export const DOCUMENT_PHASES = ["research", "design", "spec"] as const;

export type Phase = (typeof PHASES)[number];
export type Track = (typeof TRACKS)[number];
export type Gate = (typeof GATES)[number];

/** Every track runs from its first phase to the end. */
export const FIRST_PHASE: Record<Track, Phase> = {
  patch: "verify",
  build: "implement",
  refactor: "design",
  evolve: "research",
};

export const isPhase = (word: string): word is Phase => PHASES.some((phase) => phase === word);
export const isTrack = (word: string): word is Track => TRACKS.some((track) => track === word);
export const isGate = (phase: Phase): phase is Gate => GATES.some((gate) => gate === phase);
export const isDocumentPhase = (phase: Phase): phase is DocumentPhase => isBefore(phase, "implement");

export function isBefore(phase: Phase, other: Phase): boolean {
  return PHASES.indexOf(phase) < PHASES.indexOf(other);
}

export function phaseAfter(phase: Phase): Phase {
  return PHASES[PHASES.indexOf(phase) + 1] ?? "done";
}

export function phasesOf(track: Track): Phase[] {
  return PHASES.slice(PHASES.indexOf(FIRST_PHASE[track]));
}

export function locksSource(track: Track, phase: Phase): boolean {
  return track !== "patch" && phase !== "implement" && phase !== "wire";
}

/** The gate that a review submitted in this phase belongs to. */
export function gateAt(phase: Phase): Gate | undefined {
  if (phase === "done") return "verify";
  return isGate(phase) ? phase : undefined;
}

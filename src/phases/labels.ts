import { PHASES, type Phase } from "./model.ts";

export const NEEDS_APPROVAL = "needs-approval";
export const NEEDS_HUMAN = "needs-human";
export const PHASE_PREFIX = "phase:";

const PHASE_LOOKS: Record<Phase, [color: string, description: string]> = {
  research: ["c5def5", "Researching the problem. Source is locked."],
  design: ["bfd4f2", "Choosing an approach. Source is locked."],
  spec: ["d4c5f9", "Writing the acceptance criteria. Source is locked."],
  implement: ["fbca04", "Writing the code."],
  wire: ["f9d0c4", "Connecting the code, and fixing what the checks find."],
  document: ["bfdadc", "Updating the docs. Source is locked."],
  verify: ["1d76db", "Waiting for the automated checks and any last approval."],
  done: ["0e8a16", "Every condition holds for the latest commit."],
};

export const labelOf = (phase: Phase) => `${PHASE_PREFIX}${phase}`;

export function phaseOfLabel(name: string): Phase | undefined {
  return PHASES.find((phase) => labelOf(phase) === name.toLowerCase());
}

/** Every label that the bot uses. */
export const LABELS = [
  ...PHASES.map((phase) => ({
    name: labelOf(phase),
    color: PHASE_LOOKS[phase][0],
    description: PHASE_LOOKS[phase][1],
  })),
  { name: NEEDS_APPROVAL, color: "e99695", description: "Only an approver's review is missing." },
  {
    name: NEEDS_HUMAN,
    color: "b60205",
    description: "The automated checks failed on three commits in a row.",
  },
];

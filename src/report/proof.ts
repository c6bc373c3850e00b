import type { Proof } from "../rules/result-schema.ts";

const NOT_MEASURED = "-";

/** The columns of the table that every format shows. They hold nothing from the repository. */
export function proofColumns(proof: Proof): [heading: string, value: string][] {
  const share = (part?: number, whole?: number) => (whole ? `${part ?? 0} of ${whole}` : NOT_MEASURED);
  return [
    ["Tests added", String(proof.testsAdded)],
    ["Failing before", String(proof.failingBefore ?? NOT_MEASURED)],
    ["Passing now", String(proof.passingNow ?? NOT_MEASURED)],
    ["Changed lines covered", share(proof.coveredLines, proof.changedLines)],
    ["Mutants caught", share(proof.caughtMutants, proof.mutants)],
  ];
}

export const proofSource = ({ detected }: Proof) =>
  `Proved by running${detected ? " the detected command" : ""}`;

import { visible } from "../escape.ts";
import type { Report } from "../model.ts";
import { proofColumns, proofSource } from "../proof.ts";
import type { Paint } from "./paint.ts";

export function proofLines({ proof }: Report, paint: Paint): string[] {
  if (!proof) return [];
  const columns = proofColumns(proof);
  return [
    `${paint("bold", proofSource(proof))} ${visible(proof.command)}`,
    paint("dim", `  ${columns.map(([heading]) => heading).join("  ")}`),
    `  ${columns.map(([heading, value]) => value.padEnd(heading.length)).join("  ")}`.trimEnd(),
  ];
}

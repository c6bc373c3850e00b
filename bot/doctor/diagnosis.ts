import { visible } from "../../src/report/escape.ts";
import { count } from "../../src/text/words.ts";

export interface Diagnosis {
  topic: string;
  status: "ok" | "warning" | "failed";
  text: string;
  fix?: string;
}

export interface Section {
  title: string;
  diagnoses: Diagnosis[];
}

export const ok = (topic: string, text: string): Diagnosis => ({ topic, status: "ok", text });

const problem =
  (status: Diagnosis["status"]) =>
  (topic: string, text: string, fix: string): Diagnosis => ({ topic, status, text, fix });

/** The bot works, but not as well as it could. */
export const warning = problem("warning");
export const failed = problem("failed");

export const orElse = (problems: Diagnosis[], fine: Diagnosis) => (problems.length > 0 ? problems : [fine]);

export function tally(sections: readonly Section[], wanted: Diagnosis["status"]): number {
  return sections.flatMap(({ diagnoses }) => diagnoses).filter(({ status }) => status === wanted).length;
}

export function renderSections(sections: readonly Section[]): string {
  const lines = sections.flatMap(({ title, diagnoses }) => [
    title,
    ...diagnoses.flatMap(({ topic, status, text, fix }) => [
      `  ${status.padEnd(8)}${topic}: ${text}`,
      ...(fix ? [`          Fix: ${fix}`] : []),
    ]),
    "",
  ]);
  const total = `${count(tally(sections, "failed"), "problem")}, ${count(tally(sections, "warning"), "warning")}.`;
  return `${[...lines, total].map(visible).join("\n")}\n`;
}

import { elementsOf } from "./xml.ts";

/** One line that a coverage tool counts as code. A line may come several times, and ran if it did in any. */
export interface LineHit {
  path: string;
  line: number;
  ran: boolean;
}

/** Reads lcov, Cobertura or Go's profile, whichever the text is. */
export function readCoverage(text: string): LineHit[] {
  if (/^\s*</.test(text)) return cobertura(text);
  return text.startsWith("mode: ") ? goProfile(text) : lcov(text);
}

function lcov(text: string): LineHit[] {
  let path = "";
  return [...text.matchAll(/^(?:SF:(.+?)\r?$|DA:(\d+),(\d+))/gm)].flatMap(([, file, line, hits]) => {
    path = file ?? path;
    return file ? [] : { path, line: Number(line), ran: hits !== "0" };
  });
}

function cobertura(text: string): LineHit[] {
  return elementsOf(text).flatMap(({ name, attributes: { number, hits }, parent }) => {
    const path = name === "line" ? parent?.parent?.attributes.filename : undefined;
    return path ? { path, line: Number(number), ran: hits !== "0" } : [];
  });
}

const MAX_BLOCK_LINES = 10_000;

function goProfile(text: string): LineHit[] {
  return [...text.matchAll(/^(.+):(\d+)\.\d+,(\d+)\.\d+ \d+ (\d+)\r?$/gm)].flatMap(
    ([, path = "", first, last, hits]) =>
      Array.from({ length: Math.min(Number(last) - Number(first) + 1, MAX_BLOCK_LINES) }, (_, offset) => ({
        path,
        line: Number(first) + offset,
        ran: hits !== "0",
      })),
  );
}

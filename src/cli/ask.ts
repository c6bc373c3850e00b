import { createInterface } from "node:readline";
import { UserError } from "../errors.ts";
import { visible } from "../report/escape.ts";
import type { Terminal } from "./terminal.ts";

export function isInteractive({ stdin, stderr }: Terminal): boolean {
  return stdin.isTTY === true && stderr.isTTY === true;
}

/** One trimmed line from the person at the terminal, or `fallback` for an empty one. */
export function ask({ stdin, stderr }: Terminal, question: string, fallback = ""): Promise<string> {
  stderr.write(`${visible(question)}${fallback && ` [${visible(fallback)}]`} `);
  // The terminal's own line editing is enough, and hands over one line at a time, so nothing typed ahead is lost.
  const lines = createInterface({ input: stdin, terminal: false });
  return new Promise((resolve, reject) => {
    lines.once("line", (line) => {
      resolve(line.trim() || fallback);
      lines.close();
    });
    lines.once("close", () =>
      reject(new UserError("The input ended before the question was answered.", "Nothing was changed.")),
    );
  });
}

export async function confirm(terminal: Terminal, question: string): Promise<boolean> {
  return /^y(es)?$/i.test(await ask(terminal, `${question} [y/N]`));
}

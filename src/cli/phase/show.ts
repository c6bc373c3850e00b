import { logLines, moveLine, type Status, statusJson, statusLines } from "../../local/render.ts";
import type { Ledger } from "../../phases/ledger.ts";
import { EXIT } from "../../report/verdict.ts";
import { say, type Terminal } from "../terminal.ts";
import type { PhaseRequest } from "./request.ts";

interface Shown {
  status: Status;
  /** The moves that the command made. */
  entries?: Ledger["log"];
  refusal?: string;
  notes?: readonly string[];
}

export function show(shown: Shown, { name, format, dryRun }: PhaseRequest, terminal: Terminal): void {
  const { status, entries = [], refusal, notes = [] } = shown;
  if (refusal) terminal.setExitCode(EXIT.findings);
  if (format === "json") terminal.stdout.write(`${JSON.stringify(statusJson(status), undefined, 2)}\n`);
  else if (name === "log") say(terminal, ...logLines(status.ledger));
  else {
    const news = [...entries.map(moveLine), ...(refusal ? [refusal] : []), ...notes];
    say(terminal, ...news, ...(news.length > 0 ? [""] : []), ...statusLines(status));
    if (dryRun) say(terminal, "", "This was a dry run: nothing was changed.");
  }
}

import { UserError } from "../../errors.ts";
import { requireKebabCase } from "../../scaffold/names.ts";
import { KINDS, type Kind, type Order } from "../../scaffold/new/kinds.ts";
import { parseStages } from "../../scaffold/new/pipeline.ts";
import { ask, isInteractive } from "../ask.ts";
import type { Terminal } from "../terminal.ts";
import type { NewRequest } from "./request.ts";

const FOR_A_RUNTIME: readonly Kind[] = ["agent", "skill", "command"];

export function valuesOf({ set = [], description }: NewRequest): Map<string, string> {
  const values = new Map<string, string>();
  for (const pair of set) {
    const [, key, value] = /^([A-Z][A-Z\d_]*)=(.*)$/s.exec(pair) ?? [];
    if (key === undefined || value === undefined) {
      throw new UserError(
        `\`--set ${pair}\` is not KEY=VALUE.`,
        "Write the key in capitals, as in --set OWNER=ana.",
      );
    }
    if (key === "NAME")
      throw new UserError("{{NAME}} cannot be set.", "It is the name that follows the kind.");
    values.set(key, value);
  }
  if (description !== undefined) values.set("DESCRIPTION", description);
  if (values.get("DESCRIPTION")?.trim() === "") values.delete("DESCRIPTION");
  return values;
}

export async function orderOf(request: NewRequest, terminal: Terminal): Promise<Order> {
  async function needed(
    value: string | undefined,
    what: string,
    question: string,
    fix: string,
  ): Promise<string> {
    const answer = value ?? (isInteractive(terminal) ? await ask(terminal, question) : "");
    if (answer === "") throw new UserError(`The ${what} is missing.`, fix);
    return answer;
  }
  const usage = `Run \`sluice new KIND NAME\`, where KIND is one of ${KINDS.join(", ")}.`;
  const word = await needed(request.kind, "kind", `What kind (${KINDS.join(", ")})?`, usage);
  const kind = KINDS.find((candidate) => candidate === word);
  if (!kind) throw new UserError(`There is no kind \`${word}\`.`, usage);
  if (request.stages !== undefined && kind !== "pipeline") {
    throw new UserError(`--stages is for a pipeline, not for \`${kind}\`.`, "Leave it out.");
  }
  if (request.runtime !== undefined && !FOR_A_RUNTIME.includes(kind)) {
    throw new UserError(
      `--runtime is for an agent, a skill or a command, not for \`${kind}\`.`,
      "Leave it out.",
    );
  }
  const name = requireKebabCase(
    await needed(request.name, "name", "Its name, in kebab-case:", `Run \`sluice new ${kind} NAME\`.`),
  );
  const stages =
    kind === "pipeline"
      ? parseStages(
          await needed(request.stages, "list of stages", "Its stages, as a,b,c:", "Add --stages a,b,c."),
        )
      : [];
  return { kind, name, runtime: request.runtime ?? "claude", stages };
}

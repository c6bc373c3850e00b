import { uniqueBy } from "../../collections.ts";
import type { StageLink } from "../../report/model.ts";
import type { AuditContext } from "../context.ts";
import { type Handoff, handoffsOf, isOptional } from "./handoffs.ts";
import type { Pipeline, Stage } from "./model.ts";

/** Every hand-off of a pipeline, for reports that draw it. */
export function linksOf(context: AuditContext, pipeline: Pipeline): StageLink[] {
  const links = pipeline.stages.flatMap((stage) =>
    handoffsOf(context, pipeline, stage).map((handoff) => ({
      from: handoff.producer.name,
      to: stage.name,
      file: handoff.input.written,
      status: statusOf(handoff, stage),
    })),
  );
  return uniqueBy(links, (link) => JSON.stringify(link));
}

function statusOf({ input, producer, state }: Handoff, reader: Stage): StageLink["status"] {
  if (producer.number > reader.number) return isOptional(input) ? "feedback" : "broken";
  if (state === "declared") return "ok";
  if (state === "no-such-stage" || state === "wrong-way") return "broken";
  return state === "other-format" || state === "unlisted" || !producer.contract ? "doubtful" : "broken";
}

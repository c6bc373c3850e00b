import type { Pipeline, Stage } from "../audit/pipeline/model.ts";
import { count } from "../text/words.ts";
import { rootName } from "./choose.ts";
import type { Input, Need } from "./progress.ts";

/** Writes the command for a stage so that it works from where the user stands. */
export type CommandFor = (verb: "run" | "review", stage: Stage) => string;

export function commandsFor(pipeline: Pipeline, needsPipeline: boolean): CommandFor {
  const word = (text: string) =>
    /^[\p{L}\d_./-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
  const option = needsPipeline ? ` --pipeline ${word(rootName(pipeline))}` : "";
  return (verb, stage) => {
    const isAlone = pipeline.stages.every((other) => other === stage || other.number !== stage.number);
    const name = isAlone && /^\d\d[-_]/.test(stage.name) ? String(stage.number) : word(stage.name);
    return `\`sluice stage ${verb} ${name}${option}\``;
  };
}

export function describeNeed(need: Need | Input): string {
  const { path, state, files, isOptional } = need;
  if (state === "present")
    return files.length > 1 ? `${path} (${count(files.length, "file")})` : (files[0]?.path ?? path);
  const source = "producer" in need && need.producer ? `; it comes from ${need.producer.name}` : "";
  const lack = state === "missing" && path.endsWith("/") ? "has no files" : `is ${state}`;
  return `${path} ${lack}${isOptional ? ", and optional" : source}`;
}

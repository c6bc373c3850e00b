import type { Command } from "commander";
import { UserError } from "../errors.ts";
import { IF_BASE_ONLY } from "../rules/acknowledgements.ts";
import { familyOf, type RuleInfo } from "../rules/rule.ts";
import { matchesRule } from "../rules/severity.ts";
import { nearMiss } from "../text/words.ts";
import type { Terminal } from "./terminal.ts";

export function addExplainCommand(program: Command, terminal: Terminal): void {
  program
    .command("explain")
    .description("say what a rule checks and why, or list the rules")
    .argument("[rule]", "a rule, such as wire/orphan-file, or a family, such as wire")
    .action(async (name: string | undefined) => {
      const { ALL_RULES } = await import("../engine/catalogue.ts");
      terminal.stdout.write(`${explain(name, ALL_RULES)}\n`);
    });
}

function explain(name: string | undefined, rules: readonly RuleInfo[]): string {
  const exact = rules.find(({ id }) => id === name);
  if (exact) return describe(exact);
  const listed = rules.filter(
    ({ id }) => name === undefined || familyOf(id) === name || matchesRule(name, id),
  );
  if (listed.length === 0) {
    const names = rules.flatMap(({ id }) => [id, familyOf(id)]);
    const guess = names.find((id) => id.endsWith(`/${name}`)) ?? nearMiss(name ?? "", names);
    throw new UserError(
      `There is no rule \`${name}\`.`,
      `${guess ? `Did you mean \`${guess}\`? ` : ""}\`sluice explain\` lists the rules.`,
    );
  }
  const width = Math.max(...listed.map(({ id }) => id.length));
  return listed
    .map(({ id, severity, reason }) => `${id.padEnd(width)}  ${severity.padEnd(7)}  ${reason}`)
    .join("\n");
}

function describe({ id, severity, dimension, reason, details, binding }: RuleInfo): string {
  const acknowledge = binding
    ? "A comment cannot acknowledge it."
    : `To accept one finding, put this comment on or above its line:\n  sluice-ignore ${id}: YOUR REASON\n${IF_BASE_ONLY}`;
  const configure = `To change its severity, in .github/sluice.yml:\n  rules: { ${id}: error | warning | notice | off }`;
  return [`${id} (${severity}; counts toward ${dimension})`, reason, details, acknowledge, configure].join(
    "\n\n",
  );
}

import * as z from "zod";
import { groupBy } from "../src/collections.ts";
import { configSchema } from "../src/config/schema.ts";
import { RULE_GROUPS } from "../src/engine/catalogue.ts";
import { familyOf, type RuleInfo } from "../src/rules/rule.ts";

/** The files that are made from the source, by path. */
export function generatedFiles(): Record<string, string> {
  const schema = {
    title: "Sluice config",
    ...z.toJSONSchema(configSchema, { io: "input", target: "draft-7" }),
  };
  return { "docs/rules.md": ruleReference(), "sluice.schema.json": `${JSON.stringify(schema, null, 2)}\n` };
}

function ruleReference(): string {
  const introduction = [
    "# Rules",
    "<!-- Generated from the rules by `npm run generate`. -->",
    "`sluice explain RULE` prints any entry. [Configuration](configuration.md) says how to change a rule's severity, and [reports](reports.md) how to acknowledge one finding.",
  ];
  const groups = Object.entries(RULE_GROUPS).flatMap(([title, rules]) => [
    `## ${title}`,
    ...[...groupBy(rules, ({ id }) => familyOf(id))].map(
      ([family, members]) => `### ${family}\n\n${table(members)}`,
    ),
  ]);
  return `${[...introduction, ...groups].join("\n\n")}\n`;
}

function table(rules: readonly RuleInfo[]): string {
  const rows = rules.map(({ id, severity, dimension, reason, details }) => [
    `\`${id}\``,
    severity,
    dimension,
    `**${reason}** ${details}`,
  ]);
  return [["Rule", "Default", "Dimension", "Why, and when"], ["---", "---", "---", "---"], ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`)
    .join("\n");
}

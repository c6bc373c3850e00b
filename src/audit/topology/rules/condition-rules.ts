import { groupBy } from "../../../collections.ts";
import { memoizeWeakly } from "../../../memo.ts";
import type { AuditContext } from "../../context.ts";
import { reportLimit } from "../../limits.ts";
import { code, codeList } from "../../wording.ts";
import { type Node, nodeNamed, outputsOf, type Topology } from "../model.ts";
import { blocksOf, type Condition, choicesOf, firstOf } from "../syntax/items.ts";
import { faultAt, suggestion, topologyRule } from "./kinds.ts";

function testedOutput(topology: Topology, { node, output }: Condition) {
  const blocks = blocksOf(nodeNamed(topology, node)?.item, "outputs");
  return blocks.map((block) => firstOf(block, output)).find(Boolean);
}

const outputNames = memoizeWeakly((node: Node) => outputsOf(node).map(({ key }) => key));

/** Each is compared with every edge. */
const MAX_CHOICES = 1000;

function testedChoices(context: AuditContext, topology: Topology, when: Condition): string[] {
  const output = testedOutput(topology, when);
  const choices = output ? choicesOf(output) : [];
  if (!output || choices.length <= MAX_CHOICES) return choices;
  reportLimit(
    context,
    output.path,
    `The conditions on ${code(output.key)} were not checked, since it has over ${MAX_CHOICES} values`,
  );
  return [];
}

const undeclaredOutput = topologyRule(
  {
    id: "topology/undeclared-output",
    severity: "error",
    dimension: "completeness",
    reason: "A condition on an output that nobody gives is never true.",
    details: "An edge's `when` tests an output that its node does not list under `outputs`.",
  },
  (topology) =>
    topology.edges.flatMap(({ when, ...edge }) => {
      const node = when && nodeNamed(topology, when.node);
      // An unknown node has its own finding, and an imported topology's outputs are its own business.
      if (!when || !node || node.kind === "import" || testedOutput(topology, when)) return [];
      return faultAt(
        edge,
        `The condition tests ${code(when.output)}, which is no output of ${code(when.node)}.`,
        suggestion(
          when.output,
          outputNames(node),
          `Declare it, as in ${code(`outputs: { ${when.output}: yes | no }`)}.`,
        ),
      );
    }),
);

const unknownChoice = topologyRule(
  {
    id: "topology/unknown-choice",
    severity: "warning",
    dimension: "compliance",
    reason: "A comparison with a value that the output never has always comes out the same way.",
    details: "A condition with `==` or `!=` names a value that is not among its output's choices.",
  },
  (topology, context) =>
    topology.edges.flatMap(({ when, ...edge }) => {
      const choices =
        when?.operator === "==" || when?.operator === "!=" ? testedChoices(context, topology, when) : [];
      if (!when || choices.length === 0 || choices.includes(when.value)) return [];
      return faultAt(
        edge,
        `${code(when.value)} is not a value of ${code(`${when.node}.${when.output}`)}.`,
        suggestion(when.value, choices, `Use one of ${codeList(choices, 5)}, or add it to them.`),
      );
    }),
);

function mayHold({ operator, value }: Condition, choice: string): boolean {
  if (operator === "==" || operator === "!=") return (choice === value) === (operator === "==");
  const difference = Number(choice) - Number(value);
  // Words have no order that could be judged.
  if (Number.isNaN(difference)) return true;
  return difference === 0 ? operator.endsWith("=") : difference > 0 === operator.startsWith(">");
}

const unhandledValue = topologyRule(
  {
    id: "topology/unhandled-value",
    severity: "error",
    dimension: "completeness",
    reason: "When the output has that value, the flow stops with nowhere to go.",
    details:
      "Every exit of a node has a condition, and a value of the tested output meets none. `!=` and comparisons of numbers count; failure routes do not.",
  },
  (topology, context) => {
    const routes = topology.edges.filter(({ failure }) => failure === undefined);
    return [...groupBy(routes, ({ from }) => from)].flatMap(([from, exits]) => {
      const conditional = exits.flatMap(({ when, ...edge }) => (when ? { ...edge, when } : []));
      if (conditional.length < exits.length) return [];
      const gaps = [...groupBy(conditional, ({ when }) => `${when.node}.${when.output}`)].flatMap(
        ([output, tests]) =>
          tests.slice(0, 1).map((edge) => ({
            edge,
            output,
            left: testedChoices(context, topology, edge.when).filter(
              (choice) => !tests.some(({ when }) => mayHold(when, choice)),
            ),
          })),
      );
      // One output whose values all lead somewhere is enough.
      if (gaps.some(({ left }) => left.length === 0)) return [];
      return gaps.map(({ edge, output, left }) => ({
        ...faultAt(
          edge,
          `${code(from)} has no exit for when ${code(output)} is ${codeList(left, 5).replace(/ and (?=`)/, " or ")}.`,
          `Add an edge with ${code(`[when ${output} == ${left[0]}]`)}, or one with no condition.`,
        ),
        identity: `${from} ${output} ${left.join()}`,
      }));
    });
  },
);

export const CONDITION_RULES = [undeclaredOutput, unknownChoice, unhandledValue];

const DIAGRAM_TYPE =
  /^(graph|flowchart(-elk)?|\w+Diagram(-v2)?|journey|gantt|pie|quadrantChart|gitGraph|C4\w+|mindmap|timeline|zenuml|kanban|info|sankey|xychart|block|packet|architecture|radar|treemap|[\w-]+-beta)\b/;
const PAIRS = ["[]", "()", "{}"];

/** What is plainly wrong with a diagram. This is no Mermaid parser: it passes whatever it is unsure of. */
export function mermaidProblem(source: string): string | undefined {
  const lines = source
    .replace(/^\s*---\n[\s\S]*?\n---/, "")
    .replace(/%%\{[\s\S]*?\}%%/g, "")
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "" && !line.startsWith("%%"));
  const [first] = lines;
  if (first === undefined) return "it is empty";
  if (/^(\[|<|\{\{|\.\.\.)/.test(first)) return undefined;
  // With no arrow either, the block only sketches the syntax.
  if (!DIAGRAM_TYPE.test(first))
    return /--|->|==>/.test(source) ? "it does not start with a diagram type" : undefined;
  if (!/^(graph|flowchart)/.test(first)) return undefined;

  const code = lines.join("\n").replace(/"[^"]*"|\|[^|\n]*\||(?<=\w)>[^\]\n[]*\]/g, "_");
  const times = (pattern: RegExp | string) => code.split(pattern).length - 1;
  if (times(/(?:^|;)\s*subgraph\b/m) !== times(/(?:^|;)\s*end\s*(?:;|$)/m))
    return "a `subgraph` and its `end` do not pair up";
  const unpaired = PAIRS.find((pair) => times(pair.charAt(0)) !== times(pair.charAt(1)));
  if (unpaired) return `its \`${unpaired}\` do not pair up`;
  return /(-->|==>)_?$/.test(code) ? "its last arrow leads nowhere" : undefined;
}

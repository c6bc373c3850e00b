// A small project and an honest change to it, for the demo and the tests.

export const RESEARCH = `# CSV export

## Summary

People copy the orders table by hand. A CSV export would end that.

## Findings

- Spreadsheets agree on RFC 4180 quoting.
- Orders are few enough to build the file in memory.

## Sources

- RFC 4180
- The orders table in \`src/index.ts\`
- The export requests in the support inbox

## Risks

- A cell that holds a comma would split in two.
`;

export const DESIGN = `# CSV export

## Chosen approach

One pure function turns rows into text.

## Alternatives

- A CSV library: rejected, because one quoting rule does not justify a dependency.
`;

export const SPEC = `---
artifacts:
  - src/csv.ts
---
# CSV export

## Acceptance criteria

- AC1: A cell that holds a comma is quoted.
`;

export const PROJECT = {
  "README.md": "# Orders\n\nPrints the orders.\n",
  "package.json": '{ "name": "orders", "private": true, "type": "module", "main": "src/index.ts" }\n',
  "src/index.ts": 'export const orders = [["1", "Tea, green"]];\n',
};

export const CSV = `const quote = (cell: string) => (/[",\\n]/.test(cell) ? \`"\${cell.replaceAll('"', '""')}"\` : cell);

export function toCsv(rows: string[][]): string {
  return rows.map((row) => row.map(quote).join(",")).join("\\n");
}
`;

export const WIRED_INDEX = `import { toCsv } from "./csv.ts";

${PROJECT["src/index.ts"]}
export const exportOrders = () => toCsv(orders);
`;

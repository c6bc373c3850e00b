import { sum } from "../collections.ts";

/** How each runner says how many tests ran. A pattern's first group is a number, and every match is added. */
const COUNTS: readonly { summary: RegExp; ran: RegExp }[] = [
  // Vitest, Jest
  {
    summary: /^\s*Tests:?\s+(\d|no tests).*$|^No tests? (files )?found.*$/gm,
    ran: /(\d+) (?:passed|failed)/g,
  },
  // node:test
  { summary: /^[#ℹ] (pass|fail) \d+$/gm, ran: /(\d+)/g },
  // pytest
  {
    summary:
      /^=* ?(\d+ (passed|failed|skipped|deselected|xfailed|errors?|warnings?)|no tests ran).* in [\d.]+s.*$/gm,
    ran: /(\d+) (?:passed|failed)/g,
  },
  // cargo test
  { summary: /^test result: .*$/gm, ran: /(\d+) (?:passed|failed)/g },
  // Mocha
  { summary: /^\s+\d+ (passing|failing)\b.*$/gm, ran: /(\d+) (?:passing|failing)/g },
];

const BUILD_FAILURE =
  /\[(build|setup) failed\]|^error(\[E\d+\])?: could not compile|\berror\b.{0,20}\bTS\d{4}\b|^\W*(SyntaxError|IndentationError): (?!.*JSON)|Transform failed|PARSE_ERROR/m;

/** Undefined if the output does not say. */
export function testsRun(output: string): number | undefined {
  const counts = COUNTS.flatMap(({ summary, ran }) =>
    (output.match(summary) ?? []).map((line) =>
      sum([...line.matchAll(ran)].map(([, amount]) => Number(amount))),
    ),
  );
  const all = [...counts, ...unittestCounts(output), ...goCounts(output)];
  return all.length > 0 ? sum(all) : undefined;
}

function unittestCounts(output: string): number[] {
  return [...output.matchAll(/^Ran (\d+) tests? in .*[\r\n]+\w+(?:.*skipped=(\d+))?/gm)].map(
    ([, ran, skipped = 0]) => Number(ran) - Number(skipped),
  );
}

/** Without `-v`, Go names packages and not tests, so a package counts as one. */
function goCounts(output: string): number[] {
  const tests = output.match(/^--- (PASS|FAIL|SKIP): /gm);
  const lines =
    tests && /^=== RUN /m.test(output) ? tests : (output.match(/^(ok|FAIL|\?)\s*\t\S+.*$/gm) ?? []);
  return lines.map((line) => (/SKIP|\[no test|failed\]/.test(line) ? 0 : 1));
}

export function isBuildFailure(output: string): boolean {
  return BUILD_FAILURE.test(output);
}

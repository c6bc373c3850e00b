/** A topology that raises nothing. */
export const TEAM = `# Plants a bed.
topology garden : [pipeline] {
  meta { description: "Plants a bed" timeout: 2h }
  orchestrator { model: opus handles: [start, finish] }
  agent sower {
    model: sonnet
    description: "Sows a row"
    tools: [Read, Write, Bash("git *")]
    writes: ["bed/row.md"]
    prompt {
      Sow thinly. Don't # skip {any} "row.
    }
  }
  agent judge {
    model: haiku
    tools: [Read]
    reads: ["bed/row.md", "seeds.md"]
    outputs: { verdict: good | sparse | dead }
  }
  flow {
    start -> sower -> judge
    judge -> sower [when judge.verdict == sparse, max 2]
    judge -> finish [when judge.verdict != sparse]
  }
}
`;

/** The line on which `adding` puts its text. */
export const ADDED_LINE = 25;
export const adding = (text) => TEAM.replace(/\}\n$/, () => `  ${text}\n}\n`);

export function changing(from, to) {
  if (!TEAM.includes(from)) throw new Error(`The fixture has no ${from}`);
  return TEAM.replace(from, () => to);
}

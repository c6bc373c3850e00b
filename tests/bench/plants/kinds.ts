// Ways to plant. Sites are found by plain patterns, not by the gauntlet's own parser, so that its blind spots show.

const each = (rule, kind, spellings, make) =>
  spellings.map((spelling) => ({ rule, in: kind, spelling, make: (site) => make(site, spelling) }));

export const appended = (rule, kind, spellings, where = /^/) =>
  each(
    rule,
    kind,
    spellings,
    ({ path, text }, code) => where.test(text) && { files: { [path]: `${text}\n${code}\n` } },
  );

export const prepended = (rule, spellings) =>
  each(rule, "source", spellings, ({ path, text }, code) => ({ files: { [path]: `${code}\n${text}` } }));

/** A spelling is `[pattern, replacement]`, applied to the first match. */
export const replaced = (rule, kind, spellings) =>
  each(
    rule,
    kind,
    spellings,
    ({ path, text }, [pattern, replacement]) =>
      pattern.test(text) && { files: { [path]: text.replace(pattern, replacement) } },
  ).map((plant) => ({ ...plant, spelling: String(plant.spelling[1] || plant.spelling[0]) }));

/** A spelling gives the files to write, from a real source file's folder, path and text. */
export const written = (rule, spellings) =>
  each(rule, "source", spellings, (site, files) => ({ files: files(site) })).map((plant, index) => ({
    ...plant,
    spelling: `variant ${index + 1}`,
  }));

/** For what a repository may lack: a spelling is the file's text before and after. */
export const rewritten = (rule, path, spellings) =>
  each(rule, "source", spellings, (_site, [before, after]) => ({
    base: { [path]: before },
    files: { [path]: after },
  })).map((plant) => ({ ...plant, spelling: plant.spelling[1] }));

export const narrowed = (command, spellings) =>
  rewritten(
    "ci/weakened",
    "Makefile",
    spellings.map((after) => [command, after].map((line) => `test:\n\t${line}\n`)),
  );

import { collect, uniqueBy } from "../../collections.ts";
import { perAudit } from "../context.ts";
import { withImports } from "../references/imports.ts";

/** The files that may be the map, in the order that settles a tie. */
export const MAP_FILES = [
  "CLAUDE.md",
  ".claude/CLAUDE.md",
  "AGENTS.md",
  "GEMINI.md",
  "SYSTEM.md",
  ".github/copilot-instructions.md",
];

export function isContextFile(path: string): boolean {
  return (
    /(^|\/)((CONTEXT|CLAUDE|AGENTS|GEMINI|SYSTEM)\.md|[Cc]ontext\.md)$/.test(path) || MAP_FILES.includes(path)
  );
}

/** A template's paths lead somewhere only once it has been copied, and a page called `context.md` is no guide. */
function guidesThisRepository(path: string): boolean {
  if (/(^|\/)([^/]*(templates?|examples?)|tpl)\//i.test(path)) return false;
  return !/ontext\.md$/.test(path) || path.split("/").length <= 2;
}

/** The maps and context files at any depth, and what they import. */
export const readContextFiles = perAudit(async (context) => {
  const paths = context.files.filter((path) => isContextFile(path) && guidesThisRepository(path));
  const documents = await collect(paths, (path) => withImports(context, path));
  return uniqueBy(documents, ({ path }) => path);
});

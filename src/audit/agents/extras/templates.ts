import { collect, groupBy, unique } from "../../../collections.ts";
import { ancestorsOf, folderOf, isInside, nameOf } from "../../../repo/paths.ts";
import { lineAt } from "../../../text/json.ts";
import { perAudit } from "../../context.ts";
import { MAP_FILES } from "../../structure/context-files.ts";
import { listComponents } from "../components.ts";

/** A document that an agent fills in. */
export interface Template {
  path: string;
  /** The `templates` folder that holds it. */
  home: string;
  text: string;
  tokens: Token[];
}

export interface Token {
  /** What stands between the braces, without a default. */
  name: string;
  line: number;
  isWellFormed: boolean;
}

const TEMPLATE_FILE = /^(.*?(?:^|\/)templates)\/.*\.(md|template|tmpl|tpl)$/i;
const IN_RUNTIME_FOLDER = /(^|\/)\.(claude|agents|codex|opencode)\/templates$/;
const CATALOGUE = /^(readme|index|(template[-_])?(catalog(ue)?|registry))\.md$/i;

/** Helpers and blocks, such as `{{#if}}`, and GitHub's expressions are not tokens. */
export function tokensIn(text: string): Token[] {
  return [...text.matchAll(/(?<![$={])\{\{( *[A-Za-z_][\w -]{0,60}?)(:[^{}\n]*)?\}\}/g)]
    .filter(([, name = ""]) => !/^ *(else|this|end)\b/.test(name))
    .map((match) => ({
      name: (match[1] ?? "").trim(),
      line: lineAt(text, match.index),
      isWellFormed: /^[A-Z][A-Z\d_]*$/.test(match[1] ?? ""),
    }));
}

/** A web framework's `templates/` is left alone: the folder must be a runtime's, or use these tokens beside agent files. */
export const listTemplates = perAudit(async (context): Promise<Template[]> => {
  const candidates = context.files.filter(
    (path) => TEMPLATE_FILE.test(path) && !CATALOGUE.test(nameOf(path)),
  );
  if (candidates.length === 0) return [];
  const components = await listComponents(context);
  const hasAgentFiles = components.length > 0 || MAP_FILES.some((path) => context.tree.has(path));
  const skills = new Set(components.filter(({ kind }) => kind === "skill").map(({ path }) => folderOf(path)));
  const templates = await collect(candidates, async (path) => {
    const home = TEMPLATE_FILE.exec(path)?.[1] ?? "";
    // A skill's own templates are judged as its bundled files.
    if (
      ancestorsOf(home).some((folder) => skills.has(folder)) ||
      !(hasAgentFiles || IN_RUNTIME_FOLDER.test(home))
    )
      return undefined;
    const text = await context.tree.read(path);
    return text === undefined ? undefined : { path, home, text, tokens: tokensIn(text) };
  });
  return [...groupBy(templates, ({ home }) => home)].flatMap(([home, members]) => {
    const tokens = members.flatMap(({ tokens }) => tokens);
    return IN_RUNTIME_FOLDER.test(home) ||
      tokens.filter(({ isWellFormed }) => isWellFormed).length * 2 >= Math.max(1, tokens.length)
      ? members
      : [];
  });
});

/** The files that list a folder's templates. */
export const cataloguesOf = perAudit((context, home: string) =>
  collect(
    context.files.filter(
      (path) =>
        (isInside(path, home) && CATALOGUE.test(nameOf(path))) ||
        (isInside(path, folderOf(home)) && /^templates?[-_]catalog(ue)?\.md$/i.test(nameOf(path))),
    ),
    async (path) => ({ path, text: (await context.tree.read(path)) ?? "" }),
  ),
);

export function stemOf(path: string): string {
  return nameOf(path).replace(/\.\w+$/, "");
}

/** The files that may name a template or its folder, or hold a token. */
export const mentioningFiles = perAudit(async (context) => {
  const templates = await listTemplates(context);
  const needles = [
    "templates/",
    "{{",
    ...templates.map(({ path }) => (/template/.test(stemOf(path)) ? "template" : stemOf(path))),
  ];
  const found = new Set(await context.tree.search(unique(needles)));
  const paths = context.files.filter(
    (path) => found.has(path) && /\.(md|ya?ml|json|toml|[cm]?[jt]s|py|sh|go|rs)$/.test(path),
  );
  return collect(paths, async (path) => ({ path, text: (await context.tree.read(path)) ?? "" }));
});

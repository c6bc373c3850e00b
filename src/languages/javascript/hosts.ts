import type { Import } from "../../analysis/derived/model.ts";
import type { Dialect, Embedded } from "../../analysis/dialect.ts";
import type { Range } from "../../analysis/ranges.ts";
import { extensionOf } from "../../repo/paths.ts";
import { lineFinder } from "../../text/lines.ts";
import { COMPONENTS } from "./module-paths.ts";

const SCRIPT = /<!--[\s\S]*?-->|(<script\b(?:"[^"]*"|'[^']*'|[^'">])*>)([\s\S]*?)<\/script\s*>/gi;
const SOURCE_ATTRIBUTE = /\ssrc\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/i;
const DATA_SCRIPT = /\btype\s*=\s*["']?(?!module|(text|application)\/(java|type)script|text\/babel)\w/i;
/** Markdown shows code in fences, in backticks and by indentation. */
const SAMPLE = /^ *(`{3,}|~{3,})[\s\S]*?^ *\1|`[^`\n]+`|^( {4}|\t)\s*<script\b/gm;
const MDX_STATEMENT = /^(?:import|export)\s[\s\S]*?(?=\n\s*\n|$(?![\s\S]))/gm;
const FRONT_MATTER = /^(\s*---)(\n[\s\S]*?\n)---/;
const NAME = /[\p{L}_$][\p{L}\p{N}_$]*(-[\p{L}\p{N}]+)*/gu;

const blank = (text: string) => text.replace(/[^\n]+/g, ({ length }) => " ".repeat(length));

export const hosts: Dialect["hosts"] = {
  extensions: [...COMPONENTS, ".md", ".mdx", ".svx", ".html", ".htm"],
  open(whole, path): Embedded {
    const extension = extensionOf(path);
    const text = /^\.(mdx?|svx)$/.test(extension)
      ? whole.replace(SAMPLE, (sample) =>
          extension === ".mdx" && /^`[^`]/.test(sample) ? sample : blank(sample),
        )
      : whole;
    const { scripts, imports } =
      extension === ".mdx" ? statementsIn(text) : scriptsIn(text, extension === ".astro");
    let [script, template, position] = ["", "", 0];
    for (const { start, end } of scripts.filter((range) => range.start < range.end)) {
      if (start < position) continue;
      const between = text.slice(position, start);
      // Two scripts on one line need something between them.
      script += (position > 0 ? blank(between).replace(/^ /, ";") : blank(between)) + text.slice(start, end);
      template += between;
      position = end;
    }
    // Prose is no template, unless a script gives it something to use.
    const isProse = extension === ".md" && position === 0;
    return { script, imports, names: isProse ? [] : namesIn(template + text.slice(position)) };
  },
};

interface Scripts {
  scripts: Range[];
  imports: Import[];
}

function scriptsIn(text: string, hasFrontMatter: boolean): Scripts {
  const [, fence = "", code = ""] = (hasFrontMatter && FRONT_MATTER.exec(text)) || [];
  const found: Scripts = { scripts: [{ start: fence.length, end: fence.length + code.length }], imports: [] };
  const lineAt = lineFinder(text);
  for (const { 1: tag, 2: body = "", index } of text.matchAll(SCRIPT)) {
    if (tag === undefined || DATA_SCRIPT.test(tag)) continue;
    found.scripts.push({ start: index + tag.length, end: index + tag.length + body.length });
    const source = SOURCE_ATTRIBUTE.exec(tag)?.slice(1).find(Boolean);
    // A server may supply the address, so it wires a file but cannot be broken.
    if (source)
      found.imports.push({
        specifier: /^[./]/.test(source) ? source : `./${source}`,
        line: lineAt(index),
        kind: "possible",
      });
  }
  return found;
}

function statementsIn(text: string): Scripts {
  const scripts = [...text.matchAll(MDX_STATEMENT)].map(({ 0: code, index }) => ({
    start: index,
    end: index + code.length,
  }));
  return { scripts, imports: [] };
}

/** `<frost-alert>` uses `FrostAlert`, `v-focus` uses `vFocus`, and Svelte's `$count` uses `count`. */
function namesIn(template: string): string[] {
  return [...new Set(template.replace(/<!--[\s\S]*?-->/g, "").match(NAME))].flatMap((word) => {
    const camel = word.replace(/-(.)/gu, (_, letter) => letter.toUpperCase());
    return [
      ...word.split("-"),
      word.replace(/^\$/, ""),
      camel,
      camel.charAt(0).toUpperCase() + camel.slice(1),
    ];
  });
}

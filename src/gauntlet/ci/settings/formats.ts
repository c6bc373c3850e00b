import type { Codebase } from "../../../analysis/codebase.ts";
import { library } from "../../../shipped.ts";
import { parseLooseJson } from "../../../text/json.ts";
import { parseFirstDocument } from "../../../text/yaml.ts";
import { exportedValue } from "./exported-value.ts";

/** Why two versions of a config cannot be compared. */
export class Unreadable extends Error {}

const INI = /\.(ini|cfg|godot)$|(^|\/)\.?(flake8|coveragerc|pylintrc)$/;

/** A config as plain data, whatever its format. The lines of an ignore file stand under `lines`. */
export async function dataOf(code: Codebase, path: string, text: string): Promise<unknown> {
  const script = await code.file(path);
  if (script) return exportedValue(script);
  if (path.endsWith("ignore")) return { lines: text.split("\n").filter((line) => /^[^#\s]/.test(line)) };
  if (INI.test(path)) return parseIni(text);
  if (/\.toml$|\/config$/.test(path)) return parseToml(text);
  if (/\.jsonc?$/.test(path) || /^\s*[{/]/.test(text)) return parseLooseJson(text);
  const yaml = parseFirstDocument(text);
  if ("problem" in yaml) throw new Unreadable(`it is not valid YAML at line ${yaml.line}`);
  return yaml.value;
}

function parseToml(text: string): unknown {
  try {
    return library("smol-toml").parse(text);
  } catch {
    throw new Unreadable("it is not valid TOML");
  }
}

/** Keys are `section.key`. An indented line goes on with the value above it. */
function parseIni(text: string): Record<string, string> {
  const values = new Map<string, string>();
  let [section, key, depth] = ["", "", 0];
  for (const line of text.split("\n").map((whole) => whole.replace(/(^|\s)[#;].*/, "").trimEnd())) {
    const content = line.trimStart();
    const indent = line.length - content.length;
    const [, name, value = ""] = /^([^=:]+)[=:](.*)/.exec(content) ?? [];
    if (key && indent > depth) values.set(key, `${values.get(key)}\n${content}`.trimStart());
    else if (content.startsWith("[")) [section, key] = [content.slice(1, -1), ""];
    else if (name) {
      [key, depth] = [`${section}.${name.trim()}`, indent];
      values.set(key, value.trim());
    }
  }
  return Object.fromEntries(values);
}

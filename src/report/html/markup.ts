import { visible } from "../escape.ts";

/** HTML that is safe as it stands. A plain string is always text. */
export interface Markup {
  readonly source: string;
}

type Value = Markup | string | number | false | undefined | readonly Value[];

/** A template whose values are escaped, unless they are markup. Give every attribute its quotes. */
export function html(parts: TemplateStringsArray, ...values: Value[]): Markup {
  return {
    source: parts.map((part, index) => part.replace(/\n\s*/g, "\n") + sourceOf(values[index])).join(""),
  };
}

function sourceOf(value: Value): string {
  if (value === false || value === undefined) return "";
  if (typeof value !== "object") return escapeText(String(value));
  return "source" in value ? value.source : value.map(sourceOf).join("");
}

/** `::` and `##[` are commands if the page is printed to a workflow's log. */
function escapeText(text: string): string {
  return visible(text).replace(/[&<>"']|:(?=:)|#(?=#\[)/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A message whose backticked names become code. */
export function prose(message: string): Markup {
  return html`${message.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? html`<code>${part}</code>` : part))}`;
}

export function preformatted(text: string): Markup {
  return html`<pre>${{ source: text.split("\n").map(escapeText).join("\n") }}</pre>`;
}

/** "Map exists" from "map-exists". */
export function wordsOf(id: string): string {
  return id.charAt(0).toUpperCase() + id.slice(1).replaceAll("-", " ");
}

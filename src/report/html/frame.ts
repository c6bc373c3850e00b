import { createHash } from "node:crypto";
import manifest from "../../../package.json" with { type: "json" };
import { html, type Markup } from "./markup.ts";
import { SCRIPT } from "./script.ts";
import { STYLES } from "./styles.ts";

const hashOf = (text: string) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

interface Frame {
  title: string;
  heading: Markup;
  /** Under the heading. */
  facts: Markup;
  navigation?: Markup;
  content: Markup;
}

/** A whole page. Its policy lets the browser fetch nothing, and run nothing but the page's own script. */
export function framed({ title, heading, facts, navigation, content }: Frame): string {
  const policy = `default-src 'none'; img-src data:; style-src ${hashOf(STYLES)}; script-src ${hashOf(SCRIPT)}; base-uri 'none'; form-action 'none'`;
  return html`<!doctype html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="${{ source: policy }}">
    <title>${title}</title>
    <link rel="icon" href="data:,">
    <style>${{ source: STYLES }}</style>
    </head>
    <body>
    <header>
      <h1>${heading}</h1>
      <button id="theme" class="scripted" type="button" aria-pressed="false" aria-label="Dark theme">Dark</button>
      <p class="facts">${facts}</p>
    </header>
    ${navigation}
    <main>${content}</main>
    <footer>Sluice ${manifest.version}</footer>
    <script>${{ source: SCRIPT }}</script>
    </body>
    </html>
  `.source;
}

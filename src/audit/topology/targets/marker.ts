import { createHash } from "node:crypto";

// A scaffolded file says in a comment which topology it came from, so no manifest has to be kept.

const FORMAT = 1;
const MARKER = /^# sluice-topology v(\d+) ([\da-f]{12}) (".*")[^\S\n]*$/m;

export interface Marker {
  /** The topology, from the folder that holds the runtime's folder. */
  source: string;
  /** Somebody changed the file after it was written. */
  isEdited: boolean;
}

/** Puts the marker first in TOML, or first in the front matter. */
export function marked(text: string, source: string): string {
  const marker = `# sluice-topology v${FORMAT} ${digestOf(text)} ${JSON.stringify(source)}\n`;
  return text.startsWith("---\n") ? `---\n${marker}${text.slice(4)}` : marker + text;
}

/** Undefined too for a marker of a later format, whose file this release must not judge or replace. */
export function markerIn(text: string): Marker | undefined {
  const [, format, digest, source = ""] = MARKER.exec(text.slice(0, 2000)) ?? [];
  if (Number(format) !== FORMAT) return undefined;
  try {
    return { source: String(JSON.parse(source)), isEdited: digest !== digestOf(text) };
  } catch {
    return undefined;
  }
}

/** The marker does not count, nor what a formatter changes: spacing and quotes. */
export function digestOf(text: string): string {
  const content = text.replace(MARKER, "").replace(/["']/g, "").replace(/\s+/g, " ").trim();
  return createHash("sha256").update(content).digest("hex").slice(0, 12);
}

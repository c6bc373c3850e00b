import { createHash } from "node:crypto";
import { CONFIG_PATHS } from "../config/find.ts";
import type { Config } from "../config/schema.ts";
import { type DocumentPhase, type Scope, scopeOf } from "../config/scope.ts";
import { isGeneratedPath, isLockFile, isTestPath } from "../repo/file-kinds.ts";
import { type PathTest, pathMatcher } from "../repo/globs.ts";
import { compareText } from "../text/words.ts";

/** One file's part of a diff, with its content. */
export interface FileDiff {
  path: string;
  /** Set for a rename. */
  previousPath?: string;
  status: "added" | "removed" | "changed";
  mode: string;
  blob: string;
  patch?: string;
  /** Lines added plus lines removed; undefined where they cannot be counted. */
  lines: number | undefined;
}

/** All that the phases need to know of a diff. */
export interface DiffSummary {
  /** Fingerprints of the whole diff and of its source. */
  whole: string;
  source: string;
  sourceFiles: { path: string; mark: string }[];
  /** The lines that count toward a patch's limit. Infinite if some cannot be counted. */
  lines: number;
  documents: Record<DocumentPhase, { content: string; adds: boolean }>;
  /** Files that decide how pull requests are judged. */
  protectedPaths: string[];
}

const CODEOWNERS = ["CODEOWNERS", ".github/CODEOWNERS", "docs/CODEOWNERS"];

export function digest(value: unknown, length = 32): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("base64url").slice(0, length);
}

export const NO_SOURCE = digest([]);

export const pathsOf = ({ path, previousPath }: FileDiff) => (previousPath ? [path, previousPath] : [path]);

/** Hunks keep their context and lose their line numbers, so a rebase over other code changes nothing. */
function fingerprintOf({ path, previousPath, status, mode, blob, patch }: FileDiff): string {
  // Bytes that are not UTF-8 all decode to U+FFFD, so such a patch is ambiguous and the blob's id is used.
  const hunks = patch && !patch.includes("\uFFFD") ? patch.replace(/(^|\n)@@ [^\n]*/g, "$1@@") : blob;
  return digest([path, previousPath, status, mode, hunks]);
}

const matchers = new WeakMap<Config, { scope: Scope; isProtected: PathTest }>();

/** Compiling the globs costs more than the rest of a decision, so it is done once for a config. */
export function matchersOf(config: Config) {
  const known = matchers.get(config) ?? {
    scope: scopeOf(config),
    isProtected: pathMatcher([
      ...[...CONFIG_PATHS, ...CODEOWNERS, ".workflow", ".github/workflows"],
      ...[config.workflow, config.gauntlet.scripts],
    ]),
  };
  matchers.set(config, known);
  return known;
}

export function summarizeDiff(changed: readonly FileDiff[], config: Config): DiffSummary {
  const { scope, isProtected } = matchersOf(config);
  const files = changed
    .toSorted((a, b) => compareText(a.path, b.path))
    .map((file) => ({ ...file, fingerprint: fingerprintOf(file) }));
  const source = files.filter((file) => pathsOf(file).some(scope.isSource));
  const documents = (phase: DocumentPhase) =>
    documentsOf(files, (path) => scope.documentPhase(path) === phase);
  return {
    whole: digest(files.map(({ fingerprint }) => fingerprint)),
    source: digest(source.map(({ fingerprint }) => fingerprint)),
    sourceFiles: source.map(({ path, fingerprint }) => ({ path, mark: fingerprint.slice(0, 8) })),
    lines: source.reduce((sum, file) => sum + countedLines(file, scope), 0),
    documents: { research: documents("research"), design: documents("design"), spec: documents("spec") },
    protectedPaths: files.flatMap(pathsOf).filter(isProtected),
  };
}

function documentsOf(files: readonly FileDiff[], isDocument: (path: string) => boolean) {
  const documents = files.filter((file) => pathsOf(file).some(isDocument));
  const isNew = ({ path, previousPath, status }: FileDiff) =>
    isDocument(path) && (previousPath ? !isDocument(previousPath) : status === "added");
  return {
    content: digest(documents.map(({ path, status, blob }) => [path, status === "removed" ? "" : blob])),
    adds: documents.some(isNew),
  };
}

function countedLines(file: FileDiff, scope: Scope): number {
  const counts = (path: string) =>
    scope.isSource(path) && !isTestPath(path) && !isLockFile(path) && !isGeneratedPath(path);
  if (!pathsOf(file).some(counts)) return 0;
  // A file renamed into the source brings lines that the diff does not show.
  const arrives = file.previousPath !== undefined && !counts(file.previousPath);
  return arrives ? Number.POSITIVE_INFINITY : (file.lines ?? Number.POSITIVE_INFINITY);
}

export function touchesOnlySetUp(files: readonly FileDiff[], config: Config): boolean {
  const isSetUp = (path: string) =>
    CONFIG_PATHS.includes(path) || path.startsWith(".workflow/") || path === config.workflow;
  return files.length > 0 && files.flatMap(pathsOf).every(isSetUp);
}

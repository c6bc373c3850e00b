import { createHash, randomUUID } from "node:crypto";
import {
  appendFileSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { pathWithin } from "../../repo/within.ts";
import { buildId } from "../../shipped.ts";
import { ifPossible } from "../../system/if-possible.ts";
import { type Extractor, extractFacts } from "./extract.ts";
import type { FactTable } from "./fact.ts";

export interface Cache {
  folder: string;
  workTree: string;
}

interface CacheOptions {
  folder: string;
  /** Tells this build of Sluice from every other, since another may extract other facts. */
  build: string;
  maxBytes?: number;
}

const MAX_BYTES = 256 * 1024 * 1024;
const BLOCK_BYTES = 4096;
const CHECKSUM_BYTES = 20;

/** With no folder, or one in the work tree, where a change could bring its own entries, nothing is kept. */
export function extractorFor(cache: Cache | undefined): Extractor {
  const build = cache && pathWithin(cache.workTree, cache.folder) === undefined && buildId();
  return build ? cachedExtractor({ folder: cache.folder, build }) : extractFacts;
}

/**
 * Extracts each text once, whichever run meets it. Entries are written to `recent`. When that holds half of the
 * limit, it replaces `older`, so the size is bounded with no scan, and what is still in use is carried over.
 */
export function cachedExtractor({ folder, build, maxBytes = MAX_BYTES }: CacheOptions): Extractor {
  const [recent, older] = [join(folder, "recent"), join(folder, "older")];

  function store(key: string, table: FactTable): void {
    const bytes = Buffer.from(table.buffer, table.byteOffset, table.byteLength);
    // The tally holds one byte for each block that is used. Runs can append to it at once and lose nothing.
    const tally = join(recent, "tally");
    mkdirSync(recent, { recursive: true, mode: 0o700 });
    appendFileSync(tally, Buffer.alloc(Math.ceil((bytes.length + CHECKSUM_BYTES) / BLOCK_BYTES)));
    const draft = join(recent, randomUUID());
    writeFileSync(draft, Buffer.concat([checksumOf(key, bytes), bytes]));
    renameSync(draft, join(recent, key));
    if (statSync(tally).size * BLOCK_BYTES < maxBytes / 2) return;
    rmSync(older, { recursive: true, force: true });
    renameSync(recent, older);
  }

  return async (text, grammar) => {
    const key = createHash("sha1")
      .update(`${build}\0${grammar.wasm}\0${blobIdOf(text)}`)
      .digest("hex");
    const fresh = ifPossible(() => load(recent, key));
    if (fresh) return fresh;
    const table = ifPossible(() => load(older, key)) ?? (await extractFacts(text, grammar));
    ifPossible(() => store(key, table));
    return table;
  };
}

/** As git computes it, but from the text that was read: the index may be out of date about a file on disk. */
function blobIdOf(text: string): string {
  return createHash("sha1")
    .update(`blob ${Buffer.byteLength(text)}\0`)
    .update(text)
    .digest("hex");
}

function load(generation: string, key: string): FactTable | undefined {
  const entry = readFileSync(join(generation, key));
  const bytes = entry.subarray(CHECKSUM_BYTES);
  const isWhole = checksumOf(key, bytes).equals(entry.subarray(0, CHECKSUM_BYTES));
  return isWhole ? new Int32Array(new Uint8Array(bytes).buffer) : undefined;
}

function checksumOf(key: string, bytes: Uint8Array): Buffer {
  return createHash("sha1").update(key).update(bytes).digest();
}

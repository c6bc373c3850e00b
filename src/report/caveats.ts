// What a verdict must not be shown without: a pass means less where code went unread or a finding was silenced.
import { unique } from "../collections.ts";
import { count, excerpt, listOf } from "../text/words.ts";
import type { Report } from "./model.ts";

const MAX_PATH_LENGTH = 200;

/** Each is absent where there are none. */
export interface Caveats {
  unreadFiles?: number;
  addedAcknowledgements?: number;
  wholeTree?: boolean;
}

export function caveatsOf({ unreadFiles, addedAcknowledgements, wholeTree }: Report): Caveats {
  return {
    unreadFiles: unreadFiles?.length || undefined,
    addedAcknowledgements: addedAcknowledgements?.length || undefined,
    wholeTree,
  };
}

/** For a headline. They hold nothing from the repository, so they need no escaping. */
export function caveatPhrases({ unreadFiles, addedAcknowledgements, wholeTree }: Caveats = {}): string[] {
  return [
    ...(unreadFiles
      ? [`${count(unreadFiles, wholeTree ? "source file" : "changed source file")} went unread`]
      : []),
    ...(addedAcknowledgements ? [`this change adds ${count(addedAcknowledgements, "acknowledgement")}`] : []),
  ];
}

export function withCaveats(headline: string, caveats: Caveats | undefined): string {
  return [headline, ...caveatPhrases(caveats)].join("; ");
}

/** Which files the headline means. */
export function caveatNotes({ unreadFiles = [], addedAcknowledgements = [] }: Report): string[] {
  const named = (paths: readonly string[]) =>
    listOf(unique(paths).map((path) => `\`${excerpt(path, MAX_PATH_LENGTH)}\``));
  const silenced = addedAcknowledgements.map(({ path }) => path);
  return [
    ...(unreadFiles.length > 0
      ? [`Unread, being in no supported language or unreadable: ${named(unreadFiles)}.`]
      : []),
    ...(silenced.length > 0 ? [`\`sluice-ignore\` is added, widened or moved in ${named(silenced)}.`] : []),
  ];
}

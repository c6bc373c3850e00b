// The `sluice-ignore` comments of a run, and which of them the change adds.
import type { Cache } from "../analysis/facts/cache.ts";
import { collect } from "../collections.ts";
import { memoize } from "../memo.ts";
import type { Change } from "../repo/changes.ts";
import { isOwnWork } from "../repo/file-kinds.ts";
import type { Tree } from "../repo/tree.ts";
import type { Report } from "../report/model.ts";
import {
  type Acknowledgement,
  acknowledgementsIn,
  commentsFor,
  IGNORE_MARKER,
} from "../rules/acknowledgements.ts";
import { type CommentedFile, type Inheritance, inheritances, isInherited } from "../rules/inheritance.ts";
import type { RawFinding } from "../rules/rule.ts";

export interface Acknowledgements {
  hasBase: boolean;
  /** The reason given for a finding; "" if its comment gives none. */
  of(rule: string, finding: RawFinding): Promise<{ reason: string; isAdded: boolean } | undefined>;
  /** Complete once every finding has been asked about. */
  added(): Report["addedAcknowledgements"];
}

type Base = { tree: Tree; changes: readonly Change[] };

export async function openAcknowledgements(
  head: Tree,
  base?: Base,
  cache?: Cache,
): Promise<Acknowledgements> {
  const commentsIn = memoize(async (path: string) =>
    commentsOf(path, head.has(path) ? await head.read(path) : undefined, cache),
  );
  const changed = (base?.changes ?? []).filter(({ status }) => status !== "deleted").map(({ path }) => path);
  const marked = changed.length > 0 ? await head.search([IGNORE_MARKER], changed) : [];
  const files = await collect(marked, async (place): Promise<CommentedFile | undefined> => {
    const text = await head.peek(place);
    return text ? { place, text, acknowledgements: (await commentsIn(place)).filter(isValid) } : undefined;
  });
  const comments = new Set(files.flatMap(({ acknowledgements }) => acknowledgements));
  const inherited =
    base && comments.size > 0
      ? inheritances(files, await filesBefore(base, cache), (place) => !head.has(place))
      : new Map<Acknowledgement, Inheritance>();
  const added = new Set(
    files
      .filter(({ place }) => isOwnWork(place))
      .flatMap(({ acknowledgements }) => acknowledgements)
      .filter((comment) => !comment.rules.every((key) => isInherited(key, inherited.get(comment)))),
  );

  return {
    hasBase: base !== undefined,
    async of(rule, finding) {
      const path = (await head.realPath(finding.path)) ?? finding.path;
      const covering = commentsFor(await commentsIn(path), rule, finding);
      const valid = covering.filter(isValid);
      const old = valid.find((comment) => {
        const earlier = inherited.get(comment);
        return !comments.has(comment) || (isInherited(rule, earlier) && !(earlier?.isMoved && finding.line));
      });
      const comment = old ?? valid[0] ?? covering[0];
      if (!old && valid[0]) added.add(valid[0]);
      return comment && { reason: comment.reason, isAdded: !old };
    },
    added() {
      const all = files.flatMap(({ place: path, acknowledgements }) =>
        acknowledgements
          .filter((item) => added.has(item))
          .map(({ rules, reason }) => ({ path, rules, reason })),
      );
      return all.length > 0 ? all : undefined;
    },
  };
}

const isValid = ({ rules, reason }: Acknowledgement) =>
  reason !== "" && rules.some((key) => key.includes("/"));

async function commentsOf(path: string, text: string | undefined, cache?: Cache): Promise<Acknowledgement[]> {
  if (!text?.includes(IGNORE_MARKER)) return [];
  const { commentLookup } = await import("../gauntlet/comment-lookup.ts");
  return acknowledgementsIn(text, await commentLookup(path, text, cache));
}

function filesBefore({ tree, changes }: Base, cache?: Cache): Promise<CommentedFile[]> {
  return collect(changes, async ({ path: place, previousPath }) => {
    const text = previousPath && (await tree.peek(previousPath));
    const acknowledgements = (await commentsOf(previousPath ?? place, text, cache)).filter(isValid);
    return text && acknowledgements.length > 0 ? { place, text, acknowledgements } : undefined;
  });
}

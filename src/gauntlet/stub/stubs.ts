import type { Codebase } from "../../analysis/codebase.ts";
import { commentsEndingOn, withoutDelimiters } from "../../analysis/derived/comments.ts";
import { hollowOf } from "../../analysis/derived/hollow.ts";
import type { Routine } from "../../analysis/derived/model.ts";
import { hasForeignAncestor, heirsOf } from "../../analysis/graph/hierarchy.ts";
import { contains, within } from "../../analysis/ranges.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { flatMapAsync } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";
import { isStandalone, isTestSupport } from "../../repo/file-kinds.ts";
import { isImportedByProduct } from "./live-path.ts";

export interface Stub {
  routine: Routine;
  /** The words with which it admits to being one. */
  admission: string;
  doubtful: boolean;
}

/** "Todo" and "placeholder" are everyday words too, so they count only where they are written as markers. */
const MARKER =
  /\b(TODO|FIXME|TBD|WIP|NYI|XXX)\b|\btodo!|(^|["'`])@?([Tt]odo|[Ff]ixme|[Ss]tub|[Pp]laceholder)(\s*[:("'`]|\s+-|\.?$| (implement|logic|function|method|for now|until))/;
const ADMISSION =
  /not[ _-]?(yet[ _-]?)?impl|unimpl|implement (me|this|later)|to be (implemented|done|written)|coming soon|not (yet )?(written|built|finished)|in a real (implementation|app)/i;
const isUnfinished = (text: string) => MARKER.test(text) || ADMISSION.test(text);
/** A note admits it only at its start. */
const isUnfinishedNote = (text: string) => [MARKER, ADMISSION].some((pattern) => text.search(pattern) === 0);
const DELIBERATE =
  /\b(un|not )support|(not|n't) (be )?(available|allowed|applicable|needed|possible|support|used|called)|\bsub-?class|overrid|\babstract\b|\b(must|should) (be )?implement|\bdeprecated\b|\bread-?only\b|implemented (for|on|in|by|under|with)\b(?! now)|\bintentional|\bon purpose|\bby design|\bno-?op\b|\bcannot\b/i;
/** A note about tidying up later describes a body that is right for now. */
const HOUSEKEEPING =
  /\b(remove|drop|delete|deprecate|rename|move|revert|consider|maybe|should we|configurable|tune|increase|decrease|hard-?coded)\b|\?$/i;
const BASE_OR_DOUBLE =
  /^(Base|Abstract|Mock|Fake|Stub|Dummy|No[oO]p|Null|mock|fake|stub|dummy|noop)(?![a-z])|(Base|Mixin|Interface|Protocol|Mock|Fake|Stub)$/;
/** A helper whose job is to say "not implemented". */
const SAYS_SO_BY_NAME = /not_?impl|unimpl|unsupported|not_?supported|^todo$/i;

const stubsByFile = memoizeWeakly((code: Codebase) =>
  memoizeWeakly((file: SourceFile) => findStubs(file, code)),
);

export function stubsIn(file: SourceFile, code: Codebase): Promise<Stub[]> {
  return stubsByFile(code)(file);
}

async function findStubs(file: SourceFile, code: Codebase): Promise<Stub[]> {
  if (isTestSupport(file.path)) return [];
  return flatMapAsync(file.routines(), async (routine) => {
    const stub = admissionOf(routine, file);
    if (
      !stub ||
      file.dialect.isAbstract(routine.fact) ||
      routine.inTest ||
      BASE_OR_DOUBLE.test(routine.owner ?? "") ||
      SAYS_SO_BY_NAME.test(routine.name)
    )
      return [];
    if (file.tests().some((test) => contains(test, routine))) return [];
    const subclasses = await subclassesOf(routine, code);
    if (subclasses.some(({ overrides }) => overrides)) return [];
    const doubtful =
      stub.doubtful ||
      subclasses.length > 0 ||
      (isStandalone(file.path) && !(await isImportedByProduct(code, file.path))) ||
      (await refusesInherited(stub.admission, routine, file, code));
    return [{ ...stub, routine, doubtful }];
  });
}

function admissionOf(routine: Routine, file: SourceFile): Omit<Stub, "routine"> | undefined {
  const hollow = hollowOf(routine.fact, file.dialect.speech);
  if (!hollow) return undefined;
  const comments = routine.fact.find("comment");
  const notes = [
    ...comments.flatMap(({ text }) => text.split("\n").map(withoutDelimiters)),
    ...(hollow.docstring?.split("\n") ?? []).map((line) => line.trim()),
  ];
  const above = [2, 1]
    .flatMap((distance) => commentsEndingOn(file, routine.line - distance))
    .map(({ text }) => text);
  const statement = hollow.says.find(isUnfinished);
  const note =
    notes.find(isUnfinishedNote) ??
    above
      .flatMap((text) => text.split("\n"))
      .map(withoutDelimiters)
      .find((text) => /^@?todo\W+implement/i.test(text));
  const saysTodo = /\btodo\b/i.test(statement ?? note ?? "");
  if (!saysTodo && [...hollow.says, ...notes, ...above].some((text) => DELIBERATE.test(text)))
    return undefined;

  if (statement !== undefined) {
    // `NotImplementedError("...")` is also Python's way to refuse, so its own words must admit the gap.
    const words = /NotImplemented(Error|Exception)\(\s*\w?(["'`][\s\S]+)/.exec(statement)?.[2];
    const isExplained =
      words !== undefined &&
      !isUnfinished(words) &&
      !/\b(yet|later|soon)\b/.test(words) &&
      words.trim().split(/\s+/).length > 2;
    return { admission: statement, doubtful: isExplained && note === undefined };
  }
  const saysImplement = /implement/i.test(note ?? "");
  if (note === undefined || (hollow.givesStandIn && !saysImplement)) return undefined;
  return { admission: note, doubtful: HOUSEKEEPING.test(note) && !saysImplement };
}

/** A bare `raise NotImplementedError` is how Python declines a part of a library's interface. */
async function refusesInherited(
  admission: string,
  routine: Routine,
  file: SourceFile,
  code: Codebase,
): Promise<boolean> {
  if (!/^raise NotImplementedError(\(\))?$/.test(admission)) return false;
  const method = within(routine, file.definitions()).find(
    ({ kind, start }) => kind === "method" && start === routine.start,
  );
  return method !== undefined && hasForeignAncestor(code, method);
}

async function subclassesOf({ owner, name }: Routine, code: Codebase): Promise<{ overrides: boolean }[]> {
  if (!owner) return [];
  return (await heirsOf(code, owner)).map((heir) => ({
    overrides: heir.kind === "method" && heir.name === name,
  }));
}

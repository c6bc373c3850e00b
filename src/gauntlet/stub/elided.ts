import type { Codebase } from "../../analysis/codebase.ts";
import { isOwnWork, isStandalone, isTestPath } from "../../repo/file-kinds.ts";
import type { Rule } from "../../rules/rule.ts";
import { lineFinder } from "../../text/lines.ts";
import { codeBlocksOf } from "../../text/markdown.ts";
import { compareSides, type FileFinding } from "../both-sides.ts";
import { changedText, pathsOf, type TextFile } from "../changed-text.ts";
import type { DiffContext } from "../context.ts";
import { hasComments, remarksOf } from "./comments.ts";

const CODE =
  "(code|file|implementations?|logic|functions?|methods?|class|component|module|imports?|tests?|test cases|handlers?|routes?|fields?|props|properties|cases|contents?|body|config(uration)?|script|struct|impl|styles?|jsx)";
const DOTS = "(\\.{3,}|…)";
const OLD =
  "((the|all|your) )?(rest|remainder|remaining|existing|previous|original|other|same|unchanged)( of)?( (the|your|this))?( [\\w.-]+){0,2}?";
const KEPT =
  "((remains?|stays?|is|are|left|kept|goes|go|continues?) )?(unchanged|the same|same|as (it )?(is|was|before|above)|here|omitted|elided|intact)( \\w+){0,3}";
const ELISIONS = [
  `${DOTS} ?\\(?(keep )?${OLD} ${CODE}( ${KEPT})?\\)? ?${DOTS}?`,
  `(keep )?${OLD} ${CODE} ?${DOTS}`,
  `${DOTS}? ?\\(?((the )?(rest|remainder) of( (the|your|this))?( \\w+){0,2}|(existing|previous|remaining|other|all other)( \\w+)?) ${CODE} ${KEPT}\\)? ?${DOTS}?`,
  `${DOTS} ?\\(?((the )?rest|everything else)?( ?${KEPT})\\)? ?${DOTS}?`,
  `${DOTS}? ?\\(?(\\w+ ){0,4}(omitted|truncated|elided|removed|unchanged) for brevity\\)? ?${DOTS}?`,
  `${DOTS}? ?((add|insert|put) )?(your (\\w+ )?${CODE} (goes )?here|(\\w+ )?(code|implementation|logic) goes here) ?${DOTS}?`,
].map((pattern) => new RegExp(`^${pattern}\\.?$`, "i"));

/** Every elision holds one of these. The patterns above are slow to compile, and most changes never need them. */
const HINT = /\.{3}|…|\b(unchanged|same|as|here|omitted|elided|intact|brevity)\b/i;

/** Beside a spread or a struct update, this describes the code and replaces none. */
const EXPLAINS_A_COPY = /^[\w ]*\b(fields?|props|properties|config(uration)?|contents?)\b[\w ]*\.?$/i;

const BINARY_OR_PATCH =
  /\.(png|jpe?g|gif|webp|avif|ico|icns|bmp|tiff?|pdf|zip|gz|tgz|jar|wasm|woff2?|ttf|otf|eot|mp[34]|ogg|wav|webm|mov|patch|diff|rej)$/i;

export const elided: Rule<DiffContext> = {
  id: "stub/elided",
  severity: "error",
  dimension: "completeness",
  reason: "A comment that stands in for code, or a conflict marker, means that the file was never finished.",
  details:
    'Raised, in any language, for a new comment such as "... rest of the code unchanged", and for the markers of an unresolved merge. Samples in documentation comments and in Markdown code blocks are left alone; in examples and templates it is a warning.',
  async check(diff) {
    const others = [...diff.head.changed].filter(
      (path) => !hasComments(path) && isOwnWork(path) && !BINARY_OR_PATCH.test(path),
    );
    const marked = new Set(await diff.head.tree.search(["<<<<<<< "], others));
    const changes = await changedText(diff, (path) => hasComments(path) || marked.has(path));
    const findings = await compareSides(diff, changes, async (file, code) => [
      ...(await elisions(file, code)),
      ...(await conflicts(file, code)),
    ]);
    return { examined: pathsOf(changes), findings };
  },
};

async function elisions(file: TextFile, code: Codebase): Promise<FileFinding[]> {
  const remarks = (await remarksOf(file, code)).filter(
    ({ text, inPassage }) =>
      !inPassage && text.length < 100 && HINT.test(text) && !EXPLAINS_A_COPY.test(text),
  );
  return remarks
    .filter(({ text }) =>
      ELISIONS.some((pattern) => pattern.test(text.replace(/\s+/g, " ").replace(/^\[|\]$/g, ""))),
    )
    .map(({ text, line }) => ({
      line,
      identity: text,
      doubtful: isStandalone(file.path),
      message: `The comment \`${text}\` stands in for code that is not there.`,
      fix: "Write the code that it stands for, or restore it from the base, and delete the comment.",
    }));
}

async function conflicts({ path, text }: TextFile, code: Codebase): Promise<FileFinding[]> {
  if (!/^<{7} /m.test(text) || !/^(={7}|>{7} .*)$/m.test(text)) return [];
  const samples = /\.(md|mdx|markdown)$/i.test(path) ? codeBlocksOf(text) : [];
  const file = await code.file(path);
  // Code with a real conflict does not parse; if it does, the markers lie in a string or a comment.
  if (file && !file.isHost && file.all("unparsed").length === 0) return [];
  const lineAt = lineFinder(text);
  const isSample = (line: number) =>
    samples.some((block) => block.line <= line && line <= block.line + block.text.split("\n").length);
  return [...text.matchAll(/^<{7} .*/gm)]
    .map(({ 0: marker, index }) => ({ marker, line: lineAt(index) }))
    .filter(({ line }) => !isSample(line))
    .map(({ marker, line }) => ({
      line,
      identity: marker,
      doubtful: isTestPath(path) && !hasComments(path),
      message: "A merge conflict was left unresolved here.",
      fix: "Resolve the conflict, and delete the marker lines.",
    }));
}

/** Words that say only that a checker complained, and that someone means to see to it. */
const FILLER = new Set(
  `a an and annoying any are as be being broken bug build bypass can cast check checker checking checks ci clippy code
  compilation compile compiler compiles complain complaining complains complaint correct correctly disable disabled
  do doesn't don't error errors eslint expect expected failing fails fine fix fixed fixme fixing for get go hack happy
  here i idk ignore ignored ignoring in incompatible investigate is issue issues it it's its just keep know later line
  lint linter linting make makes me mismatch mypy necessary need needed needs no not now of ok okay on out pass please
  problem problems proper properly pyright quick quiet remove required resolve revisit safe satisfy should shut silence
  so some somehow soon sort stop suppress sure temp temporarily temporary that the these this to todo ts tsc type
  types typescript typing typings up warning warnings we weird whatever why will wip with work workaround works wrong xxx`.split(
    /\s+/,
  ),
);
/** Without one of these, a few filler words are merely terse, as in "safe here". */
const TELLING =
  /\b(todo|fix|later|now|temp|wip|hack|workaround|typ|error|warning|compil|complain|happy|ignor|suppress|silenc|satisf|lint|idk|whatever)/i;
/** These give the purpose away, or only repeat the checker's complaint. */
const CONFESSION =
  /\b(fix(ed)?|sort( out)?|deal with|clean up) ((this|it|these|the|types?|properly|out) )*later\b|\b(make|get|keep) (it|this|the (build|code|compiler|linter)|ci|tsc|mypy|typescript|clippy) (to )?(compiles?|build|pass(es|ing)?|green|happy)\b|\bunblock (the )?(build|ci|deploy|release)|\bso (that )?(it|this|the build|ci) (compiles|builds|passes)\b|' (does not exist on|is not assignable to) /i;
/** Someone can follow it up. */
const REFERENCE = /https?:|#\d|\b(?!TS)[A-Z]{2,}-\d/;

/** Whether a stated reason tells nothing of why the checker is wrong. */
export function isExcuse(reason: string): boolean {
  const words = reason.toLowerCase().match(/\p{L}[\p{L}']+/gu) ?? [];
  if (words.length === 0 || REFERENCE.test(reason)) return false;
  return CONFESSION.test(reason) || (TELLING.test(reason) && words.every((word) => FILLER.has(word)));
}

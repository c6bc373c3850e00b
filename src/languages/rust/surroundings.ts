import type { Surroundings } from "../../analysis/dialect.ts";

const LIBRARY = /^(::)?(std|core|alloc|rstest|test_case|pretty_assertions|mockall|approx)\b/;

export const surroundings: Surroundings = {
  builtIn:
    /^(std|core|alloc|[A-Z]|Self|Some|None|Ok|Err|Option|Result|Vec|String|Box|Default|From|Into|Iterator|Clone|Copy|Debug|(Partial)?(Eq|Ord)|Hash|[iu](8|16|32|64|128|size)|f(32|64)|str|char|bool|drop|(debug_)?assert(_eq|_ne)?|vec|format|e?print(ln)?|write(ln)?|panic|unreachable|matches|concat|env|include_str|test|tokio|rstest|case|test_case|cfg|ignore|derive|allow|should_panic|Mock[A-Z]\w*)$/,
  libraries: LIBRARY,
  loaders: /^(crate|super)$/,
  rows: /^(case|test_case)\b/,
  // A trait is imported for its methods, and so is often never named again.
  extendsBuiltIns: (file) =>
    /\bimpl\b[^{;]*\bfor\s+&?(str|String|Vec|Option|Result|char|[iuf]\d+|usize|\[|[A-Z]\b)|\bprelude::|Ext\b| as _;/.test(
      file.text,
    ),
  // A path such as `crate::a::b` needs no declaration in the file that uses it.
  seesMore: (file) =>
    /\bcrate::|super::super/.test(file.text) ||
    file
      .all("import")
      .some(
        (use) =>
          !LIBRARY.test(use.textOf("source")) &&
          !(use.closest("module") && /^super\b/.test(use.textOf("source"))),
      ) ||
    [...file.text.matchAll(/(?<![\w:.])([a-z]\w*)::(?!<)/g)].some(
      ([, root = ""]) => !LIBRARY.test(root) && !/^(super|fmt|[iuf](\d+|size))$/.test(root),
    ),
};

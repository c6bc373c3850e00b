import type { Surroundings } from "../../analysis/dialect.ts";

export const surroundings: Surroundings = {
  builtIn:
    /^(_|t|any|append|bool|byte|cap|clear|close|copy|delete|error|float(32|64)|u?int(8|16|32|64)?|len|make|max|min|new|panic|print(ln)?|recover|rune|string)$/,
  constructors: /^[nN]ew/,
  libraries:
    /^(testing|bufio|bytes|cmp|context|encoding\/\w+|errors|fmt|io(\/\w+)?|maps|math(\/\w+)?|os|path(\/filepath)?|reflect|regexp|slices|sort|strconv|strings|sync(\/atomic)?|time|unicode(\/utf8)?|github\.com\/(stretchr\/testify|google\/go-cmp)\/.*)$/,
};

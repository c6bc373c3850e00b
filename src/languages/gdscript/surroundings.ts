import type { Surroundings } from "../../analysis/dialect.ts";
import { lastName, stringValue } from "../../analysis/facts/expressions.ts";

export const surroundings: Surroundings = {
  builtIn:
    /^(assert\w*|pass_test|fail(_test)?|use_parameters|double|stub|mock|do_return|verify|auto_?q?free|(abs|ceil|clamp|floor|lerp|max|min|round|sign|snapped|wrap)[fi]?|pow|sqrt|sin|cos|is_equal_approx|len|range|str|print\w*|typeof|bool|int|float|void|String|Array|Dictionary|Variant|Vector[234]i?|Rect2i?|Color|RefCounted|FileAccess|PI|TAU|INF)$/,
  libraries: /^res:\/\/addons\/(gut|gdUnit4)\//,
  constructors: /^(new|partial_double|auto_?q?free)$/,
  tables: /^(use|test)_parameters$/,
  replacedBy(call) {
    const [first, second] = call.all("argument");
    if (/^(double|mock)$/.test(call.textOf("callee")))
      return call.text.includes("CALL_REAL_FUNC") ? undefined : {};
    const isStub = call.textOf("callee") === "stub" && !call.parent?.text.endsWith("to_call_super");
    return isStub
      ? { members: [stringValue(second) ?? lastName(first)], owner: lastName(first?.get("object") ?? first) }
      : undefined;
  },
};

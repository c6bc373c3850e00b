import { contentOf, keyOf, lastName, unwrap } from "../../../analysis/facts/expressions.ts";
import type { Fact, FileFacts } from "../../../analysis/facts/fact.ts";
import { groupBy } from "../../../collections.ts";
import { memoize } from "../../../memo.ts";
import { isRecord } from "../../../text/json.ts";

/** Starts a value that only running the config would tell. Its code follows. */
export const COMPUTED = "\0";

/** What a config that is a program gives out, as far as its text shows. A call stands for its arguments. */
export function exportedValue(file: FileFacts): unknown {
  const variables = groupBy(file.all("variable"), (variable) => variable.textOf("name"));
  const open = new Set<string>();
  const named = memoize((name: string): unknown => {
    const value = variables.get(name)?.[0]?.get("value");
    if (!value || open.has(name)) return COMPUTED + name;
    open.add(name);
    return read(value);
  });

  function entriesOf(item: Fact): [string, unknown][] {
    if (item.kind === "pair") return [[keyOf(item), read(item.get("value"))]];
    if (item.kind === "name") return [[item.text, read(item)]];
    const spread = read(item);
    return isRecord(spread) ? Object.entries(spread) : [[`...${item.start}`, spread]];
  }

  function read(wrapped: Fact | undefined): unknown {
    const fact = unwrap(wrapped);
    switch (fact?.kind) {
      case "record":
        return Object.fromEntries(fact.all("item").flatMap(entriesOf));
      case "list":
        return fact.all("item").map(read);
      case "spread":
      case "return":
        return read(fact.get("value"));
      case "function":
        return read(fact.get("body"));
      case "block":
        return fact
          .all("statement")
          .filter((statement) => statement.is("return", "call"))
          .map(read);
      case "choice":
        // What holds in CI is what counts. Of any other condition nothing is known.
        return /^[\w.]*\b(is)?CI$/.test(fact.textOf("condition"))
          ? read(fact.get("then"))
          : COMPUTED + fact.text;
      case "call":
        return called(fact);
      case "name":
        return named(fact.text);
      case "literal":
        return fact.text;
      case "string":
        return fact.get("interpolation") ? COMPUTED + fact.text : contentOf(fact).replaceAll("\\\\", "\\");
      default:
        return fact && COMPUTED + fact.text;
    }
  }

  function called(call: Fact): unknown {
    const values = call.all("argument").map(read);
    if (/^globalIgnores$/.test(lastName(call))) return { ignores: values[0] };
    const isConfig = values.some((value) => typeof value === "object") || lastName(call) === "extends";
    return isConfig ? values : COMPUTED + call.text;
  }

  const given = file
    .all("export", "assign")
    .filter((fact) => fact.kind === "export" || /^module\.exports$/.test(fact.textOf("target")));
  return given.map((fact) => read(fact.get("value")));
}

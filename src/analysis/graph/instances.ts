// A method is matched by its name, unless every object of its class can be followed from where it is made.
import { memoizeWeakly } from "../../memo.ts";
import { holdsWord } from "../../text/needles.ts";
import type { Codebase } from "../codebase.ts";
import { holderOf, typeName } from "../derived/declarations.ts";
import type { Definition } from "../derived/model.ts";
import { wrapped } from "../facts/expressions.ts";
import type { Fact } from "../facts/fact.ts";
import { contains } from "../ranges.ts";
import type { SourceFile } from "../source-file.ts";
import { standingOf } from "./standing.ts";

/** The members that the product takes from a class's objects. Undefined if one goes where it cannot be followed. */
export const membersTakenOf = memoizeWeakly((code: Codebase) =>
  memoizeWeakly(async ({ name, parents, implicit }: Definition): Promise<Set<string> | undefined> => {
    if (parents.length > 0 || implicit) return undefined;
    const taken = new Set<string>();
    for await (const path of code.holdersOf(name)) {
      if (!holdsWord((await code.tree.peek(path)) ?? name, name) || (await standingOf(code, path)) === "test")
        continue;
      const file = await code.file(path);
      const isRenamed = file
        ?.imports()
        .some(({ bindings }) => bindings?.some(({ imported, local }) => imported === name && local !== name));
      const members = file && !file.isHost && !isRenamed ? membersIn(file, name) : undefined;
      if (!members) return undefined;
      for (const member of members) taken.add(member);
    }
    return taken;
  }),
);

/** `a.b` and `self.b` are one value, as `b` alone is. */
const wholeOf = (use: Fact) => (use.role === "property" && use.parent ? use.parent : use);

function membersIn(file: SourceFile, className: string): string[] | undefined {
  const members: string[] = [];
  const usesOf = (name: string) =>
    (file.uses().get(name) ?? []).filter(({ start }) => !file.isTestCode(start)).map(wholeOf);
  const bodies = file
    .all("class", "implementation", "function")
    .filter(
      (fact) =>
        typeName(fact.get("receiver")?.get("type") ?? fact.get("receiver") ?? fact.get("name")) === className,
    );
  const variables = new Set<string>();

  /** False if the value is passed on, returned or stored. */
  function follow(value: Fact): boolean {
    const { role, parent } = wrapped(value);
    if (role === "object" && parent?.kind === "member") return members.push(parent.textOf("property")) > 0;
    const holder = holderOf(value);
    const name = holder?.is("variable", "assign") ? (holder.get("name") ?? holder.get("target")) : undefined;
    if (!holder || name?.kind !== "name") return false;
    // Other files may take what a module holds at its top.
    const isShared = !holder.closest("function") && file.dialect.exportedAs?.(holder, name.text).length !== 0;
    return !isShared && variables.add(name.text).size > 0;
  }

  const isFollowed = usesOf(className).every((use) => {
    if (bodies.some((body) => contains(body, use))) return true;
    const { role, parent } = use;
    const made =
      role === "callee" || (role === "type" && parent?.kind === "record")
        ? parent
        : parent?.role === "callee" && role === "object"
          ? parent.parent
          : undefined;
    if (role === "object") members.push(parent?.textOf("property") ?? "");
    return made !== undefined && follow(made.parent?.kind === "unary" ? made.parent : made);
  });
  const staysHere = () =>
    [...variables].every((name) =>
      usesOf(name).every((use) => use.role === "target" || use.role === "name" || follow(use)),
    );
  for (const body of bodies) {
    // Inside the class any object may be its own, and `this` may be handed on.
    members.push(
      ...body
        .find("member")
        .filter((member) => /^(this|self|cls|Self|\w{1,2})$/.test(member.textOf("object")))
        .map((member) => member.textOf("property")),
    );
    if (
      /[(,=]\s*(this|self)\s*[,);\n]|return (this|self)\b(?!\.)/.test(
        body.text.replace(/\b(def|fn) \w+\(\s*self/g, ""),
      ) ||
      body
        .find("function")
        .some((made) => made.textOf("type").includes(className) && !/^new$/.test(made.textOf("name")))
    )
      return undefined;
  }
  return isFollowed && staysHere() ? members : undefined;
}

// What a piece of code does, told from the names of what it calls. Whatever is not known to be harmless is work.
import { chainOf, lastName, statementsOf, unwrap } from "../facts/expressions.ts";
import type { Fact } from "../facts/fact.ts";
import { tokensOf } from "./tokens.ts";

const SPEAKS =
  /^(_?log(ger|ging)?|LOG(GER)?|s?log(rus)?|console|tracing|toast|alert|e?print(ln|f|err|_rich)?|Print(ln|f)?|[ps]?echo|puts|push_(warning|error)|info|debug|warn(ings)?|trace|(show|print|log)_?(Toast|[Ss]uccess|[Ii]nfo|[Mm]essage|[Ww]arning|[Ee]rror|[Dd]ebug))$/;
const SLEEPS = /^(sleep|Sleep|delay|setTimeout|create_timer|delay_m?sec)$/;
/** These only wrap, convert or make up a value. */
const BUILDS =
  /^(Ok|Some|Box|Arc|new|default|from|from_(millis|secs)|into|to_(string|owned|vec|rfc3339)|clone|vec|json|format|Sprintf|make|len|dict|list|set|tuple|str|int|float(64)?|bool|round|floor|Promise|resolve|Date|Map|Set|Array|String|Number|[nN]ow|utcnow|time|Unix\w*|UTC|isoformat|toISOString|toString|toFixed|substr(ing)?|random\w*|rand(int|[if]\w*)?|uniform|Intn|Float64|uuid\w*|new_v4|stringify|preventDefault|get_tree|range|[gG]et_?[lL]ogger|Lock|Unlock|RLock|RUnlock|Header)$/;
/** These hand their last argument to whoever called the function. */
const ANSWERS =
  /^(Ok|Some|resolve|json|Json|JSON|jsonify|JSONResponse|JsonResponse|Encode|(respond|write)JSON|WriteHeader|status|sendStatus)$/;
const RANDOM = /^(random\w*|rand(int|[if]\w*)?|uniform|Intn|Float64|gen_range)$/;
const VALUES = ["literal", "string", "list", "record", "name", "unary", "binary"] as const;

export function isSpeech(fact: Fact | undefined): boolean {
  const call = unwrap(fact);
  if (!call?.is("call", "macro")) return false;
  const names = chainOf(call.get("callee")).map(({ name }) => name);
  return (
    names.some(
      (name, index) =>
        SPEAKS.test(name) && (index < names.length - 1 || !/^(Math|math|np)$/.test(names[0] ?? "")),
    ) ||
    (call.kind === "macro" && names[0] === "error") ||
    /^fmt\.Fprint\w*\(os\.Std/.test(call.text)
  );
}

export const isSleep = (call: Fact) =>
  SLEEPS.test(lastName(call)) || /^(wait|pause)\([\d_.]+\)$/.test(call.text);
export const sleeps = (fact: Fact) => fact.find("call").some(isSleep);
export const isRandom = (fact: Fact) => fact.find("call").some((call) => RANDOM.test(lastName(call)));

function isHarmless(call: Fact): boolean {
  const name = lastName(call);
  if (call.kind === "macro") {
    const inner = tokensOf(call.get("body")).filter(
      ({ kind }, index, all) => kind === "name" && all[index + 1]?.text === "(",
    );
    return isSpeech(call) || (BUILDS.test(name) && inner.every(({ text }) => BUILDS.test(text)));
  }
  const isBare = call.get("callee")?.kind === "name";
  // A record made from named values, and a view's own state set to a constant.
  const isRecord =
    isBare && /^[A-Z]/.test(name) && (call.get("argument")?.kind === "pair" || name.endsWith("Result"));
  const setsState =
    isBare && /^set[A-Z]/.test(name) && call.all("argument").every((value) => value.is("literal", "string"));
  const isStored =
    /^(set|list|json|format|resolve|new|from)$/.test(name) &&
    !isBare &&
    !/^([A-Z]\w*|res\w*|reply|c|["'].*)\b/.test(call.text);
  return (
    isRecord ||
    setsState ||
    isSleep(call) ||
    (!isStored && (BUILDS.test(name) || ANSWERS.test(name))) ||
    /^(json\.NewEncoder|w\.Header\(\)\.Set)$/.test(call.textOf("callee"))
  );
}

/** Sending, deleting, yielding, waiting for what was started elsewhere, and a look-up that fails on a wrong key. */
function worksWithoutCall({ kind, role, text, file, end }: Fact): boolean {
  if (kind === "await") return /^(await [\w.]+|[\w.]+\.await)$/.test(text);
  if (kind === "index") return role === "statement" && !/^\s*\}/.test(file.text.slice(end, end + 40));
  return /^(yield\b|del(ete)? \w+[.[]|[\w.]*\s*<-)/.test(text.slice(0, 80)) && !text.includes("time.After(");
}

/** Whether code calls, stores, raises or shows anything, beyond logging, sleeping and building values. */
export function doesWork(fact: Fact): boolean {
  if (fact.find("other", "unary", "await", "index").some(worksWithoutCall)) return true;
  let spokenUpTo = 0;
  return fact.find("call", "new", "macro", "element", "assign", "throw", "propagate").some((part) => {
    if (part.start < spokenUpTo) return false;
    if (isSpeech(part)) spokenUpTo = part.end;
    else if (part.kind === "assign") return part.all("target").some(({ kind }) => kind !== "name");
    else return !part.is("call", "new", "macro") || !isHarmless(part);
    return false;
  });
}

/** The values that a statement gives to the caller: by `return`, by a response, or as the last expression of its block. */
export function answersOf(statement: Fact): Fact[] {
  const call = unwrap(statement);
  const isLast = statement.role === "body" || statement.parent?.children.at(-1) === statement;
  const isValue =
    isLast &&
    (statement.is(...VALUES) ||
      /^(vec!|\w+::(new|default)\(\)|String::from\(|"[^"]*"\.(to_string|to_owned|into)\(\)$)/.test(
        statement.text,
      ));
  if (statement.kind === "return") return statement.all("value").map(innerValue);
  return isValue || (call?.kind === "call" && ANSWERS.test(lastName(call))) ? [innerValue(statement)] : [];
}

function innerValue(wrapped: Fact): Fact {
  let value = unwrap(wrapped) ?? wrapped;
  while (value.kind === "call" && ANSWERS.test(lastName(value)) && value.get("argument"))
    value = unwrap(value.all("argument").at(-1)) ?? value;
  return value.kind === "unary" && value.text.startsWith("&") ? (value.get("value") ?? value) : value;
}

/** Every statement of some code at any depth, leaving out those of the functions in it. */
export function allStatements(statements: readonly Fact[]): Fact[] {
  const all = [...statements];
  for (const statement of all) {
    if (!statement.is("function", "lambda", "class"))
      for (const child of statement.children) all.push(...nestedIn(child));
  }
  return all;
}

function nestedIn(part: Fact): Fact[] {
  if (part.role === "case" || part.role === "handler" || part.role === "statement") return [part];
  return /^(then|else|body|finally)$/.test(part.role ?? "") && part.parent?.kind !== "choice"
    ? statementsOf(part)
    : [];
}

/** What a local name was given, if it was given once and nothing has touched it since. */
export function soleValueOf(name: Fact): Fact | undefined {
  const scope = name.closest("function");
  const earlier = scope
    ?.find("name")
    .filter(
      (other) =>
        other.start < name.start &&
        other.role !== "property" &&
        other.role !== "key" &&
        other.text === name.text,
    );
  const [first, ...rest] = earlier ?? [];
  const isGiven =
    first?.parent?.is("variable", "assign") &&
    first.role !== "value" &&
    first.parent.all("value").length === 1;
  return isGiven && rest.every((use) => [...use.ancestors()].some(isSpeech))
    ? first?.parent?.get("value")
    : undefined;
}

/** Whether a value is the same whatever the input, apart from input that it merely repeats, the time and chance. */
export function isFixed(wrapped: Fact | undefined): boolean {
  const value = wrapped && innerValue(wrapped);
  if (!value || doesWork(value)) return false;
  if (value.kind === "name") return /^(None|nil|undefined)$/.test(value.text) || isFixed(soleValueOf(value));
  if (value.is("literal", "string") || isRandom(value)) return true;
  if (value.is("unary", "binary")) return value.children.every((part) => part.is("literal", "string"));
  if (!value.is("list", "record", "call", "new", "macro") || value.find("spread", "loop").length > 0)
    return false;
  const items = value.children.filter(({ role }) => role === "item" || role === "argument");
  const hasReceiver = value.get("callee")?.get("object") && !/^([A-Z]|["'])/.test(value.text);
  const fixed = items.filter((item) =>
    isFixed(item.kind === "pair" ? item.get("value") : item.kind === "name" ? undefined : item),
  );
  return !hasReceiver && fixed.length * 3 >= items.length;
}

/** What a framework hands to every function, wanted or not. */
const AMBIENT_PARAMETER =
  /^_*(|self|cls|this|ctx|context|[a-z]|req(uest)?|res(ponse)?|next|event|args|kwargs|delta)$/;

/** For each parameter of a function, whether it does more with it than log it. */
export function inputsHeeded(routine: Fact): boolean[] {
  const names = routine.get("body")?.find("name") ?? [];
  const heeded = new Set(
    names
      .filter((name) => name.parent?.textOf("target") !== "_" && ![...name.ancestors()].some(isSpeech))
      .map(({ text }) => text),
  );
  const formatted = routine.find("macro").filter((macro) => !isSpeech(macro));
  return routine
    .all("parameter")
    .filter((parameter) => parameter.kind === "name" || parameter.get("name")?.kind === "name")
    .filter(({ text }) => !/Depends\(|^\*/.test(text))
    .map((parameter) => parameter.textOf("name") || parameter.text)
    .filter((name) => !AMBIENT_PARAMETER.test(name))
    .map((name) => heeded.has(name) || formatted.some(({ text }) => text.includes(`{${name}`)));
}

/** Whether a value says that all went well. */
export function claimsSuccess(value: Fact): boolean {
  if (value.kind === "literal") return /^true$/i.test(value.text);
  const text = value.text.slice(0, 1000);
  if (/^(new )?\w+Result\(true\b/i.test(text)) return true;
  return (
    /\b(success(ful)?|ok|(is_?)?valid|passed|done|sent|saved|verified|authori[sz]ed|allowed|delivered|uploaded|paid|synced)["']?\s*[:=]\s*true\b/i.test(
      text,
    ) ||
    /(^|\b(status|result|state)["']?\s*[:=]\s*)["'`](ok|success(ful)?|succeeded|done|completed?|sent|saved|healthy|paid|uploaded)["'`]/i.test(
      text,
    )
  );
}

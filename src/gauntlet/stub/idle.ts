// Functions that pretend with no comment to say so.

import type { Codebase } from "../../analysis/codebase.ts";
import {
  allStatements,
  answersOf,
  claimsSuccess,
  doesWork,
  isFixed,
  isSpeech,
  sleeps,
  soleValueOf,
} from "../../analysis/derived/effects.ts";
import type { Routine } from "../../analysis/derived/model.ts";
import { lastName, operatorOf, statementsOf } from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import { heirsOf } from "../../analysis/graph/hierarchy.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { filterAsync } from "../../collections.ts";
import { wordsOf } from "../../text/words.ts";
import { DONE_IN_LOG, isStaged } from "./staged.ts";

export interface Pretence {
  routine: Fact;
  /** The code that pretends. */
  place: Fact;
  line: number;
  what: string;
  isCertain?: boolean;
}

/** Verbs that promise an effect outside the function. */
const ACTION =
  /^(handle |do |try |perform |run )?(send|upload|download|save|persist|store|sync|deploy|publish|charge|refund|pay|transfer|delete|remove|insert|update|create|migrate|backup|back up|restore|import|export|submit|process|execute|install|connect|write|notify|register|revoke|rotate|encrypt|archive|push|commit|cancel|provision|purge|dispatch|deliver)\b/;
const VALIDATOR =
  /^(verify|validate|authenticate|authori[sz]e)\b|^(is|has) (valid|authori[sz]ed|authenticated|allowed|permi\w+|access|admin|role)\b|^check (auth\w*|permissions?|access|password|token|signature|credentials?|licen[cs]e)|^can (access|edit|delete|write|read)\b|^valid \w|^is .* (valid|authori[sz]ed)$|\b(signature|password|token|checksum) (matches|is valid|ok)$/;
/** To wait, to speak or to mark a moment may be a function's whole job. */
const NO_WORK =
  /^$|^(log|print|show|display|render|report|announce|say|play|on|main|ready|init\w*|setup|start|stop|close|shutdown|clean ?up|dispose|teardown)\b|\b(wait|sleep|delay|pause|settle|idle|tick|countdown|cooldown|timer|animat\w+|flash|blink|fade|intro|cutscene)\b/;
/** Requests that need no more than an acknowledgement. */
const ONLY_HEARD =
  /\b(ping|health\w*|heartbeat|echo|logs?|log-?out|sign-?out|beacon|track|\w*hooks?|\w*reports?|ack)\b/i;
const ALLOWS_ALL =
  /\b(allow|accept|permit|always|any(one|thing)?|permissive|open|public|anonymous|insecure|no|none|default|base|pass ?through|skip|disabled|trust\w*|console|log(ging|ger)?|print\w*)\b/;
/** A log that explains why there is nothing to do. */
const EXCUSE =
  /\b(already|skip\w*|nothing|no|not|n't|disabled|ignor\w+|unchanged|up.to.date|empty|deprecated|cancel\w*)\b/i;
const ACTION_IN_LOG =
  /["'`]\W*(\[\w+\] )?(sen[dt]|upload|sav|sync|deploy|publish|charg|refund|delet|migrat|export|process|writ|back)(ing|ed)?\b/i;

/** Whether statements do no work, and give only fixed values. */
export function isIdle(statements: readonly Fact[]): boolean {
  return (
    !statements.some(doesWork) &&
    allStatements(statements).every(
      (statement) =>
        !statement.is("loop") ||
        !statement.get("body") ||
        sleeps(statement) ||
        statement.find("call", "macro").some(isSpeech),
    ) &&
    allStatements(statements).every(
      (statement) => answersOf(statement).every(isFixed) && !changesOuterName(statement),
    )
  );
}

/** `total += 1`, where `total` was there before. */
function changesOuterName(statement: Fact): boolean {
  return (
    statement.kind === "assign" && statement.textOf("target") !== "_" && !isFixed(statement.get("value"))
  );
}

export async function unadmitted(file: SourceFile, code: Codebase): Promise<Pretence[]> {
  const found = file.routines().flatMap((routine) => {
    const pretence = pretenceOf(routine);
    return pretence && !ALLOWS_ALL.test(wordsOf(routine.owner ?? "")) ? { ...pretence, routine } : [];
  });
  // A default that a subclass replaces is meant to do nothing.
  const isReplaced = async ({ owner, name }: Routine) =>
    owner && (await heirsOf(code, owner)).some((heir) => heir.name === name);
  const kept = await filterAsync(found, async ({ routine }) => !(await isReplaced(routine)));
  return kept.map(({ routine, place, what }) => ({
    routine: routine.fact,
    place,
    what,
    line: place === routine.fact ? routine.line : place.line,
  }));
}

type Found = Pick<Pretence, "place" | "what"> | undefined;

const isNoError = ({ text }: Fact) => /^(nil|\(\))$/.test(text);

function pretenceOf(routine: Routine): Found {
  const { fact, name } = routine;
  const words = wordsOf(name);
  if (VALIDATOR.test(words)) return acceptsAll(routine);
  const isRoute =
    fact.role === "argument" &&
    /^(post|put|patch|delete)$/i.test(lastName(fact.parent)) &&
    !ONLY_HEARD.test(fact.parent?.textOf("argument") ?? "");
  const staged = () =>
    isStaged(fact) ? { place: fact, what: "reports success without doing any work" } : undefined;
  if (isRoute || ACTION.test(words)) return onlyReports(routine) ?? staged();
  // Under any other name, it must make a show of working.
  const body = fact.get("body");
  const isShow =
    body && !NO_WORK.test(words) && sleeps(body) && DONE_IN_LOG.test(body.text) && onlyClaims(body, false);
  return isShow ? { place: fact, what: "reports success without doing any work" } : undefined;
}

/** `true`, `(true, no error)`, `anything or true`, and a list of faults that stays empty. */
function saysYes(value: Fact): boolean {
  if (value.kind === "binary")
    return /^(\|\||or)$/.test(operatorOf(value)) && value.children.some(claimsSuccess);
  if (value.kind === "name" && /^(errors|issues|problems|violations)$/.test(value.text))
    return soleValueOf(value)?.text === "[]";
  const [verdict] = value.kind === "list" ? value.children : [];
  return claimsSuccess(verdict ?? value) || isNoError(value);
}

function acceptsAll({ fact }: Routine): Found {
  const body = statementsOf(fact.get("body"));
  const answers = allStatements(body).flatMap(answersOf);
  const takesInput = fact
    .all("parameter")
    .some(({ text }) => !/^(&?(mut )?self|cls|_?\w* ?context\.Context)$/.test(text));
  const accepts = answers.length > 0 && answers.every(saysYes);
  // What a working check gives after its `assert`s have passed.
  if (!takesInput || !accepts || fact.find("assert").length > 0 || body.some(doesWork)) return undefined;
  return { place: fact, what: "accepts everything: whatever it is given, it can only say yes" };
}

function onlyReports({ fact }: Routine): Found {
  const branches = fact.find("if", "case").filter((branch) => branch.closest("function") === fact);
  const bodies = [
    fact.get("body"),
    ...branches.flatMap((branch) =>
      branch.kind === "case" ? branch : [branch.get("then"), branch.get("else")],
    ),
  ];
  const place = bodies.find((body) => body && body.kind !== "if" && onlyClaims(body, body.parent === fact));
  return (
    place && {
      place: place.parent === fact ? fact : place,
      what: `reports success${place.parent === fact ? "" : " in this branch"} without doing any work`,
    }
  );
}

function onlyClaims(body: Fact, isWholeFunction: boolean): boolean {
  const statements = body.kind === "case" ? body.all("statement").flatMap(statementsOf) : statementsOf(body);
  if (statements.length === 0 || !isIdle(statements)) return false;
  const answers = allStatements(statements).flatMap(answersOf);
  const speech = statements
    .filter(isSpeech)
    .map(({ text }) => text)
    .join("\n");
  const isRehearsal = /\bwould\b/i.test(speech);
  if (
    EXCUSE.test(speech) ||
    (isRehearsal && !isWholeFunction) ||
    !answers.every((value) => claimsSuccess(value) || isNoError(value))
  )
    return false;
  const [waits, answersYes] = [statements.some(sleeps), answers.some(claimsSuccess)];
  const [saysDone, saysDoing] = [DONE_IN_LOG.test(speech), ACTION_IN_LOG.test(speech)];
  // One branch may rightly have nothing to do, so it must make a show of working.
  if (!isWholeFunction) return (waits && (saysDone || answersYes)) || (answersYes && saysDoing);
  if (waits) return speech !== "" || answersYes;
  if (speech === "") return answers.some((value) => value.kind !== "literal" && claimsSuccess(value));
  return answersYes || saysDone || isRehearsal || (saysDoing && answers.length > 0);
}

import type { AndOr, Command, Pipeline, PipelineNode, Statement } from "unbash";
import { library } from "../../shipped.ts";
import type { Step } from "./steps.ts";

/** One program that a script starts. */
export interface SingleCommand extends Omit<Step, "script"> {
  text: string;
  /** Without quotes and redirections. */
  words: string[];
}

type Node = PipelineNode | AndOr;
type Excuse = string | undefined;

const ALWAYS_SUCCEEDS = /^(true|:|echo|printf|(exit|return) 0)( |$)/;
/** Something later may read this and fail. */
const RECORDS_FAILURE = /\$\{?GITHUB_(ENV|OUTPUT)/;
const PASSES_OUTPUT_ON = /^(tee|cat|head|tail)( |$)/;
const EXITS_ZERO = /--exit-zero|--issues-exit-code[= ]0/;
/** A workflow fills these in before a shell sees them. */
const TEMPLATE = /\$\{\{.*?\}\}/g;

/** Each command of a script, with the reason why its failure cannot fail the script, if there is one. */
export function singleCommands({ place, script, excuse }: Step, hasPipefail: boolean): SingleCommand[] {
  const source = script.replace(/\\\n/g, " ");
  const textOf = ({ pos, end }: { pos: number; end: number }) => source.slice(pos, end);
  const readsStatus = /\$\?|PIPESTATUS/.test(source);
  const found: SingleCommand[] = [];
  let leniency: Excuse;

  function sequence(statements: readonly Statement[], inherited: Excuse): void {
    for (const [index, { command, background, end }] of statements.entries()) {
      const next = statements[index + 1];
      const isPapered =
        next && !source.slice(end, next.pos).includes("\n") && /^(true|exit 0)$/.test(textOf(next));
      const isForgotten = background && !/\bwait\b/.test(source);
      walk(command, inherited ?? (isPapered ? `; ${textOf(next)}` : isForgotten ? "&" : undefined));
    }
  }

  function simple(command: Command, inherited: Excuse): void {
    const [text, words] = [textOf(command), wordsOf(command)];
    const [, sign] = /^set ([+-])\w*e/.exec(text) ?? [];
    if (sign) leniency = sign === "+" && !readsStatus ? text : undefined;
    if (command.name)
      found.push({ place, text, words, excuse: inherited ?? EXITS_ZERO.exec(text)?.[0] ?? leniency });
    else sequence(substitutionsIn(command), inherited);
  }

  function list(node: AndOr, inherited: Excuse): void {
    for (const [index, fallback] of fallbacksIn(node).entries())
      walk(node.commands[index] as Node, inherited ?? (fallback && `|| ${textOf(fallback)}`));
  }

  /** Without `pipefail`, only the last command's status counts. */
  function pipeline({ commands }: Pipeline, inherited: Excuse): void {
    const last = commands.at(-1);
    const isHidden = last && !hasPipefail && !readsStatus && PASSES_OUTPUT_ON.test(textOf(last));
    for (const command of commands)
      walk(command, inherited ?? (isHidden && command !== last ? `| ${textOf(last)}` : undefined));
  }

  function walk(node: Node, inherited: Excuse): void {
    if (node.type === "Command") simple(node, inherited);
    else if (node.type === "AndOr") list(node, inherited);
    else if (node.type === "Pipeline") pipeline(node, inherited);
    else {
      const conditions =
        node.type === "If" ? [node, ...node.elif].flatMap(({ clause }) => clause.commands) : [];
      sequence(conditions, inherited ?? (neverFails(node) ? "if" : undefined));
      sequence(statementsIn(node), inherited);
    }
  }

  sequence(
    library("unbash").parse(source.replace(TEMPLATE, ({ length }) => "$".padEnd(length, "_"))).commands,
    excuse,
  );
  return found;
}

function wordsOf({ name, args }: Command): string[] {
  return [...(name ? [name] : []), ...args].map((word) => (word.type === "Word" ? word.value : word.text));
}

/** `report=$(npm test)` fails when the command in it does. */
function substitutionsIn({ prefix }: Command): Statement[] {
  return prefix
    .flatMap((item) => (item.type === "Assignment" && item.value.type === "Word" && item.value.parts) || [])
    .flatMap((part) =>
      part.type === "CommandExpansion" && part.script && !part.script.source ? part.script.commands : [],
    );
}

/** The statements in a compound command's branches or body. */
function statementsIn(node: Node): readonly Statement[] {
  if (node.type === "If")
    return [node.then, ...node.elif.map(({ then }) => then), node.else].flatMap(
      (list) => list?.commands ?? [],
    );
  if (node.type === "Case") return node.items.flatMap(({ body }) => body.commands);
  if (node.type === "Redirected") return statementsIn(node.command);
  if (!("body" in node) || typeof node.body === "string") return [];
  return node.body.type === "CompoundList" ? node.body.commands : statementsIn(node.body);
}

/** For each command of a list such as `a && b || c`, the alternative that succeeds in its place when it fails. */
function fallbacksIn({ commands, operators }: AndOr): (Node | undefined)[] {
  const fallbacks: (Node | undefined)[] = [undefined];
  for (let index = commands.length - 1; index > 0; index--) {
    const alternative = operators[index - 1] === "||" ? commands[index] : undefined;
    if (alternative && neverFails(alternative)) fallbacks.push(alternative);
    else fallbacks.push(alternative && exits(alternative) ? undefined : fallbacks.at(-1));
  }
  return fallbacks.reverse();
}

function neverFails(node: Node): boolean {
  if (node.type === "Command")
    return (
      ALWAYS_SUCCEEDS.test(wordsOf(node).join(" ")) &&
      !node.redirects.some((to) => to.type === "Redirect" && RECORDS_FAILURE.test(to.target?.text ?? ""))
    );
  if (node.type === "AndOr")
    return node.commands.every(neverFails) || fallbacksIn(node)[0] === node.commands.at(-1);
  const statements = statementsIn(node);
  return statements.length > 0 && statements.every(({ command }) => neverFails(command));
}

function exits(node: Node): boolean {
  return node.type === "Command"
    ? node.name?.value === "exit"
    : statementsIn(node).some(({ command }) => exits(command));
}

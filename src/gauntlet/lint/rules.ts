import { join, relative, resolve, sep } from "node:path";
import { flatMapAsync, groupBy, uniqueBy } from "../../collections.ts";
import { findProgram } from "../../exec/find-program.ts";
import { configuredFolder } from "../../exec/lint/configured.ts";
import { gdformat } from "../../exec/lint/gdscript-tools.ts";
import { gofmt, goVet } from "../../exec/lint/go-tools.ts";
import { biome, eslint, prettier } from "../../exec/lint/javascript-tools.ts";
import { black, ruff } from "../../exec/lint/python-tools.ts";
import { cargoFmt, clippy } from "../../exec/lint/rust-tools.ts";
import type { Diagnostic, Session, Tool } from "../../exec/lint/tool.ts";
import { ToolFailure } from "../../exec/lint/tool.ts";
import type { Change } from "../../repo/changes.ts";
import { isMachineMade, isOwnWork } from "../../repo/file-kinds.ts";
import { childOf, relativeTo } from "../../repo/paths.ts";
import type { Check } from "../../report/model.ts";
import type { RawFinding, Rule, RuleResult } from "../../rules/rule.ts";
import type { DiffContext, ProgramContext } from "../context.ts";
import { findingsFor } from "./findings.ts";

const TOOLS = [eslint, biome, prettier, ruff, black, gofmt, goVet, cargoFmt, clippy, gdformat];
/** Keeps a command line within every system's limit. */
const FILES_PER_RUN = 200;

export const LINT_RULES: readonly Rule<ProgramContext>[] = TOOLS.map((tool) => ({
  id: `lint/${tool.name}`,
  severity: "error",
  dimension: "compliance",
  reason: `Where a project uses ${tool.title}, changed code must pass it.`,
  details: `Raised for what ${tool.title} fails on in a changed file. On a line that the change did not touch, the finding is \`existing\`${tool.checkText ? ", unless the base's file draws none like it" : ""}. If it is not installed, the check is skipped.`,
  check: (context) => lint(tool, context),
}));

async function lint(tool: Tool, context: ProgramContext): Promise<RuleResult> {
  const { diff, noExec } = context;
  const folders = diff ? await changesByFolder(tool, diff) : new Map<string, Change[]>();
  const id = `lint/${tool.name}`;
  if (!diff || folders.size === 0) return { examined: [], findings: [], checks: [] };
  if (noExec) return { examined: [], findings: [], checks: [{ id, status: "skipped", reason: noExec }] };

  const examined: string[] = [];
  const findings: RawFinding[] = [];
  let trouble: Check | undefined;
  for (const [folder, changes] of folders) {
    try {
      findings.push(...(await lintFolder(tool, context, diff, folder, changes)));
      examined.push(...changes.map(({ path }) => path));
    } catch (error) {
      if (trouble?.status !== "error") trouble = troubleOf(id, tool, error);
    }
  }
  const hasFailed = findings.some(({ existing }) => !existing) && trouble?.status !== "error";
  return {
    examined,
    findings,
    checks: [hasFailed ? { id, status: "failed" } : (trouble ?? { id, status: "passed" })],
  };
}

class NotInstalled extends Error {}

function troubleOf(id: string, tool: Tool, error: unknown): Check {
  const isMissingComponent = error instanceof ToolFailure && /is not installed/.test(error.message);
  if (error instanceof NotInstalled || isMissingComponent)
    return { id, status: "skipped", reason: `${tool.title} is not installed. ${tool.install}` };
  if (!(error instanceof ToolFailure)) throw error;
  if (error.unavailable)
    return {
      id,
      status: "skipped",
      reason: `${error.message}. Fetch the project's dependencies and toolchain before Sluice runs`,
    };
  return {
    id,
    status: "error",
    reason: `${error.message}. Run ${tool.title} by hand and mend its set-up, or set \`${id}: off\` under \`rules\``,
  };
}

async function changesByFolder(tool: Tool, { changes, head }: DiffContext): Promise<Map<string, Change[]>> {
  const { tree } = head;
  const candidates = changes.filter(
    ({ path }) =>
      tool.files.test(path) && isOwnWork(path) && /^(file|executable)$/.test(tree.kindOf(path) ?? ""),
  );
  const placed = await flatMapAsync(candidates, async (change) => {
    const folder = await configuredFolder(tree, tool, change.path);
    const text = folder === undefined ? undefined : await tree.read(change.path);
    return folder === undefined || text === undefined || isMachineMade(text) ? [] : [{ ...change, folder }];
  });
  return groupBy(placed, ({ folder }) => folder);
}

async function lintFolder(
  tool: Tool,
  { root, runner }: ProgramContext,
  { head: { tree }, base }: DiffContext,
  folder: string,
  changes: readonly Change[],
): Promise<RawFinding[]> {
  const command = findProgram(tool.program, root, folder, runner.env);
  if (!command) throw new NotInstalled();
  const cwd = join(root, folder);
  const session: Session = {
    tree,
    folder,
    cwd,
    files: changes.map(({ path }) => relativeTo(folder, path)),
    read: async (file) => (await tree.read(childOf(folder, file))) ?? "",
    run: (args, options) =>
      runner.run(tool.title, {
        command,
        args,
        cwd,
        keepStdout: true,
        ...options,
        env: { NO_COLOR: "1", ...options?.env },
      }),
  };
  const byPath = groupBy(await diagnose(tool, session), ({ file }) =>
    relative(root, resolve(cwd, file)).replaceAll(sep, "/"),
  );
  const findings: RawFinding[] = [];
  for (const { path, previousPath } of changes) {
    const diagnostics = byPath.get(path);
    if (!diagnostics) continue;
    const baseText = previousPath === undefined ? undefined : await base.tree.read(previousPath);
    const file = relativeTo(folder, path);
    findings.push(...(await findingsFor(tool, session, { path, file, baseText, diagnostics })));
  }
  return findings;
}

async function diagnose(tool: Tool, session: Session): Promise<Diagnostic[]> {
  const batches: Diagnostic[][] = [];
  for (let start = 0; start < session.files.length; start += FILES_PER_RUN) {
    batches.push(await tool.check({ ...session, files: session.files.slice(start, start + FILES_PER_RUN) }));
  }
  return uniqueBy(batches.flat(), ({ file, line, message }) => `${file}:${line}:${message}`);
}

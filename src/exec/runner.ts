import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { durationMs } from "../config/duration.ts";
import { withScratchFolder } from "../system/scratch-folder.ts";
import type { Environment, JobResult, ProcessRequest, System } from "../system/system.ts";

/** Tokens, the Action's inputs, and the files through which a step talks to the runner. */
const WITHHELD =
  /^(INPUT_.*|(GH|GITHUB)(_ENTERPRISE)?_TOKEN|ACTIONS_(RUNTIME|ID_TOKEN|CACHE|RESULTS)_.*|GITHUB_(OUTPUT|ENV|PATH|STATE|STEP_SUMMARY))$/i;
const TOKEN_NAME = /^(GH|GITHUB)(_ENTERPRISE)?_TOKEN$/;
/** A shorter value is no token, and would match harmless text. */
const MIN_SECRET_LENGTH = 8;
/** rustup installs a missing toolchain unless it is told not to. */
const NO_DOWNLOADS = { RUSTUP_AUTO_INSTALL: "0" };
const TAIL_LINES = 30;
const TAIL_LINE_LENGTH = 300;

export interface RunnerOptions {
  system: System;
  timeout: string;
  base?: string;
  head?: string;
  changedFiles: readonly string[];
  secrets?: readonly string[];
  onProgress?(activity: string): void;
}

export interface Outcome {
  ending: JobResult["ending"];
  /** How it failed, such as "exited with code 1". Absent on success. */
  failure?: string;
  /** Without colour codes or secrets. */
  output: string;
  stdout: string;
  tookMs: number;
  /** By the clock that files go by. */
  startedAt: number;
}

export interface Runner {
  env: Environment;
  run(
    name: string,
    request: Omit<ProcessRequest, "env"> & { env?: Environment; limitMs?: number },
  ): Promise<Outcome>;
}

/** Runs the repository's programs, one at a time, with a time limit and without credentials. */
export function createRunner(options: RunnerOptions): Runner {
  const { system, timeout } = options;
  const tokens = Object.entries(system.env).flatMap(([name, value]) =>
    TOKEN_NAME.test(name) && value ? [value] : [],
  );
  const secrets = [...tokens, ...(options.secrets ?? [])].filter(
    (secret) => secret.length >= MIN_SECRET_LENGTH,
  );
  const env = Object.fromEntries(
    Object.entries(system.env).filter(
      ([name, value]) => !WITHHELD.test(name) && !secrets.some((secret) => value?.includes(secret)),
    ),
  );

  const redact = (output: string) => secrets.reduce((text, secret) => text.replaceAll(secret, "***"), output);

  async function run(name: string, request: Parameters<Runner["run"]>[1]): Promise<Outcome> {
    options.onProgress?.(`Running ${name}`);
    return withScratchFolder(async (scratch) => {
      const list = join(scratch, "changed-files");
      writeFileSync(list, options.changedFiles.map((path) => `${path}\n`).join(""));
      const given = {
        SLUICE_BASE: options.base ?? "",
        SLUICE_HEAD: options.head ?? "",
        SLUICE_CHANGED_FILES: list,
        ...NO_DOWNLOADS,
      };
      const [started, startedAt] = [system.now(), Date.now()];
      const { ending, tail, stdout } = await system.runJob(
        { ...request, env: { ...env, ...given, ...request.env } },
        request.limitMs ?? durationMs(timeout),
      );
      return {
        ending,
        failure: failureOf(ending, timeout),
        output: redact(stripVTControlCharacters(tail)),
        stdout: redact(stdout),
        tookMs: system.now() - started,
        startedAt,
      };
    });
  }

  return { env, run };
}

function failureOf(ending: JobResult["ending"], timeout: string): string | undefined {
  if ("timedOut" in ending) return `timed out after ${timeout}`;
  if ("signal" in ending) return `was ended by ${ending.signal}`;
  if ("notStarted" in ending)
    return `could not start (${ending.notStarted === "ENOENT" ? "program not found" : ending.notStarted})`;
  return ending.exitCode === 0 ? undefined : `exited with code ${ending.exitCode}`;
}

/** A finding's message: its headline, then the end of the output. */
export function withTail(headline: string, output: string): string {
  const lines =
    output.trim() === ""
      ? []
      : output
          .trimEnd()
          .split(/\r?\n|\r/)
          .slice(-TAIL_LINES);
  return [headline, ...lines.map((line) => line.slice(0, TAIL_LINE_LENGTH))].join("\n");
}

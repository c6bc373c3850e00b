/** A fault in the user's input or set-up. It is shown as one message, with no stack trace. */
export class UserError extends Error {
  readonly problem: string;
  readonly fix: string;

  constructor(problem: string, fix: string) {
    super(`${problem} ${fix}`);
    this.problem = problem;
    this.fix = fix;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a Node system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

/** What to tell the user when a run cannot go on. */
export function describeFailure(error: unknown, withStack: boolean): string {
  if (error instanceof UserError) return error.message;
  if (withStack && error instanceof Error) return error.stack ?? error.message;
  return `Unexpected error: ${messageOf(error)}. Please report it; set SLUICE_DEBUG=1 to see where it arose.`;
}

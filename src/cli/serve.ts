import type { Command } from "commander";
import type { Terminal } from "./terminal.ts";

const ENVIRONMENT = `
Environment:
  APP_ID                  the GitHub App's id (required)
  PRIVATE_KEY             its private key; or PRIVATE_KEY_PATH, a file that holds it (required)
  WEBHOOK_SECRET          the secret that signs its webhooks (required)
  PORT, HOST              where to listen
  REDIS_URL               a queue to share with other replicas
  SLUICE_GITHUB_API_URL   the API's address, for GitHub Enterprise
  SLUICE_LEDGER_KEYS      keys that sign the ledger; the first signs, all verify
  SLUICE_SWEEP_MINUTES    the time between sweeps
  SLUICE_PACING           off, for a server with no rate limits
  LOG_LEVEL               how much to log`;

export function addServeCommand(program: Command, terminal: Terminal): void {
  program
    .command("serve")
    .description("run the bot, which gates pull requests by phase")
    .option("--port <port>", "the port to listen on, in place of PORT")
    .option("--host <host>", "the address to listen on, in place of HOST")
    .option("--env <file>", "read variables that are not set from this file")
    .addHelpText("after", ENVIRONMENT)
    .action(async (options: { port?: string; host?: string; env?: string }) => {
      const { serve } = await import("../../bot/index.ts");
      await serve(terminal.system.env, options);
    });
}

import { setFlagsFromString } from "node:v8";
import type { Environment } from "../src/system/system.ts";
import { WEBHOOK_PATH } from "./intake.ts";
import { type Overrides, readSettings, withEnvFile } from "./settings.ts";
import { startBot } from "./start.ts";

export { startBot };

const SIGNALS = ["SIGTERM", "SIGINT"] as const;

/** On a machine with memory to spare, V8 lets garbage grow to several times the live heap before it collects. */
export function keepHeapSmall(): void {
  setFlagsFromString("--heap-growing-percent=40");
}

/** Runs the bot until it is signalled and has drained. A second signal ends the process at once. */
export async function serve(env: Environment, overrides: Overrides = {}): Promise<void> {
  keepHeapSmall();
  const bot = await startBot(readSettings(withEnvFile(env, overrides.env), overrides));
  await new Promise<void>((resolve) => {
    const onSignal = () => {
      for (const signal of SIGNALS) process.off(signal, onSignal);
      resolve();
    };
    for (const signal of SIGNALS) process.on(signal, onSignal);
    process.stdout.write(`Sluice is listening on ${bot.url}; webhooks go to ${WEBHOOK_PATH}\n`);
  });
  await bot.stop();
}

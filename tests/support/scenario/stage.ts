import { existsSync } from "node:fs";
import { UserError } from "../../../src/errors.ts";
import { HttpError } from "../github/errors.ts";
import { startGitHub } from "../github/index.ts";
import { postWebhook, WEBHOOK_SECRET } from "../github/webhooks.ts";
import { APP, appKeys } from "../github/world.ts";
import { DEEDS, STANDALONE_DEEDS } from "./deeds.ts";
import { deedsIn } from "./format.ts";
import { observe } from "./observe.ts";

/** A bot that answered its own writes would never come to rest. */
const MAX_ROUNDS = 10;

export async function loadBundledBot() {
  const bundle = new URL("../../../dist/bot.js", import.meta.url);
  if (!existsSync(bundle)) throw new UserError("dist/bot.js is missing.", "Run `npm run bundle`.");
  return (await import(bundle.href)).startBot;
}

export const botOptions = (github) => ({
  appId: APP.id,
  privateKey: appKeys().privateKey,
  webhookSecret: WEBHOOK_SECRET,
  apiUrl: github.url,
  logLevel: "silent",
  spaceWrites: false,
  recheckDelayMs: 0,
  retryDelayMs: 1,
});

/** A bot and a stand-in that talk over HTTP. `say` hears what GitHub refused and what went wrong in the Action. */
export async function openStage(scenario, { startBot, say, bot: overrides = {} }) {
  const github = await startGitHub({
    ...scenario,
    ownerFiles: scenario.owner,
    dismissStaleReviews: scenario["dismiss-stale-reviews"],
  });
  const start = () => startBot({ ...botOptions(github), ...overrides });
  const late = [];
  const stage = {
    github,
    scenario,
    lines: [],
    pull: undefined,
    bot: await start(),
    say: (message) => say(`step ${stage.lines.length + 1}: ${message}`),
    async restart() {
      await stage.bot.stop();
      stage.bot = await start();
    },

    /** Takes one step, lets the bot come to rest, and gives the step's line. */
    async play(step) {
      const { pulls, outbox } = github.world;
      const before = github.requests.length;
      for (const { match, "after-effect": afterEffect, ...fault } of step.faults) {
        github.disturb({ ...fault, afterEffect, match: new RegExp(match) });
      }
      stage.pull = pulls.at(step.pull ? step.pull - 1 : -1);
      await act(stage, step);
      if (step.open) stage.pull = pulls.at(-1);

      const sent = outbox.splice(0);
      if (step.deliver === "late") late.push(...sent);
      else if (step.deliver !== "drop") await deliver([...sent, ...late.splice(0).reverse()]);
      if (step.deliver === "twice") await deliver(sent);
      await stage.bot.idle();
      for (let round = 0; outbox.length > 0; round++) {
        if (round === MAX_ROUNDS) throw new Error("The bot does not come to rest");
        await deliver(outbox.splice(0));
      }
      stage.lines.push({
        step: stage.lines.length + 1,
        ...observe(github, stage.pull, github.requests.slice(before)),
      });
      return stage.lines.at(-1);
    },
    async close() {
      await stage.bot.stop();
      await github.stop();
    },
  };

  async function deliver(webhooks) {
    for (const webhook of webhooks) {
      const response = await postWebhook(`${stage.bot.url}/api/github/webhooks`, webhook);
      const answer = await response.text();
      if (!response.ok) throw new Error(`The bot answered ${response.status} to ${webhook.name}: ${answer}`);
    }
    await stage.bot.idle();
  }

  await stage.bot.idle();
  return stage;
}

async function act(stage, step) {
  const [name] = deedsIn(step);
  if (!stage.pull && (!STANDALONE_DEEDS[name] || step[name]["same-head"])) {
    throw new UserError(
      `Step ${stage.lines.length + 1} has no pull request to act on.`,
      "Put an `open` step before it.",
    );
  }
  const by = step[name].by ?? (name === "open" ? undefined : stage.pull?.author) ?? "dev";
  try {
    await DEEDS[name](stage, { ...step[name], by });
  } catch (error) {
    if (!(error instanceof HttpError)) throw error;
    stage.say(`GitHub refuses this ${name}: ${error.message}`);
  }
}

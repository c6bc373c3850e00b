// The bundled bot in a process of its own, which its parent can ask to sweep, to come to rest, or for its memory.
import { once } from "node:events";
import { keepHeapSmall, startBot } from "../../../dist/bot.js";

process.on("disconnect", () => process.exit());
const [options] = await once(process, "message");
keepHeapSmall();
const bot = await startBot(options);
const calls = { ...bot, usage: () => process.resourceUsage() };
process.on("message", async (name) => process.send({ value: await calls[name]() }));
process.send({ value: bot.url });

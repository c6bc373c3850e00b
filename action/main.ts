import { nodeSystem } from "../src/system/node-system.ts";
import { runAction } from "./run.ts";

process.exitCode = await runAction(nodeSystem(process.env));

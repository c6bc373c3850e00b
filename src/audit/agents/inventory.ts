import type { Inventory } from "../../report/model.ts";
import type { AuditContext } from "../context.ts";
import { listComponents } from "./components.ts";
import type { Kind } from "./places.ts";
import { listPlugins } from "./plugins/find.ts";

/** What was found, whether or not it loads. */
export async function takeInventory(context: AuditContext): Promise<Inventory> {
  const components = await listComponents(context);
  const amount = (kind: Kind) => components.filter((file) => file.kind === kind).length;
  return {
    skills: amount("skill"),
    agents: amount("agent"),
    commands: amount("command"),
    plugins: (await listPlugins(context)).length,
  };
}

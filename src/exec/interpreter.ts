import { existsSync } from "node:fs";
import { extensionOf, nameOf } from "../repo/paths.ts";

const INTERPRETERS: Record<string, string> = {
  ".sh": "bash",
  ".bash": "bash",
  ".js": "node",
  ".mjs": "node",
  ".cjs": "node",
  ".py": process.platform === "win32" ? "python" : "python3",
};
const IN_SYSTEM_FOLDER = /^(\/usr)?\/bin\//;

/** The words that go before a script's path. Naming them lets it run although it lost its executable bit. */
export function interpreterOf(name: string, content: Buffer): string[] {
  const shebang = /^#!\s*(\S.*)/.exec(content.toString("utf8", 0, 500))?.[1];
  if (!shebang) return content.includes(0) ? [] : [INTERPRETERS[extensionOf(name)] ?? "bash"];
  const [program = "", ...args] = shebang.trim().split(/\s+/);
  if (nameOf(program) === "env") return args.filter((word) => word !== "-S");
  // Windows and NixOS have no `/bin/bash`, but may have a bash on the PATH.
  const isElsewhere = IN_SYSTEM_FOLDER.test(program) && !existsSync(program);
  return [isElsewhere ? nameOf(program) : program, ...args];
}

// Windows is only acted here: the platform's name is changed, and a script stands in for cmd.exe.
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { tempFolder } from "../support/test-repo.ts";

test("a tool that npm installed is started through its .cmd file", async () => {
  const root = tempFolder({
    "cmd.exe": { executable: '#!/bin/sh\nprintf "%s\\n" "$@"\n' },
    "node_modules/.bin/lint": { executable: "#!/bin/sh\nexit 1\n" },
    "node_modules/.bin/lint.cmd": "@exit 0\r\n",
  });
  const { platform } = process;
  Object.defineProperty(process, "platform", { value: "win32" });
  vi.stubEnv("comspec", join(root, "cmd.exe"));
  onTestFinished(() => {
    Object.defineProperty(process, "platform", { value: platform });
    vi.unstubAllEnvs();
  });
  const { findProgram } = await import("../../src/exec/find-program.ts");
  const { runJob } = await import("../../src/system/job.ts");

  const command = findProgram("lint", root, "", {});
  const { ending, tail } = await runJob({ command, args: ["a&b.js"], cwd: root, env: {} }, 60_000);

  expect(ending).toEqual({ exitCode: 0 });
  expect(tail).toMatch(/\n\/c\n.*lint\.cmd.* "a&b\.js"/);
});

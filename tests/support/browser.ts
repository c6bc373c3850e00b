import { execFileSync } from "node:child_process";
import { chromium } from "playwright-core";

/** The system's own Chromium, so that no browser is downloaded. */
export function launchChromium() {
  const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  return chromium.launch({ executablePath });
}

import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/**/*.test.ts"],
    setupFiles: ["tests/support/isolate.ts"],
    // Tests start real processes, and shared runners can be slow.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});

import path from "node:path";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/toolchain/**/*.test.ts"],
    setupFiles: ["test/seed.ts"],
    env: { XDG_CACHE_HOME: path.resolve(".cache/user") },
    testTimeout: 300_000,
  },
});

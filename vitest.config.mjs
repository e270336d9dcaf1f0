import path from "node:path";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // These need more than Node; each has its own npm script.
    exclude: ["test/editor/**", "test/toolchain/**"],
    setupFiles: ["test/seed.ts"],
    env: { XDG_CACHE_HOME: path.resolve(".cache/user") },
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});

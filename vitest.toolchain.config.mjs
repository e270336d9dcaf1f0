import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { include: ["test/toolchain/**/*.test.ts"], setupFiles: ["test/seed.ts"], testTimeout: 300_000 },
});

import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{packages,apps}/*/test/**/*.test.ts", "tools/test/**/*.test.ts"],
    setupFiles: ["test-data/seed.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Built packages run as they are, without being transformed again.
    server: { deps: { external: [/\/dist\//] } },
    maxWorkers: 2,
  },
});

import { readdirSync } from "node:fs";
import { defineConfig } from "vitest/config";

const packages = readdirSync(new URL("packages", import.meta.url));

export default defineConfig({
  test: {
    include: ["{packages,apps}/*/test/**/*.test.ts", "tools/test/**/*.test.ts"],
    setupFiles: ["test-data/seed.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Built packages run as they are, without being transformed again.
    server: { deps: { external: [/\/dist\//] } },
    maxWorkers: 2,
    // Other packages are imported from their builds, so only a package's own tests count toward its source.
    coverage: {
      include: ["packages/*/src/**/*.ts"],
      exclude: ["**/*.d.ts"],
      reporter: ["text"],
      skipFull: true,
      reportOnFailure: true,
      reportsDirectory: ".nx/coverage/all",
      thresholds: Object.fromEntries(packages.map((name) => [`packages/${name}/src/**`, { lines: 90 }])),
    },
  },
});

// Bundles the built packages into one command. An install from a git URL runs it, and so do the tests, as it starts sooner.
import { chmodSync, rmSync, writeFileSync } from "node:fs";

import { build } from "esbuild";

rmSync("bundle", { recursive: true, force: true });
await build({
  entryPoints: {
    main: "apps/cli/dist/main.js",
    thread: "packages/pipeline/dist/thread.js",
    helper: "apps/server/dist/helper.js",
    "journal-thread": "apps/server/dist/journal-thread.js",
  },
  // The pipeline looks for its threads' code in a folder of this name.
  outdir: "bundle/dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  // These load files of their own at run time, so they stay dependencies.
  external: ["@bokuweb/zstd-wasm", "highs", "piscina", "bullmq", "ioredis", "libsql", "lz4-napi", "@aws-sdk/*"],
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
});
writeFileSync(
  "bundle/railyield.js",
  '#!/usr/bin/env node\nimport { main } from "./dist/main.js";\n\nprocess.exitCode = await main(process.argv.slice(2));\n',
);
chmodSync("bundle/railyield.js", 0o755);

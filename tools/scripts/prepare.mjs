// npm runs this when it installs from a git URL. It bundles the workspace's packages, which npm cannot link, into one command.
import { chmodSync, writeFileSync } from "node:fs";

if (!process.env.npm_config_user_agent?.startsWith("pnpm")) {
  await import("./setup.mjs");
  const { build } = await import("esbuild");
  await build({
    entryPoints: {
      main: "apps/cli/dist/main.js",
      thread: "packages/pipeline/dist/thread.js",
      helper: "apps/server/dist/helper.js",
    },
    // The pipeline looks for its threads' code in a folder of this name.
    outdir: "bundle/dist",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    // These load files of their own at run time, so they stay dependencies.
    external: ["@bokuweb/zstd-wasm", "highs", "piscina", "bullmq", "ioredis", "libsql", "@aws-sdk/*"],
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
  });
  writeFileSync(
    "bundle/railyield.js",
    '#!/usr/bin/env node\nimport { main } from "./dist/main.js";\n\nprocess.exitCode = await main(process.argv.slice(2));\n',
  );
  chmodSync("bundle/railyield.js", 0o755);
}

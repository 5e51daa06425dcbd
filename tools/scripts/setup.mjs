// Installs the workspace and builds it, with nothing but node and npm. It is plain JavaScript, as it runs before any compiler exists.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("../..", import.meta.url)));

function run(command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, {
    encoding: "utf8",
    shell: command === "npx" && process.platform === "win32",
    env: { ...process.env, CI: "true" },
  });
  if (status === 0) return;
  console.error(stdout, stderr);
  process.exit(status ?? 1);
}

const stamp = "node_modules/.lockfile-hash";
const hash = createHash("sha256").update(readFileSync("pnpm-lock.yaml")).digest("hex");
if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== hash) {
  console.error("Installing packages...");
  // pnpm cannot take over what npm installed.
  if (!existsSync("node_modules/.pnpm")) rmSync("node_modules", { recursive: true, force: true });
  run("npx", "--yes", "pnpm@10.34.9", "install", "--frozen-lockfile");
  writeFileSync(stamp, hash);
}
console.error("Building...");
run("npx", "--no", "--", "nx", "run-many", "--target=build", "--output-style=static");
await import("./bundle.mjs");

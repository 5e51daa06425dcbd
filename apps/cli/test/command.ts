import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

import { expect } from "vitest";
import { root } from "../../../test-data/support.ts";

const BIN = join(root, "bundle/railyield.js");

export const railyield = (...args) => spawnSync(process.execPath, [BIN, ...args], { encoding: "utf8" });

/** The JSON result of a command that must succeed. */
export function json(...args) {
  const { status, stdout, stderr } = railyield(...args, "--json");
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** A command in the background. `output` collects both streams. */
export function start(...args) {
  const child = spawn(process.execPath, [BIN, ...args]);
  const running = { child, stdout: "", output: "", exited: once(child, "close").then(([code]) => code) };
  child.stdout.on("data", (chunk) => Object.assign(running, { stdout: running.stdout + chunk }));
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (chunk) => Object.assign(running, { output: running.output + chunk }));
  return running;
}

/** The contents of a folder's tables and price list, by name. */
export const tablesIn = (folder) =>
  Object.fromEntries(
    readdirSync(folder)
      .filter((name) => /\.(arrow|csv)$/.test(name))
      .map((name) => [name, readFileSync(join(folder, name), "latin1")]),
  );

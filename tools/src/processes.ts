import { spawnSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { sumOf } from "@railyield/numerics/internal";
import { fromRoot } from "./arguments.ts";

export function runProgram(program: string, args: string[], cwd?: string): { stdout: string; stderr: string } {
  // On Linux a child's peak memory starts at its parent's size, so a small shell stands in between.
  const [first, ...rest] = [
    ...(process.platform === "linux" ? ["sh", "-c", '"$@"; exit $?', "sh"] : []),
    program,
    ...args,
  ];
  const { status, stdout, stderr, error } = spawnSync(first, rest, { cwd, encoding: "utf8", maxBuffer: 2 ** 28 });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed: ${error?.message ?? `${stdout}${stderr}`}`);
  return { stdout, stderr };
}

const REPORT_MEMORY =
  'data:text/javascript,process.on("exit", () => process.stderr.write(" peak " + process.resourceUsage().maxRSS))';

export interface Measured<T> {
  json: T;
  /** Of the whole process. */
  seconds: number;
  megabytes: number;
}

/** Runs a script that prints JSON in a process of its own. */
export function measureNode<T>(script: string, ...args: string[]): Measured<T> {
  const start = performance.now();
  const { stdout, stderr } = runProgram(process.execPath, ["--import", REPORT_MEMORY, script, ...args]);
  const elapsed = (performance.now() - start) / 1000;
  return {
    json: stdout.startsWith("{") ? JSON.parse(stdout) : undefined,
    seconds: elapsed,
    megabytes: Number(/peak (\d+)\s*$/.exec(stderr)?.[1]) / 1024,
  };
}

const COMMAND = "apps/cli/bin/railyield.js";
let measured = fromRoot(COMMAND);

/** The command that is being measured. */
export const command = (): string => measured;

/** Measures another built checkout's command while `work` lasts. */
export async function withCheckout(folder: string, work: () => Promise<void>): Promise<void> {
  measured = resolve(folder, COMMAND);
  await work().finally(() => {
    measured = fromRoot(COMMAND);
  });
}

export function railyield<T = Record<string, number>>(...args: string[]): Measured<T> {
  return measureNode<T>(measured, ...args, "--json");
}

/** An earlier release may lack a flag. */
export const hasFlag = (name: string, flag: string): boolean =>
  runProgram(process.execPath, [measured, name, "--help"]).stdout.includes(flag);

/** What a folder takes on disk. Hard links to one file count once. */
export function bytesIn(folder: string): number {
  const entries = readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) =>
    statSync(join(folder, name)),
  );
  return sumOf(new Map(entries.map((entry) => [entry.ino, entry.isFile() ? entry.size : 0])).values());
}

export async function inTemporaryFolder<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), "railyield-"));
  try {
    return await use(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

import { spawnSync } from "node:child_process";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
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

export function railyield<T = Record<string, number>>(...args: string[]): Measured<T> {
  return measureNode<T>(fromRoot("apps/cli/bin/railyield.js"), ...args, "--json");
}

export async function inTemporaryFolder<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), "railyield-"));
  try {
    return await use(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

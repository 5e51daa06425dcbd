import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const example = (name = "timetable.csv") => join(root, "test-data/example", name);
/** The tables of every stage for the example, so that a stage is tested without the others. */
export const exampleRun = join(root, "test-data/example-run");
export const twoTrains = join(root, "test-data/thesis-two-trains.tsv");

/** Reference data that is not part of the project. Tests that need it are skipped without it. */
export const shared = (path) => join(root, "../shared", path);
export const hasShared = existsSync(shared("problems/expected.json"));

const scratch = mkdtempSync(join(tmpdir(), "railyield-test-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** A new folder that holds these files, removed after the test file. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(scratch, "f"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const fileWith = (name, content) => join(folderWith({ [name]: content }), name);
export const sum = (values) => [...values].reduce((total, value) => total + value, 0);
export const isOnPath = (program) =>
  (process.env.PATH ?? "")
    .split(":")
    .map((folder) => join(folder, program))
    .find(existsSync);

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

export async function until(condition) {
  for (let waited = 0; !(await condition()); waited += 10) {
    if (waited > 60_000) throw new Error(`still waiting for ${condition}`);
    await sleep(10);
  }
}

export const chromiumPath =
  process.env.CHROMIUM ?? ["chromium", "chromium-browser", "google-chrome"].map(isOnPath).find(Boolean);

/** The longest tests of the whole product run only with TESTS=all, so that the others fit into a quarter of an hour. */
export const runsAll = process.env.TESTS === "all";

/** How many cases a property test draws: a quarter of `full`, or with PROPERTY_RUNS=full all of them. */
export const runs = (full) => (process.env.PROPERTY_RUNS === "full" ? full : Math.max(2, Math.ceil(full / 4)));

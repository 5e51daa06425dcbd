import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";

import { join } from "node:path";
import { Queue } from "bullmq";
import { afterEach, beforeAll, describe, expect, test } from "vitest";
import { PASSWORD, startRedis } from "../../../test-data/redis.ts";
import { example, folderWith, isOnPath, until } from "../../../test-data/support.ts";
import { json, railyield, start, tablesIn } from "./command.ts";

const DAYS = Array.from({ length: 8 }, (_, k) => `2030-03-0${k + 1}`);
const batchOf = (out, today = "2030-02-20") => [
  "batch",
  example(),
  "--from",
  DAYS[0],
  "--to",
  DAYS.at(-1),
  "--today",
  today,
  "--top",
  "40",
  "--out",
  out,
];
const daysIn = (folder) => readdirSync(folder).filter((name) => DAYS.includes(name));
const contents = (folder) => Object.fromEntries(daysIn(folder).map((day) => [day, tablesIn(join(folder, day))]));

const local = folderWith();
let expected;
beforeAll(() => {
  expect(json(...batchOf(local), "--workers", "2")).toMatchObject({ done: 8, skipped: 0, failed: [] });
  expected = contents(local);
});

test("a rerun skips what is done, days share one network, and the next night starts warm", () => {
  expect(json(...batchOf(local))).toMatchObject({ done: 0, skipped: 8 });
  expect(readdirSync(join(local, "networks"))).toHaveLength(1);
  const { days } = json(...batchOf(local, "2030-02-21"), "--max-change", "5");
  expect(days.map((day) => day.warm_start)).toEqual(DAYS.map(() => true));
});

test("a failed day is reported and does not stop the rest", () => {
  const inputs = folderWith({ [`${DAYS[1]}.csv`]: "action,train_no\nshut,ICE 101\n" });
  const out = folderWith();
  const { status, stdout, stderr } = railyield(
    ...batchOf(out),
    "--to",
    DAYS[2],
    "--overrides",
    join(inputs, "{date}.csv"),
    "--json",
  );
  expect([status, JSON.parse(stdout).failed, daysIn(out)]).toEqual([
    1,
    [{ job: DAYS[1], error: expect.stringMatching(/row 2, column action: unknown action/) }],
    [DAYS[0], DAYS[2]],
  ]);
  expect(stderr).toMatch(/about .* left/);
});

test("Ctrl-C leaves only whole results, and one worker then finishes with the same prices as two", async () => {
  const out = folderWith();
  const batch = start(...batchOf(out), "--workers", "1");
  await until(() => daysIn(out).length > 0);
  batch.child.kill("SIGINT");
  expect([await batch.exited, daysIn(out).length < DAYS.length, existsSync(join(out, ".work"))]).toEqual([
    130,
    true,
    false,
  ]);
  expect(expected).toMatchObject(contents(out));
  json(...batchOf(out), "--workers", "1");
  expect(contents(out)).toEqual(expected);
});

test("a study on threads gives the results of simulate", () => {
  const settings = ["--replications", "7", "--policies", "network,emsrb", "--seed", "3"];
  const run = folderWith();
  json("run", example(), "--top", "5", "--out", run);
  expect(json("batch", run, "--study", ...settings, "--out", folderWith()).policies).toEqual(
    json("simulate", run, ...settings).policies,
  );
});

describe.skipIf(!isOnPath("redis-server"))("with Redis", () => {
  const children = [];
  afterEach(() => {
    for (const child of children.splice(0)) child.kill("SIGKILL");
  });

  async function setUp(workerCount) {
    const [{ port, child: redis }, out] = [await startRedis(), folderWith()];
    const launch = (...args) => {
      const running = start(...args, "--queue", `redis://:${PASSWORD}@127.0.0.1:${port}`);
      children.push(running.child);
      return running;
    };
    const workers = Array.from({ length: workerCount }, () => launch("worker", out, "--workers", "1"));
    await until(() => workers.every(({ output }) => output.includes("Waiting for jobs")));
    return { port, out, redis, workers, launch };
  }

  test("two workers give the prices of a local batch", async () => {
    const { out, workers, launch } = await setUp(2);
    const batch = launch(...batchOf(out));
    expect(await batch.exited).toBe(0);
    expect(contents(out)).toEqual(expected);
    for (const { child, exited, output } of workers) {
      child.kill("SIGINT");
      expect([await exited, output.includes("finished"), output.includes(PASSWORD)]).toEqual([0, true, false]);
    }
  });

  test.each(["a worker is killed mid-job", "Redis restarts empty"])(
    "when %s, every day ends once and whole",
    async (fault) => {
      const { port, out, redis, workers, launch } = await setUp(2);
      const batch = launch(...batchOf(out), "--json");
      await until(() => daysIn(out).length > 0 && /started \S+\n$/.test(workers[0].output));
      const [first] = daysIn(out);
      const written = statSync(join(out, first)).ino;
      if (fault.startsWith("a worker")) workers[0].child.kill("SIGKILL");
      else {
        redis.kill("SIGKILL");
        await until(() => batch.output.includes("lost the connection"));
        await startRedis(port);
      }
      expect(await batch.exited, batch.output).toBe(0);
      expect(JSON.parse(batch.stdout)).toMatchObject({ done: 8, failed: [] });
      expect(DAYS.map((day) => batch.output.split(`${day} done`).length - 1)).toEqual(DAYS.map(() => 1));
      expect(contents(out)).toEqual(expected);
      expect([statSync(join(out, first)).ino, existsSync(join(out, ".work")), batch.output.includes(PASSWORD)]).toEqual(
        [written, false, false],
      );
    },
  );

  test("a payload or job that points outside the folder is refused", async () => {
    const { port, out, workers } = await setUp(1);
    json(...batchOf(out), "--to", DAYS[0]);
    const [file] = readdirSync(join(out, "jobs"));
    const job = JSON.parse(readFileSync(join(out, "jobs", file), "utf8"));
    writeFileSync(join(out, "jobs", `${"a".repeat(32)}.json`), JSON.stringify({ ...job, name: "../escaped" }));
    writeFileSync(
      join(out, "jobs", `${"b".repeat(32)}.json`),
      JSON.stringify({ ...job, config: { inputs: { fares: "../fares.csv" } } }),
    );
    const queue = new Queue("railyield", { connection: { host: "127.0.0.1", port, password: PASSWORD } });
    for (const key of ["../../escaped", "a".repeat(32), "b".repeat(32)]) await queue.add("job", { key });
    await until(async () => (await queue.getFailedCount()) === 3);
    await queue.close();
    await until(() => workers[0].output.includes("outside the batch"));
    expect(workers[0].output).toMatch(/not a job key[\s\S]*setting name/);
    expect(existsSync(join(out, "../escaped"))).toBe(false);
  });

  test("a wrong password is bad input, and is not printed", async () => {
    const { port, out } = await setUp(0);
    const { status, stderr } = railyield("worker", out, "--queue", `redis://:wrong-word@127.0.0.1:${port}`);
    expect([status, stderr]).toEqual([2, `error: cannot use Redis at 127.0.0.1:${port} (WRONGPASS)\n`]);
  });
});

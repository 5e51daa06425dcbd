import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { Redis } from "ioredis";
import { describe, expect, test, vi } from "vitest";
import { startRedis } from "../../../test-data/redis.ts";
import { fileWith, folderWith, isOnPath, sum, until } from "../../../test-data/support.ts";
import { batch, diff, explain, prune, report, run, simulate, study, worker } from "../src/index.ts";
import { Pool } from "../src/pool.ts";
import runTask from "../src/thread.ts";
import { listening } from "./folders.ts";

// Jobs run on this thread, where coverage sees them. The command's own tests use real threads.
vi.spyOn(Pool.prototype, "run").mockImplementation(async (name, input) => {
  const { value, badInput } = await runTask({ name, input });
  if (badInput) throw new Error(badInput);
  return value;
});

const [FRI, SAT, SUN] = ["2030-03-01", "2030-03-02", "2030-03-03"];
const timetable = (start = "7:00") =>
  fileWith("t.csv", `train_no,station,departure,km\n1,A,${start},0\n1,B,8:00,100\n2,A,12:00,0\n2,B,13:00,100\n`);
const plain = timetable();
const options = (out, more = {}, config = {}) =>
  listening({ out, from: FRI, today: "2030-02-10", format: "csv", config: { workers: 1, ...config }, ...more });
const floor = (price) => ({ inputs: { overrides: fileWith("o.csv", `action,price,class\nfloor,${price},second\n`) } });
const listOf = (out, day = FRI) => readFileSync(join(out, day, "price_list.csv"), "utf8");

test("a {date} path must match some day, and each day shows its inputs and warnings", async () => {
  const files = folderWith({ [`${SAT}.csv`]: "train_no,origin,destination,class,seats\n1,A,B,second,9999\n" });
  const withBookings = (name) => options(folderWith(), { to: SAT }, { inputs: { bookings: join(files, name) } });
  await expect(batch(plain, withBookings("{date}.cvs"))).rejects.toThrow(/no such file for any day/);
  const { days } = await batch(plain, withBookings("{date}.csv"));
  expect(days.map((day) => [day.inputs, /9,?999/.test(day.warnings.join())])).toEqual([
    [{}, false],
    [{ bookings: [join(files, `${SAT}.csv`)] }, true],
  ]);
});

test("a day with a damaged file is priced again, and its old folder is kept", async () => {
  const out = folderWith();
  await batch(plain, options(out, { format: "arrow" }));
  const whole = readFileSync(join(out, FRI, "legs.arrow"));
  writeFileSync(join(out, FRI, "legs.arrow"), whole.subarray(0, 100));
  expect(await batch(plain, options(out, { format: "arrow" }))).toMatchObject({ done: 1, failed: [] });
  expect(readFileSync(join(out, FRI, "legs.arrow"))).toEqual(whole);
  expect(readdirSync(out).filter((name) => name.startsWith("damaged-"))).toHaveLength(1);
});

test("--today now is this machine's date, and a batch without --today warns", async () => {
  const [out, from] = [folderWith(), new Date(Date.now() + 5 * 864e5).toLocaleDateString("sv")];
  const undated = options(out, { from, today: undefined });
  await batch(plain, undated);
  expect(undated.warnings.join()).toContain("--today now");
  await batch(plain, options(out, { from, today: "now" }));
  expect(listOf(out, from)).toMatch(/days [456] to/);
});

test("a peer that closes at once gets a message, and rediss:// in capitals sends no password in the clear", async () => {
  const received = [];
  const peer = createServer((socket) => socket.once("data", (data) => received.push(data) && socket.end())).listen(
    0,
    "127.0.0.1",
  );
  await once(peer, "listening");
  for (const url of ["REDISS://:secret@localhost", "redis://127.0.0.1"])
    await expect(batch(plain, options(folderWith(), { queue: `${url}:${peer.address().port}` }))).rejects.toThrow(
      /cannot use Redis/,
    );
  peer.close();
  // A TLS handshake, which names its host.
  expect(received[0][0]).toBe(0x16);
  expect(received[0].includes("localhost")).toBe(true);
});

test("a day without trains is an empty result", async () => {
  const feed = folderWith({
    "stops.txt": "stop_id,stop_name,stop_lat,stop_lon\na,A,50,8\nb,B,51,8\n",
    "routes.txt": "route_id,route_short_name,route_type\nr,IC,2\n",
    "trips.txt": "route_id,service_id,trip_id\nr,s,t\n",
    "stop_times.txt":
      "trip_id,arrival_time,departure_time,stop_id,stop_sequence\nt,7:00:00,7:00:00,a,1\nt,8:00:00,8:00:00,b,2\n",
    "calendar_dates.txt": "service_id,date,exception_type\ns,20300301,1\ns,20300303,1\n",
  });
  const out = folderWith();
  const { days, failed } = await batch(feed, options(out, { to: SUN }));
  expect([failed, days.map(({ revenue }) => revenue > 0), listOf(out, SAT).trim().split("\n").length]).toEqual([
    [],
    [true, false, true],
    1,
  ]);
});

test("two days together keep to the seats of a train that both sell, under any of its names", async () => {
  const files = folderWith({
    "feed/stops.txt": "stop_id,stop_name,stop_lat,stop_lon\na,A,50,8\nb,B,51,8\nc,C,52,8\nd,D,53,8\n",
    "feed/routes.txt": "route_id,route_short_name,route_type\nr,IC,2\n",
    "feed/trips.txt": "route_id,service_id,trip_id,trip_short_name,block_id\nr,s,1,1,\nr,s,2,2,k\nr,s,3,3,k\n",
    "feed/stop_times.txt":
      "trip_id,departure_time,stop_id,stop_sequence\n1,22:00:00,a,1\n1,23:50:00,b,2\n2,0:10:00,b,1\n2,1:30:00,c,2\n3,1:35:00,c,1\n3,2:30:00,d,2\n",
    "feed/calendar_dates.txt": "service_id,date,exception_type\ns,20300301,1\ns,20300302,1\n",
    "fleet.csv": "train_type,capacity_second\nIC,100\n",
    "demand.csv": "origin,destination,size\nA,C,900000\nB,C,900000\n",
    "close.csv": "action,train_no,origin\nclose,IC 3,C\n",
  });
  const [fleet, demand, overrides] = ["fleet", "demand", "close"].map((name) => join(files, `${name}.csv`));
  const out = folderWith();
  const { failed } = await batch(
    join(files, "feed"),
    options(out, { to: SAT }, { pricing: { flexibleShare: 0 }, inputs: { fleet, demand, overrides } }),
  );
  const ticketsOf = async (day, from) => {
    const { prices } = await explain(join(out, day), { from, to: "C" });
    return sum(prices.map(({ expected_sales }) => expected_sales));
  };
  const [connecting, own] = [await ticketsOf(FRI, "A"), await ticketsOf(SAT, "B")];
  expect([failed, connecting > 4.9, own > 94, connecting + own < 100.2]).toEqual([[], true, true, true]);
});

test("a failed day's older prices are stale until it succeeds, and the user's notes stay", async () => {
  const out = folderWith();
  await batch(plain, options(out));
  writeFileSync(join(out, FRI, "notes.txt"), "mine");
  const overrides = fileWith("o.csv", "action,train_no\nshut,99\n");
  expect((await batch(plain, options(out, { today: "2030-02-11" }, { inputs: { overrides } }))).failed).toMatchObject([
    { job: FRI, stale: true },
  ]);
  const isStale = async () => {
    const own = listening({ out: join(folderWith(), "r.html") });
    await report(join(out, FRI), own);
    return own.warnings.some((warning) => warning.includes("stale"));
  };
  expect(await isStale()).toBe(true);
  await batch(plain, options(out, { today: "2030-02-11" }));
  expect([await isStale(), readFileSync(join(out, FRI, "notes.txt"), "utf8")]).toEqual([false, "mine"]);
});

test("a limit on change counts from the night before, however often tonight runs, and follows a retimed train", async () => {
  const out = folderWith();
  await batch(plain, options(out));
  const tonight = (size, source = plain) =>
    batch(
      source,
      options(
        out,
        { today: "2030-02-11" },
        { pricing: { maxChange: 1 }, inputs: { demand: fileWith("d.csv", `origin,destination,size\nA,B,${size}\n`) } },
      ),
    );
  const pricesOf = () =>
    readFileSync(join(out, FRI, "prices.csv"), "utf8")
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => Number(line.split(",")[1]));
  const before = pricesOf();
  for (const size of [9000, 9001, 9002]) await tonight(size);
  const { days } = await tonight(9003, timetable("7:04"));
  const rises = pricesOf().map((price, k) => price - before[k]);
  expect([Math.max(...rises) > 0.1, Math.max(...rises) <= 1.001, days[0].unmatched_offers]).toEqual([true, true, 0]);
  const another = fileWith("t.csv", `${readFileSync(plain, "utf8")}3,A,18:00,0\n3,B,19:00,100\n`);
  expect((await tonight(9003, another)).days[0].unmatched_offers).toBeGreaterThan(0);
});

test("a new version reruns the days, two batches share a folder, and pruning leaves what is needed", async () => {
  const out = folderWith();
  const both = await Promise.all([
    batch(plain, options(out, {}, floor(20))),
    batch(plain, options(out, { from: SAT, to: SUN })),
  ]);
  expect(both.map(({ done }) => done)).toEqual([1, 2]);
  const next = options(out, { from: SAT, to: SUN, versions: { app: "2" } });
  expect(await batch(plain, next)).toMatchObject({ done: 2, skipped: 0 });
  writeFileSync(join(out, FRI, "notes.txt"), "mine");
  expect(await prune(out, { before: SAT })).toMatchObject({ days: [FRI], left: [join(out, FRI, "notes.txt")] });
  expect(["inputs", "jobs", FRI].map((name) => readdirSync(join(out, name)).length)).toEqual([1, 2, 1]);
  expect(await batch(plain, next)).toMatchObject({ done: 0, skipped: 2 });
  expect((await diff(join(out, SAT), join(out, SUN))).assumptions).not.toEqual([]);
  await expect(prune(folderWith())).rejects.toThrow(/not a batch/);
});

test("later nights reuse a day's plan for the whole horizon, until something that it rests on changes", async () => {
  const out = folderWith();
  const night = async (path, today, seats, more = {}) => {
    const bookings = fileWith("b.csv", `train_no,origin,destination,class,seats\n1,A,B,second,${seats}\n`);
    const { days } = await batch(plain, options(path, { today, to: SAT }, { inputs: { bookings, ...more } }));
    return days;
  };
  const horizons = (days) => days.map(({ horizon }) => horizon);
  const first = await night(out, "2030-02-10", 40);
  const second = await night(out, "2030-02-11", 60);
  expect([horizons(second), new Set(horizons(first)).size]).toEqual([horizons(first), 2]);
  const afresh = await night(folderWith(), "2030-02-11", 60);
  expect(second[0].revenue / afresh[0].revenue).toBeCloseTo(1, 4);
  const floored = await night(out, "2030-02-12", 60, floor(30).inputs);
  expect(readdirSync(join(out, "horizons"))).toHaveLength(4);
  await prune(out);
  expect(readdirSync(join(out, "horizons")).sort()).toEqual(horizons(floored).sort());
});

test("a study gives the results of simulate", async () => {
  const [folder, config] = [
    folderWith(),
    { workers: 1, simulation: { replications: 6, policies: ["network"], demand: 1 } },
  ];
  await run(plain, { out: folder, config });
  expect((await study(folder, { out: folderWith(), config })).result.policies).toEqual(
    (await simulate(folder, { config })).result.policies,
  );
});

describe.skipIf(!isOnPath("redis-server"))("with Redis", () => {
  test("a job that an interrupted batch left behind never replaces a newer result", async () => {
    const [{ url: queue }, out] = [await startRedis(), folderWith()];
    const redis = new Redis(queue);
    const waiting = () => redis.llen("bull:railyield:wait");
    const [interrupt, stop] = [new AbortController(), new AbortController()];
    const older = batch(plain, options(out, { queue, signal: interrupt.signal }, floor(20)));
    await until(waiting);
    interrupt.abort();
    expect((await older).interrupted).toBe(true);
    await batch(plain, options(out, { today: "2030-02-11" }));
    const newer = listOf(out);

    const working = worker(out, { queue, signal: stop.signal, config: { workers: 1 } });
    expect(await batch(plain, options(out, { queue, from: SAT }))).toMatchObject({ done: 1 });
    expect([await waiting(), listOf(out)]).toEqual([0, newer]);
    stop.abort();
    await working;
    redis.disconnect();
    expect(existsSync(join(out, ".work"))).toBe(false);
  });

  test("Redis's refusal ends the wait", async () => {
    const { url: queue, port } = await startRedis();
    await expect(batch(plain, options(folderWith(), { queue: `redis://:wrong@127.0.0.1:${port}` }))).rejects.toThrow(
      /WRONGPASS/,
    );
    const redis = new Redis(queue);
    await redis.config("SET", "maxmemory", "1");
    redis.disconnect();
    await expect(batch(plain, options(folderWith(), { queue }))).rejects.toThrow(/refuses: OOM/);
  });
});

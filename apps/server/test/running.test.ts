import { once } from "node:events";
import { existsSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { worker } from "@railyield/pipeline";
import Database from "libsql";
import { expect, test, vi } from "vitest";
import { startRedis } from "../../../test-data/redis.ts";
import { TRIPS } from "../../../test-data/small-feed.ts";
import { folderWith, isOnPath, root, until } from "../../../test-data/support.ts";
import { exportJournal } from "../src/index.ts";
import { Helper } from "./helpers-in-process.ts";
import { copyOf, NEXT, started } from "./service.ts";
import { night, quoteOf, ROOM, ticket } from "./small-railway.ts";

vi.mock("../src/plans/helper-process.ts", () => import("./helpers-in-process.ts"));

async function sold(passengers = 300) {
  const folder = await night();
  const service = await started(folder);
  await service.sell(ticket("a", passengers));
  return { folder, service, journal: join(folder, "service/journal.sqlite") };
}

test("one service sells from a folder, by whatever path and journal", async () => {
  const { folder, service } = await sold();
  const [link, journal] = [join(folderWith(), "link"), join(folderWith(), "other.sqlite")];
  symlinkSync(folder, link);
  await expect(started(link)).rejects.toThrow(/another service/);
  await expect(started(link, { journal })).rejects.toThrow(/another service/);
  await service.close();
  await expect(started(folder, { journal })).rejects.toThrow(/has sold under the journal/);
  const other = await sold();
  await other.service.close();
  await expect(started(folder, { journal: other.journal })).rejects.toThrow(/another journal/);
});

test("a journal that goes while the service runs stops the sales, and shows in health", async () => {
  const { folder, service, journal } = await sold();
  rmSync(journal);
  expect((await service.request("/v1/sales", [ticket("b", 1)])).status).toBe(507);
  expect((await service.ok("/health")).problems[0]).toMatchObject({ kind: "journal" });
  expect((await quoteOf(service)).seats_left).toBe(ROOM - 300);
  await service.close();
  writeFileSync(journal, "");
  await expect(started(folder)).rejects.toThrow(/missing or empty/);
});

test("after the seller has gone and a batch has run, a read-only copy counts the journal's sales, or keeps its last plan", async () => {
  const { folder, service } = await sold();
  await service.close();
  const remote = copyOf(folder);
  const note = join(remote, "service/seller.json");
  writeFileSync(note, JSON.stringify({ ...JSON.parse(readFileSync(note, "utf8")), host: "another machine" }));
  const [near, far] = [await started(folder, { readOnly: true }), await started(remote, { readOnly: true })];
  for (const out of [folder, remote]) await night({ out, today: "2030-02-26" });
  await until(
    async () =>
      (await quoteOf(near)).plan.priced_on === "2030-02-26" && (await far.ok("/health")).status === "degraded",
  );
  for (const copy of [near, far]) expect((await quoteOf(copy)).seats_left).toBe(ROOM - 300);
  await expect(started(remote, { readOnly: true })).rejects.toThrow(/seats left are unknown/);
});

test("quotes are answered while a sale waits for another process's lock", async () => {
  const { service, journal } = await sold();
  const other = new Database(journal);
  other.exec("PRAGMA busy_timeout = 5000; BEGIN IMMEDIATE");
  const order = [];
  const sale = service.sell(ticket("b", 8)).then(() => order.push("sale"));
  for (let k = 0; k < 20; k++) await quoteOf(service);
  order.push("quotes");
  other.exec("ROLLBACK");
  other.close();
  await sale;
  expect(order).toEqual(["quotes", "sale"]);
});

test("a batch that overtakes a re-pricing is no fault", async () => {
  const folder = await night();
  const service = await started(folder, { repriceEvery: 0 });
  Helper.before = async (name) => {
    if (name !== "reprice") return;
    Helper.before = async () => undefined;
    await night({ out: folder, today: "2030-02-24" });
    throw new Error("the day was priced again while it was being read");
  };
  await service.sell(ticket("a", 5));
  await until(async () => (await quoteOf(service)).plan.live);
  expect(service.lines.join()).not.toContain("re-pricing failed");
});

test("a stalled upload does not keep the service from stopping", async () => {
  const service = await started(await night());
  const socket = connect(Number(new URL(service.url).port), "127.0.0.1")
    .on("error", () => undefined)
    .resume();
  socket.write(
    "POST /v1/sales HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: 100\r\n\r\n[",
  );
  await quoteOf(service);
  await Promise.all([service.close(), once(socket, "close")]);
  expect(service.lines.at(-1)).toContain("stopped");
});

test("behind a trusted proxy each caller has its own rate", async () => {
  const service = await started(await night(), { rateLimit: 1, trustProxy: "127.0.0.1" });
  const statuses = await Promise.all(
    [1, 2, 3].map(
      async (k) => (await service.request("/metrics", undefined, { "x-forwarded-for": `192.0.2.${k}` })).status,
    ),
  );
  expect(statuses).toEqual([200, 200, 200]);
});

test("a plan that was made without --today is flagged", async () => {
  const service = await started(await night({ today: undefined }));
  expect((await service.ok("/health")).problems[0]).toMatchObject({
    kind: "stale",
    detail: expect.stringContaining("--today now"),
  });
});

test("a journal of format 1 is read as it is, and migrates with every sale and change, which then follow their trains", async () => {
  const folder = copyOf(join(root, "test-data/format-1/batch"));
  const totals = { sales: 3, passengers: 110 };
  expect(await exportJournal(folder, { out: folderWith() })).toMatchObject(totals);
  const first = await started(folder);
  expect((await first.ok("/v1/changes")).changes).toMatchObject([{ id: 1, change: { action: "cap", value: 25 } }]);
  expect(await quoteOf(first, "IC 11", "Alder", "Cedar", NEXT)).toMatchObject({ price: 25 });
  expect((await quoteOf(first, "IC 11", "Alder", "Birch", NEXT)).seats_left).toBe(ROOM - 90);
  expect((await quoteOf(first, "NJ 41 (day -1)", "Birch", "Cedar", NEXT)).seats_left).toBe(ROOM - 20);
  await first.close();
  const second = await started(
    await night({ out: folder, trips: { ...TRIPS, t1: "IC 711: A 8:20, B 9:20, C 10:20" } }),
  );
  expect((await quoteOf(second, "IC 711", "Alder", "Birch", NEXT)).seats_left).toBe(ROOM - 90);
  expect((await quoteOf(second, "NJ 41")).seats_left).toBe(ROOM - 20);
  expect(await exportJournal(folder, { out: folderWith() })).toMatchObject(totals);
});

test.skipIf(!isOnPath("redis-server"))(
  "with --queue, a worker makes the live plan, and outlasts a failover",
  async () => {
    const [{ port, url }, folder] = [await startRedis(), await night()];
    const admin = connect(port, "127.0.0.1");
    for (const command of [`AUTH ${new URL(url).password}`, "CONFIG SET requirepass 50%"]) {
      admin.write(`${command}\r\n`);
      await once(admin, "data");
    }
    const [queue, stop, events] = [`REDIS://:50%@127.0.0.1:${port}`, new AbortController(), []];
    const working = worker(folder, {
      queue,
      signal: stop.signal,
      config: { workers: 1 },
      onEvent: ({ kind }) => events.push(kind),
    });
    await until(() => events.includes("waiting"));

    admin.write(`AUTH 50%\r\nREPLICAOF 127.0.0.1 ${port}\r\n`);
    await new Promise((resolve) => setTimeout(resolve, 1000));
    admin.end("REPLICAOF NO ONE\r\n");
    const service = await started(folder, { repriceEvery: 0, queue });
    await service.sell(ticket("a", 100));
    await until(async () => (await quoteOf(service)).plan.live && events.includes("finished"));
    expect((await quoteOf(service)).seats_left).toBe(ROOM - 100);
    stop.abort();
    expect(await working).toMatchObject({ done: 1 });
    expect(existsSync(join(folder, "service/plans"))).toBe(true);
  },
);

import { readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Random } from "@railyield/numerics";
import { worker } from "@railyield/pipeline";
import { inputTables } from "@railyield/tables";
import { readTable } from "@railyield/tables/files";
import Database from "libsql";
import { beforeAll, expect, test } from "vitest";
import { startRedis } from "../../../test-data/redis.ts";
import { fileWith, folderWith, isOnPath, sum, until } from "../../../test-data/support.ts";
import { exportJournal } from "../src/index.ts";
import { Journal } from "../src/journal/database.ts";
import { marketId, notePrices, offeredOn } from "../src/journal/offer-log.ts";
import { copyOf, DATE, NEXT, priced, saleOf, spawned, started } from "./service.ts";

let batch;
beforeAll(async () => {
  batch = await priced();
});

const ticketsIn = async (folder) => readTable(inputTables.tickets, (await exportJournal(folder)).files[0]);

test("killed at random moments, it loses no acknowledged sale and doubles none", async () => {
  const [folder, random] = [copyOf(batch), new Random(1)];
  const acknowledged = new Set();
  let unsure = [];
  for (let life = 0; life < 4; life++) {
    const service = await spawned(folder);
    const offers = await service.offers();
    const sell = async (sales) => {
      unsure.push(sales);
      await service.sell(...sales);
      for (const { id } of sales) acknowledged.add(id);
    };
    const resent = unsure.filter(([{ id }]) => !acknowledged.has(id));
    unsure = [];
    for (const sales of resent) await sell(sales);
    if (life === 3) break;
    const keepSelling = async () => {
      for (;;) await sell(Array.from({ length: 5 }, () => saleOf(offers[random.integer(offers.length)])));
    };
    const sellers = Promise.allSettled([keepSelling(), keepSelling(), keepSelling()]);
    await sleep(random.between(100, 500));
    await Promise.all([service.kill(), sellers]);
    const stored = new Set((await ticketsIn(folder)).sale_id);
    expect([...acknowledged].filter((id) => !stored.has(id))).toEqual([]);
  }
  expect([(await ticketsIn(folder)).sale_id.sort(), acknowledged.size > 50]).toEqual([[...acknowledged].sort(), true]);
});

test("a full disk gives an error, not an acknowledgement, and quotes go on", async () => {
  const folder = copyOf(batch);
  const service = await spawned(folder, "ulimit -f 1500");
  const [offer] = await service.offers();
  let [acknowledged, answer] = [0, { status: 200 }];
  while (answer.status === 200) {
    answer = await service.request(
      "/v1/sales",
      Array.from({ length: 200 }, (_, k) => saleOf(offer, k % 2 ? -1 : 1)).concat(saleOf(offer)),
    );
    acknowledged += Number(answer.status === 200);
  }
  expect([answer.status, answer.body.code, acknowledged > 0]).toEqual([507, "journal_unwritable", true]);
  expect((await service.offers())[0].seats_left).toBe(offer.seats_left - acknowledged);
  await service.kill();
  expect(await exportJournal(folder)).toMatchObject({ sales: 201 * acknowledged, passengers: acknowledged });
});

test.each([
  ["with their ids", (text) => text],
  ["without ids", (text) => text.replace(/,[^,\n]*$/gm, "")],
])(
  "tickets that the night's batch has counted %s are not counted again, and no request fails meanwhile",
  async (_, edit) => {
    const folder = copyOf(batch);
    const service = await started(folder);
    const { plan, offers } = await service.answer();
    await service.sell(saleOf(offers[0], 7), saleOf(offers[0], 7), saleOf(offers[0], -2));
    const [tickets, offered] = (await exportJournal(folder)).files;
    await service.sell(saleOf(offers[0], 7));
    let isPriced = false;
    const asking = until(async () => (await service.answer()).plan.id !== plan.id && isPriced);
    await priced(
      {
        forecast: { top: 8, revise: false },
        inputs: { tickets: fileWith("tickets.csv", edit(readFileSync(tickets, "utf8"))), offered },
      },
      { out: folder, today: "2030-02-26" },
    );
    isPriced = true;
    await asking;
    expect((await service.offers())[0].seats_left).toBe(offers[0].seats_left - 19);
  },
);

test("a journey that is no itinerary is exported ride by ride, with all its money", async () => {
  const folder = copyOf(batch);
  const service = await started(folder);
  const [[first], later] = [await service.offers(), await service.offers({ from: "Fulda", to: "Hannover" })];
  await service.sell({ ...saleOf(first, 2), legs: [...first.legs, ...later.at(-1).legs], price: 100.01 });
  const tickets = await ticketsIn(folder);
  expect([tickets.origin, sum(tickets.price)]).toEqual([["Hannover", "Fulda"], expect.closeTo(100.01, 6)]);
});

test("a damaged day is reported, its last good plan stays, and a mended or new one is taken up", async () => {
  const folder = copyOf(batch);
  const service = await started(folder);
  const { offers } = await service.answer();
  const file = join(folder, DATE, "itinerary_prices.arrow");
  const bytes = readFileSync(file);
  const health = () => service.ok("/health");
  for (const damage of [
    () => truncateSync(file, 1000),
    () => writeFileSync(file, bytes.with(bytes.length >> 1, bytes[bytes.length >> 1] ^ 1)),
  ]) {
    damage();
    await until(async () => (await health()).status === "degraded");
    expect((await health()).problems).toMatchObject([
      { date: DATE, kind: "damaged", detail: expect.stringMatching(/itinerary_prices.*last good plan/) },
    ]);
    expect(await service.answer()).toMatchObject({ offers, plan: { stale: true } });
    writeFileSync(file, bytes);
    await until(async () => (await health()).status === "ok");
  }
  await priced({}, { out: folder, from: NEXT });
  await until(async () => (await health()).days === 2);
});

test("a plan that the batch has not renewed is stale", async () => {
  const service = await started(copyOf(batch), { today: "2030-03-01" });
  expect((await service.ok("/health")).problems).toMatchObject([
    { kind: "stale", detail: expect.stringMatching(/4 days ago/) },
  ]);
  expect((await service.get("/v1/departures", { alert: "stale_plan" })).total).toBeGreaterThan(10);
});

test("a second service is refused, and a read-only copy follows the first without writing", async () => {
  const folder = copyOf(batch);
  const seller = await started(folder, { repriceEvery: 0 });
  await expect(started(folder)).rejects.toThrow(/another service is selling/);
  const copy = await started(folder, { readOnly: true });
  const [offer] = await seller.offers();
  expect((await copy.request("/v1/sales", [saleOf(offer)])).status).toBe(405);
  await seller.sell(...Array.from({ length: 150 }, () => saleOf(offer)));
  await until(async () => {
    const [own, followed] = [await seller.answer(), await copy.answer()];
    return own.plan.live && JSON.stringify(own) === JSON.stringify(followed);
  });
  expect((await copy.offers())[0].seats_left).toBeLessThanOrEqual(offer.seats_left - 150);
});

test.skipIf(!isOnPath("redis-server"))(
  "a re-pricing can go through the batch's queue, and leaves no job behind",
  async () => {
    const [folder, redis, stopping] = [copyOf(batch), await startRedis(), new AbortController()];
    const jobs = readdirSync(join(folder, "jobs"));
    const working = worker(folder, { queue: redis.url, signal: stopping.signal, config: { workers: 1 } });
    try {
      const service = await started(folder, { repriceEvery: 0, queue: redis.url });
      await service.sell(saleOf((await service.offers())[0], 3));
      await until(async () => (await service.answer()).plan.live);
      expect(readdirSync(join(folder, "jobs"))).toEqual(jobs);
    } finally {
      stopping.abort();
      expect(await working).toEqual({ done: 1 });
    }
  },
);

test("a backup holds the sales and replaces no file; a foreign or newer journal is refused", async () => {
  const folder = copyOf(batch);
  const service = await started(folder);
  const [offer] = await service.offers();
  await service.sell(saleOf(offer, 5));
  const backup = join(folderWith(), "it's a copy.sqlite");
  await exportJournal(folder, { backup });
  await expect(exportJournal(folder, { backup })).rejects.toThrow(/replaces none/);
  const restored = await started(copyOf(batch), { journal: backup });
  expect((await restored.offers())[0].seats_left).toBe(offer.seats_left - 5);
  await restored.close();
  new Database(backup).exec("PRAGMA user_version = 4");
  expect(() => Journal.forWriting(backup)).toThrow(/has format 4/);
  expect(() => Journal.forWriting(fileWith("notes.txt", "my notes ".repeat(200)))).toThrow(/cannot be opened/);
  new Database(join(folder, "other.db")).exec("CREATE TABLE mine (x)");
  expect(() => Journal.forWriting(join(folder, "other.db"))).toThrow(/not a journal/);
});

test("the log gives a day its mean over time, and the next day the last price", () => {
  const journal = Journal.forWriting(join(folderWith(), "journal.sqlite"));
  const day = Date.parse("2030-03-01") / 864e5;
  journal.write(() => {
    const market = marketId(journal, { origin: "A", destination: "B", products: [[480, "T 1", "second"]] });
    for (const [cents, moment] of [
      [4000, day - 2.5],
      [4000, day - 1],
      [6000, day + 0.25],
      [~6000, day + 0.5],
      [7000, day + 0.75],
    ])
      notePrices(journal, DATE, market, [cents], moment);
  });
  const { booking_date, price, available } = offeredOn(journal, DATE);
  journal.close();
  expect([booking_date, [...price], [...available]]).toEqual([
    ["2030-02-26", "2030-03-01", "2030-03-02"],
    [40, 56.67, 70],
    [1, 0.75, 1],
  ]);
});

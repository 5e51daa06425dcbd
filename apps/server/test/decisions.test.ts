import { copyFileSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { TRIPS } from "../../../test-data/small-feed.ts";
import { fileWith, folderWith, until } from "../../../test-data/support.ts";
import { exportJournal } from "../src/index.ts";
import { Helper } from "./helpers-in-process.ts";
import { DATE, NEXT, started, TODAY } from "./service.ts";
import { applied, night, quoteOf, ROOM, ticket } from "./small-railway.ts";

vi.mock("../src/plans/helper-process.ts", () => import("./helpers-in-process.ts"));
afterEach(() => {
  Helper.before = async () => undefined;
});

const MARKET = { origin: "Alder", destination: "Cedar", class: "second" };
const undo = (service, { id }) => service.ok(`/v1/changes/${id}/undo`, { author: "analyst", reason: "a mistake" });

test("changes hold while re-pricing fails, also after an undoing, a restart and in a read-only copy", async () => {
  const folder = await night();
  const service = await started(folder);
  await applied(service, { action: "cap", value: 20, ...MARKET });
  await applied(service, { action: "seats", value: -58, train_no: "IC 11" });
  const closed = await applied(service, { action: "close", train_no: "IC 13" });
  Helper.before = async (name) => name === "reprice" && Promise.reject(new Error("no memory"));
  await undo(service, closed);
  expect(await quoteOf(service)).toMatchObject({ price: 20, seats_left: 306 });
  await service.close();
  rmSync(join(folder, "service/plans"), { recursive: true });
  for (const options of [{}, { readOnly: true }])
    expect(await quoteOf(await started(folder, options))).toMatchObject({
      price: 20,
      seats_left: 306,
      plan: { live: false },
    });
});

test("the preview and the log name the days that leave a change out", async () => {
  const overrides = fileWith(
    "overrides.csv",
    `action,price,origin,destination,class,from_date,to_date\nfloor,40,Alder,Cedar,second,${NEXT},${NEXT}\n`,
  );
  const out = await night({ inputs: { overrides } });
  const { t1, ...trips } = TRIPS;
  const service = await started(await night({ out, trips, from: "2030-03-07", to: "2030-03-07" }));
  const preview = await service.preview({
    action: "cap",
    value: 25,
    ...MARKET,
    train_no: "IC 11",
    to_date: "2030-03-07",
  });
  const leftOut = [
    { date: NEXT, reason: expect.stringContaining("conflict") },
    { date: "2030-03-07", reason: expect.stringContaining("IC 11") },
  ];
  expect(preview.days_left_out).toEqual(leftOut);
  await service.ok("/v1/changes", { preview: preview.id });
  await until(async () => (await service.ok("/v1/changes")).changes[0].pending_days === 0);
  expect((await service.ok("/v1/changes")).changes[0].days_left_out).toEqual(leftOut);
});

test("a preview outlasts another analyst's, but not a new batch", async () => {
  const out = await night();
  const service = await started(out);
  const { id } = await service.preview({ action: "cap", value: 25, ...MARKET });
  for (let k = 0; k < 9; k++) await service.preview({ action: "cap", value: 25, ...MARKET, author: "second analyst" });
  expect((await service.ok(`/v1/previews/${id}`)).status).toBe("ready");
  await night({ out, today: "2030-02-26" });
  expect(await service.request("/v1/changes", { preview: id })).toMatchObject({
    status: 409,
    body: { detail: expect.stringContaining("preview again") },
  });
});

test("under --rising, an undoing takes back its floor, also from the night's plan", async () => {
  const out = await night({ pricing: { rising: true } });
  let today = TODAY;
  let service = await started(out, { today: () => today });
  const { price } = await quoteOf(service);
  const floor = await applied(service, { action: "floor", value: price + 20, ...MARKET });
  expect((await quoteOf(service)).price).toBeCloseTo(price + 20);
  await service.close();
  today = "2030-02-26";
  service = await started(await night({ out, today, pricing: { rising: true } }), { today });
  await undo(service, floor);
  const without = await night({ today, out: await night({ pricing: { rising: true } }), pricing: { rising: true } });
  expect((await quoteOf(service)).price).toBeCloseTo((await quoteOf(await started(without, { today }))).price, 0);
});

test("a cap on a market holds for a journey that is quoted from its parts", async () => {
  const service = await started(await night());
  const legs = [ticket("", 1, "IC 11", "Alder", "Birch").legs[0], ticket("", 1, "IC 13", "Birch").legs[0]];
  expect((await service.ok("/v1/quotes", { date: DATE, legs })).price).toBeGreaterThan(21);
  await applied(service, { action: "cap", value: 21, ...MARKET });
  expect((await service.ok("/v1/quotes", { date: DATE, legs })).price).toBe(21);
});

test("a mass refund reopens at once what a plan has closed", async () => {
  const service = await started(await night(), { repriceEvery: 0 });
  await service.sell(ticket("a", ROOM));
  await until(async () => (await quoteOf(service)).plan.live);
  Helper.before = () => new Promise((resolve) => setTimeout(resolve, 1000));
  await service.sell({ id: "r", refunds: "a", passengers: -200 });
  expect((await quoteOf(service)).seats_left).toBe(200);
});

test("a restored backup takes its changes from the batch's file, and health says that sales are missing", async () => {
  const folder = await night();
  const [service, backup] = [await started(folder), join(folderWith(), "backup.sqlite")];
  await exportJournal(folder, { backup });
  await service.sell(ticket("a", 5));
  await applied(service, { action: "cap", value: 21, ...MARKET });
  await service.close();
  for (const end of ["", "-wal", "-shm"]) rmSync(join(folder, `service/journal.sqlite${end}`), { force: true });
  copyFileSync(backup, join(folder, "service/journal.sqlite"));
  const restored = await started(folder);
  expect(readFileSync(join(folder, "service/changes.csv"), "utf8")).not.toContain("cap");
  expect((await restored.ok("/health")).problems).toMatchObject([{ kind: "journal" }]);
  await restored.sell(ticket("another", 1));
  expect((await restored.ok("/health")).status).toBe("degraded");
  await restored.sell(ticket("a", 5));
  expect((await restored.ok("/health")).status).toBe("ok");
});

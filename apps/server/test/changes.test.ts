import { readdirSync } from "node:fs";
import { inputTables, tableFromRows } from "@railyield/tables";
import { beforeAll, expect, test, vi } from "vitest";
import { until } from "../../../test-data/support.ts";
import { whatIf } from "../src/index.ts";
import { copyOf, DATE, NEXT, priced, started } from "./service.ts";

vi.mock("../src/plans/helper-process.ts", () => import("./helpers-in-process.ts"));

let batch;
beforeAll(async () => {
  batch = await priced({}, { to: NEXT });
});

const FLOOR = { action: "floor", value: 58, origin: "hannover", destination: "S5", class: "second" };

test("a change reaches quotes and explanations when it is applied, the next batch too, and can be undone", async () => {
  const folder = copyOf(batch);
  const service = await started(folder);
  const usual = await service.offers();
  const preview = await service.preview({ ...FLOOR, to_date: NEXT });
  expect([preview.result.gain < 0, preview.change.destination, await service.offers()]).toEqual([true, "Fulda", usual]);
  const { id } = await service.ok("/v1/changes", { preview: preview.id });
  const cheapest = async (date = DATE) => Math.min(...(await service.offers({ date })).map(({ price }) => price));
  expect(await cheapest()).toBe(58);
  await until(async () => (await cheapest(NEXT)) === 58);
  const { itineraries } = await service.get("/v1/markets", { date: DATE, from: "Hann", to: "Fulda" });
  expect(itineraries[0].prices[0].parts.map(({ detail }) => detail)).toContain("floor 58 by analyst (a test)");

  await priced({}, { out: folder, today: "2030-02-26" });
  await until(async () => !(await service.answer()).plan.live);
  expect(await cheapest()).toBe(58);
  await service.ok(`/v1/changes/${id}/undo`, { author: "another analyst", reason: "too dear" });
  expect(await cheapest()).toBeLessThan(50);
  expect((await service.request(`/v1/changes/${id}/undo`, { author: "analyst", reason: "again" })).status).toBe(409);
  expect((await service.ok("/v1/changes")).changes).toMatchObject([
    { undoes: id, author: "another analyst" },
    { id, undone: true, reason: "a test" },
  ]);
});

test("two analysts cannot overwrite each other unawares, and a change lapses at its end", async () => {
  const folder = copyOf(batch);
  const service = await started(folder);
  const [first, second] = [
    await service.preview({ ...FLOOR, ends: "2030-02-25" }),
    await service.preview({ ...FLOOR, action: "cap", value: 30 }),
  ];
  await service.ok("/v1/changes", { preview: first.id });
  expect(await service.request("/v1/changes", { preview: first.id })).toMatchObject({ status: 201, body: { id: 1 } });
  expect(await service.request("/v1/changes", { preview: second.id })).toMatchObject({
    status: 409,
    body: { detail: expect.stringMatching(/analyst has applied "floor 58/) },
  });
  expect(await service.preview({ ...FLOOR, action: "cap", value: 30 })).toMatchObject({
    status: "failed",
    error: expect.stringMatching(/conflict: floor 58/),
    others: [{ id: 1 }],
  });
  await service.close();
  const later = await started(folder, { today: "2030-02-26" });
  await until(async () => !(await later.answer()).plan.live);
  expect((await later.offers())[0].price).toBeLessThan(58);
});

test.each([
  [{ origin: "Hanover" }, /unknown station/],
  [{ value: undefined }, /floor needs a value/],
  [{ action: "seats", value: 50 }, /seats needs a train_no/],
  [{ reason: " " }, /give a reason/],
  [{ author: "" }, /give an author/],
  [{ train_no: "ICE 999" }, /unknown train/],
  [{ from_date: "2030-05-01", to_date: "2030-05-02" }, /no day from/],
])("the change %j is refused at once", async (change, detail) => {
  const { request } = await started(copyOf(batch));
  const { status, body } = await request("/v1/previews", {
    ...FLOOR,
    from_date: DATE,
    to_date: DATE,
    author: "analyst",
    reason: "a test",
    ...change,
  });
  expect([status, body.detail]).toEqual([400, expect.stringMatching(detail)]);
});

test("doubling the seats of a train without a bid price gains about nothing, and other changes have their sign", async () => {
  const service = await started(copyOf(batch));
  const { departures } = await service.get("/v1/departures", { date: DATE, sort: "expected_load", limit: 1000 });
  const [full, empty] = [departures[0].train, departures.at(-1).train];
  const { legs } = await service.get("/v1/trains", { date: DATE, train: empty });
  expect(legs.flatMap(({ classes }) => classes.map(({ bid_price }) => bid_price)).filter(Boolean)).toEqual([]);
  const resultOf = async (change) => (await service.preview(change)).result;
  const doubled = await resultOf({ action: "seats", train_no: empty, value: legs[0].classes[0].seats });
  expect([
    Math.abs(doubled.gain) < 1,
    doubled.trains[0].train,
    doubled.trains[0].load.after < doubled.trains[0].load.before,
  ]).toEqual([true, empty, true]);
  const market = { origin: "Hamburg", destination: "München" };
  expect((await resultOf({ action: "seats", train_no: full, value: -330 })).gain).toBeLessThan(-100);
  expect((await resultOf({ action: "demand", value: 2, ...market })).markets[0]).toMatchObject({
    market: "Hamburg → München",
  });
  expect((await resultOf({ action: "rival", mode: "air", value: 9, ...market })).gain).toBeLessThan(-100);
});

test("whatIf gives the service's preview, and stores nothing", async () => {
  const names = readdirSync(batch);
  const changes = tableFromRows(inputTables.changes, [{ ...FLOOR, destination: "Fulda" }]);
  await expect(whatIf(batch, changes)).rejects.toThrow(/choose one of the batch's days/);
  const result = await whatIf(batch, changes, { date: DATE });
  expect(readdirSync(batch)).toEqual(names);
  expect((await (await started(copyOf(batch))).preview(FLOOR)).result).toEqual(result);
});

import { readFileSync } from "node:fs";
import { capacity } from "@railyield/pipeline";
import { expect, test, vi } from "vitest";
import { until } from "../../../test-data/support.ts";
import { exportJournal } from "../src/index.ts";
import { DATE, MARKET, priced, started } from "./service.ts";
import { applied } from "./small-railway.ts";

vi.mock("../src/plans/helper-process.ts", () => import("./helpers-in-process.ts"));

const seen = (more = {}) => ({
  operator: "Rapid",
  origin: "hannover",
  destination: "Fulda",
  departure: "07:20",
  arrival: "08:55",
  price: 15,
  departure_date: DATE,
  ...more,
});
const morning = async (service) => (await service.offers())[0];

test("a posted price has its day priced again, outlasts a restart, and reaches the night's batch", async () => {
  const folder = await priced();
  let service = await started(folder);
  const before = await morning(service);
  const answer = await service.ok("/v1/rival-prices", [
    ...[seen(), seen(), seen({ price: 1500 }), seen({ price: 20, booking_date: "2030-02-24" })],
    seen({ departure: "12:00", arrival: "13:40", booking_date: "2030-02-01" }),
  ]);
  expect(answer).toMatchObject({ recorded: 1, unchanged: 1, repricing: [DATE] });
  expect(answer.flagged.map(({ index, code }) => `${index} ${code}`)).toEqual(["2 absurd", "3 stale", "4 stale"]);
  await until(async () => (await service.answer()).plan.live);
  const { price } = await morning(service);
  expect(price).toBeLessThan(before.price);
  expect((await service.get("/v1/markets", MARKET)).rivals).toMatchObject([{ operator: "Rapid", price: 15 }]);
  const refused = await service.request("/v1/rival-prices", [seen({ price: 9 }), seen({ origin: "Atlantis" })]);
  expect([refused.status, refused.body.detail]).toEqual([
    400,
    expect.stringMatching(/price 2: .*Atlantis.*Nothing was recorded/),
  ]);
  const { result } = await service.preview({
    action: "rival",
    mode: "Rapid",
    train_no: "07:20",
    origin: "Hannover",
    destination: "Fulda",
    value: 80,
  });
  expect(result.gain).toBeGreaterThan(100);
  await service.close();

  await priced({}, { out: folder });
  service = await started(folder);
  expect((await service.answer()).plan.live).toBe(false);
  expect((await morning(service)).price).toBeCloseTo(price, 0);
  const { files } = await exportJournal(folder);
  expect(readFileSync(files.at(-1), "utf8").trim().split("\n")).toHaveLength(2);
});

test("the workbench lists the advice on capacity, and its change gives the seats at once", async () => {
  const folder = await priced();
  const service = await started(folder);
  expect(await service.ok("/v1/capacity")).toEqual({ made: null, advice: [] });
  await capacity(folder, { unitCost: 1, solves: 0 });
  expect((await service.ok("/v1/capacity")).advice).toContainEqual(
    expect.objectContaining({ date: DATE, train: "ICE 101", units: 1, seats: 830 }),
  );
  const before = await morning(service);
  await applied(service, { action: "units", train_no: "101", value: 1 });
  expect((await morning(service)).seats_left).toBeGreaterThanOrEqual(2 * before.seats_left);
});

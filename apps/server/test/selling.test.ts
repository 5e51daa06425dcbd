import { readFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "@railyield/pipeline";
import { DayFolder } from "@railyield/pipeline/selling";
import { decodeRides, legCount, section } from "@railyield/railway/internal";
import { applySales, emptyTally, LiveDay, quoteJourney } from "@railyield/selling/internal";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { example, folderWith, root, runs, sum, until } from "../../../test-data/support.ts";
import { offersAnswer, quoteAnswer } from "../src/http/offers.ts";
import { copyOf, DATE, MARKET, priced, saleOf, started, TODAY } from "./service.ts";

let batch;
beforeAll(async () => {
  batch = await priced();
});

test("offers are the price list's, by name in any case or by the feed's id", async () => {
  const service = await started(copyOf(batch));
  const [from, to] = readFileSync(join(batch, DATE, "price_list.csv"), "utf8")
    .split("\n")[1]
    .split(",");
  const answer = offersAnswer.parse(await service.answer({ from, to }));
  const listed = readFileSync(join(batch, DATE, "price_list.csv"), "utf8")
    .split("\n")
    .map((line) => line.split(","))
    .filter((row) => row[0] === from && row[1] === to && row[7] === "day 8")
    .map((row) => `${row[2]} ${row[4]} ${row[6]} ${row[8]} ${row[10] !== "closed"}`);
  const served = answer.offers.map(
    (own) =>
      `${own.legs[0].departure} ${own.legs.map(({ train }) => train).join(" + ")} ${own.class} ${own.price} ${own.available}`,
  );
  expect([served.sort(), listed.length > 5]).toEqual([listed.sort(), true]);
  expect(answer.plan).toMatchObject({ priced_on: TODAY, live: false, stale: false, assumed: true });
  const offers = await service.offers();
  expect(offers[0].legs).toEqual([
    {
      train: "ICE 101",
      trip_id: "101",
      from: "Hannover",
      from_id: "S2",
      departure: "07:17",
      to: "Fulda",
      to_id: "S5",
      arrival: expect.any(String),
    },
  ]);
  expect(await service.offers({ from: "S2", to: "FULDA" })).toEqual(offers);
});

test.each([
  [{ from: "Hanover" }, 400, /unknown station "Hanover"; known: "Hannover"/],
  [{ date: "2030-02-30" }, 400, /YYYY-MM-DD/],
  [{ date: "2030-04-01" }, 404, /between 2030-03-05 and 2030-03-05/],
  [{ date: "2030-01-01" }, 410, /has departed/],
  [{ clas: "first" }, 400, /clas/],
])("the query %j is refused as problem+json", async (query, status, detail) => {
  const { request } = await started(copyOf(batch));
  expect(await request(`/v1/offers?${new URLSearchParams({ ...MARKET, ...query })}`)).toMatchObject({
    status,
    type: expect.stringMatching(/^application\/problem\+json/),
    body: { status, detail: expect.stringMatching(detail), title: expect.any(String), type: expect.any(String) },
  });
});

test("an id counts once, a list counts whole or not at all, and a refund returns its seats", async () => {
  const service = await started(copyOf(batch));
  const [offer] = await service.offers();
  const left = async () => offer.seats_left - (await service.offers())[0].seats_left;
  const sale = saleOf(offer, 2);
  expect(await service.sell(sale, sale)).toEqual({ recorded: 1, repeated: 1 });
  expect(await service.sell(sale)).toEqual({ recorded: 0, repeated: 1 });
  for (const [bad, status] of [
    [{ ...sale, passengers: -2 }, 409],
    [{ ...saleOf(offer), legs: [{ ...offer.legs[0], to: "Berlin" }] }, 400],
    [{ ...saleOf(offer), price: 10.005 }, 400],
    [saleOf(offer, 0), 400],
  ])
    expect((await service.request("/v1/sales", [saleOf(offer), bad])).status).toBe(status);
  expect(await left()).toBe(2);
  await service.sell(saleOf(offer, -1));
  expect(await left()).toBe(1);
});

test("a rush raises prices at once, a family does not, and a full leg closes every offer over it", async () => {
  const service = await started(copyOf(batch));
  const [offer, , later] = await service.offers();
  await service.sell(saleOf(offer, 4));
  expect((await service.offers())[0].price).toBe(offer.price);
  await service.sell(...Array.from({ length: 200 }, () => saleOf(offer)));
  const during = await service.offers();
  expect([during[0].price > offer.price + 5, during[0].available, during[2]]).toEqual([true, true, later]);
  await service.sell(saleOf(offer, during[0].seats_left));
  const [second, first] = await service.offers({ from: "Hamburg", to: "München" });
  expect([second, first]).toMatchObject([
    { legs: [{ train: "ICE 101" }], available: false, seats_left: 0 },
    { available: true },
  ]);
});

test("the day is priced again in the background, on the seats left, and that plan outlasts a restart", async () => {
  const folder = copyOf(batch);
  const service = await started(folder, { repriceEvery: 0 });
  const { plan, offers } = await service.answer();
  await service.sell(...Array.from({ length: offers[0].seats_left - 20 }, () => saleOf(offers[0])));
  await until(async () => (await service.answer()).plan.id !== plan.id);
  const after = await service.answer();
  const { legs } = await service.get("/v1/trains", { date: DATE, train: "101" });
  expect([after.plan.live, after.offers[0].seats_left <= 20, after.offers[0].price > offers[0].price]).toEqual([
    true,
    true,
    true,
  ]);
  expect(Math.max(...legs.map(({ classes }) => classes[0].bid_price))).toBeGreaterThan(10);
  await service.close();
  expect(await (await started(folder)).answer()).toEqual(after);
});

test("a journey with two transfers costs at least each part and at most their sum, and a party needs seats for all", async () => {
  const service = await started(copyOf(batch));
  const legs = [];
  const prices = [];
  for (const [from, to] of [
    ["Berlin", "Hannover"],
    ["Hannover", "Fulda"],
    ["Fulda", "Frankfurt"],
  ]) {
    const own = (await service.offers({ from, to })).find(
      (each) => each.legs.length === 1 && each.legs[0].departure > (legs.at(-1)?.arrival ?? ""),
    );
    legs.push(own.legs[0]);
    prices.push(own.price);
  }
  const quote = async (more) => quoteAnswer.parse(await service.ok("/v1/quotes", { date: DATE, legs, ...more }));
  const whole = await quote({ passengers: 3 });
  expect([whole.price >= Math.max(...prices), whole.price < sum(prices), whole.total, whole.available]).toEqual([
    true,
    true,
    expect.closeTo(3 * whole.price, 6),
    true,
  ]);
  expect((await quote({ class: "first" })).price).toBeGreaterThanOrEqual(whole.price + 10);
  expect((await quote({ legs: [legs[1]] })).price).toBe(prices[1]);
  expect((await quote({ passengers: whole.seats_left + 1 })).available).toBe(false);
  expect((await service.request("/v1/quotes", { date: DATE, legs: legs.toReversed() })).body.detail).toMatch(
    /before the leg ahead of it arrives/,
  );
  await service.sell(saleOf(whole, 3));
  expect((await quote({})).seats_left).toBe(whole.seats_left - 3);
});

describe.each([
  ["plain", {}],
  ["on a ladder and without split tickets", { ladder: 10, noSplitTickets: true }],
])("under any surcharges, %s", (_, pricing) => {
  test("prices stay within their bounds and keep every rule, also for journeys that are not listed", async () => {
    const {
      sheet,
      routes,
      run: tables,
    } = await (await DayFolder.open(join(pricing.ladder ? await priced({ pricing }) : batch, DATE), DATE)).sheet();
    const surcharges = fc.array(fc.tuple(fc.nat(sheet.room.length - 1), fc.integer({ min: 1, max: 9000 })), {
      minLength: 30,
      maxLength: 150,
    });
    const faults = (amounts) => {
      const day = new LiveDay(sheet, routes, emptyTally(sheet, 0));
      day.tally.surcharges = new Map(amounts.map(([legClass, cents]) => [legClass, [cents / 100, 0]]));
      const now = { period: 0, elapsed: 0, minute: -Infinity };
      const cents = day.charged(now);
      const found = [];
      for (const [product, price] of cents.entries()) {
        const rides = routes.ridesOf(product >> 1);
        const count = legCount(rides);
        const part = (from, to) => cents[2 * routes.itinerary(section(rides, from, to)) + (product % 2)];
        if (
          price < sheet.prices[0].cents[product] ||
          price > Math.round(100 * tables.itinerary_prices.max_price[product])
        )
          found.push("bounds");
        if (product % 2 && price < cents[product - 1] + 1000) found.push("class gap");
        if (pricing.ladder && price % 1000 !== 900 && price !== sheet.prices[0].ceiling[product]) found.push("ladder");
        for (let cut = 1; cut < count; cut++) {
          if (price < part(0, cut) || price < part(cut, count)) found.push("containment");
          if (pricing.noSplitTickets && price > part(0, cut) + part(cut, count)) found.push("split");
        }
      }
      for (const [legClass] of amounts.slice(0, 10)) {
        const rides = [0, 7, 19].map((step) => routes.wholeTrain((legClass + step) % routes.tables.trains.rowCount));
        const price = (own, comfort = 0) => quoteJourney(day, own, comfort, now).cents;
        if (
          price(rides) < Math.max(price(rides.slice(1)), price(rides.slice(0, 2))) ||
          price(rides, 1) < price(rides) + 1000
        )
          found.push("journey");
      }
      return [...new Set(found)];
    };
    fc.assert(
      fc.property(surcharges, (amounts) => void expect(faults(amounts)).toEqual([])),
      { numRuns: runs(6) },
    );
  });
});

test("a surcharge fades once the rush is over, unless prices may never fall", async () => {
  const { sheet, routes } = await (await DayFolder.open(join(batch, DATE), DATE)).sheet();
  const start = Date.parse(TODAY) / 864e5;
  const rush = Array.from({ length: 120 }, (_, seq) => ({
    seq,
    booking_date: TODAY,
    date: DATE,
    rides: decodeRides("ICE 101|Hannover|Fulda|07:17|90"),
    class: "second",
    cents: 1,
    passengers: 1,
  }));
  const counts = [false, true].map((rising) => {
    const day = new LiveDay({ ...sheet, rules: { ...sheet.rules, rising } }, routes, emptyTally(sheet, start));
    applySales(day, rush, start);
    const during = day.tally.surcharges.size;
    day.counter.guard.sweep(start + 8.9);
    return [during, day.tally.surcharges.size];
  });
  expect(counts).toEqual([
    [3, 0],
    [3, 3],
  ]);
});

test("under --rising no quote falls, through a refund, a re-pricing and a restart", async () => {
  const folder = await priced({ pricing: { rising: true } });
  const service = await started(folder, { repriceEvery: 0 });
  const { plan, offers } = await service.answer();
  await service.sell(...Array.from({ length: 200 }, () => saleOf(offers[0])));
  const [{ price: raised }] = await service.offers();
  await service.sell(saleOf(offers[0], -200));
  await until(async () => (await service.answer()).plan.id !== plan.id);
  await service.close();
  expect([raised > offers[0].price, (await (await started(folder)).offers())[0].price >= raised]).toEqual([true, true]);
});

test("one run is served on its date, and one without a date needs it", async () => {
  const out = folderWith();
  await run(example(), { out, config: { forecast: { top: 3 }, pricing: { bound: "none" } } });
  await expect(started(out)).rejects.toThrow(/no departure date; give one with --date/);
  await expect(started(out, { date: DATE, today: "2031-01-01" })).rejects.toThrow(/lies before today/);
  expect((await (await started(out, { date: DATE })).offers())[0]).toMatchObject({
    available: true,
    legs: [{ from_id: "" }],
  });
});

test("a run of the first release is served", async () => {
  const folder = copyOf(join(root, "test-data/format-1/run"));
  const { routes } = await (await DayFolder.open(folder, DATE)).sheet();
  const { from, to } = routes.describe(routes.ridesOf(0)[0]);
  const service = await started(folder, { date: DATE });
  const [offer] = await service.offers({ from, to });
  await service.sell(saleOf(offer));
  expect((await service.offers({ from, to }))[0].seats_left).toBe(offer.seats_left - 1);
});

import { ItineraryNames } from "@railyield/tables";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runs, sum } from "../../../test-data/support.ts";
import { evaluate } from "../../solver/test/problems.ts";
import { priceNetwork } from "../src/index.ts";
import { input, network, withDemand } from "./railway.ts";

const names = new ItineraryNames(network);
const { containments } = network;
const { itineraries, itinerary_legs: use } = network;
const rail = withDemand({ top: 25 });

async function priced(settings = {}, inputs = {}, tables = rail) {
  const result = await priceNetwork(tables, { bound: "none", ...settings }, inputs);
  const list = result.plan.itinerary_prices;
  const at = (itinerary, comfort, period) => (period * itineraries.rowCount + itinerary) * 2 + comfort;
  return {
    ...result,
    list,
    at,
    periods: [...result.plan.price_periods.first_day.keys()],
    run: { ...tables, ...result.tables, ...result.plan },
  };
}

/** Every way to buy an itinerary as two tickets, found by comparing lists of legs. */
const splits = (() => {
  const legs = Array.from(itineraries.market_id, () => []);
  for (const [row, leg] of use.leg_id.entries()) legs[use.itinerary_id[row]].push(leg);
  const idOf = new Map(legs.map((list, id) => [list.join(), id]));
  return legs
    .flatMap((list, id) =>
      list.map((_, cut) => [id, idOf.get(list.slice(0, cut).join()), idOf.get(list.slice(cut).join())]),
    )
    .filter((ids) => !ids.includes(undefined));
})();

function splittable({ list: { price }, at, periods }) {
  return new Set(
    splits
      .filter(([whole, a, b]) =>
        periods.some((t) =>
          [0, 1].some((q) => price[at(whole, q, t)] > price[at(a, q, t)] + price[at(b, q, t)] + 0.005),
        ),
      )
      .map(([whole]) => whole),
  ).size;
}

const flexibleFare = (id, comfort) => {
  const second = 5 + 0.25 * itineraries.distance[id];
  return comfort === 0 ? second : Math.max(1.7 * second, second + 10);
};

const override = fc.record({
  action: fc.constantFrom("floor", "cap", "fix", "close"),
  price: fc.integer({ min: 10, max: 120 }),
  train_no: fc.constantFrom(...network.trains.train_no),
  class: fc.constantFrom("first", "second"),
});
const scenario = fc.record({
  top: fc.integer({ min: 1, max: 40 }),
  loadFactor: fc.constantFrom(0.2, 0.4, 0.9),
  overrides: fc.array(override, { maxLength: 2 }),
  settings: fc.record({
    ladder: fc.constantFrom(undefined, 10, [15, 25, 49, 79, 119]),
    noSplitTickets: fc.boolean(),
    daysToDeparture: fc.constantFrom(undefined, 10, 0),
  }),
});

test("every price list keeps bounds, rules and seats, and every explanation adds up", async () => {
  await fc.assert(
    fc.asyncProperty(fc.noShrink(scenario), async ({ top, loadFactor, overrides, settings }) => {
      const result = await priced(
        settings,
        { overrides: input("overrides", ...overrides) },
        withDemand({ top, loadFactor }),
      ).catch((error) => {
        expect(error.message).toMatch(/overrides conflict/);
        fc.pre(false);
      });
      const { list, at, periods, tables, plan } = result;
      const faults = [];
      expect(list.rowCount).toBe(itineraries.rowCount * 2 * periods.length);
      for (const [row, price] of list.price.entries()) {
        const [id, comfort] = [list.itinerary_id[row], list.class_id[row]];
        if (!(price >= Math.min(19, flexibleFare(id, 0)) - 0.006 && price <= flexibleFare(id, comfort) + 0.02))
          faults.push(["bound", row]);
        if (comfort === 1 && price < list.price[row - 1] + 10 - 1e-6) faults.push(["class gap", row]);
        const isRung =
          !settings.ladder || (settings.ladder === 10 ? price % 10 === 9 : settings.ladder.includes(price));
        if (!isRung && overrides.length === 0 && Math.abs(price - flexibleFare(id, comfort)) > 0.02)
          faults.push(["ladder", row]);
        for (const { action, price: value, train_no, class: name } of overrides) {
          if (!names.trains(id).split(" + ").includes(train_no) || network.classes.name[comfort] !== name) continue;
          if (action === "close" && list.is_open[row]) faults.push(["close", row]);
          if ((action === "floor" || action === "fix") && price < Math.min(value, flexibleFare(id, comfort) - 0.02))
            faults.push(["floor", row]);
          if ((action === "cap" || action === "fix") && price > Math.max(value, settings.ladder ? 49 : 29) + 1e-6)
            faults.push(["cap", row]);
        }
      }
      for (const [row, inner] of containments.inner_id.entries()) {
        for (const t of periods)
          for (const q of [0, 1])
            if (list.price[at(inner, q, t)] > list.price[at(containments.outer_id[row], q, t)] + 1e-6)
              faults.push(["containment", row]);
      }
      const explained = tables.prices.price.map(() => 0);
      for (const [row, offer] of plan.price_parts.offer_id.entries()) explained[offer] += plan.price_parts.amount[row];
      for (const [offer, price] of tables.prices.price.entries()) {
        if (Math.abs(explained[offer] - price) > 0.005) faults.push(["explanation", offer]);
        if (
          list.price[
            at(
              plan.rail_offers.itinerary_id[offer],
              plan.rail_offers.class_id[offer],
              plan.rail_offers.price_period_id[offer],
            )
          ] !== price
        )
          faults.push(["core", offer]);
      }
      expect(faults.slice(0, 5)).toEqual([]);
      const { revenue, overload, breach } = evaluate(result.problem, tables.prices.price, tables.prices.availability);
      expect([revenue, overload <= 0.001, breach <= 1e-6]).toEqual([expect.closeTo(result.revenue, 3), true, true]);
      expect(splittable(result)).toBe(result.splitTickets.breaches);
      if (settings.noSplitTickets && overrides.length === 0) expect(splittable(result)).toBe(0);
    }),
    { numRuns: runs(40) },
  );
});

test.each([0.2, 0.4, 0.6])(
  "at a load of %d the optimality conditions alone explain every price to the cent",
  async (loadFactor) => {
    const {
      plan: { price_parts: parts, part_kinds: kinds },
    } = await priced({}, {}, withDemand({ top: 60, loadFactor }));
    const amounts = (name) => parts.amount.filter((_, row) => kinds.name[parts.kind[row]] === name);
    expect(Math.max(0, ...amounts("remainder").map(Math.abs))).toBeLessThan(0.01);
    expect(amounts("rule").length).toBeGreaterThan(0);
  },
);

test("a bid price is the revenue of one more seat", async () => {
  const tables = withDemand({ top: "all", loadFactor: 0.4 });
  const settings = { flexibleShare: 0, capacityTolerance: 1e-6, priceTolerance: 1e-5 };
  const {
    revenue,
    tables: { bid_prices: bids },
    plan: { rail_resources: resources },
  } = await priced(settings, {}, tables);
  const top = bids.bid_price.indexOf(Math.max(...bids.bid_price));
  const { capacities, legs } = tables;
  const isOnTrain = (leg, comfort) =>
    legs.train_id[leg] === legs.train_id[resources.leg_id[top]] && comfort === resources.class_id[top];
  const seats = capacities.seats.map(
    (count, row) => count + Number(isOnTrain(capacities.leg_id[row], capacities.class_id[row])),
  );
  const gained = (await priced(settings, {}, { ...tables, capacities: { ...capacities, seats } })).revenue - revenue;
  expect(
    gained /
      sum(bids.bid_price.filter((_, resource) => isOnTrain(resources.leg_id[resource], resources.class_id[resource]))),
  ).toBeCloseTo(1, 1);
});

test("conflicting overrides name both rows, directly and through the rules", async () => {
  const conflict = (...rows) => priced({}, { overrides: input("overrides", ...rows) });
  const floor = { action: "floor", price: 60, origin: "Berlin", destination: "Hannover", class: "second" };
  await expect(conflict(floor, { action: "cap", price: 40, train_no: "ICE 201" })).rejects.toThrow(
    /floor 60 \(overrides, row 1\) and cap 40 \(overrides, row 2\)/,
  );
  await expect(
    conflict(floor, { action: "cap", price: 50, origin: "Berlin", destination: "Köln", class: "second" }),
  ).rejects.toThrow(
    /floor 60 \(overrides, row 1\) on Berlin → Hannover.* cap 50 \(overrides, row 2\) on Berlin → Köln/,
  );
});

test("the costs of overrides and of the split-ticket rule are the revenue given up", async () => {
  const free = await priced();
  const capped = await priced(
    {},
    { overrides: input("overrides", { action: "cap", price: 25, origin: "Hannover", class: "second" }) },
  );
  expect(capped.overridesCost / (free.revenue - capped.revenue)).toBeCloseTo(1, 2);

  const busy = withDemand({ top: "all", loadFactor: 0.6 });
  const [split, whole] = [await priced({}, {}, busy), await priced({ noSplitTickets: true }, {}, busy)];
  expect(split.splitTickets.breaches).toBeGreaterThan(0);
  expect(whole.splitTickets.cost / (split.revenue - whole.revenue)).toBeCloseTo(1, 1);
});

test("a ladder loses less than rounding up, and fits the seats where rounding to the nearest does not", async () => {
  const { revenue, status, ladder } = await priced({ ladder: 10 }, {}, withDemand({ top: 50, loadFactor: 0.35 }));
  expect([status, ladder.roundedNearest.overloaded > 0]).toEqual(["optimal", true]);
  expect(revenue).toBeGreaterThan(ladder.roundedUp.revenue);
});

test("bookings, standing room, days to departure and cards enter the plan", async () => {
  const bookings = input("bookings", {
    train_no: "ice103",
    origin: "Hannover",
    destination: "Kassel",
    class: "second",
    seats: 500,
  });
  const { problem, plan, revenue, revenueReceived } = await priced(
    { daysToDeparture: 5, standingRoom: 1.2, discountCards: [{ share: 0.4, discount: 0.25 }] },
    { bookings },
  );
  const { taken, others } = plan.rail_resources;
  const forSale = problem.resources.capacity.map((seats, resource) => seats + others[resource]);
  expect([...forSale.filter((_, resource) => taken[resource] > 500)]).toEqual([
    expect.closeTo(660 - 55 - 500, 0),
    expect.closeTo(660 - 55 - 500, 0),
  ]);
  expect([[...plan.price_periods.first_day], [...plan.price_periods.last_day]]).toEqual([
    [5, 3],
    [4, 0],
  ]);
  expect(sum(problem.segments.size)).toBeCloseTo(
    sum(rail.demand.size.map((size, row) => size * ({ 6: 0.5, 7: 1, 8: 1 }[rail.demand.period_id[row]] ?? 0))),
    6,
  );
  expect(revenueReceived).toBeCloseTo(0.9 * revenue, 6);
});

test.each([undefined, 10])("a limit on change holds for every itinerary, with ladder %s", async (ladder) => {
  const yesterday = await priced({ ladder });
  const largestChange = async (maxChange) =>
    Math.max(
      ...(
        await priced({ maxChange, ladder }, { previous: yesterday.run }, withDemand({ top: 25, loadFactor: 0.6 }))
      ).list.price.map((price, row) => Math.abs(price - yesterday.list.price[row])),
    );
  expect(await largestChange(undefined)).toBeGreaterThan(13);
  expect(await largestChange(12)).toBeLessThanOrEqual(12 + 1e-6);
});

test("the user's fares hold in both directions", async () => {
  const { list } = await priced(
    {},
    { fares: input("fares", { origin: "Hamburg", destination: "München", min_price: 200, max_price: 200 }) },
  );
  const back = names.findMarket(names.stations.one("München"), names.stations.one("Hamburg"));
  expect(
    new Set(
      list.price.filter((_, row) => itineraries.market_id[list.itinerary_id[row]] === back && list.class_id[row] === 0),
    ),
  ).toEqual(new Set([200]));
});

import { dateOfDay, dayNumber, ItineraryNames } from "@railyield/tables";
import { expect, test, vi } from "vitest";
import { bookingsOfTickets, forecastDemand, reviseDemand } from "../src/index.ts";
import { detailedDemand } from "../src/revision/detail.ts";
import { input, network, ticketsAt, withDemand } from "./networks.ts";

vi.mock("../src/revision/detail.ts", { spy: true });

const names = new ItineraryNames(network);
const settings = { top: "all", daysToDeparture: 7 };
const rail = withDemand({ top: "all" });
const { itineraries, markets } = network;
const marketOf = (product) => itineraries.market_id[product >> 1];
const referenceFare = (product) => (12 + 0.12 * markets.distance[marketOf(product)]) * (product % 2 ? 1.5 : 1);

/** The tickets of the first six periods, counted from the spelt-out forecast. */
function ticketsFor(priceOf, factorOf = () => 1, sold = rail) {
  const rows = [0, 1, 2, 3, 4, 5].flatMap((period) =>
    [...ticketsAt(sold, priceOf, period)].map((tickets, product) => ({
      booking_date: dateOfDay(dayNumber("2030-03-01") - rail.periods.first_day[period]),
      departure_date: "2030-03-01",
      origin: names.origin(marketOf(product)),
      destination: names.destination(marketOf(product)),
      departure: itineraries.departure[product >> 1],
      trains: names.trains(product >> 1),
      class: network.classes.name[product % 2],
      price: priceOf(product),
      passengers: tickets * factorOf(marketOf(product)),
    })),
  );
  return input("tickets", ...rows.filter(({ passengers }) => passengers > 0));
}
const largestMove = ({ tables }) => Math.max(...tables.market_demand.revision.map((factor) => Math.abs(factor - 1)));

test.each(["all", 10])(
  "tickets on plan, at whatever prices, and their rides as bookings, move no market (core: %s)",
  (top) => {
    expect(
      largestMove(
        forecastDemand(network, { ...settings, top }, { tickets: ticketsFor((product) => 20 + (product % 7) * 9) }),
      ),
    ).toBeLessThan(1e-3);
    const { bookings } = bookingsOfTickets(network, { tickets: ticketsFor(referenceFare) });
    expect(largestMove(forecastDemand(network, { ...settings, top }, { bookings }))).toBeLessThan(1e-3);
  },
);

test("what most markets show reaches one that shows nothing, unless revision is off", () => {
  const [quiet] = [...rail.market_demand.size.entries()].sort(([, a], [, b]) => a - b)[0];
  const tickets = ticketsFor(referenceFare, (market) => (market === rail.market_demand.market_id[quiet] ? 0 : 1.4));
  const { tables, revision } = forecastDemand(
    network,
    { ...settings, spreads: { purposeSensitivity: 0, marketSensitivity: 0 } },
    { tickets },
  );
  expect([revision.factor, tables.market_demand.revision[quiet] > 1.3]).toEqual([expect.closeTo(1.4, 1), true]);
  expect(forecastDemand(network, { ...settings, revise: false }, { tickets }).revision).toBeUndefined();
});

test("a core too large to follow group by group is revised nearly alike, and its demand follows its markets", async () => {
  const tickets = ticketsFor(referenceFare, (market) => (market % 2 ? 1.6 : 0.8));
  const sizesOnly = { ...settings, spreads: { purposeSensitivity: 0, marketSensitivity: 0, timeOfDay: 0 } };
  const full = forecastDemand(network, sizesOnly, { tickets }).tables;
  const actual = await vi.importActual("../src/revision/detail.ts");
  detailedDemand.mockImplementationOnce((...given) => actual.detailedDemand(...given, 100));
  const {
    market_demand: markets,
    demand,
    customer_groups: groups,
  } = forecastDemand(network, sizesOnly, { tickets }).tables;
  const { segmentOf } = detailedDemand.mock.results.at(-1).value;
  expect([segmentOf.some((segment) => segment >= 0), segmentOf.filter((segment) => segment < 0).length > 100]).toEqual([
    true,
    true,
  ]);
  expect([...markets.revision]).toEqual([...full.market_demand.revision].map((factor) => expect.closeTo(factor, 2)));
  const factorOf = new Map([...markets.market_id].map((market, row) => [market, markets.revision[row]]));
  const misses = demand.size.map((size, row) =>
    Math.abs(size - rail.demand.size[row] * factorOf.get(groups.market_id[demand.group_id[row]])),
  );
  expect(misses.reduce((a, b) => Math.max(a, b))).toBeLessThan(1e-6);
});

test("customers who mind prices more than forecast are noticed", () => {
  const { customer_groups: groups } = rail;
  const keener = {
    ...rail,
    customer_groups: { ...groups, price_sensitivity: groups.price_sensitivity.map((beta) => 1.2 * beta) },
  };
  const { revision } = forecastDemand(network, settings, {
    tickets: ticketsFor((product) => 20 + (product % 7) * 12, undefined, keener),
  });
  expect(revision.sensitivities.leisure).toBeCloseTo(1.2, 1);
});

test("a file with a few markets revises only those, and says so", () => {
  const {
    tables: { market_demand: demand },
    warnings,
  } = forecastDemand(network, settings, {
    tickets: ticketsFor(referenceFare, (market) => 2 * Number(market < 20)),
  });
  const factors = (isListed) => demand.revision.filter((_, row) => demand.market_id[row] < 20 === isListed);
  expect([Math.min(...factors(true)) > 1.2, new Set(factors(false)), warnings.join()]).toEqual([
    true,
    new Set([1]),
    expect.stringMatching(/no sales at all/),
  ]);
});

test("a file with one market leaves the other markets' price sensitivities as they were", () => {
  const { tables, revision } = forecastDemand(network, settings, {
    tickets: ticketsFor(referenceFare, (market) => 3 * Number(market === rail.customer_groups.market_id[0])),
  });
  const elsewhere = ({ market_id, price_sensitivity }) =>
    price_sensitivity.filter((_, row) => market_id[row] !== rail.customer_groups.market_id[0]);
  expect(revision.sensitivities.leisure).toBeLessThan(0.99);
  for (const name of ["customer_groups", "market_tastes"])
    expect(elsewhere(tables[name])).toEqual(elsewhere(rail[name]));
});

test("one market's factor is the peak of its posterior, as a search over a grid finds it", () => {
  const segments = {
    market_id: Int32Array.of(0),
    purpose_id: Int32Array.of(0),
    hour: Int32Array.of(8),
    outside_attraction: Float64Array.of(1),
  };
  const choices = {
    segment_id: Int32Array.of(0),
    offer_id: Int32Array.of(0),
    utility: Float64Array.of(1),
    price_sensitivity: Float64Array.of(-0.02),
  };
  const [sizes, prices, availability, sales] = [40, 50, 1, 35].map((value) => Float64Array.of(value));
  const spreads = { day: 0.3, market: 0.4, timeOfDay: 0, purposeSensitivity: 0, marketSensitivity: 0 };
  const posterior = (log) => 35 * log - 20 * Math.exp(log) - log ** 2 / (2 * 0.25);
  const best = Array.from({ length: 1000 }, (_, k) => k / 1000).reduce((a, b) => (posterior(b) > posterior(a) ? b : a));
  expect(reviseDemand({ segments, choices }, [{ sizes, prices, availability, sales }], spreads).sizes[0]).toBeCloseTo(
    Math.exp(best),
    2,
  );
});

test("each train's pace is kept, with a ticket on each of its trains, unless the records leave markets out", () => {
  const tickets = ticketsFor(referenceFare, () => 1.4);
  const { train_pace: pace } = forecastDemand(network, settings, { tickets }).tables;
  const onFirst = (values) => values.reduce((all, value, row) => all + (pace.train_id[row] === 0 ? value : 0), 0);
  const sold = tickets.passengers.reduce(
    (all, count, row) => all + (tickets.trains[row].includes(network.trains.train_no[0]) ? count : 0),
    0,
  );
  expect([onFirst(pace.sold), onFirst(pace.expected)]).toEqual([expect.closeTo(sold), expect.closeTo(sold / 1.4, 0)]);
  const partial = ticketsFor(referenceFare, (market) => Number(market === 0));
  expect(forecastDemand(network, settings, { tickets: partial }).tables.train_pace.rowCount).toBe(0);
});

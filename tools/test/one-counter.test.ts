import { join } from "node:path";
import { run } from "@railyield/pipeline";
import { assembleDay, Solver } from "@railyield/pricing";
import { serve } from "@railyield/server";
import { Simulator } from "@railyield/simulator";
import { atCounter } from "@railyield/simulator/internal";
import {
  dateOfDay,
  dayNumber,
  forecastTables,
  ItineraryNames,
  marketTables,
  networkTables,
  scheduleTables,
  solutionTables,
} from "@railyield/tables";
import { RunFolder } from "@railyield/tables/files";
import { expect, onTestFinished, test, vi } from "vitest";
import { fileWith, folderWith } from "../../test-data/support.ts";

const DATE = "2030-03-06";
const TIMETABLE = `train_no,station,arrival,departure,capacity_second,capacity_first,distance
${[8, 10].map((hour) => ["A", "B", "C"].map((stop, k) => `IC ${hour},${stop},${hour + k}:00,${hour + k}:00,150,30,${200 * k}`).join("\n")).join("\n")}`;

test("one stream of sales gets the same quotes in the simulator and in the service", async () => {
  const out = join(folderWith(), "day");
  const pricing = { bound: "none", date: DATE };
  await run(fileWith("t.csv", TIMETABLE), {
    out,
    config: { daysToDeparture: 14, forecast: { top: "all", loadFactor: 1.2 }, pricing },
  });
  const folder = await RunFolder.open(out);
  const rail = await folder.read({ ...scheduleTables, ...networkTables, ...forecastTables, ...marketTables });
  const { prices: plan } = await folder.read(solutionTables);
  const market = assembleDay(rail, { ...pricing, daysToDeparture: 14 });

  // A rush in the first period, which runs from day 14 to day 8.
  const stream = [];
  const recording = {
    name: "recording",
    start(known) {
      let afterSale;
      return {
        plan(state, prices) {
          afterSale = state.period === 0 ? atCounter(known, plan, state, prices, { isGuarded: true }) : undefined;
        },
        afterSale(offer, state, prices) {
          afterSale?.(offer, state, prices);
          if (afterSale) stream.push({ offer, elapsed: state.elapsed, quotes: [...prices] });
        },
      };
    },
  };
  const settings = { policies: ["recording"], surge: { size: 1, daysBefore: 14 } };
  await new Simulator({ ...rail, ...market }, settings, (problem, periods) => new Solver(problem, periods), [
    recording,
  ]).replicate(0);

  const setClock = (elapsed) => vi.setSystemTime((dayNumber(DATE) - 14 + 7 * elapsed) * 86_400_000);
  vi.useFakeTimers({ toFake: ["Date"] });
  setClock(0);
  const service = await serve(out, { port: 0, timeZone: "UTC", repriceEvery: "never", logLevel: "silent" });
  onTestFinished(() => service.close().finally(() => vi.useRealTimers()));
  const post = async (path, body) =>
    (
      await fetch(service.url + path, {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify(body),
      })
    ).json();
  const names = new ItineraryNames(rail);
  const journeys = Array.from(market.rail_offers.itinerary_id, (id, offer) => ({
    date: dateOfDay(dayNumber(DATE)),
    class: rail.classes.name[market.rail_offers.class_id[offer]],
    legs: [
      {
        train: names.trains(id),
        from: names.origin(rail.itineraries.market_id[id]),
        to: names.destination(rail.itineraries.market_id[id]),
      },
    ],
  }));

  for (const [id, { offer, elapsed, quotes }] of stream.entries()) {
    setClock(elapsed);
    expect(await post("/v1/sales", [{ id, ...journeys[offer], price: 1, passengers: 1 }])).toEqual({
      recorded: 1,
      repeated: 0,
    });
    if (id % 5 > 0) continue;
    const served = await Promise.all(journeys.map((journey) => post("/v1/quotes", journey)));
    // The service keeps its loads in single precision, which can tip a cent.
    for (const [k, { price }] of served.entries())
      if (quotes[k] < Infinity) expect(Math.abs(price - quotes[k]), `sale ${id}, offer ${k}`).toBeLessThan(0.011);
  }
  expect(stream.length).toBeGreaterThan(100);
  expect(
    Math.max(
      ...stream.map(({ quotes }) =>
        Math.max(...quotes.map((price, k) => (price < Infinity ? price - plan.price[k] : 0))),
      ),
    ),
  ).toBeGreaterThan(5);
});

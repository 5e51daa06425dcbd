import { readFileSync } from "node:fs";
import { generateNetwork } from "@railyield/ndga";
import { solve } from "@railyield/pricing";
import { ItineraryNames } from "@railyield/tables";
import { describe, expect, test } from "vitest";
import { hasShared, shared, sum, twoTrains } from "../../test-data/support.ts";
import { checkPrices } from "../dist/check-prices.js";
import { loadNetwork, loadSchedule, readProblem } from "../dist/rail-cases.js";
import { systematicProblem } from "../dist/thesis/systematic.js";

const expected = (folder) => (hasShared ? JSON.parse(readFileSync(shared(`${folder}/expected.json`), "utf8")) : []);

test("Berlin to Koeln has the values of Table 21, with the length that Table 17 gives", async () => {
  const network = await loadNetwork({ timetable: twoTrains });
  const names = new ItineraryNames(network);
  const id = network.itineraries.market_id.indexOf(
    names.findMarket(names.stations.one("Berlin"), names.stations.one("Koeln")),
  );
  const attributes = [
    "travel_time_1",
    "travel_time_2",
    "travel_time",
    "vehicle_type_1",
    "vehicle_type_2",
    "transfers",
    "waiting_time",
    "distance",
  ];
  expect(attributes.map((name) => network.itineraries[name][id])).toEqual([297, 89, 395, 1, 1, 1, 9, 870]);
});

test("the generator of section 3.4.1 is seeded, and gives problems of the stated shape that can be solved", async () => {
  const problem = systematicProblem("high", 1);
  expect([problem.offers.rowCount, problem.segments.rowCount, problem.resources.rowCount]).toEqual([50, 125, 40]);
  expect(systematicProblem("high", 1)).toEqual(problem);
  expect(systematicProblem("high", 2).segments.size).not.toEqual(problem.segments.size);
  expect(checkPrices(problem, (await solve(problem)).tables.prices.price).isFeasible).toBe(true);
});

describe.skipIf(!hasShared)("reference data", () => {
  test.each(expected("timetables"))(
    "NDGA's counts for $timetable with buffer $buffer",
    async ({ timetable, min_transfer, max_transfer, buffer, ...counts }) => {
      const schedule = await loadSchedule({ timetable: shared(`timetables/${timetable}`) });
      const { tables, candidates, fullContainments } = generateNetwork(schedule, {
        minTransfer: min_transfer,
        maxTransfer: max_transfer,
        buffer,
        fullContainments: true,
      });
      const rows = Object.fromEntries(
        ["legs", "itineraries", "markets", "itinerary_legs"].map((name) => [name, tables[name].rowCount]),
      );
      const { transfers, travel_time, rowCount } = tables.itineraries;
      expect({
        ...rows,
        trains: schedule.trains.rowCount,
        candidates,
        direct: rowCount - sum(transfers),
        travel_minutes: sum(travel_time),
        containments: fullContainments.rowCount,
        reduced_containments: tables.containments.rowCount,
      }).toEqual(counts);
    },
  );

  test.each(Object.entries(expected("problems")))(
    "%s reaches the best known revenue, under a tight bound",
    async (name, { best_revenue: best }) => {
      const problem = await readProblem(shared(`problems/${name}`));
      const hasPeaks = !/systematic|rail/.test(name);
      const result = await solve(problem, hasPeaks ? {} : { bound: "split" });
      const { revenue, isFeasible } = checkPrices(problem, result.tables.prices.price);
      expect([isFeasible, result.status]).toEqual([true, "optimal"]);
      expect(revenue).toBeGreaterThanOrEqual(0.9999 * best);
      const proof = hasPeaks ? await solve(problem, { gap: 1e-4 }) : result;
      expect(proof.gap).toBeLessThanOrEqual(hasPeaks ? 1e-4 : name.startsWith("rail") ? 0.005 : 0.001);
      for (const { upperBound } of [result, proof, await solve(problem, { bound: "rel1" })])
        expect(upperBound).toBeGreaterThanOrEqual(best);
    },
  );

  test("three steps reach the best known revenue on rail-50", async () => {
    const { revenue, steps } = await solve(await readProblem(shared("problems/rail-50")), {
      method: "three-step",
      bound: "none",
    });
    expect(revenue).toBeGreaterThanOrEqual(0.9999 * expected("problems")["rail-50"].best_revenue);
    expect([
      steps[0].value > steps[1].value,
      steps[1].value > revenue,
      steps[0].resources > steps[1].resources,
      steps[1].resources > steps[2].resources,
    ]).toEqual([true, true, true, true]);
  });

  test("rail-50-crowded is overloaded, and keeps every rule", async () => {
    const problem = await readProblem(shared("problems/rail-50-crowded"));
    const { status, overloads, tables } = await solve(problem);
    expect([status, overloads.length > 0, checkPrices(problem, tables.prices.price).breach < 1e-6]).toEqual([
      "overloaded",
      true,
      true,
    ]);
  });

  test.each([
    ["db-fv-2019", "2019-03-13"],
    ["de-fv-2022", "2022-10-05"],
    ["renfe-2026", "2026-03-25"],
    ["amtrak-2021", "2021-10-13"],
    ["viarail-2026", "2026-03-04"],
  ])("%s gives journeys at believable speeds", async (feed, date) => {
    const { itineraries } = await loadNetwork({ timetable: shared(`feeds/${feed}.zip`), date });
    const absurd = itineraries.distance.filter(
      (kilometres, id) => kilometres > 30 + (400 * itineraries.travel_time[id]) / 60,
    );
    expect(itineraries.rowCount).toBeGreaterThan(10_000);
    expect(absurd.length / itineraries.rowCount).toBeLessThan(0.001);
  });
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "@railyield/numerics";
import { calibrate, run } from "@railyield/pipeline";
import { exportJournal, serve } from "@railyield/server";
import { dateOfDay, dayNumber } from "@railyield/tables";
import { expect, test } from "vitest";
import { example, fileWith, folderWith, until } from "../../test-data/support.ts";
import { book } from "../dist/demo/booking.js";
import { Crowd } from "../dist/demo/crowd.js";
import { simulatedBatch } from "../dist/demo/demo.js";

test("over a whole horizon nothing is offered beyond the seats, the journal has the customers' money, and calibrate reads it", async () => {
  const [out, date] = [folderWith(), "2030-03-05"];
  const inputs = {
    fleet: fileWith("fleet.csv", "train_type,capacity_first,capacity_second\n,10,40\n"),
    demand: fileWith(
      "demand.csv",
      "origin,destination,size\nHamburg,München,900\nHannover,Fulda,500\nHamburg,Hannover,700\nBerlin,Fulda,300\n",
    ),
  };
  await run(example("gtfs"), {
    out,
    config: { inputs, schedule: { date }, forecast: { top: "all" }, pricing: { bound: "none" } },
  });
  const crowd = await Crowd.of(out);
  let today = "";
  const moveTo = (daysBefore) => {
    today = dateOfDay(dayNumber(date) - daysBefore);
  };
  moveTo(180);
  const service = await serve(out, { port: 0, today: () => today, repriceEvery: 0, logLevel: "silent" });
  const planDay = async () =>
    (await (await fetch(`${service.url}/v1/offers?date=${date}&from=S2&to=S5`)).json()).plan.priced_on;
  const [random, sold] = [new Random(1), new Map()];
  const totals = { sales: 0, passengers: 0, cents: 0 };
  // A tenth of the seats is held back. Stocks of second class are even.
  const free = (legClass) => (legClass % 2 ? 9 : 36) - (sold.get(legClass) ?? 0);
  try {
    // Days pass here in milliseconds, so the first must last until the service has logged its prices.
    await until(async () => readFileSync((await exportJournal(out)).files[1], "utf8").includes(today));
    for (let daysBefore = 180; daysBefore >= 0; daysBefore--) {
      moveTo(daysBefore);
      if ([60, 14, 3].includes(daysBefore)) await until(async () => (await planDay()) === today);
      for (const wish of crowd.arrivals({ seed: 1, trains: { "ICE 101": 4, "ICE 105": 3 } }, daysBefore, random)) {
        const { offer, isSold } = await book(service.url, date, `sale ${totals.sales}`, wish, random);
        expect(offer.seats_left).toBeLessThanOrEqual(Math.min(...wish.legClasses.map(free)));
        expect(offer.available).toBe(offer.seats_left > 0);
        if (!isSold) continue;
        for (const legClass of wish.legClasses) sold.set(legClass, (sold.get(legClass) ?? 0) + wish.passengers);
        totals.sales++;
        totals.passengers += wish.passengers;
        totals.cents += Math.round(100 * offer.price) * wish.passengers;
      }
    }
  } finally {
    await service.close();
  }
  expect([Math.min(...[...sold.keys()].map(free)), totals.sales > 150]).toEqual([0, true]);
  const { files, written: _, ...journal } = await exportJournal(out);
  expect(journal).toEqual({ sales: totals.sales, passengers: totals.passengers, revenue: totals.cents / 100 });
  const fit = await calibrate(files[0], { network: out, config: { inputs: { offered: files[1] } } });
  expect([fit.unmatched_rows, fit.markets.reduce((sum, { tickets }) => sum + tickets, 0)]).toEqual([
    0,
    totals.passengers,
  ]);
  expect(fit.warnings.join()).not.toMatch(/inferred/);
});

test("the highest alerts are the trains whose true demand was changed, and a calm day gives few", async () => {
  const random = new Random(2);
  const { path, truths } = await simulatedBatch(folderWith(), 3, (day, trains) => {
    const chosen = trains.toSorted(() => random.uniform() - 0.5).slice(0, day === 0 ? 0 : 8);
    return { seed: day, trains: Object.fromEntries(chosen.map((train, k) => [train, k % 2 ? 0.5 : 2])) };
  });
  const [, ...rows] = readFileSync(join(path, "departures.csv"), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  const alerts = rows.filter((row) => row[9]).sort((a, b) => b.at(-1) - a.at(-1));
  const [calm] = truths.keys();
  const hits = alerts.slice(0, 10).filter(([date, train]) => train in truths.get(date).trains).length;
  expect(hits).toBeGreaterThanOrEqual(8);
  expect(alerts.filter(([date]) => date === calm).length).toBeLessThanOrEqual(0.1 * (rows.length / 3));
});

import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { standingAtStart } from "@railyield/selling/internal";
import { inputTables, tableFromRows } from "@railyield/tables";
import { readTable } from "@railyield/tables/files";
import { expect, test, vi } from "vitest";
import { startRedis } from "../../../test-data/redis.ts";
import { fileWith, folderWith, isOnPath, sum } from "../../../test-data/support.ts";
import { departuresTable } from "../src/batch/departure-list.ts";
import { controlTables } from "../src/export/controls.ts";
import { batch, explainTrain, exportTables, run, worker } from "../src/index.ts";
import { Pool } from "../src/pool.ts";
import { comparePlans, DayFolder, departuresOf, findDays, reprice } from "../src/selling/index.ts";
import runTask from "../src/thread.ts";
import { copyOf, editColumn } from "./folders.ts";

// Jobs run on this thread, where coverage sees them.
vi.spyOn(Pool.prototype, "run").mockImplementation(async (name, input) => {
  const { value, badInput } = await runTask({ name, input });
  if (badInput) throw new Error(badInput);
  return value;
});

const [DAY, TODAY] = ["2030-03-01", "2030-02-10"];
const timetable = fileWith(
  "t.csv",
  `train_no,station,arrival,departure,km
IC 1,A,7:00,7:00,0\nIC 1,B,8:00,8:02,100\nIC 1,C,9:00,9:00,200
IC 2,A,12:00,12:00,0\nIC 2,B,13:00,13:02,100\nIC 2,C,14:00,14:00,200
IC 3,B,8:20,8:20,0\nIC 3,D,9:20,9:20,100\n`,
);
const ticket = {
  booking_date: "2030-02-05",
  departure_date: DAY,
  origin: "A",
  destination: "B",
  departure: 420,
  trains: "IC 1",
  class: "second",
  price: 30,
  passengers: 12,
};
const tickets = fileWith("s.csv", `${Object.keys(ticket)}\n${Object.values({ ...ticket, departure: "7:00" })}\n`);
const night = (out) =>
  batch(timetable, {
    out,
    from: DAY,
    today: TODAY,
    format: "csv",
    config: { workers: 1, forecast: { revise: false, loadFactor: 0.7 }, inputs: { tickets } },
  });
const root = folderWith();
const { days } = await night(root);
const day = await DayFolder.open(join(root, DAY), DAY);
const plan = await day.sheet();
const { sheet, routes } = plan;

let count = 0;
async function livePlan(changes = [], sales = [], options = {}) {
  const name = `service/plans/${DAY}-${String(++count).padStart(12, "0")}`;
  const news = {
    changes: tableFromRows(inputTables.changes, changes),
    tickets: tableFromRows(inputTables.tickets, sales),
    offered: tableFromRows(inputTables.offered, []),
  };
  await reprice(root, day, { name, today: TODAY, completeFrom: TODAY, ...news }, options);
  return day.sheet(join(root, name));
}

test("the departure list shares out all revenue, and shows what is booked", async () => {
  const list = await readTable(departuresTable, join(root, "departures.csv"));
  expect(sum(list.revenue_ahead) / days[0].network_revenue).toBeCloseTo(1, 3);
  expect(list.train.filter((_, row) => list.booked_load[row] > 0)).toEqual(["IC 1"]);
  expect(Math.max(...list.expected_load)).toBeLessThanOrEqual(1);
});

test("a journey is found by its names, and by no others", () => {
  const [a, b, d] = ["A", "B", "D"].map((name) => routes.stations.one(name));
  const rides = [routes.findRide("ic 1", a, b, "7:00"), routes.findRide("IC 3", b, d)];
  expect(routes.ridesOf(routes.itinerary(rides))).toEqual(rides);
  expect(routes.describe(rides[1])).toEqual({
    train: "IC 3",
    from: "B",
    to: "D",
    departure: "08:20",
    arrival: "09:20",
  });
  expect([routes.itinerary([routes.findRide("IC 2", a, b), rides[1]]), routes.market(d, a)]).toEqual([-1, -1]);
  expect(() => routes.findRide("IC 1", b, a)).toThrow("IC 1 does not run from B to A");
});

test("a train's view has its bookings, and a curve that ends at its expected tickets", async () => {
  const view = await explainTrain(day.folder.path, "1");
  expect(view.legs.map(({ classes }) => sum(classes.map(({ booked }) => booked)))).toEqual([12, 0]);
  expect(view.curve.at(-1).forecast - view.due).toBeCloseTo(view.tickets_ahead, 2);
  expect(sum(view.markets.map((market) => market.tickets))).toBeCloseTo(view.tickets_ahead, 2);
  await expect(explainTrain(day.folder.path, "IC 9")).rejects.toThrow(/IC 9/);
});

test("alerts follow a train's sales against its plan", () => {
  const half = sheet.tickets.map(() => 0.5);
  const due = sum(sheet.tickets.map((own) => own[1])) / 2;
  const alerts = (sold, seats, stale) => {
    const { booked, recent } = standingAtStart(sheet);
    const standing = { booked: booked.slice(), recent, gone: half, left: half, stale };
    recent[1] = sold;
    const legClass = routes.legClass(routes.firstLeg[1], routes.classes.one("second"));
    standing.booked[legClass] = seats * sheet.room[legClass];
    const [own] = departuresOf(sheet, routes, standing, [1]);
    return own.alerts.map(({ kind }) => kind).filter((kind) => kind !== "held_at_bound");
  };
  expect([alerts(due, 0.3), alerts(3 * due, 0.95), alerts(0, 0), alerts(due, 1.1), alerts(due, 0, "old")]).toEqual([
    [],
    ["selling_fast"],
    ["far_behind"],
    ["oversold"],
    ["stale_plan"],
  ]);
});

test("a live plan without news is the night's; a floor loses, and an event gains", async () => {
  const same = await livePlan();
  expect(Math.abs(comparePlans(plan, same).gain) / days[0].network_revenue).toBeLessThan(1e-3);
  const floored = await livePlan([{ action: "floor", value: 99, train_no: "IC 2" }]);
  const { gain, trains } = comparePlans(same, floored);
  expect([gain < 0, trains[0].train, trains[0].tickets.after < trains[0].tickets.before]).toEqual([true, "IC 2", true]);
  const [own] = departuresOf(floored.sheet, routes, standingAtStart(floored.sheet), [1]);
  expect(own.alerts[0].kind).toBe("held_by_override");
  expect(comparePlans(same, await livePlan([{ action: "demand", value: 1.2 }])).gain).toBeGreaterThan(0);
});

test("a sale that the night's plan has counted takes no second seat", async () => {
  const taken = async (...sales) => sum((await livePlan([], sales)).run.rail_resources.taken) - sum(sheet.held);
  expect([await taken(ticket), await taken(ticket, { ...ticket, passengers: 3 })]).toEqual([12, 15]);
});

test.skipIf(!isOnPath("redis-server"))("a worker of the queue makes the same live plan", async () => {
  const [{ url: queue }, stop] = [await startRedis(), new AbortController()];
  const working = worker(root, { queue, signal: stop.signal, config: { workers: 1 } });
  const changes = [{ action: "seats", value: -100, train_no: "IC 1" }];
  const queued = await livePlan(changes, [], { queue });
  stop.abort();
  await working;
  expect(queued.sheet.prices).toEqual((await livePlan(changes)).sheet.prices);
});

test("the workbench's changes reach the next night, until they end", async () => {
  const priced = async (ends) => {
    const out = folderWith();
    mkdirSync(join(out, "service"));
    writeFileSync(join(out, "service/changes.csv"), `action,value,class,ends\nfix,21.77,second,${ends}\n`);
    await night(out);
    return /,21\.77,/.test(readFileSync(join(out, DAY, "price_list.csv"), "utf8"));
  };
  expect([await priced(TODAY), await priced("2030-02-09")]).toEqual([true, false]);
});

test("exported controls are dated, end at the seats left, and carry the plan's bid prices", async () => {
  const out = folderWith();
  await exportTables(root, { format: "controls", out });
  const [limits, connections, bids] = await Promise.all(
    [controlTables.booking_limits, controlTables.connection_limits, controlTables.leg_bid_prices].map((table) =>
      readTable(table, join(out, `${table.name}.csv`)),
    ),
  );
  const rowsOf = ({ train, origin, destination, class: comfort }) =>
    [...train.keys()].filter((k) => [train[k], origin[k], destination[k], comfort[k]].join() === "IC 1,A,B,second");
  const left = sheet.room[routes.legClass(0, routes.classes.one("second"))] - 12;
  expect([limits.limit[rowsOf(limits).at(-1)], bids.seats_left[rowsOf(bids)[0]]]).toEqual([left, left]);
  expect(sum(bids.bid_price)).toBeCloseTo(sum(plan.run.bid_prices.bid_price), 1);
  expect([new Set(limits.date), new Set(connections.second_train)]).toEqual([new Set([DAY]), new Set(["IC 3"])]);
  expect(existsSync(join(out, "controls.json"))).toBe(true);
});

test("nothing is sold from a run without a date, or from prices that were edited", async () => {
  const out = folderWith();
  await run(timetable, { out, config: { workers: 1 } });
  await expect(findDays(out)).rejects.toThrow(/--date/);
  await expect(findDays(day.folder.path, "2030-03-02")).rejects.toThrow(`this run is for ${DAY}`);
  const edited = copyOf(day.folder.path);
  editColumn(join(edited, "prices.csv"), "price", (price) => price + 1);
  await expect((await DayFolder.open(edited, DAY)).sheet()).rejects.toThrow(/prices.csv is damaged or was replaced/);
});

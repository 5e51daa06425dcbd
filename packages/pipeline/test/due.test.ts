import { appendFileSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { dateOfDay, dayNumber } from "@railyield/tables";
import { expect, test } from "vitest";
import { smallFeed } from "../../../test-data/small-feed.ts";
import { fileWith, folderWith } from "../../../test-data/support.ts";
import { BatchFolder } from "../src/batch/batch-folder.ts";
import { dueByStamp } from "../src/batch/due.ts";
import { Results } from "../src/batch/results.ts";
import { runJob } from "../src/batch/run-job.ts";
import { batch, exportTables, price } from "../src/index.ts";
import { Pool } from "../src/pool.ts";
import { DayFolder } from "../src/selling/day-folder.ts";

// Jobs run in this thread, so that their lines count as covered.
Pool.prototype.run = (_, task) => runJob(task);

const feed = folderWith(smallFeed({ t1: "IC 11: A 8:00, B 9:00, C 10:00", t2: "IC 13: A 12:00, B 13:00, C 14:00" }));
const DATE = "2030-06-04";
const before = (days) => dateOfDay(dayNumber(DATE) - days);
const demand = fileWith("demand.csv", "origin,destination,size\nAlder,Cedar,300\n");
const booked = (seats) => ({
  bookings: fileWith("b.csv", `train_no,origin,destination,class,seats\nIC 11,Alder,Cedar,second,${seats}\n`),
});

const configWith = (inputs) => ({
  workers: 1,
  forecast: { top: "all", revise: false },
  pricing: { bound: "none" },
  inputs: { demand, ...inputs },
});

async function night(out, left, inputs = {}, more = {}) {
  const result = await batch(feed, { out, from: DATE, today: before(left), config: configWith(inputs), ...more });
  expect(result.failed).toEqual([]);
  return { ...result.days[0], done: result.done, skipped: result.skipped };
}

test("a far day keeps its prices until something makes it due, and its new sales take their seats", async () => {
  const out = folderWith();
  const read = (name) => readFileSync(join(out, DATE, name), "utf8");
  expect(await night(out, 80, booked(10))).toMatchObject({ due: "first", done: 1 });
  const prices = read("price_list.csv");
  for (const _ of [1, 2])
    expect(await night(out, 79, booked(11))).toMatchObject({ due: null, priced_on: before(80), done: 0, skipped: 1 });
  expect(read("price_list.csv")).toBe(prices);
  const { sheet } = await (await DayFolder.open(join(out, DATE), DATE)).sheet();
  expect(sheet).toMatchObject({ checkedOn: before(79), basePricedOn: before(80), stale: undefined });
  expect(Math.max(...sheet.booked)).toBe(11);
  expect(read("departures.csv")).toContain(before(79));

  expect((await night(out, 78, booked(90))).due).toBe("sales");
  expect((await night(out, 77, booked(90), { allDays: true })).due).toBe("asked");
  const overrides = fileWith("o.csv", "action,value\ncap,30\n");
  expect((await night(out, 76, { ...booked(90), overrides })).due).toBe("inputs");
  expect((await night(out, 69, { ...booked(90), overrides })).due).toBe("week");
});

test("the end of a price period makes a day due, and a near day always is", async () => {
  const out = folderWith();
  await night(out, 80);
  const { sheet } = await (await DayFolder.open(join(out, DATE), DATE)).sheet();
  const last = sheet.periods.last_day[0];
  await night(out, last + 1, {}, { allDays: true });
  expect((await night(out, last)).due).toBe(last > 14 ? null : "near");
  expect((await night(out, last - 1)).due).toBe("period");
  await night(out, 14);
  expect((await night(out, 13)).due).toBe("near");
});

test("in a long batch a seventh of the far days is due each night, and none waits longer than a week", () => {
  const sources = { lasting: "a", sales: "b" };
  const pricedOn = Array(140).fill(before(0));
  for (let night = 1; night <= 15; night++) {
    const today = before(-night);
    const due = [...pricedOn.keys()].filter((k) =>
      dueByStamp(
        { name: before(-40 - k), today, takesTurns: true, config: {} },
        { priced_on: pricedOn[k], sources },
        sources,
      ),
    );
    for (const k of due) pricedOn[k] = today;
    expect(due).toHaveLength(20);
    expect(pricedOn.toSorted()[0] > before(7 - night)).toBe(true);
  }
});

test("a lean day sells the same prices, and what it leaves out can be made again", async () => {
  const [full, lean, exported, again] = [folderWith(), folderWith(), folderWith(), folderWith()];
  const sheets = [];
  for (const out of [full, lean]) {
    for (const left of [12, 11]) await night(out, left, booked(10), { lean: out === lean });
    sheets.push((await (await DayFolder.open(join(out, DATE), DATE)).sheet()).sheet);
  }
  expect(sheets[1].prices).toEqual(sheets[0].prices);
  const day = join(lean, DATE);
  expect(readdirSync(day).filter((name) => /^(price_list|offers|choices|price_rules)\./.test(name))).toEqual([]);
  expect(readdirSync(join(lean, ".previous", DATE, before(12)))).not.toContain("price_parts.arrow");

  await exportTables(day, { out: exported, format: "csv", tables: ["price_list"] });
  const [own, usual] = [exported, join(full, DATE)].map((folder) =>
    readFileSync(join(folder, "price_list.csv"), "utf8"),
  );
  expect(own.split("\n")).toEqual(expect.arrayContaining(usual.split("\n")));
  await expect(exportTables(day, { out: folderWith(), tables: ["offers"] })).rejects.toThrow(/--lean.*railyield price/);
  const warnings = [];
  await exportTables(day, { out: folderWith(), format: "ampl", onWarning: (warning) => warnings.push(warning) });
  expect(warnings.join()).toContain("only the network is exported");
  await price(day, { out: again });
  expect(readdirSync(again)).toContain("offers.arrow");
});

test("a price list that someone has edited stays while its day is not due, and is never replaced", async () => {
  const out = folderWith();
  await night(out, 80);
  const list = join(out, DATE, "price_list.csv");
  appendFileSync(list, "my note\n");
  expect((await night(out, 79)).due).toBe(null);

  const again = await batch(feed, { out, from: DATE, today: before(70), config: configWith({}) });
  expect(JSON.stringify(again.failed)).toContain("price_list.csv: this file was changed after railyield wrote it");
  expect(readFileSync(list, "utf8")).toContain("my note");
});

test("a quick look for damage reads the files that have changed, and a full one finds the rest", async () => {
  for (const hidesItsTime of [false, true]) {
    const out = folderWith();
    await night(out, 80);
    const [file, results] = [join(out, DATE, "prices.arrow"), new Results(new BatchFolder(out), DATE)];
    expect(await results.checkDamage(true)).toBeUndefined();
    writeFileSync(file, Buffer.alloc(statSync(file).size));
    const time = new Date(Date.now() + (hidesItsTime ? -60_000 : 1000));
    utimesSync(file, time, time);
    expect(await results.checkDamage(true)).toBe(hidesItsTime ? undefined : "prices.arrow");
    expect(await results.checkDamage()).toBe("prices.arrow");
  }
});

test("a lean day without trains stays whole from night to night", async () => {
  const files = smallFeed();
  const sundays = folderWith({
    ...files,
    "calendar.txt": files["calendar.txt"].replace("1,1,1,1,1,1,1", "0,0,0,0,0,0,1"),
  });
  const out = folderWith();
  for (const left of [80, 79]) {
    const { days } = await batch(sundays, { out, from: DATE, today: before(left), lean: true, config: configWith({}) });
    expect(days[0]).toMatchObject({ status: "no_trains", priced_on: before(80) });
  }
  expect(readdirSync(out).filter((name) => name.startsWith("damaged"))).toEqual([]);
});

test("a kept day drops the prices before its plan, and the limit on change still counts from that plan", async () => {
  const out = folderWith();
  const cents = async () => [...(await (await DayFolder.open(join(out, DATE), DATE)).sheet()).sheet.prices[0].cents];
  const limited = (left, seats, more) =>
    night(
      out,
      left,
      {},
      { config: { ...configWith(booked(seats)), pricing: { bound: "none", maxChange: 1 } }, ...more },
    );
  await limited(81, 10);
  await limited(80, 10, { allDays: true });
  expect(readdirSync(join(out, ".previous", DATE))).toEqual([before(81)]);
  expect(await limited(79, 10)).toMatchObject({ due: null });
  expect(readdirSync(join(out, ".previous"))).toEqual([]);
  const kept = await cents();
  for (const seats of [550, 551]) await limited(79, seats);
  expect(readdirSync(join(out, ".previous", DATE))).toEqual([before(80)]);
  expect(Math.max(...(await cents()).map((price, k) => Math.abs(price - kept[k])))).toBe(100);
});

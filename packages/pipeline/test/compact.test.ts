import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { example, folderWith } from "../../../test-data/support.ts";
import { exportTables, forecast, price, report, run, simulate } from "../src/index.ts";
import { copyOf } from "./folders.ts";

const DERIVED = ["utilities", "demand", "segments", "choices", "usage"];
const config = {
  workers: 1,
  daysToDeparture: 10,
  inputs: { bookings: example("bookings.csv") },
  forecast: { top: 6 },
  pricing: { bound: "none" },
  simulation: { replications: 2, policies: ["network"], demand: 1 },
};
const [plain, compact] = [folderWith(), folderWith({ "demand.csv": "a file of mine\n" })];
await run(example("timetable.csv"), { out: plain, config });
await run(example("timetable.csv"), { out: compact, config: { ...config, compact: true } });

async function exported(path) {
  const out = folderWith();
  await exportTables(path, { out });
  return Object.fromEntries(readdirSync(out).map((name) => [name, readFileSync(join(out, name), "utf8")]));
}
const expected = await exported(plain);

test("a compact run stores no table that spells out others, and exports the same as a plain one", async () => {
  const stored = (path) => DERIVED.filter((name) => existsSync(join(path, `${name}.arrow`)));
  expect([stored(plain), stored(compact)]).toEqual([DERIVED, []]);
  expect(await exported(compact)).toEqual(expected);
});

test("every later command works on a compact folder as on a plain one", async () => {
  const [again, elsewhere] = [copyOf(compact), folderWith()];
  await forecast(again, { config: { ...config, compact: true } });
  await price(again, { out: elsewhere, config: { ...config, compact: true } });
  expect(await exported(elsewhere)).toEqual(expected);
  await report(elsewhere);
  const results = await Promise.all([elsewhere, copyOf(plain)].map((path) => simulate(path, { config })));
  const [first, second] = results.map(({ result }) => result.policies.network.revenue);
  expect([first > 0, first]).toEqual([true, second]);
});

test("a table of the user's replaces a derived one, and outdates the prices", async () => {
  const path = folderWith();
  const own = { workers: 1, compact: true, forecast: { top: 6 }, pricing: { bound: "none" } };
  const before = await run(example("timetable.csv"), { out: path, config: own });
  writeFileSync(join(path, "demand.csv"), "group_id,period_id,size\n0,0,10\n");
  await expect(report(path)).rejects.toThrow(/demand.csv was replaced/);
  const after = await price(path, { config: own });
  expect(after.revenue).toBeLessThan(before.revenue / 100);
  expect((await exported(path))["segments.csv"].split("\n")[1]).toMatch(/^0,10,/);
});

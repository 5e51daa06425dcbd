import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import fc from "fast-check";

import { expect, test, vi } from "vitest";
import { folderWith } from "../../../test-data/support.ts";
import { RunFolder, spreadsheetCsv } from "../src/files/index.ts";
import {
  batchesOf,
  column,
  createTable,
  defineTable,
  expand,
  forecastTables,
  isExpandedFrom,
  lazyTable,
  marketTables,
  networkTables,
  planTables,
  problemTables,
  scheduleTables,
} from "../src/index.ts";

const ALL = {
  ...scheduleTables,
  ...networkTables,
  ...forecastTables,
  ...marketTables,
  ...problemTables,
  ...planTables,
};
const some = (...names) => Object.fromEntries(names.map((name) => [name, ALL[name]]));
const rowsOf = ({ rowCount, source, ...columns }) =>
  Array.from({ length: rowCount }, (_, row) => Object.values(columns).map((values) => values[row]));

/** Columns that are left out are zeros. */
function tablesFrom(data) {
  return Object.fromEntries(
    Object.entries(data).map(([name, given]) => {
      const zeros = Object.values(given)[0].map(() => 0);
      const needed = Object.entries(ALL[name].columns).filter(([, { fallback }]) => fallback === undefined);
      return [name, createTable(ALL[name], { ...Object.fromEntries(needed.map(([own]) => [own, zeros])), ...given })];
    }),
  );
}

// One market with a train at 8:30, and one at 9:20 that has no first class and shares the seats of the other's leg.
const network = tablesFrom({
  classes: { name: ["second", "first"] },
  markets: { distance: [100] },
  legs: { shares_seats_with: [-1, 0] },
  capacities: { leg_id: [0, 0, 1], class_id: [0, 1, 0], seats: [50, 10, 50] },
  itineraries: { departure: [510, 560] },
  itinerary_legs: { itinerary_id: [0, 1], leg_id: [0, 1] },
});
const parts = tablesFrom({
  purposes: { name: ["leisure"] },
  periods: { first_day: [20, 9], last_day: [10, 0] },
  customer_groups: { hour: [8, 9], price_sensitivity: [-0.01, -0.02], outside_attraction: [2, 3] },
  market_demand: { size: [100] },
  demand_profiles: { hour: [8, 8, 9], period_id: [0, 1, 1], share: [0.2, 0.3, 0.5] },
  group_revisions: { factor: [1, 2] },
  journey_utilities: { itinerary_id: [0, 1], utility: [-1, -2] },
  class_utilities: { class_id: [0, 1], utility: [0, 0.5] },
  delay_utilities: { early: [-0.125], late: [-0.25], window: [25] },
});
const plan = tablesFrom({
  price_periods: { first_day: [15, 9], last_day: [10, 0] },
  rail_offers: { itinerary_id: [0, 0, 1, 0, 0, 1], class_id: [0, 1, 0, 0, 1, 0], price_period_id: [0, 0, 0, 1, 1, 1] },
  rail_resources: { class_id: [1, 0] },
});

function expanded() {
  const given = { ...network, ...parts, ...plan };
  const tables = { ...given, utilities: expand("utilities", given), demand: expand("demand", given) };
  return {
    ...tables,
    ...Object.fromEntries(["segments", "choices", "usage"].map((own) => [own, expand(own, tables)])),
  };
}

const EXPECTED = {
  // The train at 9:20 is 20 minutes late for 8:00 to 9:00; the one at 8:30 is too early for the next hour.
  utilities: [
    [0, 0, 0, -1],
    [0, 0, 1, -0.5],
    [0, 1, 0, -7],
    [1, 1, 0, -2],
  ],
  demand: [
    [0, 0, 20],
    [0, 1, 30],
    [1, 0, 0],
    [1, 1, 100],
  ],
  // 6 of the first booking period's 11 days are left.
  segments: [
    [(6 / 11) * 20, 2],
    [0, 3],
    [30, 2],
    [100, 3],
  ],
  choices: [0, 1].flatMap((period) => [
    [2 * period, 3 * period, -1, -0.01],
    [2 * period, 3 * period + 1, -0.5, -0.01],
    [2 * period, 3 * period + 2, -7, -0.01],
    [2 * period + 1, 3 * period + 2, -2, -0.02],
  ]),
  usage: [1, 0, 1, 1, 0, 1].map((resource, offer) => [offer, resource]),
};

async function compactFolder() {
  const folder = await RunFolder.open(folderWith());
  const tables = expanded();
  const write = (stage, ...names) =>
    folder.write(stage, { set: some(...names), tables, format: "arrow", compact: true, record: {} });
  await write("network", ...Object.keys(network));
  await write("forecast", ...Object.keys(parts), "utilities", "demand");
  await write("pricing", ...Object.keys(plan), "segments", "choices", "usage");
  return RunFolder.open(folder.path);
}

test.each(Object.entries(EXPECTED))(
  "%s is spelt out as by hand, in memory and from a compact folder",
  async (name, rows) => {
    expect(rowsOf(expanded()[name])).toEqual(rows);
    const folder = await compactFolder();
    expect([await folder.has(ALL[name]), existsSync(join(folder.path, `${name}.arrow`))]).toEqual([true, false]);
    expect(rowsOf((await folder.read(some(name)))[name])).toEqual(rows);
  },
);

test("a table that may have been changed is stored, and so is one whose sources have", async () => {
  const tables = expanded();
  const { customer_groups: groups } = tables;
  const keener = { ...tables, customer_groups: { ...groups, price_sensitivity: Float64Array.of(-1, -1) } };
  expect(["demand", "choices"].map((name) => isExpandedFrom(name, keener))).toEqual([true, false]);
  tables.demand.size[0] = 7;
  const folder = await RunFolder.open(folderWith());
  const set = some(...Object.keys(parts), "demand");
  await folder.write("forecast", { set, tables, format: "arrow", compact: true, record: {} });
  expect([...(await folder.read(some("demand"))).demand.size]).toEqual([7, 30, 0, 100]);
});

test("a derived table is refused once a source is replaced, and the user's own takes its place", async () => {
  const folder = await compactFolder();
  writeFileSync(join(folder.path, "market_demand.arrow"), readFileSync(join(folder.path, "markets.arrow")));
  await expect(folder.read(some("demand"))).rejects.toThrow(/demand is not stored but derived from market_demand/);
  writeFileSync(join(folder.path, "demand.csv"), "group_id,period_id,size\n0,1,5\n");
  expect(rowsOf((await folder.read(some("demand"))).demand)).toEqual([[0, 1, 5]]);
  expect(Object.keys(await folder.replacedFiles("forecast", some("demand")))).toEqual(["demand.csv"]);
  await expect(folder.read(some("segments"))).rejects.toThrow(/segments is not stored but derived from demand/);
});

const mixed = defineTable({
  name: "mixed",
  columns: {
    amount: column.number("", { fallback: NaN }),
    other_id: column.reference("others", "", { fallback: -1 }),
    label: column.text(""),
  },
});

test.each([0, 3, 300_000])(
  "%i rows come back from a compressed file, which states the lengths that other readers need",
  async (count) => {
    const ids = Array.from({ length: count }, (_, row) => row);
    const table = createTable(mixed, {
      amount: ids.map((row) => (row % 7 ? row / 3 : NaN)),
      other_id: ids.map((row) => (row % 5) - 1),
      label: ids.map((row) => `Köln ${row % 9}`),
    });
    const folder = await RunFolder.open(folderWith());
    await folder.write("pricing", {
      set: { mixed },
      tables: { mixed: table },
      format: "arrow",
      compact: true,
      record: {},
    });
    const { source, ...read } = (await folder.read({ mixed })).mixed;
    expect(JSON.stringify(read) === JSON.stringify(table)).toBe(true);
    if (count < 1000) return;
    const bytes = readFileSync(source.file);
    expect(bytes.length).toBeLessThan(8 * count);
    // The first buffer has a bit for each of a batch's 131,072 amounts.
    const frame = bytes.indexOf(Buffer.from("28b52ffd", "hex"));
    expect(Number(bytes.readBigInt64LE(frame - 8))).toBe(131_072 / 8);
  },
);

test("a second thread compresses to the same bytes", async () => {
  const table = createTable(problemTables.resources, {
    capacity: Float64Array.from({ length: 300_000 }, (_, row) => row % 977),
  });
  const events = vi.spyOn(Worker.prototype, "emit");
  const [alone, helped] = await Promise.all(
    [1, 2].map(async (threads) => {
      const folder = await RunFolder.open(folderWith());
      const output = { set: some("resources"), tables: { resources: table }, record: {} };
      await folder.write("pricing", { ...output, format: "arrow", compact: true, threads });
      return readFileSync(join(folder.path, "resources.arrow"));
    }),
  );
  expect(events.mock.calls.filter(([event]) => event === "message")).toHaveLength(2);
  expect(helped.equals(alone)).toBe(true);
  events.mockRestore();
});

test("a failure among files written side by side leaves no draft", async () => {
  const folder = await RunFolder.open(folderWith());
  async function* slow() {
    for (let k = 0; k < 50; k++) yield await setImmediate("text");
  }
  function* broken() {
    yield "text";
    throw new Error("disk on fire");
  }
  const documents = { "a.txt": slow(), "b.txt": broken(), "c.txt": slow(), "d.txt": slow() };
  const output = { set: {}, tables: {}, format: "arrow", compact: true, record: {}, documents };
  await expect(folder.write("pricing", output)).rejects.toThrow("disk on fire");
  expect(readdirSync(folder.path)).toEqual([]);
});

test("a lazy table with text gives the CSV of a plain one, and is made once for all columns", () => {
  const parts = [["a", "b,c"], ["b,c"]].map((label) => createTable(mixed, { label }));
  const batches = vi.fn(() => parts);
  const table = lazyTable(mixed, 3, batches);
  expect([...spreadsheetCsv(mixed, table)].join("")).toBe('\ufeffamount,other_id,label\n,,a\n,,"b,c"\n,,"b,c"\n');
  expect({ ...table }).toEqual(createTable(mixed, { label: ["a", "b,c", "b,c"] }));
  expect(batches).toHaveBeenCalledTimes(2);
});

test("a lazy table is passed over in batches until a column is read", () => {
  const definition = problemTables.resources;
  const table = lazyTable(definition, 3, () => [[1, 2], [3]].map((capacity) => createTable(definition, { capacity })));
  expect([...batchesOf(table)].map(({ rowCount }) => rowCount)).toEqual([2, 1]);
  expect(structuredClone(table)).toEqual({ rowCount: 3, capacity: Float64Array.of(1, 2, 3) });
  expect([...batchesOf(table)]).toEqual([table]);
});

test("CSV has every number as JavaScript prints it, and texts of any length", () => {
  const money = fc.integer({ min: -100, max: 2 ** 31 + 100 }).map((cents) => cents / 100);
  const cell = fc.tuple(fc.oneof(money, fc.double({ noNaN: true })), fc.nat(3000));
  fc.assert(
    fc.property(fc.array(cell, { maxLength: 200 }), (cells) => {
      const label = cells.map(([, length]) => "ü".repeat(length));
      const table = createTable(mixed, { amount: cells.map(([amount]) => amount), label });
      const lines = cells.map(([amount], row) => `${amount},,${label[row]}\n`);
      expect([...spreadsheetCsv(mixed, table)].join("")).toBe(`\ufeffamount,other_id,label\n${lines.join("")}`);
    }),
  );
});

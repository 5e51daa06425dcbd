import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { DayFolder } from "@railyield/pipeline/selling";
import { expect, test, vi } from "vitest";
import { fileWith, folderWith, until } from "../../../test-data/support.ts";
import { exportJournal, review } from "../src/index.ts";
import { allSalesOf, clearArchived, noteArchived, writeArchive } from "../src/journal/archive.ts";
import { Journal, reading } from "../src/journal/database.ts";
import { readSheet } from "../src/plans/sheet-file.ts";
import { DATE, NEXT, started } from "./service.ts";
import { night, quoteOf, ROOM, ticket } from "./small-railway.ts";

vi.mock("../src/plans/helper-process.ts", () => import("./helpers-in-process.ts"));

const journalOf = (folder) => join(folder, "service", "journal.sqlite");
const rowsIn = (folder) =>
  reading(journalOf(folder), (journal) => journal.all("SELECT id FROM sales").map(({ id }) => id));

test("days are loaded after the start or when asked for, and a restart takes up what was read before", async () => {
  const [last, folder] = ["2030-03-14", await night({ to: "2030-03-14" })];
  const first = await started(folder);
  expect(await first.ok("/health")).toMatchObject({ days: 10 });
  await first.sell(ticket("a", 5, "IC 11", "Alder", "Cedar", last));
  const quote = await quoteOf(first, "IC 11", "Alder", "Cedar", last);
  expect(quote.seats_left).toBe(ROOM - 5);
  expect((await first.ok("/v1/days")).days).toHaveLength(10);
  await first.close();

  const file = join(folder, "service", "days", `${last}.sheet`);
  const written = statSync(file).mtimeMs;
  const second = await started(folder);
  expect(await quoteOf(second, "IC 11", "Alder", "Cedar", last)).toEqual(quote);
  expect(statSync(file).mtimeMs).toBe(written);
  expect(readSheet(file, "another plan", () => false)).toBeUndefined();
  await second.close();

  // With room for one array at a time, every price is still the one that was written.
  const memory = vi.spyOn(process, "availableMemory").mockReturnValue(0);
  const key = /\["[\d.]+",".*?"\]/.exec(readFileSync(file, "latin1"))[0];
  const [roomy, tight] = [Infinity, 1].map((limit) => readSheet(file, key, () => true, limit).sheet.prices);
  const expected = roomy.map(({ cents }) => [...cents]);
  for (const _ of [1, 2]) expect(tight.map(({ cents }) => [...cents])).toEqual(expected);
  expect(Math.min(...expected.flat())).toBeGreaterThan(0);
  const { routes } = await (await DayFolder.open(join(folder, last), last)).sheet();
  const paged = readSheet(file, key, () => false, 1).routes;
  for (const name of ["rides", "pairs", "start", "members"]) expect(paged[name]).toEqual(routes.tables[name]);

  // With memory to spare, an array that is read again and again stays for as long as it is in use.
  const clock = vi.spyOn(performance, "now");
  const outlasts = (milliseconds) => {
    clock.mockReturnValue(1e9);
    const [{ rides }, other] = [paged, readSheet(file, key, () => false, 1).routes];
    expect(other.pairs).not.toHaveLength(0);
    clock.mockReturnValue(1e9 + milliseconds);
    expect(other.start).not.toHaveLength(0);
    return paged.rides === rides;
  };
  memory.mockReturnValue(8e9);
  expect([1, 1, 1].map(outlasts)).toEqual([false, false, true]);
  memory.mockReturnValue(0);
  expect(outlasts(1)).toBe(false);
  memory.mockReturnValue(8e9);
  expect([1, 61_000].map(outlasts)).toEqual([true, false]);
  vi.restoreAllMocks();
});

test("a restart takes up the stored tally, which equals the journal's, unless that has other sales", async () => {
  const folder = await night();
  const file = join(folder, "service", "days", `${DATE}.tally`);
  const after = async (...sales) => {
    const service = await started(folder);
    for (const [id, count] of sales) await service.sell(ticket(id, count, "IC 11", "Alder", "Cedar", DATE));
    const { departures } = await service.ok("/v1/departures");
    const sold = departures.map(({ train, sold, revenue_sold, booked_load }) => [
      train,
      sold,
      revenue_sold,
      booked_load,
    ]);
    const seen = [await quoteOf(service, "IC 11", "Alder", "Cedar", DATE), sold];
    await service.close();
    return seen;
  };
  await after(["a", 5], ["b", 3]);
  const stored = deserialize(readFileSync(file));
  const seen = await after(["c", -2]);
  expect(seen[0].seats_left).toBe(ROOM - 6);
  expect(await after()).toEqual(seen);
  writeFileSync(file, "damaged");
  expect(await after()).toEqual(seen);

  // A tally that differs from the journal shows which of the two was read.
  stored.counted.tally.added.fill(20);
  writeFileSync(file, serialize(stored));
  expect((await after())[0].seats_left).toBe(ROOM - 18);
  writeFileSync(file, serialize({ ...stored, counted: { ...stored.counted, lastSale: "another" } }));
  expect(await after()).toEqual(seen);
});

test("a day that was not due is not stale, and a ticket of the night's file takes its seat once", async () => {
  const days = { from: "2030-06-04", to: "2030-06-04" };
  const folder = await night(days);
  const tickets = fileWith(
    "t.csv",
    "sale_id,booking_date,departure_date,origin,destination,departure,trains,class,price,passengers\na,2030-02-26,2030-06-04,Alder,Cedar,08:00,IC 11,second,30,1",
  );
  await night({ ...days, out: folder, today: "2030-02-28", inputs: { tickets } });
  const service = await started(folder, { today: "2030-02-28" });
  const quote = () => quoteOf(service, "IC 11", "Alder", "Cedar", days.from);
  expect(await quote()).toMatchObject({ seats_left: ROOM - 1, plan: { priced_on: "2030-02-25", stale: false } });
  await service.sell(ticket("a", 1, "IC 11", "Alder", "Cedar", days.from));
  expect((await quote()).seats_left).toBe(ROOM - 1);
});

test("departed days move to Parquet, where refunds, repeats, exports, backups and reviews find them", async () => {
  const folder = await night();
  let today = "2030-02-25";
  const service = await started(folder, { today: () => today });
  await service.sell(ticket("a", 3), ticket("b", 2), { id: "r", refunds: "a", passengers: -1 });
  await service.sell(ticket("c", 1, "IC 11", "Alder", "Cedar", NEXT));
  const out = folderWith();
  const exported = await exportJournal(folder, { out, byDate: true });
  const read = () => readFileSync(join(out, `tickets-${DATE}.csv`), "utf8");
  const tickets = read();

  today = "2030-04-01";
  await until(() => rowsIn(folder).join() === "c");
  expect(await exportJournal(folder, { out, byDate: true })).toMatchObject({ sales: 4, revenue: exported.revenue });
  expect(read()).toBe(tickets);
  expect(await service.sell(ticket("a", 3))).toMatchObject({ recorded: 0, repeated: 1 });
  const refund = (id, passengers) => service.request("/v1/sales", [{ id, refunds: "a", passengers }]);
  expect((await refund("too many", -3)).body.code).toBe("refund_exceeds_sale");
  expect((await refund("r2", -2)).body).toEqual({ recorded: 1, repeated: 0 });
  expect(await service.sell(ticket("r3", -1))).toMatchObject({ recorded: 1 });
  expect(await review(folder, { from: DATE, to: NEXT, out: folderWith() })).toMatchObject({ tickets: 2, revenue: 60 });

  await until(() =>
    reading(journalOf(folder), (journal) => journal.all("SELECT 1 FROM archived WHERE is_cleared").length === 2),
  );
  await exportJournal(folder, { out, byDate: true });
  await service.sell({ id: "r4", refunds: "b", passengers: -1 });
  const { written } = await exportJournal(folder, { out, byDate: true });
  expect(written).toEqual(["tickets", "offered"].map((name) => join(out, `${name}-${DATE}.csv`)));
  const backup = join(folderWith(), "copy.sqlite");
  await exportJournal(folder, { backup });
  expect(await exportJournal(folder, { journal: backup, out: folderWith() })).toMatchObject({
    sales: 7,
    passengers: 1,
  });
  expect(readdirSync(`${backup}.archive`)).toHaveLength(4);

  expect((await service.sell(ticket("r5", -1))).notes).toMatchObject([{ code: "unknown_ticket" }]);

  // The clock was wrong, and the days have not left after all.
  await service.sell(ticket("d", 7));
  await service.close();
  expect((await quoteOf(await started(folder), "IC 11", "Alder", "Cedar", NEXT)).seats_left).toBe(ROOM - 1);
  expect(rowsIn(folder).sort().join()).toBe("a,b,c,d,r,r2,r3,r4,r5");
});

test("after each step of an archiving, another reader finds every sale once", async () => {
  const folder = await night();
  const service = await started(folder);
  await service.sell(ticket("a", 3), ticket("b", 2), ticket("c", 1));
  await service.close();
  const journal = Journal.forWriting(journalOf(folder));
  const reader = Journal.forReading(journal.file);
  const ids = async () => (await allSalesOf(reader, DATE)).map(({ id, passengers }) => id + passengers).join();
  const day = await writeArchive(journal, DATE);
  expect(await writeArchive(journal, DATE)).toEqual(day);
  expect(await ids()).toBe("a3,b2,c1");
  noteArchived(journal, day);
  do expect(await ids()).toBe("a3,b2,c1");
  while (clearArchived(journal));
  expect(journal.all("SELECT id FROM sales")).toEqual([{ id: "c" }]);
  expect(existsSync(`${journal.file}.archive`)).toBe(true);
  reader.close();
  journal.close();
});

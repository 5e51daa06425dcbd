import { expect, test, vi } from "vitest";
import { TRIPS } from "../../../test-data/small-feed.ts";
import { fileWith, until } from "../../../test-data/support.ts";
import { DATE, NEXT, started } from "./service.ts";
import { applied, night, quoteOf, ROOM, ticket } from "./small-railway.ts";

vi.mock("../src/plans/helper-process.ts", () => import("./helpers-in-process.ts"));

/** Sells under one timetable, and starts again under another. */
async function after(sales, next, first = {}) {
  const out = await night(first);
  const before = await started(out);
  await before.sell(...sales);
  await before.close();
  return started(await night({ ...next, out }));
}
const { t1, ...withoutT1 } = TRIPS;

test("a night train has one set of seats and one price under both its dates, and other nights keep theirs", async () => {
  const service = await started(await night());
  await service.sell(ticket("a", 300, "NJ 41"));
  const leg = { train: "NJ 41", from: "Birch", to: "Cedar", departure: "01:35" };
  await service.sell({ ...ticket("b", 8), date: NEXT, legs: [leg] });
  const [early, late] = [
    await quoteOf(service, "NJ 41", "Birch"),
    await service.ok("/v1/quotes", { date: NEXT, legs: [leg] }),
  ];
  expect(late).toMatchObject({ price: early.price, seats_left: ROOM - 308 });
  expect(early.seats_left).toBe(ROOM - 308);
  expect((await quoteOf(service, "NJ 41", "Alder", "Cedar", NEXT)).seats_left).toBe(ROOM);
});

test("tickets keep their seats where a stop is dropped, and follow a table of successors", async () => {
  const dropped = await after([ticket("a", 100, "IC 11", "Birch")], {
    trips: { ...TRIPS, t1: "IC 11: A 8:10, C 10:10" },
  });
  expect((await quoteOf(dropped)).seats_left).toBe(ROOM - 100);
  expect(await dropped.ok("/v1/stranded")).toContain("a,2030-03-05,stop_dropped,IC 11,Birch,Cedar,09:10");

  const successors = fileWith("successors.csv", "old_train,new_train\nIC 11,IC 99\n");
  const moved = await after([ticket("a", 100)], {
    trips: { ...withoutT1, x9: "IC 99: A 6:00, B 7:00, C 8:00" },
    inputs: { successors },
  });
  expect((await quoteOf(moved, "IC 99")).seats_left).toBe(ROOM - 100);
  expect((await moved.ok("/health")).status).toBe("ok");
});

test("passengers of a cancelled train are the top alert until they are refunded, and a late sale joins them", async () => {
  const service = await after([ticket("a", 3), ticket("b", 400, "IC 13")], { trips: withoutT1 });
  expect(await service.sell(ticket("late", 2, "11", "A", "B"))).toMatchObject({
    recorded: 1,
    notes: [{ id: "late", code: "no_train" }],
  });
  const top = async () => (await service.ok("/v1/departures")).departures[0];
  expect(await top()).toMatchObject({
    train: "IC 11",
    alerts: [{ kind: "no_train", text: "5 passengers without a train: cancelled" }],
  });
  expect((await service.ok("/v1/stranded")).trim().split("\n")).toHaveLength(3);
  expect((await service.request("/v1/sales", [ticket("never", 1, "IC 77")])).status).toBe(400);
  await service.sell({ id: "r1", refunds: "a", passengers: -3 }, ticket("r2", -2, "IC 11", "Alder", "Birch"));
  expect((await top()).train).toBe("IC 13");
});

test("a broken connection is listed, and so are the passengers of a day without trains", async () => {
  const trips = { t1: "IC 11: A 8:10, B 9:10", t2: "IC 13: B 9:30, C 10:10" };
  const legs = [ticket("", 1, "IC 11", "Alder", "Birch").legs[0], ticket("", 1, "IC 13", "Birch").legs[0]];
  const out = await night({ trips: { ...trips, n1: TRIPS.n1 } });
  const first = await started(out);
  await first.sell({ ...ticket("a", 2), legs });
  await first.close();
  const late = await started(await night({ out, trips: { ...trips, t1: "IC 11: A 8:10, B 9:40", n1: TRIPS.n1 } }));
  expect(await late.ok("/v1/stranded")).toContain("connection_broken,IC 13");
  await late.close();
  const none = await started(await night({ out, lastDay: "20300301" }));
  expect((await none.get("/v1/departures", { date: DATE })).departures).toMatchObject([{ train: "IC 11", stake: 60 }]);
});

test("a refund names its sale, cannot exceed it, and is taken after departure", async () => {
  let today = "2030-02-25";
  const service = await started(await night({ to: "2030-03-09" }), { today: () => today });
  await service.sell(ticket("a", 10), ticket("b", 4));
  const refused = async (refund) =>
    (await service.request("/v1/sales", [{ id: "r", passengers: -1, ...refund }])).body.code;
  expect(await refused({ refunds: "a", passengers: -11 })).toBe("refund_exceeds_sale");
  expect(await refused({ ...ticket("r", -1, "IC 13"), refunds: "a" })).toBe("refund_differs");
  expect(await refused({ refunds: "nobody" })).toBe("sale_unknown");
  const refund = { id: "r", refunds: "a", passengers: -6 };
  expect([await service.sell(refund), await service.sell(refund)]).toEqual([
    { recorded: 1, repeated: 0 },
    { recorded: 0, repeated: 1 },
  ]);
  expect((await quoteOf(service)).seats_left).toBe(ROOM - 8);
  today = "2030-03-09";
  await vi.waitFor(
    async () => expect((await service.request(`/v1/offers?date=${DATE}&from=A&to=C`)).status).toBe(410),
    20_000,
  );
  expect(await service.sell({ id: "r2", refunds: "a", passengers: -4 }, ticket("r3", -4))).toEqual({
    recorded: 2,
    repeated: 0,
  });
});

test("a refund of nothing hides no sale, an id means one train, and unknown fields are named", async () => {
  const service = await started(await night());
  expect((await service.sell(ticket("r", -50))).notes).toMatchObject([{ id: "r", code: "unknown_ticket" }]);
  expect(await service.sell({ ...ticket("a", 20), coach: 7 })).toEqual({
    recorded: 1,
    repeated: 0,
    ignored: ["coach"],
  });
  expect((await quoteOf(service)).seats_left).toBe(ROOM - 20);
  for (const train of ["IC 13", "IC 77"])
    expect((await service.request("/v1/sales", [ticket("a", 20, train)])).status).toBe(409);
  expect((await service.sell(ticket("a", 20, "11", "A", "C"))).repeated).toBe(1);
});

test.each([
  ["2030-03-30", "2030-03-31T02:29:00Z"],
  ["2030-10-26", "2030-10-27T01:29:00Z"],
])("on the night after %s, when clocks change, a train leaves on time", async (date, minuteBefore) => {
  const service = await started(
    await night({ from: date, to: date, today: date, trips: { n1: "NJ 41: A 22:00, B 27:30, C 29:00" } }),
    { today: undefined },
  );
  const isOnSale = async (instant) => {
    const clock = vi.spyOn(Date, "now").mockReturnValue(instant);
    return (await quoteOf(service, "NJ 41", "Birch", "Cedar", date).finally(() => clock.mockRestore())).available;
  };
  expect(await isOnSale(Date.parse(minuteBefore))).toBe(true);
  expect(await isOnSale(Date.parse(minuteBefore) + 120_000)).toBe(false);
});

test("an offer that is sold after its train's number went to another takes its own seats, and a closure stays with its train", async () => {
  const out = await night();
  const before = await started(out);
  const { legs } = await quoteOf(before);
  await applied(before, { action: "close", train_no: "IC 13" });
  await before.close();
  const service = await started(
    await night({ out, trips: { ...TRIPS, t1: t1.replace("11", "13"), t2: TRIPS.t2.replace("13", "11") } }),
  );
  await service.sell({ ...ticket("a", 100), legs });
  await until(async () => (await quoteOf(service, "IC 13")).plan.live);
  expect(await quoteOf(service, "IC 13")).toMatchObject({ legs: [{ trip_id: "t1" }], seats_left: ROOM - 100 });
  expect((await quoteOf(service, "IC 11")).available).toBe(false);
});

test("a cancelled night's sales and refunds leave the next night's seats alone", async () => {
  const leg = { train: "NJ 41", from: "Birch", to: "Cedar", departure: "01:35" };
  const late = (id, passengers, named = leg) => ({ ...ticket(id, passengers), date: NEXT, legs: [named] });
  const service = await after([ticket("tonight", 100, "NJ 41", "Birch", "Cedar", NEXT), late("a", 40)], {
    without: "20300305",
  });
  expect((await service.sell(late("b", 7))).notes).toMatchObject([{ code: "no_train" }]);
  await service.sell(late("r", -40, { ...leg, train: "NJ 41 (day -1)", departure: undefined }));
  expect((await quoteOf(service, "NJ 41", "Birch", "Cedar", NEXT)).seats_left).toBe(ROOM - 100);
  expect((await service.ok("/v1/stranded")).match(/cancelled/g)).toHaveLength(1);
});

test("a night train's ticket is refunded under its other date, and keeps its seat when the feed counts the run a day later", async () => {
  const sales = [ticket("a", 50, "NJ 41", "Birch"), ticket("r", -20, "NJ 41 (day -1)", "Birch", "Cedar", NEXT)];
  const service = await after(sales, { trips: { ...TRIPS, n1: "NJ 41: B 1:35, C 5:00" } });
  expect((await quoteOf(service, "NJ 41", "Birch", "Cedar", NEXT)).seats_left).toBe(ROOM - 30);
});

test("decisions on a train hold for those who reach it overnight", async () => {
  const service = await started(await night({ trips: { n1: "NJ 41: A 22:00, B 25:35", t1: "IC 5: B 2:00, C 3:00" } }));
  const connection = async () => (await service.offers({ date: DATE, from: "A", to: "C" }))[0];
  const next = { train_no: "IC 5", from_date: NEXT, to_date: NEXT };
  await applied(service, { action: "cap", value: 21, class: "second", ...next });
  expect(await connection()).toMatchObject({ price: 21, available: true });
  await applied(service, { action: "seats", value: -398, ...next });
  expect((await connection()).available).toBe(false);
});

test("a ticket to a night train's first stop after midnight takes no seat beyond it when the train runs earlier", async () => {
  const folder = await night({ trips: { ...TRIPS, n1: "NJ 41: A 22:10, B 25:45, C 29:10" } });
  const before = await started(folder);
  await before.sell(ticket("a", 5, "NJ 41", "Alder", "Birch"));
  await before.close();
  const service = await started(await night({ out: folder }));
  expect((await quoteOf(service, "NJ 41", "Birch", "Cedar")).seats_left).toBe(ROOM);
  expect((await quoteOf(service, "NJ 41", "Alder", "Birch")).seats_left).toBe(ROOM - 5);
});

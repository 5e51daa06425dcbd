import fc from "fast-check";
import { expect, test } from "vitest";
import { fileWith } from "../../../test-data/support.ts";
import { readSheet, readTable } from "../src/files/index.ts";
import { decodeTable, inputTables, TrainNames } from "../src/index.ts";
import { describedSheet, describes, expectedHeadings, inTimeZone, StationNames } from "../src/internal.ts";

const HEAD = "booking_date;departure_date;origin;destination;departure;trains;class;price;passengers";
const ticket = ({ booked = "2030-03-01", day = "2030-03-06", time = "08:10", price = "38,50", count = 1 } = {}) =>
  `${booked};${day};A;B;${time};ICE 1;second;${price};${count}`;
const fileOf = (...lines) => fileWith("file.csv", `${lines.join("\n")}\n`);
const tickets = (...rows) => readTable(inputTables.tickets, fileOf(HEAD, ...rows));

test.each(["(38,50)", "38,50-", "-$38.50", "$-38.50", "(38.50 €)", "−38,50 zł", "-38,50 PLN"])(
  "a price of %s is a refund of 38.50, with a remark",
  async (price) => {
    const read = await tickets(ticket({ price: "10" }), ticket({ price }));
    expect([[...read.price], [...read.passengers]]).toEqual([
      [10, -38.5],
      [1, -1],
    ]);
    expect(read.source.remarks.join()).toMatch(/row 3.*read as a refund/);
  },
);

test.each(["06-MAR-2030", "6 März 2030", "6 mars 2030", "Mar 6, 2030", "47548"])("%s is 6 March 2030", async (day) => {
  expect((await tickets(ticket({ day }))).departure_date).toEqual(["2030-03-06"]);
});

test("another column shows whether the day comes first", async () => {
  const dayOf = async (booked) => (await tickets(ticket({ booked, day: "06/03/2030" }))).departure_date[0];
  expect([await dayOf("25/02/2030"), await dayOf("02/25/2030")]).toEqual(["2030-03-06", "2030-06-03"]);
  await expect(dayOf("02/02/2030")).rejects.toThrow(/row 2/);
});

test("a last row of totals is no ticket", async () => {
  expect((await tickets(ticket(), ticket(), "Total;;;;;;;77,00;2")).rowCount).toBe(2);
});

test("a percentage in a change is one only for the action change", async () => {
  const value = async (row) => (await readTable(inputTables.changes, fileOf("action,value", row))).value[0];
  expect([await value("change,10%"), await value("demand,120%")]).toEqual([10, 1.2]);
  await expect(value("demand,10%")).rejects.toThrow(/write a factor, such as 1.1/);
  await expect(value("cap,10%")).rejects.toThrow(/only the action change/);
});

test("times that name a zone move into the timetable's, in summer and in winter", async () => {
  const rows = ["2030-03-06", "2030-07-06"].map((day) => ticket({ day, time: `${day}T07:10:00Z` }));
  const sheet = await readSheet(fileOf(HEAD, ...rows, ticket({ time: "08:10+02:00" }), ticket()), []);
  const read = (zone) => decodeTable(inputTables.tickets, inTimeZone(sheet, inputTables.tickets, zone));
  expect([...read("Europe/Paris").departure]).toEqual([490, 550, 430, 490]);
  expect(read(undefined).source.remarks.join()).toMatch(/times in UTC.*timeZone/);
});

const DESCRIPTION = {
  origin: "De",
  destination: "À",
  class: { from: "Classe", values: { 1: "first", 2: "second" } },
  max_price: { from: "Centimes", times: 0.01 },
};
const described = (sheet) =>
  decodeTable(inputTables.fares, describedSheet(sheet, DESCRIPTION, expectedHeadings(inputTables.fares)));

test("a description renames, translates and scales, and other columns are ignored", async () => {
  const sheet = await readSheet(
    fileOf("de;À;Classe;Centimes;Train;min_price", "A;B;1.0;3850;x;5", "A;B;2;1999;y;"),
    [],
  );
  const fares = described(sheet);
  expect([fares.origin, fares.class, [...fares.max_price], [...fares.min_price]]).toEqual([
    ["A", "A"],
    ["first", "second"],
    [38.5, 19.99],
    [5, NaN],
  ]);
  expect(fares.source.remarks ?? []).toEqual([]);
});

test("a description is not of a file under our own headings, and names a heading that it misses", async () => {
  expect(describes(DESCRIPTION, await readSheet(fileOf("origin,destination,max_price", "A,B,5"), []))).toBe(false);
  const sheet = await readSheet(fileOf("De;À;Classe;Centime", "A;B;1;3850"), []);
  expect(describes(DESCRIPTION, sheet)).toBe(true);
  expect(() => described(sheet)).toThrow(/"Centimes", which is not there; the nearest heading is "Centime"/);
});

test("stations are found by name, id, code and the UIC code that an id ends in", () => {
  const names = new StationNames({
    name: ["Paris", "Lyon", "17"],
    feed_stops: ["StopPoint:OCETGV-87686006", "0017|lyo", "x"],
    feed_parents: ["StopArea:1", "", ""],
    feed_codes: ["", "LPD", ""],
  });
  const found = ["87686006", "8768600", "87686006.0", "stoparea:1", "LPD", "0017", "17", "686006"];
  expect(found.map((text) => names.all(text))).toEqual([[0], [0], [0], [0], [1], [1], [2], []]);
});

test("trains are found by number, with or without type and zeros, but not under another type", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 99_999 }), fc.nat(3), (number, zeros) => {
      const names = new TrainNames({
        train_no: [`TGV INOUI ${number}`, `OUIGO ${number}`, `OUIGO ${number}1`],
        train_type: ["TGV INOUI", "OUIGO", "OUIGO"],
        other_names: ["", "", ""],
      });
      const digits = `${"0".repeat(zeros)}${number}`;
      const found = [digits, `tgv ${digits}`, `OUIGO${digits}`, `TER ${digits}`].map((text) => names.all(text));
      expect(found).toEqual([[0, 1], [0], [1], []]);
    }),
  );
});

test("unknown headings are found beside decimal commas", async () => {
  const sheet = await readSheet(fileOf("Von;Nach;Preis;Bis", "A;B;17,90;72,00", "A;C;12,90;49,00"), []);
  expect([sheet.headings, [...sheet.numbers(2)]]).toEqual([
    ["Von", "Nach", "Preis", "Bis"],
    [17.9, 12.9],
  ]);
});

test("a time with its date stands for a missing column of dates, and an hour is no year", async () => {
  const file = fileOf(
    "operator,origin,destination,departure,arrival,price,booking_date",
    "R,A,B,2030-03-05 23:20,2030-03-06 01:00,9,2030-02-24",
  );
  const read = await readTable(inputTables.rival_trains, file);
  expect([read.departure_date[0], read.departure[0], read.arrival[0]]).toEqual(["2030-03-05", 1400, 1500]);
  for (const day of ["06.03. 10:30", "6 March 10:30"])
    await expect(tickets(ticket({ day }))).rejects.toThrow(/is not a date/);
});

test("a description leaves a column under one of our other headings, and a zone may move a time past midnight", async () => {
  const sheet = await readSheet(fileOf(HEAD.replace("passengers", "pax"), ticket({ time: "23:30Z", count: 3 })), []);
  const own = describedSheet(sheet, { class: { values: { second: "2nd" } } }, expectedHeadings(inputTables.tickets));
  const read = decodeTable(inputTables.tickets, inTimeZone(own, inputTables.tickets, "Europe/Berlin"));
  expect([read.class[0], read.passengers[0], read.departure[0]]).toEqual(["2nd", 3, 1470]);
});

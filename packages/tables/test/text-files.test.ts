import fc from "fast-check";
import { describe, expect, test } from "vitest";
import writeXlsx from "write-excel-file/node";
import { fileWith, runs } from "../../../test-data/support.ts";
import { readTable } from "../src/files/index.ts";
import { column, decodeTable, defineTable, InputError, inputTables, parseClock, parseDate } from "../src/index.ts";
import { amplSheet } from "../src/sheets/ampl-sheet.ts";
import { CsvSheet } from "../src/sheets/csv-sheet.ts";

const CLEAN = "origin,destination,class,min_price,max_price\nKöln,München,second,19.5,1234.25\nA € B,Ulm,first,,80\n";
const EXPECTED = {
  origin: ["Köln", "A € B"],
  destination: ["München", "Ulm"],
  class: ["second", "first"],
  min_price: Float64Array.of(19.5, NaN),
  max_price: Float64Array.of(1234.25, 80),
};
const readFares = (content, name = "fares.csv") => readTable(inputTables.fares, fileWith(name, content));
const german = CLEAN.replaceAll(",", ";").replaceAll(".", ",");

describe("an ordinary file reads like the clean one", () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      "byte-order mark": `\ufeff${CLEAN}`,
      "UTF-16": Buffer.from(`\ufeff${CLEAN}`, "utf16le"),
      "UTF-16 big-endian without a mark": Buffer.from(CLEAN, "utf16le").swap16(),
      "Windows-1252": Buffer.from(CLEAN.replace("€", "\x80"), "latin1"),
      "UTF-8 with a stray Windows-1252 byte": Buffer.concat(
        CLEAN.split("€").flatMap((part, k) => [Buffer.from(k ? [0x80] : []), Buffer.from(part)]),
      ),
      "full-width digits": CLEAN.replace("80", "８０"),
      "decomposed accents": CLEAN.normalize("NFD"),
      CRLF: CLEAN.replaceAll("\n", "\r\n"),
      CR: CLEAN.replaceAll("\n", "\r"),
      "semicolons and decimal commas": german,
      "thousands and currency": german.replace("1234,25", "1.234,25 €"),
      "quoted thousands": CLEAN.replace("1234.25", '"1,234.25"'),
      tabs: CLEAN.replaceAll(",", "\t"),
      "sep line": `sep=;\n${german}`,
      "title and blank rows": `Fares, 2030\n\n${CLEAN.replace("\nA", "\n,,,,\n\nA")}\n\n`,
      "headings in other case": CLEAN.replace("origin", " ORIGIN ").replace("max_price", "Max Price"),
      "all quoted": CLEAN.replace(/[^,\n]+/g, '"$&"'),
      "padded, with a trailing separator": CLEAN.replaceAll(",", " , ").replaceAll("\n", ",\n"),
    }),
  )("%s", async (_, content) => expect(await readFares(content)).toMatchObject(EXPECTED));

  test("xlsx with a title row", async () => {
    const rows = [
      ["Fares"],
      [],
      ["Origin", "Destination", "Class", "Min price", "Max price"],
      ["Köln", "München", "second", 19.5, 1234.25],
      ["A € B", "Ulm", "first", null, 80],
    ];
    expect(await readFares(await writeXlsx(rows).toBuffer(), "fares.xlsx")).toMatchObject(EXPECTED);
  });

  test("AMPL data", async () => {
    const data =
      "data;\n# fares\nparam: class min_price max_price :=\nKöln München second 19.5 1234.25\n'A € B' Ulm first . 80;\n";
    expect(await readFares(data, "fares.dat")).toMatchObject(EXPECTED);
  });
});

test.each([
  [
    "origin;destination;max_price\nA;B;1.234\n",
    /row 2, column max_price: in "1.234" the "." could mark decimals or thousands/,
  ],
  ["origin,destination,max_price\nA,B,12,5\n", /row 2: "5" stands beyond the last of 3 headings/],
  ["origin,destination,max_price\n\nA,B,cheap\n", /row 3, column max_price: "cheap" is not a number/],
  ["origin,destination,max_price\nA,B,-1\n", /row 2, column max_price: -1 must not be negative/],
  ["origin,destination,max_price\nA,,1\n", /row 2, column destination: the cell is empty/],
  ['origin,destination,max_price\n"A,B,1\n', /row 2: a quote is opened and never closed/],
  ["origin,destination\nA,B\n", /no column "max_price"/],
  ["origin,destination,max_price,max_price\nA,B,1,2\n", /two columns are headed/],
  ["", /the file is empty/],
])("bad input names its place and cause: %j", async (content, message) => {
  await expect(readFares(content)).rejects.toThrow(message);
});

test("times and dates", () => {
  const times = defineTable({ name: "times", description: "", columns: { at: column.time("") } });
  const read = (cells) => [
    ...decodeTable(times, new CsvSheet(Buffer.from(`at\n${cells.join("\n")}`), "t", [["at"]])).at,
  ];
  expect(read(["8:30", "08:30:30", "27:35", "8:30 PM", "12:05 am", "510"])).toEqual([510, 510.5, 1655, 1230, 5, 510]);
  expect(read(["0.354166667", "1.0625"])).toEqual([510, 1530]);
  expect(() => read(["8.30", "9.15"])).toThrow(/could be minutes or a clock time/);
  expect(parseClock("8:75")).toBeNaN();
  expect(["2019-03-13", "20190313", "13.3.2019", "13/03/2019", "3/13/2019"].map((text) => parseDate(text))).toEqual(
    Array(5).fill("2019-03-13"),
  );
  expect(() => parseDate("01/02/2024")).toThrow(/day or the month first/);
  expect(() => parseDate("2023-02-30")).toThrow(/not a date/);
});

test("the fast path reads every number exactly as JavaScript does", () => {
  const decimal = fc.tuple(fc.integer(), fc.nat(12)).map(([digits, places]) => (digits / 10 ** places).toFixed(places));
  fc.assert(
    fc.property(
      fc.array(fc.oneof(decimal, fc.double({ noNaN: true, noDefaultInfinity: true }).map(String)), { minLength: 1 }),
      (texts) => {
        expect([...new CsvSheet(Buffer.from(`a,b\n${texts.join(",0\n")}`), "t", [["a"]]).numbers(0)]).toEqual(
          texts.map(Number),
        );
      },
    ),
    { numRuns: runs(300) },
  );
});

test("fuzzing: the CSV and AMPL parsers return a table or an InputError", () => {
  const pieces = [
    "origin",
    "destination",
    "max_price",
    ",",
    ";",
    "\t",
    "\n",
    "\r",
    '"',
    "'",
    "1",
    "1.5",
    "1,234",
    "-",
    "e9",
    ":=",
    ":",
    "param",
    "set",
    "#",
    "/*",
    "\0",
    "\xff\xfe",
    "\xef\xbb\xbf",
    " ",
    "(",
    ".",
  ];
  const outcomes = new Set();
  fc.assert(
    fc.property(
      fc.constantFrom("", "origin,destination,max_price\n", "set S :="),
      fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: "max" }),
      (head, tail) => {
        const bytes = Buffer.from(head + tail.join(""), "latin1");
        const expected = [["origin"], ["destination"], ["max_price"]];
        for (const open of [() => new CsvSheet(bytes, "f", expected), () => amplSheet(bytes, "f", expected)]) {
          try {
            expect(decodeTable(inputTables.fares, open()).max_price.every((price) => price >= 0)).toBe(true);
            outcomes.add("read");
          } catch (error) {
            expect(error).toBeInstanceOf(InputError);
            outcomes.add("refused");
          }
        }
      },
    ),
    { numRuns: runs(4000) },
  );
  expect(outcomes.size).toBe(2);
});

test("a file beyond the row limit is refused before it is indexed", () => {
  expect(() => new CsvSheet(Buffer.alloc(61_000_000, "\n"), "f", [])).toThrow(/more than the limit of 60000000 rows/);
});

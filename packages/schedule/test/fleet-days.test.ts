import { readSheet } from "@railyield/tables/files";
import { expect, test } from "vitest";
import { fileWith } from "../../../test-data/support.ts";
import { fleetHeadings, importTimetable, timetableHeadings } from "../src/index.ts";

const timetable = await readSheet(
  fileWith(
    "t.csv",
    "train_no,train_type,station,arrival,departure\nICE 1,ICE,A,,08:00\nICE 1,ICE,B,09:00,\nICE 2,ICE,A,,10:00\nICE 2,ICE,B,11:00,\n",
  ),
  timetableHeadings,
);
const HEAD = "train_no,train_type,from_date,to_date,weekdays,units,capacity_second";
const [THURSDAY, FRIDAY, NEXT_FRIDAY] = ["2030-03-07", "2030-03-08", "2030-03-15"];

async function seatsOn(date, ...rows) {
  const fleet = await readSheet(fileWith("fleet.csv", [HEAD, ...rows].join("\n")), fleetHeadings);
  const { seats } = importTimetable(timetable, { date }, { fleet }).tables;
  return [...seats.seats].map((count, row) => `${count}/${seats.units[row]}`);
}

test("the row for the fewest days wins, and one with only units takes its seats from the next", async () => {
  const rows = [
    ",ICE,,,,,400",
    ",ICE,,,Fri,2,",
    `ICE 2,,${NEXT_FRIDAY},${NEXT_FRIDAY},,,300`,
    "ICE 2,,2030-03-10,2030-03-31,Fri,3,100",
  ];
  expect(await seatsOn(THURSDAY, ...rows)).toEqual(["400/1", "400/1"]);
  expect(await seatsOn(FRIDAY, ...rows)).toEqual(["800/2", "800/2"]);
  expect(await seatsOn(NEXT_FRIDAY, ...rows)).toEqual(["800/2", "900/3"]);
  expect(await seatsOn("2030-03-22", ...rows.toReversed())).toEqual(["800/2", "300/3"]);
});

test("two rows that are equally particular, dates without a date, and half a unit are refused", async () => {
  const tied = [",ICE,,,Thu-Fri,,400", ",ICE,,,Fri-Sat,,500"];
  expect(await seatsOn(THURSDAY, ...tied)).toEqual(["400/1", "400/1"]);
  await expect(seatsOn(FRIDAY, ...tied)).rejects.toThrow(/row 3.*row 2 also holds for these trains on 2030-03-08/);
  await expect(seatsOn(undefined, ...tied)).rejects.toThrow(/row 2.*give --date/);
  await expect(seatsOn(FRIDAY, ",ICE,,,,1.5,400")).rejects.toThrow(/row 2, column units/);
  await expect(seatsOn(FRIDAY, ",ICE,,,,0,400")).rejects.toThrow(/at least 1/);
});

test("a year's seats do not cancel a weekday's unit, and a blank row takes none away", async () => {
  expect(await seatsOn(FRIDAY, ",ICE,2030-01-01,2030-12-31,,,400", ",ICE,,,Fri,2,")).toEqual(["800/2", "800/2"]);
  expect(await seatsOn(FRIDAY, ",ICE,,,,,400", "ICE 2,,,,,,")).toEqual(["400/1", "400/1"]);
});

import { inputTables } from "@railyield/tables";
import { readSheet, readTable } from "@railyield/tables/files";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { fileWith } from "../../../test-data/support.ts";
import { fleetHeadings } from "../src/index.ts";
import { feed, load, STOPS, tripRows } from "./feeds.ts";

const SIMPLE = { t1: "A 8:00, B 9:00, C 10:00" };
const AS_READ = ["Aach 08:00, Bühl 09:00, Celle 10:00"];

describe("files", () => {
  test("byte-order marks, blank lines, padding and Latin-1", async () => {
    const untidy = Object.entries(feed(SIMPLE)).map(([name, text]) => [
      name,
      name === "stops.txt"
        ? Buffer.from(text, "latin1")
        : `\ufeff${text.replaceAll(",", " , ").replaceAll("\n", "  \r\n")}\n`,
    ]);
    expect((await load(Object.fromEntries(untidy))).trains).toEqual(AS_READ);
  });

  test("a feed in a zip's subfolder, beside __MACOSX", async () => {
    const entries = Object.entries(feed(SIMPLE)).flatMap(([name, text]) => [
      [`gtfs/${name}`, Buffer.from(text)],
      [`__MACOSX/gtfs/${name}`, Buffer.alloc(9)],
    ]);
    expect((await load(fileWith("feed.zip", zipSync(Object.fromEntries(entries))))).trains).toEqual(AS_READ);
  });

  test("ids are opaque text", async () => {
    const stops =
      "stop_id,stop_name,stop_lat,stop_lon\nNA,Aach,50,8\n007,Bühl,50.5,8\n7,Falsch,40,8\n1e3,Celle,51,8\n1000,Irrig,41,8\n";
    expect((await load(feed({ t1: "NA 8:00, 007 9:00, 1e3 10:00" }, { "stops.txt": stops }))).trains).toEqual(AS_READ);
  });

  test("unsorted stop times are sorted, and a repeated sequence is reported", async () => {
    const result = await load(
      feed(SIMPLE, {
        "stop_times.txt":
          "trip_id,arrival_time,departure_time,stop_id,stop_sequence\nt1,10:00:00,10:00:00,C,10\nt1,9:00:00,9:00:00,B,2\nt1,8:00:00,8:00:00,A,2\n",
      }),
    );
    expect(result.trains).toEqual(AS_READ);
    expect(result.notes).toMatch(/warning repeated stop_sequence/);
  });
});

describe("dates and times", () => {
  test("a date outside the calendar names the dates covered", async () => {
    await expect(load(feed(SIMPLE), { date: "2031-01-01" })).rejects.toThrow(/covers 2030-03-01 to 2030-04-30/);
  });

  test("without a date it picks an ordinary weekday, not a holiday", async () => {
    const result = await load(
      feed(SIMPLE, { "calendar_dates.txt": "service_id,date,exception_type\ndaily,20300305,2\n" }),
      { date: undefined },
    );
    expect([result.date, result.notes]).toEqual(["2030-03-06", expect.stringContaining("picked 2030-03-06")]);
  });

  test("calendar_dates alone", async () => {
    const { "calendar.txt": _, ...files } = feed(SIMPLE, {
      "calendar_dates.txt": "service_id,date,exception_type\ndaily,20300305,1\n",
    });
    expect((await load(files)).trains).toEqual(AS_READ);
  });

  const NIGHT = { t1: "A 23:00, B 26:00, C 27:35, D 29:00" };

  test("yesterday's train can be booked today", async () => {
    expect((await load(feed(NIGHT, { "trips.txt": tripRows("ice,monday,t1,1") }))).trains).toEqual([
      "Bühl 02:00, Celle 03:35, Dorf 05:00",
    ]);
  });

  test("a daily night train's late legs have one set of seats", async () => {
    expect([...(await load(feed(NIGHT))).stop_times.shares_seats_with]).toEqual([-1, -1, -1, -1, 1, 2, -1]);
  });

  test("when the clocks go forward, times count from noon less twelve hours", async () => {
    expect((await load(feed(NIGHT), { date: "2030-03-31" })).trains[1]).toBe(
      "Aach 00:00, Bühl 03:00, Celle 04:35, Dorf 06:00",
    );
  });

  test("a stop's own time zone changes nothing", async () => {
    const stops = STOPS.replace("parent_station", "stop_timezone").replace("51,8,", "51,8,America/Toronto");
    expect((await load(feed(SIMPLE, { "stops.txt": stops }))).trains).toEqual(AS_READ);
  });

  test("empty times are interpolated by distance", async () => {
    expect((await load(feed({ t1: "A 8:00, B, D 11:00" }))).trains).toEqual(["Aach 08:00, Bühl 09:00, Dorf 11:00"]);
  });

  test("an overtaking train keeps its times", async () => {
    expect((await load(feed({ ...SIMPLE, t2: "A 8:10, B 8:50, C 9:30" }))).trains).toEqual([
      ...AS_READ,
      "Aach 08:10, Bühl 08:50, Celle 09:30",
    ]);
  });

  test("times that run backwards are bad input, unless such trips are rare", async () => {
    const backwards = { bad: "A 9:00, B 8:00" };
    await expect(load(feed(backwards))).rejects.toThrow(
      /stop_times.txt, row 3, column arrival_time: times run backwards/,
    );
    const many = Object.fromEntries(Array.from({ length: 120 }, (_, k) => [`t${k}`, "A 8:00, B 9:00"]));
    const result = await load(feed({ ...many, ...backwards }));
    expect([result.trains.length, result.notes]).toEqual([120, expect.stringContaining("faulty trips left out")]);
  });

  test("frequencies", async () => {
    const result = await load(
      feed(
        { t1: "A 0:00, B 1:00" },
        { "frequencies.txt": "trip_id,start_time,end_time,headway_secs\nt1,6:00:00,7:00:00,1800\n" },
      ),
    );
    expect(result.trains).toEqual(["Aach 06:00, Bühl 07:00", "Aach 06:30, Bühl 07:30"]);
  });
});

describe("stations", () => {
  const stops = `${STOPS}P,Groß Hbf,52,8,\nP1,Gleis 1,52,8,P\nP2,Gleis 2,52,8.001,P\nP3,Groß Hbf (tief),52.0005,8,\nQ,Messe,52.002,8,\nB2,Bühl,50.501,8,\nB3,Bühl,45,8,\n`;
  const trips = { t1: "B 8:00, P1 9:00", t2: "P2 9:10, B2 10:00", t3: "P3 9:20, B3 19:00", t4: "Q 9:30, D 10:00" };

  test("platforms fold by parent, or by name with nearness, and neighbours allow transfers", async () => {
    const { stations } = await load(feed(trips, { "stops.txt": stops }));
    expect(stations.name).toEqual(["Bühl", "Groß Hbf", "Bühl (2)", "Messe", "Dorf"]);
    expect(new Set(stations.interchange).size).toBe(4);
    expect(stations.interchange[1]).toBe(stations.interchange[3]);
  });

  test("aliases join and separate", async () => {
    const aliases = await readTable(
      inputTables.aliases,
      fileWith("a.csv", "stop,station\nP3,Tunnel\nmesse,Groß Hbf\n"),
    );
    expect((await load(feed(trips, { "stops.txt": stops }), {}, { aliases })).stations.name).toEqual([
      "Bühl",
      "Groß Hbf",
      "Tunnel",
      "Bühl (2)",
      "Dorf",
    ]);
  });

  test("a transfer from a stop to itself sets its minimum time, or forbids changing", async () => {
    const { stations } = await load(
      feed(SIMPLE, { "transfers.txt": "from_stop_id,to_stop_id,transfer_type,min_transfer_time\nB,B,2,720\nC,C,3,\n" }),
    );
    expect([[...stations.min_transfer], [...stations.can_transfer]]).toEqual([
      [NaN, 12, NaN],
      [1, 1, 0],
    ]);
  });

  test("only type 1 bans boarding or alighting", async () => {
    expect((await load(feed({ t1: "A 8:00 2 3, B 9:00 1 0, C 10:00 0 1, D 11:00 3 2" }))).trains).toEqual([
      "Aach 08:00, Bühl 09:00!, Celle 10:00?, Dorf 11:00",
    ]);
  });

  test("a train may call twice at a station", async () => {
    expect((await load(feed({ t1: "A 8:00, B 9:00, A 10:00" }))).trains).toEqual([
      "Aach 08:00, Bühl 09:00, Aach 10:00",
    ]);
  });
});

describe("trains", () => {
  const four = { t1: "A 8:00, B 9:00", t2: "A 9:00, B 10:00", t3: "A 10:00, B 11:00", t4: "A 11:00, B 12:00" };
  const mixed = feed(four, {
    "trips.txt": tripRows("ice-at,daily,t1,1", "re,daily,t2,2", "sev,daily,t3,", "coach,daily,t4,4"),
  });

  test.each([
    [{}, ["ICE 1", "RE 2"]],
    [{ agencies: ["nachbar"] }, ["ICE 1"]],
    [{ trainTypes: ["re"] }, ["RE 2"]],
    [{ modes: ["bus"] }, ["Bus52675", "X 4"]],
  ])("filters %j; extended types are rail, and replacement buses are not", async (settings, names) => {
    expect((await load(mixed, settings)).names).toEqual(names);
  });

  test("a bus-only feed says how to include buses", async () => {
    await expect(load(feed(SIMPLE, { "trips.txt": tripRows("coach,daily,t1,1") }))).rejects.toThrow(/--modes bus/);
  });

  test("a trip with one stop is left out with a warning", async () => {
    const result = await load(feed({ ...SIMPLE, t2: "A 8:00" }));
    expect([result.trains, result.notes]).toEqual([
      AS_READ,
      expect.stringMatching(/warning trips left out for having fewer than two stops/),
    ]);
  });

  const twice = { t1: "A 8:00, B 9:00 1 0, C 10:00", t2: "A 8:00, B 9:00 0 1, C 10:00" };

  test.each(["7", ""])("duplicates with number %j merge and keep the allowed boardings", async (number) => {
    expect(
      (await load(feed(twice, { "trips.txt": tripRows(`ice,daily,t1,${number}`, `ice,daily,t2,${number}`) }))).trains,
    ).toEqual(AS_READ);
  });

  test("coupled trains keep their own seats", async () => {
    const result = await load(feed(twice));
    expect([result.names, result.seats.rowCount]).toEqual([["ICE 1", "ICE 2"], 8]);
  });

  const halves = { t1: "A 8:00, B 8:55", t2: "B 9:00, C 10:00" };

  test.each(
    Object.entries({
      block: { "trips.txt": tripRows("ice,daily,t1,1,b", "ice,daily,t2,2,b") },
      "transfer type 4": { "transfers.txt": "from_trip_id,to_trip_id,transfer_type\nt1,t2,4\n" },
      number: { "trips.txt": tripRows("ice,daily,t1,1", "ice,daily,t2,1") },
      "a change of operator at a border": { "trips.txt": tripRows("ice,daily,t1,", "ice-at,daily,t2,") },
    }),
  )("a through train by %s is one train", async (_, files) =>
    expect((await load(feed(halves, files))).trains).toEqual(AS_READ),
  );

  test("other connecting trains, and a vehicle that turns back, stay apart", async () => {
    expect((await load(feed(halves))).trains).toHaveLength(2);
    expect(
      (
        await load(
          feed({ ...halves, t2: "B 9:00, A 10:00" }, { "trips.txt": tripRows("ice,daily,t1,1,b", "ice,daily,t2,2,b") }),
        )
      ).trains,
    ).toHaveLength(2);
  });

  test("seats come from the fleet by number before type, and are otherwise labelled as assumed", async () => {
    const fleet = await readSheet(
      fileWith("fleet.csv", "train_type,train_no,capacity_first,capacity_second\nICE,,10,20\n,ICE 2,30,40\n"),
      fleetHeadings,
    );
    const result = await load(
      feed(four, { "trips.txt": tripRows("ice,daily,t1,1", "ice,daily,t2,2", "re,daily,t3,3") }),
      {},
      { fleet },
    );
    expect([...result.seats.seats]).toEqual([20, 10, 40, 30, 398, 70]);
    expect(result.notes).toMatch(/assumed trains with assumed seats.*: 1 \(RE\)/);
  });

  test("distances come from metres travelled, a shape, or coordinates", async () => {
    const distance = async (files) => (await load(feed({ t1: "A 8:00, B 9:00" }, files))).stop_times.distance[1];
    expect(await distance({})).toBeCloseTo(1.2 * 55.6, 1);
    expect(
      await distance({
        "stop_times.txt":
          "trip_id,arrival_time,departure_time,stop_id,stop_sequence,shape_dist_traveled\nt1,8:00:00,8:00:00,A,1,\nt1,9:00:00,9:00:00,B,2,61500\n",
      }),
    ).toBe(61.5);
    const shapes = "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\ns,50,8,1\ns,50.5,8,3\ns,50,8.5,2\n";
    expect(await distance({ "trips.txt": tripRows("ice,daily,t1,1,,s"), "shapes.txt": shapes })).toBeCloseTo(
      35.7 + 66,
      0,
    );
  });
});

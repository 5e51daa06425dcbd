import { openFeed } from "@railyield/tables/files";
import { expect, test } from "vitest";
import { folderWith } from "../../../test-data/support.ts";
import { importGtfs } from "../src/index.ts";

const feed = await openFeed(
  folderWith({
    "agency.txt": "agency_id,agency_name\na,State Rail\nb,Rapid\n",
    "routes.txt": "route_id,agency_id,route_short_name,route_type\nr,a,IC,2\ns,b,R,2\n",
    "calendar.txt":
      "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\nall,1,1,1,1,1,1,1,20300301,20300430\n",
    "stops.txt": "stop_id,stop_name,stop_lat,stop_lon\nA,Alder,50,8\nB,Birch,51,8\nC,Cedar,52,8\nD,Dell,50.5,9\n",
    "trips.txt": "route_id,service_id,trip_id,trip_short_name\nr,all,1,1\ns,all,2,2\ns,all,3,3\n",
    "stop_times.txt": `trip_id,departure_time,stop_id,stop_sequence
1,08:00:00,A,1\n1,09:00:00,B,2\n1,10:00:00,C,3\n2,08:00:00,A,1\n2,09:00:00,B,2\n2,10:00:00,C,3\n3,23:00:00,A,1\n3,24:00:00,D,2\n3,25:00:00,B,3\n3,26:00:00,C,4\n`,
  }),
);

test("the other agencies' trains become rivals between our stations, also one at our own times and last night's", async () => {
  const { tables, rivals } = await importGtfs(feed, { date: "2030-03-05", operator: "state rail" });
  expect([tables.trains.train_no, tables.stations.name]).toEqual([["IC 1"], ["Alder", "Birch", "Cedar"]]);
  expect(
    rivals.train
      .map(
        (train, row) => `${train} ${rivals.origin[row][0]}${rivals.destination[row][0]} ${rivals.departure[row] / 60}`,
      )
      .sort(),
  ).toEqual([...["R 2 AB 8", "R 2 AC 8", "R 2 BC 9"], ...["R 3 AB 23", "R 3 AC 23", "R 3 BC 1", "R 3 BC 25"]]);
  expect(new Set(rivals.operator)).toEqual(new Set(["Rapid"]));
});

test("an unknown operator is refused, and one without rivals is told so", async () => {
  await expect(importGtfs(feed, { operator: "Other" })).rejects.toThrow(
    /no agency "Other"; there are State Rail, Rapid/,
  );
  const { notes } = await importGtfs(feed, { operator: "a", agencies: ["a"] });
  expect(notes.map(({ text }) => text).join()).toMatch(/no other agency's train/);
});

import { batch } from "@railyield/pipeline";
import { expect } from "vitest";
import { smallFeed, TRIPS } from "../../../test-data/small-feed.ts";
import { fileWith, folderWith } from "../../../test-data/support.ts";
import { DATE, NEXT, TODAY } from "./service.ts";

/** The second class of an assumed train, less the seats for flexible tickets. */
export const ROOM = 358;

/** So few customers are expected that no plan rations a seat. */
const DEMAND = "origin,destination,size\nAlder,Cedar,0.1\nAlder,Birch,0.1\nBirch,Cedar,0.1\n";

export async function night({
  out = folderWith(),
  trips = TRIPS,
  stops = {},
  inputs = {},
  pricing = {},
  lastDay = "20301231",
  without = "20291231",
  ...days
} = {}) {
  const files = smallFeed(trips, stops);
  files["calendar.txt"] = files["calendar.txt"].replace("20301231", lastDay);
  // A feed has to reach beyond a day without trains.
  files["calendar_dates.txt"] = `service_id,date,exception_type\nall,20310101,1\nall,${without},2\n`;
  const result = await batch(folderWith(files), {
    ...{ from: DATE, to: NEXT, today: TODAY, out, ...days },
    config: {
      workers: 1,
      inputs: { demand: fileWith("demand.csv", DEMAND.replaceAll("Cedar", stops.C ?? "Cedar")), ...inputs },
      forecast: { top: "all", revise: false },
      pricing: { bound: "none", ...pricing },
    },
  });
  expect(result.failed).toEqual([]);
  return out;
}

export const ticket = (id, passengers, train = "IC 11", from = "Alder", to = "Cedar", date = DATE) => ({
  id,
  date,
  legs: [{ train, from, to }],
  class: "second",
  price: 30,
  passengers,
});

export const quoteOf = (service, train = "IC 11", from = "Alder", to = "Cedar", date = DATE) =>
  service.ok("/v1/quotes", { date, legs: [{ train, from, to }] });

export async function applied(service, change) {
  const preview = await service.preview(change);
  expect(preview.error).toBeUndefined();
  return service.ok("/v1/changes", { preview: preview.id });
}

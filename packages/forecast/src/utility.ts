import type { RailwayTables } from "@railyield/railway/internal";
import { nameKey } from "@railyield/tables";
import type { Purpose } from "./demand-model.ts";

/** The value under each name, whatever its letter case, or 0. */
export function valuesByName(values: Record<string, number>, names: string[]): number[] {
  const known = new Map(Object.entries(values).map(([name, value]) => [nameKey(name), value]));
  return names.map((name) => known.get(nameKey(name)) ?? 0);
}

const secondShare = (
  { travel_time_1: first, travel_time_2: second }: RailwayTables["itineraries"],
  id: number,
): number => second[id] / (first[id] + second[id]) || 0;

/** The utility of an itinerary's train types, weighted by minutes on board. */
export function trainTypeUtility(
  { itineraries, trains }: RailwayTables,
  { trainTypes }: Purpose,
): (itinerary: number) => number {
  const ofTrain = valuesByName(trainTypes, trains.train_type);
  return (id) => {
    const second = itineraries.second_train_id[id];
    const share = secondShare(itineraries, id);
    return (1 - share) * ofTrain[itineraries.first_train_id[id]] + (second < 0 ? 0 : share * ofTrain[second]);
  };
}

/** An itinerary's train types, each with its share of the minutes on board. */
export function trainTypesOf({ itineraries, trains }: RailwayTables, id: number): [type: string, share: number][] {
  const [first, second] = [itineraries.first_train_id[id], itineraries.second_train_id[id]];
  if (second < 0) return [[trains.train_type[first], 1]];
  const share = secondShare(itineraries, id);
  return [
    [trains.train_type[first], 1 - share],
    [trains.train_type[second], share],
  ];
}

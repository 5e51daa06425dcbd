import { createTables, inputTables, networkTables, scheduleTables, tableFromRows } from "@railyield/tables";

export const input = (name, ...rows) => ({ ...tableFromRows(inputTables[name], rows), source: { file: name } });
export const DATE = "2030-03-15"; // A Friday.
export const [A, B, C, D, E] = [0, 1, 2, 3, 4];
const STATIONS = ["A", "B", "C", "D", "E"];

/** Legs 0 to 2, 3 and 4, and 5. A train arrives and leaves in the same minute. */
export const ICE = { train_no: "ICE 1", trip: "t1", calls: { A: 480, B: 540, C: 600, D: 660 } };
export const IC = { train_no: "IC 2", trip: "t2", calls: { A: 720, B: 780, C: 840 } };
export const RE = { train_no: "RE 3", trip: "t3", calls: { C: 620, E: 680 } };
export const CHANGE = [
  [0, 1],
  [5, 5],
];

/** Tonight's night train on legs 0 and 1, and what is left of yesterday's on leg 2. */
export const NIGHT = [
  { train_no: "NJ 9", trip: "n", calls: { A: 1320, B: 1500, C: 1800 } },
  { train_no: "NJ 9 (day -1)", trip: "n", service_day: -1, calls: { B: 60, C: 360 }, shares: [1] },
];

/** The tables of these trains, with ten second-class and four first-class seats. Every ride is an itinerary, and so are the `changes`. */
export function timetable(trains = [ICE, IC, RE], changes = []) {
  const rows = { stop_times: [], legs: [], capacities: [], markets: [], itineraries: [], itinerary_legs: [] };
  const journeys = [];
  for (const [train_id, { calls, trip, shares = [], held = 0 }] of trains.entries()) {
    const stops = Object.entries(calls).map(([name, time]) => [STATIONS.indexOf(name), time, `stop-${name}`]);
    const start = rows.legs.length;
    for (const [k, [station_id, departure, feed_stop]] of stops.entries()) {
      const call = { train_id, station_id, arrival: departure, departure, distance: 100 * k };
      rows.stop_times.push({ ...call, feed_stop, feed_trip: trip });
      if (k + 1 === stops.length) break;
      const [[to_id, arrival], leg_id] = [stops[k + 1], start + k];
      const leg = { train_id, from_id: station_id, to_id, departure, arrival, distance: 100 };
      rows.legs.push({ ...leg, shares_seats_with: shares[k] });
      rows.capacities.push({ leg_id, class_id: 0, seats: 10, held }, { leg_id, class_id: 1, seats: 4 });
      for (let first = start; first <= leg_id; first++) journeys.push([[first, leg_id]]);
    }
  }
  for (const [itinerary_id, rides] of [...journeys, ...changes].entries()) {
    const [first, last] = [rows.legs[rides[0][0]], rows.legs[rides.at(-1)[1]]];
    const [travel_time_1, travel_time_2 = 0] = rides.map(([a, b]) => rows.legs[b].arrival - rows.legs[a].departure);
    const isSame = (market) => market.origin_id === first.from_id && market.destination_id === last.to_id;
    if (!rows.markets.some(isSame))
      rows.markets.push({ origin_id: first.from_id, destination_id: last.to_id, distance: 100 });
    rows.itineraries.push({
      ...{ market_id: rows.markets.findIndex(isSame), departure: first.departure, arrival: last.arrival },
      ...{ first_train_id: first.train_id, second_train_id: rides[1] && last.train_id, transfers: rides.length - 1 },
      ...{ travel_time_1, travel_time_2, travel_time: last.arrival - first.departure, waiting_time: 0 },
      ...{ vehicle_type_1: 1, vehicle_type_2: 0, distance: 100 },
    });
    for (const [from, to] of rides)
      for (let leg_id = from; leg_id <= to; leg_id++) rows.itinerary_legs.push({ itinerary_id, leg_id });
  }
  rows.stations = STATIONS.map((name, k) => ({ name, feed_codes: `0080${k}` }));
  rows.classes = [{ name: "second" }, { name: "first" }];
  rows.trains = trains.map((train) => ({ ...train, train_type: train.train_no.split(" ")[0] }));
  const definitions = { ...scheduleTables, ...networkTables };
  return createTables(
    definitions,
    Object.fromEntries(Object.entries(rows).map(([name, list]) => [name, tableFromRows(definitions[name], list)])),
  );
}

/** Itineraries 0 to 5 are on the ICE (AB, AC, BC, AD, BD, CD), 6 to 8 on the IC (AB, AC, BC), 9 is CE, and 10 is AE with a change. */
export const network = timetable([ICE, IC, RE], [CHANGE]);

export const SEAT_RULES = { flexibleShare: 0, standingRoom: 1, refundShare: 0, noShowShare: 0, oversell: false };

import { createTable, type Network, networkTables, type Schedule } from "@railyield/tables";
import type { Journeys } from "./search.ts";

/** The eight attributes of section 5.3.2, and the markets with their shortest distance. Journeys come sorted by market. */
export function describeItineraries(
  { stop_times: times, trains }: Schedule,
  journeys: Journeys,
): Pick<Network, "markets" | "itineraries"> {
  const types = new Map([...new Set(trains.train_type)].map((type, k) => [type, k + 1]));
  const typeOf = Int32Array.from(trains.train_type, (type) => types.get(type) ?? 0);
  const count = journeys.board.length;
  const integers = (): Int32Array => new Int32Array(count);
  const numbers = (): Float64Array => new Float64Array(count);
  const table = {
    market_id: integers(),
    departure: numbers(),
    arrival: numbers(),
    first_train_id: integers(),
    second_train_id: integers().fill(-1),
    transfer_id: integers().fill(-1),
    travel_time_1: numbers(),
    travel_time_2: numbers(),
    travel_time: numbers(),
    vehicle_type_1: integers(),
    vehicle_type_2: integers(),
    transfers: integers(),
    waiting_time: numbers(),
    distance: numbers(),
  };
  const markets = { origin_id: [] as number[], destination_id: [] as number[], distance: [] as number[] };
  for (let id = 0, market = -1; id < count; id++) {
    const board = journeys.board[id];
    const rejoin = journeys.rejoin[id];
    const alight = journeys.alight[id];
    const leave = rejoin < 0 ? alight : journeys.leave[id];
    table.departure[id] = times.departure[board];
    table.arrival[id] = times.arrival[alight];
    table.travel_time[id] = times.arrival[alight] - times.departure[board];
    table.first_train_id[id] = times.train_id[board];
    table.vehicle_type_1[id] = typeOf[times.train_id[board]];
    table.travel_time_1[id] = times.arrival[leave] - times.departure[board];
    table.distance[id] = times.distance[leave] - times.distance[board];
    if (rejoin >= 0) {
      table.transfers[id] = 1;
      table.transfer_id[id] = times.station_id[leave];
      table.waiting_time[id] = times.departure[rejoin] - times.arrival[leave];
      table.second_train_id[id] = times.train_id[rejoin];
      table.vehicle_type_2[id] = typeOf[times.train_id[rejoin]];
      table.travel_time_2[id] = times.arrival[alight] - times.departure[rejoin];
      table.distance[id] += times.distance[alight] - times.distance[rejoin];
    }
    if (
      market < 0 ||
      markets.origin_id[market] !== times.station_id[board] ||
      markets.destination_id[market] !== times.station_id[alight]
    ) {
      market++;
      markets.origin_id.push(times.station_id[board]);
      markets.destination_id.push(times.station_id[alight]);
      markets.distance.push(table.distance[id]);
    }
    markets.distance[market] = Math.min(markets.distance[market], table.distance[id]);
    table.market_id[id] = market;
  }
  return {
    markets: createTable(networkTables.markets, markets),
    itineraries: createTable(networkTables.itineraries, table),
  };
}

import {
  createTables,
  forecastTables,
  inputTables,
  marketTables,
  networkTables,
  scheduleTables,
  tableFromRows,
} from "@railyield/tables";
import { RunFolder } from "@railyield/tables/files";
import { exampleRun } from "../../../test-data/support.ts";

const stored = await (await RunFolder.open(exampleRun)).read({
  ...scheduleTables,
  ...networkTables,
  ...forecastTables,
  ...marketTables,
});

/** The example network. */
export const network = stored;
export const input = (name, ...rows) => ({
  ...tableFromRows(inputTables[name], rows),
  source: { file: name },
});

const {
  itineraries,
  markets,
  market_demand: sizes,
  demand_profiles: profile,
  market_tastes: tastes,
  delay_utilities: delays,
} = stored;
const byPurpose = (table, id) =>
  new Map(Array.from(table[id], (own, row) => [`${own} ${table.purpose_id[row]}`, table.utility[row]]));
const [journeys, comforts] = [
  byPurpose(stored.journey_utilities, "itinerary_id"),
  byPurpose(stored.class_utilities, "class_id"),
];
const shares = new Map(
  Array.from(profile.share, (share, row) => [
    `${profile.purpose_id[row]} ${profile.hour[row]} ${profile.period_id[row]}`,
    share,
  ]),
);

/** The example with its largest markets as the core, spelt out from the stored parts in the plainest way. */
export function withDemand({ top = 50, loadFactor = 0.3 } = {}) {
  const size = new Map(Array.from(sizes.market_id, (market, row) => [market, (sizes.size[row] * loadFactor) / 0.3]));
  const worth = (market) => size.get(market) * markets.distance[market];
  const core = new Set([...size.keys()].sort((a, b) => worth(b) - worth(a)).slice(0, top === "all" ? undefined : top));
  const rows = { customer_groups: [], utilities: [], demand: [] };
  for (const [row, market_id] of tastes.market_id.entries()) {
    const purpose_id = tastes.purpose_id[row];
    const ids = core.has(market_id)
      ? [...itineraries.market_id.keys()].filter((id) => itineraries.market_id[id] === market_id)
      : [];
    for (let hour = 0; hour < 24 && ids.length > 0; hour++) {
      const miss = (id) => [
        Math.max(0, hour * 60 - itineraries.departure[id]),
        Math.max(0, itineraries.departure[id] - hour * 60 - 60),
      ];
      const near = ids.filter((id) => Math.max(...miss(id)) <= delays.window[purpose_id]);
      if (near.length === 0) continue;
      const group_id = rows.customer_groups.length;
      rows.customer_groups.push({
        market_id,
        purpose_id,
        hour,
        price_sensitivity: tastes.price_sensitivity[row],
        outside_attraction: tastes.outside_attraction[row],
      });
      for (const id of near) {
        const twins = near.filter((other) =>
          ["departure", "arrival", "transfers"].every((name) => itineraries[name][other] === itineraries[name][id]),
        );
        const own =
          journeys.get(`${id} ${purpose_id}`) +
          delays.early[purpose_id] * miss(id)[0] +
          delays.late[purpose_id] * miss(id)[1] -
          Math.log(twins.length);
        for (const class_id of [0, 1])
          rows.utilities.push({
            group_id,
            itinerary_id: id,
            class_id,
            utility: own + comforts.get(`${class_id} ${purpose_id}`),
          });
      }
      for (const period_id of stored.periods.first_day.keys())
        rows.demand.push({
          group_id,
          period_id,
          size: size.get(market_id) * shares.get(`${purpose_id} ${hour} ${period_id}`),
        });
    }
  }
  return {
    ...stored,
    market_demand: createTables(marketTables, {
      market_demand: { market_id: sizes.market_id, size: [...size.values()] },
    }).market_demand,
    ...Object.fromEntries(
      Object.entries(rows).map(([name, list]) => [name, tableFromRows(forecastTables[name], list)]),
    ),
  };
}

/** Two trains from A to B, with one class. */
export const oneRide = (seats) =>
  createTables(
    { ...scheduleTables, ...networkTables },
    {
      stations: { name: ["A", "B"] },
      classes: { name: ["second"] },
      trains: { train_no: ["1", "2"] },
      legs: {
        train_id: [0, 1],
        from_id: [0, 0],
        to_id: [1, 1],
        departure: [480, 540],
        arrival: [600, 660],
        distance: [300, 300],
      },
      capacities: { leg_id: [0, 1], class_id: [0, 0], seats: [seats, seats] },
      markets: { origin_id: [0], destination_id: [1], distance: [300] },
      itineraries: {
        ...{
          market_id: [0, 0],
          departure: [480, 540],
          arrival: [600, 660],
          first_train_id: [0, 1],
          distance: [300, 300],
        },
        ...{
          travel_time_1: [120, 120],
          travel_time_2: [0, 0],
          travel_time: [120, 120],
          waiting_time: [0, 0],
          transfers: [0, 0],
        },
        ...{ vehicle_type_1: [1, 1], vehicle_type_2: [0, 0] },
      },
      itinerary_legs: { itinerary_id: [0, 1], leg_id: [0, 1] },
    },
  );

/** Its customers, each group with a size, a β, a utility for each train and the values of three flexibilities. */
export function customersOf(groups) {
  const table = (name, rows) => tableFromRows(forecastTables[name], rows);
  return {
    purposes: table(
      "purposes",
      groups.map(({ values }, k) => ({ name: `purpose ${k}`, semi_flexible: values[1], full_flexible: values[2] })),
    ),
    periods: table("periods", [{ first_day: 0, last_day: 0 }]),
    customer_groups: table(
      "customer_groups",
      groups.map(({ beta }, k) => ({
        market_id: 0,
        purpose_id: k,
        hour: 8,
        price_sensitivity: beta,
        outside_attraction: 1,
      })),
    ),
    utilities: table(
      "utilities",
      groups.flatMap(({ utilities }, k) =>
        utilities.map((utility, train) => ({ group_id: k, itinerary_id: train, class_id: 0, utility })),
      ),
    ),
    demand: table(
      "demand",
      groups.map(({ size }, k) => ({ group_id: k, period_id: 0, size })),
    ),
  };
}

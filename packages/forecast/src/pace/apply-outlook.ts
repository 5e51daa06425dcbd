import { groupBy } from "@railyield/numerics";
import { sumOf } from "@railyield/numerics/internal";
import type { Railway } from "@railyield/railway/internal";
import { createTable, type MarketForecast, marketTables, tableFromRows } from "@railyield/tables";
import type { NetworkForecast } from "../market-tables.ts";
import type { MarketOutlook } from "./outlook.ts";
import { reshapeMarket } from "./reshape-market.ts";

type Changed = Pick<MarketForecast, "market_demand" | "demand_profiles" | "journey_utilities">;

type Profiles = MarketForecast["demand_profiles"];

/** Quicker than `concatenate`, which keeps each row's place in its file. */
function joined(parts: Profiles[]): Profiles {
  const rowCount = sumOf(parts.map((part) => part.rowCount));
  const [profile, purpose_id, hour, period_id] = [0, 1, 2, 3].map(() => new Int32Array(rowCount));
  const columns = { profile, purpose_id, hour, period_id, share: new Float64Array(rowCount) };
  let first = 0;
  for (const part of parts) {
    for (const [name, column] of Object.entries(columns)) column.set(part[name as keyof typeof columns], first);
    first += part.rowCount;
  }
  return createTable(marketTables.demand_profiles, columns);
}

/** The markets' tables under an outlook, and by market the factor on all its customers. That is also in their `revision`. */
export function applyOutlook(
  railway: Railway,
  { market_demand: stated, demand_profiles: profiles, journey_utilities: journeys }: NetworkForecast,
  outlooks: MarketOutlook[],
  day: number,
): { tables: Changed; factors: Map<number, number> } {
  const [profile, revision] = [stated.profile.slice(), stated.revision.slice()];
  const appeals = new Float64Array(railway.tables.itineraries.rowCount);
  const factors = new Map<number, number>();
  const rowsOf = groupBy(profiles.profile, 1 + profiles.profile.reduce((most, id) => Math.max(most, id), 0));
  let next = rowsOf.start.length - 1;
  const added = outlooks.flatMap((outlook) => {
    const row = stated.market_id.indexOf(outlook.id);
    if (row < 0) return [];
    const reshaped = reshapeMarket(outlook, day);
    const own = rowsOf.members.subarray(rowsOf.start[profile[row]], rowsOf.start[profile[row] + 1]);
    const [purpose_id, hour, period_id] = [profiles.purpose_id, profiles.hour, profiles.period_id].map((column) =>
      own.map((at) => column[at]),
    );
    const shares = Float64Array.from(
      own,
      (at, k) => profiles.share[at] * reshaped.factors[24 * period_id[k] + hour[k]],
    );
    const total = sumOf(shares);
    for (const [ride, id] of railway.itineraries(outlook.id).entries()) appeals[id] = reshaped.appeal[ride];
    factors.set(outlook.id, total);
    revision[row] *= total;
    profile[row] = next++;
    const share = shares.map((each) => each / total || 0);
    return [
      createTable(marketTables.demand_profiles, {
        profile: own.map(() => profile[row]),
        purpose_id,
        hour,
        period_id,
        share,
      }),
    ];
  });
  const utility = journeys.utility.map((usual, row) => usual + appeals[journeys.itinerary_id[row]]);
  return {
    tables: {
      market_demand: { ...stated, profile, revision },
      demand_profiles: joined([profiles, ...added]),
      journey_utilities: { ...journeys, utility },
    },
    factors,
  };
}

/** Each train's tickets so far in the followed markets, beside those that were due. */
export function followedPace(railway: Railway, outlooks: MarketOutlook[]): MarketForecast["train_pace"] {
  const rows = new Map<string, Record<"train_id" | "first_day" | "last_day" | "expected" | "sold", number>>();
  for (const { id, shape, counts } of outlooks) {
    for (const { departure, span, due, sold } of counts) {
      const gaps = shape.rides.map((ride) => Math.abs(ride.departure - departure));
      const train_id =
        railway.tables.itineraries.first_train_id[railway.itineraries(id)[gaps.indexOf(Math.min(...gaps))]];
      const row = rows.get(`${train_id} ${span}`) ?? {
        train_id,
        first_day: span[0],
        last_day: span[1],
        expected: 0,
        sold: 0,
      };
      rows.set(`${train_id} ${span}`, { ...row, expected: row.expected + due, sold: row.sold + sold });
    }
  }
  return tableFromRows(marketTables.train_pace, [...rows.values()]);
}

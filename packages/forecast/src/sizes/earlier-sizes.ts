import { sumOf } from "@railyield/numerics/internal";
import type { Railway } from "@railyield/railway/internal";
import { type Forecast, InputError, type MarketForecast, type Network, type Schedule } from "@railyield/tables";
import type { DemandModel } from "../demand-model.ts";
import { type Customers, type Profile, profileIndex } from "./market-sizes.ts";

/** The tables of an earlier run that say who its customers were. */
export type EarlierDemand = Pick<Schedule, "stations"> &
  Pick<Network, "markets"> &
  Pick<Forecast, "purposes" | "periods"> &
  Pick<MarketForecast, "market_demand" | "demand_profiles">;

/** The earlier profiles, if they speak of the same purposes and booking periods as the model. */
function earlierProfiles(
  { purposes, periods, demand_profiles: table }: EarlierDemand,
  model: DemandModel,
): Profile[] | undefined {
  const isAlike =
    purposes.name.join() === model.purposes.map(({ name }) => name).join() &&
    periods.first_day.join() === model.periodStarts.join();
  if (!isAlike) return undefined;
  const profiles: Profile[] = [];
  for (let row = 0; row < table.rowCount; row++) {
    profiles[table.profile[row]] ??= new Float64Array(purposes.rowCount * 24 * periods.rowCount);
    profiles[table.profile[row]][profileIndex(model, table.purpose_id[row], table.hour[row], table.period_id[row])] +=
      table.share[row];
  }
  return profiles;
}

/** The customers of an earlier run, before any revision by its bookings, in the markets between the same stations. */
export function earlierSizes(
  railway: Railway,
  model: DemandModel,
  earlier: EarlierDemand,
  warnings: string[],
): Customers {
  const { stations, markets, market_demand: demand } = earlier;
  if (demand.rowCount === 0) throw new InputError("the earlier run stores no market sizes; forecast it again");
  const stationNow = stations.name.map((name) => railway.names.stations.all(name)[0] ?? -1);
  const marketNow = (market: number): number => {
    const [from, to] = [stationNow[markets.origin_id[market]], stationNow[markets.destination_id[market]]];
    return from < 0 || to < 0 ? -1 : railway.names.findMarket(from, to);
  };
  const known = earlierProfiles(earlier, model);
  if (!known)
    warnings.push("the earlier run has other purposes or booking periods, so only its totals per market are taken");
  const sizes = new Float64Array(railway.tables.markets.rowCount);
  const profiles = new Map<number, Profile>();
  const lost: number[] = [];
  for (let row = 0; row < demand.rowCount; row++) {
    const market = marketNow(demand.market_id[row]);
    if (market < 0) lost.push(demand.size[row]);
    else sizes[market] += demand.size[row];
    if (market >= 0 && known?.[demand.profile[row]]) profiles.set(market, known[demand.profile[row]]);
  }
  if (lost.length > 0)
    warnings.push(
      `${lost.length} markets of the earlier run, with ${Math.round(sumOf(lost))} customers, have no itinerary now`,
    );
  const added =
    sizes.length - new Set(markets.origin_id.map((_, market) => marketNow(market)).filter((id) => id >= 0)).size;
  if (added > 0) warnings.push(`${added} markets are new since the earlier run, and have no customers`);
  return { sizes, profiles };
}

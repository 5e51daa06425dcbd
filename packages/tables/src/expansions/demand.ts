import { BATCH_ROWS, firstRows, lazyTable } from "../lazy.ts";
import { type Forecast, forecastTables, type MarketForecast } from "../schemas/forecast.ts";

export type DemandSources = Pick<Forecast, "customer_groups" | "purposes" | "periods"> &
  Pick<MarketForecast, "market_demand" | "demand_profiles" | "group_revisions">;

/** Every group in every booking period: its market's customers, times the share of its profile, times its revision. */
export function expandDemand(sources: DemandSources): Forecast["demand"] {
  const { customer_groups: groups, market_demand: stated, demand_profiles: profiles, group_revisions } = sources;
  const [purposes, periods] = [sources.purposes.rowCount, sources.periods.rowCount];
  const most = (ids: Int32Array): number => ids.reduce((largest, id) => Math.max(largest, id), 0);
  const cell = (profile: number, purpose: number, hour: number): number =>
    ((profile * purposes + purpose) * 24 + hour) * periods;

  return lazyTable(forecastTables.demand, groups.rowCount * periods, function* () {
    const shares = new Float64Array(cell(Math.max(most(profiles.profile), most(stated.profile)) + 1, 0, 0));
    for (let row = 0; row < profiles.rowCount; row++)
      shares[cell(profiles.profile[row], profiles.purpose_id[row], profiles.hour[row]) + profiles.period_id[row]] +=
        profiles.share[row];
    const sizes = new Float64Array(most(stated.market_id) + 1);
    const profileOf = new Int32Array(sizes.length);
    for (let row = 0; row < stated.rowCount; row++) {
      sizes[stated.market_id[row]] = stated.size[row];
      profileOf[stated.market_id[row]] = stated.profile[row];
    }
    const perBatch = Math.min(groups.rowCount, Math.ceil(BATCH_ROWS / periods));
    const group_id = new Int32Array(perBatch * periods);
    const period_id = group_id.map((_, row) => row % periods);
    const { factor: revisions } = group_revisions;
    const size = new Float64Array(group_id.length);
    const { market_id: marketOf, purpose_id: purposeOf, hour: hourOf } = groups;
    const fill = (from: number, to: number): number => {
      // The inner loop is short, so what it needs is taken out of the closure first.
      const ids = group_id;
      const own = size;
      const table = shares;
      let row = 0;
      for (let group = from; group < to; group++) {
        const market = marketOf[group];
        const isKnown = market < sizes.length;
        const customers = isKnown ? sizes[market] : 0;
        const revision = group < revisions.length ? revisions[group] : 1;
        let at = cell(isKnown ? profileOf[market] : 0, purposeOf[group], hourOf[group]);
        for (const end = row + periods; row < end; row++, at++) {
          ids[row] = group;
          own[row] = customers * table[at] * revision;
        }
      }
      return row;
    };
    for (let from = 0; from < groups.rowCount; from += perBatch)
      yield firstRows({ group_id, period_id, size }, fill(from, Math.min(groups.rowCount, from + perBatch)));
  });
}

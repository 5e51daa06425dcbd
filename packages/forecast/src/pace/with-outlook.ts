import { sumOf } from "@railyield/numerics/internal";
import type { Railway } from "@railyield/railway/internal";
import { concatenate, createTable, expand, type Forecast, type MarketForecast, marketTables } from "@railyield/tables";
import { scaleDemand } from "../customer-groups.ts";
import type { RailModelFile } from "../model-file.ts";
import { LISTED, type RevisionSummary } from "../revision/revise-forecast.ts";
import { applyOutlook, followedPace } from "./apply-outlook.ts";
import { departureSpread } from "./effects.ts";
import type { MarketOutlook, Outlook } from "./outlook.ts";

type Tables = Forecast & MarketForecast;
type Revised = { tables: Tables; revision?: RevisionSummary };

/** A day's forecast with the followed markets as the outlook has them. The other markets may have been revised already. */
export function withOutlook(
  railway: Railway,
  { tables: given, revision }: Revised,
  outlook: Outlook,
  followed: MarketOutlook[],
  day: number,
): Revised {
  const { tables: changed, factors } = applyOutlook(railway, given, followed, day);
  const parts = { ...given, ...changed };
  const reshaped = {
    ...parts,
    utilities: expand("utilities", { ...railway.tables, ...parts }),
    demand: expand("demand", parts),
    train_pace: concatenate(marketTables.train_pace, [given.train_pace, followedPace(railway, followed)]),
  };
  const byGroup = Float64Array.from(given.customer_groups.market_id, (market) => factors.get(market) ?? 1);
  const tables = { ...reshaped, ...scaleDemand(reshaped, byGroup) };
  if (!outlook.hasSales) return { tables, revision };

  const { market_id, size, revision: after } = tables.market_demand;
  const counts = followed.flatMap((market) => market.counts);
  const inCore = new Set(given.customer_groups.market_id);
  const moved = (row: number): number => size[row] * Math.abs(after[row] - 1);
  return {
    tables,
    revision: {
      tickets: sumOf(counts.map(({ sold }) => sold)),
      expected_tickets: sumOf(counts.map(({ expected }) => expected)),
      sensitivities: Object.fromEntries(given.purposes.name.map((name) => [name, 1])),
      ...(factors.size < size.length && revision),
      factor: sumOf(size.map((customers, row) => customers * after[row])) / sumOf(size),
      markets: [...size.keys()]
        .filter((row) => inCore.has(market_id[row]))
        .sort((a, b) => moved(b) - moved(a))
        .slice(0, LISTED)
        .map((row) => ({ market: railway.names.market(market_id[row]), factor: after[row] })),
    },
  };
}

/** Gives every train the spread that a calibrated model has learnt, in a row without tickets if it has none yet. */
export function withTrainSpreads({ tables: { trains } }: Railway, tables: Tables, file?: RailModelFile): Tables {
  if (!file?.pace) return tables;
  const hasRow = new Set(tables.train_pace.train_id);
  const train_id = [...trains.train_no.keys()].filter((train) => !hasRow.has(train));
  const [first_day, last_day, expected, sold] = [0, 1, 2, 3].map(() => train_id.map(() => 0));
  const silent = createTable(marketTables.train_pace, { train_id, first_day, last_day, expected, sold });
  const all = concatenate(marketTables.train_pace, [tables.train_pace, silent]);
  return { ...tables, train_pace: { ...all, spread: new Float64Array(all.rowCount).fill(departureSpread(file.pace)) } };
}

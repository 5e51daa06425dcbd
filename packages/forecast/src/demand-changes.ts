import {
  applyEach,
  dayNumber,
  type Forecast,
  InputError,
  type Inputs,
  type MarketForecast,
  NameIndex,
  parseDate,
  placeOf,
} from "@railyield/tables";
import { scaleDemand } from "./customer-groups.ts";
import type { DemandModel } from "./demand-model.ts";
import { type ModelOf, priceTastes } from "./market-tables.ts";
import type { Railway } from "./railway.ts";
import type { Span } from "./records/cells.ts";
import { rivalsByMarket } from "./rivals.ts";

type Tables = Forecast & MarketForecast;

/** An analyst's changes of demand and of rivals' fares on one departure day. */
export class DemandChanges {
  readonly #railway: Railway;
  readonly #model: DemandModel;
  /** `from` is the first day of a lift, in days before departure. */
  readonly #lifts: { markets: number[]; factor: number; from: number }[] = [];
  /** By market and mode. */
  readonly #fares = new Map<number, Map<number, number>>();

  constructor(
    railway: Railway,
    model: DemandModel,
    table: Inputs["changes"],
    date: string | undefined,
    warnings: string[],
  ) {
    const { origin_id, destination_id } = railway.tables.markets;
    this.#railway = railway;
    this.#model = model;
    applyEach(table, ["demand", "rival"], warnings, (changes, row, action) => {
      const [from, to] = (["origin", "destination"] as const).map((column) =>
        changes[column][row] ? railway.names.stations.one(changes[column][row], placeOf(changes, row, column)) : -1,
      );
      const markets = [...origin_id.keys()].filter(
        (market) => (from < 0 || origin_id[market] === from) && (to < 0 || destination_id[market] === to),
      );
      if (markets.length === 0) throw new InputError("no itinerary serves this market", placeOf(changes, row));
      if (action === "demand") {
        const starts = changes.starts[row];
        const first = starts && date ? dayNumber(parseDate(date)) - dayNumber(starts) : -1;
        this.#lifts.push({ markets, factor: changes.value[row], from: first });
      } else {
        const mode = new NameIndex(Object.keys(model.rivals), "mode").one(
          changes.mode[row],
          placeOf(changes, row, "mode"),
        );
        this.#fares.set(markets[0], (this.#fares.get(markets[0]) ?? new Map()).set(mode, changes.value[row]));
      }
    });
  }

  /** Per market: the mean factor on its demand over some days of sale. Without days, that on the days to come. */
  readonly liftIn = (days?: Span): Float64Array => {
    const factors = new Float64Array(this.#railway.tables.markets.rowCount).fill(1);
    for (const { markets, factor, from } of this.#lifts) {
      const share = days ? Math.min(1, Math.max(0, (from - days[1] + 1) / (days[0] - days[1] + 1))) : 1;
      for (const market of markets) factors[market] *= 1 + share * (factor - 1);
    }
    return factors;
  };

  /** The forecast with these changes, or with `undo` the one that it was before them. */
  apply(tables: Tables, modelOf: ModelOf, competitors: Inputs["competitors"], undo = false): Tables {
    if (this.#lifts.length + this.#fares.size === 0) return tables;
    const { customer_groups: groups, market_demand: stated, market_tastes: tastes } = tables;
    const lift = this.liftIn().map((factor) => (undo ? 1 / factor : factor));
    const rivalsOf = rivalsByMarket(this.#railway, this.#model, competitors, undo ? undefined : this.#fares);
    const { distance } = this.#railway.tables.markets;
    const changed = new Map(
      [...this.#fares.keys()].map((id) => [id, priceTastes(modelOf(id), distance[id], rivalsOf(id, modelOf(id)))]),
    );
    const outsides = ({ market_id, purpose_id, outside_attraction }: typeof tastes): Float64Array =>
      outside_attraction.map((usual, row) => changed.get(market_id[row])?.[purpose_id[row]][1] ?? usual);
    return {
      ...tables,
      customer_groups: { ...groups, outside_attraction: outsides(groups) },
      market_tastes: { ...tastes, outside_attraction: outsides(tastes) },
      ...scaleDemand(
        tables,
        Float64Array.from(groups.market_id, (market) => lift[market]),
      ),
      market_demand: {
        ...stated,
        revision: stated.revision.map((factor, row) => factor * lift[stated.market_id[row]]),
      },
    };
  }
}

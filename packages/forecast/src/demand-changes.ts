import type { Decision } from "@railyield/railway";
import { Decisions, type Lapse } from "@railyield/railway";
import { type Day, namedBy, namesRival, type Railway, selectMarkets } from "@railyield/railway/internal";
import {
  dayNumber,
  type Forecast,
  formatClock,
  InputError,
  type Inputs,
  type MarketForecast,
  NameIndex,
  parseDate,
  quote,
} from "@railyield/tables";
import { scaleDemand } from "./customer-groups.ts";
import type { DemandModel } from "./demand-model.ts";
import { type ModelOf, priceTastes } from "./market-tables.ts";
import type { Span } from "./records/cells.ts";
import type { DayRivals } from "./rival-trains/day-rivals.ts";
import { rivalsByMarket } from "./rivals.ts";

type Tables = Forecast & MarketForecast;

/** An analyst's changes of demand and of rivals' fares on one departure day. */
export class DemandChanges {
  readonly lapsed: Lapse[];
  readonly #railway: Railway;
  readonly #model: DemandModel;
  /** `from` is the first day of a lift, in days before departure. */
  readonly #lifts: { markets: number[]; factor: number; from: number }[] = [];
  /** By market and mode. */
  readonly #fares = new Map<number, Map<number, number>>();
  /** By offer of the rival trains. */
  readonly rivalPrices = new Map<number, number>();

  constructor(
    railway: Railway,
    model: DemandModel,
    table: Inputs["changes"],
    day: Day & { lapseUnmatched?: boolean },
    warnings: string[],
    rivals: DayRivals["offers"] = [],
  ) {
    this.#railway = railway;
    this.#model = model;
    const decisions = new Decisions({ changes: table }, day, warnings);
    decisions.resolve(["demand", "rival"], (decision) => {
      const { action, value, starts, selector, placeOf: place } = decision;
      const markets = selectMarkets(railway, decision);
      if (markets.length === 0) throw new InputError("no itinerary serves this market", place());
      if (action === "demand") {
        const from = starts && day.date ? dayNumber(parseDate(day.date)) - dayNumber(starts) : -1;
        this.#lifts.push({ markets, factor: value, from });
      } else {
        const modes = Object.keys(model.rivals);
        const operators = [...new Set(rivals.map(({ operator }) => operator))];
        const mode = new NameIndex([...modes, ...operators], "mode").one(selector.mode, place("mode"));
        if (mode >= modes.length) return this.#setRivals(rivals, decision, markets[0], operators[mode - modes.length]);
        if (selector.train_no || selector.class)
          throw new InputError(`${modes[mode]} has no trains or classes`, place());
        this.#fares.set(markets[0], (this.#fares.get(markets[0]) ?? new Map()).set(mode, value));
      }
    });
    this.lapsed = decisions.lapsed;
  }

  #setRivals(rivals: DayRivals["offers"], decision: Decision, market: number, operator: string): void {
    const [{ comfort = 0 }, name] = [namedBy(this.#railway, decision), decision.selector.train_no];
    const own = rivals.filter(
      (offer) => offer.market === market && offer.operator === operator && offer.comfort === comfort,
    );
    const named = own.filter(({ train, departure }) => !name || namesRival(name, train, departure));
    const known = own.map(({ train, departure }) => `${train} ${formatClock(departure)}`.trim()).join(", ");
    if (named.length === 0)
      throw new InputError(
        `${operator} has no train${name && ` ${quote(name)}`} in this market and class${known && `; it has ${known}`}`,
        decision.placeOf(),
      );
    for (const offer of named) this.rivalPrices.set(rivals.indexOf(offer), decision.value);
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

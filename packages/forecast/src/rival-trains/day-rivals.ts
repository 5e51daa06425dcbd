import type { RivalPrices } from "@railyield/numerics/internal";
import { rivalAttractions } from "@railyield/numerics/internal";
import type { Railway } from "@railyield/railway/internal";
import type { Forecast, MarketForecast } from "@railyield/tables";
import { createTable, dateOfDay, marketTables, nameKey, tableFromRows } from "@railyield/tables";
import type { DemandModel } from "../demand-model.ts";
import { damping } from "../demand-model.ts";
import type { ModelOf } from "../market-tables.ts";
import type { Span } from "../records/cells.ts";
import { rideOf } from "../records/shape.ts";
import type { Choices } from "../revision/components.ts";
import { valuesByName } from "../utility.ts";
import type { MarketRivals, RivalPrice, RivalTrain } from "./market-rivals.ts";
import { meanOver, priceOn } from "./market-rivals.ts";

type Tables = Forecast & MarketForecast;
type Rivals = Pick<MarketForecast, "rival_offers" | "rival_choices">;

/** A move is a change within so many days. Prices that are older are worth a warning. */
const WEEK = 7;

interface Offer extends Omit<RivalTrain, "prices"> {
  market: number;
  comfort: number;
  prices: RivalPrice[];
}

/** Each group's outside attraction: that of the other modes, and of the rival trains that it considers. */
export function outsidesWith(
  groups: Choices["segments"],
  tables: Pick<Tables, "market_tastes" | "purposes"> & Rivals,
  prices?: RivalPrices,
): Float64Array {
  const {
    market_tastes: tastes,
    purposes: { rowCount: purposes },
  } = tables;
  const rivals = rivalAttractions(tables, purposes, prices);
  const modes = new Map<number, number>();
  for (let row = 0; row < tastes.rowCount; row++) {
    const key = tastes.market_id[row] * purposes + tastes.purpose_id[row];
    if (rivals.has(key)) modes.set(key, tastes.outside_attraction[row]);
  }
  return groups.outside_attraction.map((usual, group) => {
    const key = groups.market_id[group] * purposes + groups.purpose_id[group];
    return modes.has(key) ? (modes.get(key) ?? 0) + (rivals.get(key)?.[groups.hour[group]] ?? 0) : usual;
  });
}

/** The rival trains of one departure day, as its customers see them. */
export class DayRivals {
  readonly offers: Offer[] = [];
  readonly #choices: MarketForecast["rival_choices"];
  readonly #day: number;
  readonly #today: number;

  /** Without a `today`, each train's last row holds. */
  constructor(railway: Railway, byMarket: Map<number, MarketRivals>, modelOf: ModelOf, day = 0, today = Infinity) {
    const { classes, markets } = railway.tables;
    const rows = {
      rival_id: [] as number[],
      purpose_id: [] as number[],
      hour: [] as number[],
      utility: [] as number[],
      price_sensitivity: [] as number[],
    };
    for (const [market, { trains, shape }] of [...byMarket].sort(([a], [b]) => a - b)) {
      const model = modelOf(market);
      const factor = damping(model, markets.distance[market]);
      const constants = valuesByName(
        model.operators,
        trains.map(({ operator }) => operator),
      );
      const ids = trains.flatMap((train) =>
        train.prices.map((prices, comfort) =>
          prices.length > 0 ? this.offers.push({ ...train, market, comfort, prices }) - 1 : -1,
        ),
      );
      for (const [purpose_id, purpose] of model.purposes.entries()) {
        const comforts = valuesByName(purpose.classes, classes.name);
        for (let hour = 0, row = 0; row < shape.rows.product.length; row++) {
          while (shape.hourStart[hour + 1] <= row) hour++;
          const product = shape.rows.product[row];
          if (ids[product] < 0) continue;
          const journey =
            factor * purpose.travelTime * rideOf(shape, product).minutes +
            constants[Math.floor(product / shape.classes)];
          const delay = purpose.early * shape.rows.early[row] + purpose.late * shape.rows.late[row];
          rows.rival_id.push(ids[product]);
          rows.purpose_id.push(purpose_id);
          rows.hour.push(hour);
          rows.utility.push(journey + comforts[product % shape.classes] + delay + Math.log(shape.rows.share[row]));
          rows.price_sensitivity.push(factor * purpose.price);
        }
      }
    }
    this.#choices = createTable(marketTables.rival_choices, rows);
    this.#day = day;
    this.#today = today;
  }

  /** What they asked over some days before departure. */
  readonly pricesIn = ([first, last]: Span): RivalPrices => {
    const means = this.offers.map(({ prices }) => meanOver(prices, this.#day - first, this.#day - last));
    return { price: means.map(({ price }) => price), available: means.map(({ available }) => available) };
  };

  /** As they stand today, but for the prices that an analyst has set, by offer. */
  tables(set = new Map<number, number>()): Rivals {
    const latest = this.offers.reduce((most, { prices }) => Math.max(most, prices[prices.length - 1].from), -Infinity);
    const today = Number.isFinite(this.#today) ? this.#today : latest;
    const rows = this.offers.map(({ market, comfort, prices, ...train }, id) => {
      const [now, earlier] = [priceOn(prices, today), priceOn(prices, today - WEEK)];
      return {
        ...{
          ...train,
          market_id: market,
          class_id: comfort,
          price: set.get(id) ?? now.price,
          available: set.has(id) ? 1 : now.available,
        },
        ...{
          earlier_price: earlier.price,
          earlier_available: earlier.available,
          is_assumed: Number(now.rank === "assumed" && !set.has(id)),
        },
        highest_price: Math.max(
          ...prices
            .slice(prices.indexOf(priceOn(prices, today - 4 * WEEK)), prices.indexOf(now) + 1)
            .map(({ price }) => price),
        ),
        seen_on: Number.isFinite(now.from) ? dateOfDay(now.from) : "",
      };
    });
    return { rival_offers: tableFromRows(marketTables.rival_offers, rows), rival_choices: this.#choices };
  }

  /** A forecast with these rivals in place of any that it had. */
  apply(tables: Tables, set?: Map<number, number>): Tables {
    if (this.offers.length === 0 && !tables.rival_offers?.rowCount) return tables;
    const none = tables.rival_offers.price.map(() => 0);
    const plain = {
      ...tables.customer_groups,
      outside_attraction: outsidesWith(tables.customer_groups, tables, { price: none, available: none }),
    };
    const changed = { ...tables, ...this.tables(set) };
    return { ...changed, customer_groups: { ...plain, outside_attraction: outsidesWith(plain, changed) } };
  }

  /** What the user should know, beside a calibrated model if there is one. */
  remarks(model: DemandModel, isCalibrated: boolean): { assumptions: string[]; warnings: string[] } {
    const operators = [...new Set(this.offers.map(({ operator }) => operator))];
    const known = Object.keys(model.operators);
    const unknown = operators.filter((operator) => !known.some((name) => nameKey(name) === nameKey(operator)));
    const lastRows = this.offers.map(({ prices }) => priceOn(prices, this.#today));
    const assumed = lastRows.filter(({ rank }) => rank === "assumed").length;
    const old = lastRows.filter(
      ({ from, rank }) => rank === "dated" && Number.isFinite(this.#today - from) && this.#today - from > WEEK,
    ).length;
    const texts = (...list: (string | false)[]): string[] => list.filter((text) => typeof text === "string");
    return {
      assumptions: texts(
        assumed > 0 &&
          "The fares of rival trains are assumed where --rival-trains has no row: they are the reference fare.",
        unknown.length > 0 && `Customers are assumed to like the trains of ${unknown.join(", ")} as much as ours.`,
        operators.length > 0 && "Rival trains are assumed to keep their last known prices until departure.",
      ),
      warnings: texts(
        old > 0 && "some rival prices were last seen more than a week ago, and are taken to hold still",
        isCalibrated &&
          unknown.length > 0 &&
          `the model was calibrated without the trains of ${unknown.join(", ")}; if they ran then, they now count twice`,
        isCalibrated &&
          known.length > 0 &&
          operators.length === 0 &&
          `the model was calibrated beside the trains of ${known.join(", ")}, and this day has none, so their customers are counted as ours to win; give --rival-trains`,
      ),
    };
  }
}

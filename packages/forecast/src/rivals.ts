import type { Railway } from "@railyield/railway/internal";
import { describePlace, InputError, type Inputs, NameIndex, placeOf } from "@railyield/tables";
import type { DemandModel } from "./demand-model.ts";

export interface Rival {
  mode: string;
  constant: number;
  price: number;
  minutes: number;
}

/**
 * The rival modes of a market: from the user's table where it has a row, else as the market's own model assumes them. `fares`, by
 * market and mode, come first.
 */
export function rivalsByMarket(
  railway: Railway,
  model: DemandModel,
  table: Inputs["competitors"],
  fares?: Map<number, Map<number, number>>,
): (market: number, own?: DemandModel) => Rival[] {
  const modes = Object.keys(model.rivals);
  const index = new NameIndex(modes, "mode");
  const rowOf = new Map<number, number>();
  for (let row = 0; table && row < table.rowCount; row++) {
    const key =
      railway.marketOfRow(table, row) * modes.length + index.one(table.mode[row], placeOf(table, row, "mode"));
    const earlier = key < 0 ? row : (rowOf.get(key) ?? row);
    if (table.price[earlier] !== table.price[row] || table.travel_time[earlier] !== table.travel_time[row])
      throw new InputError(
        `${describePlace(placeOf(table, earlier))} already gives this mode in this market`,
        placeOf(table, row),
      );
    rowOf.set(key, row);
  }
  return (market, own = model) =>
    rivalsAt(own, railway.tables.markets.distance[market], (mode) => {
      const row = rowOf.get(market * modes.length + mode) ?? -1;
      return { price: fares?.get(market)?.get(mode) ?? table?.price[row], minutes: table?.travel_time[row] };
    });
}

/** The rivals that a model assumes at a distance, but for what is `known` of each mode. */
export function rivalsAt(
  { rivals: modes }: DemandModel,
  kilometres: number,
  known?: (mode: number) => Partial<Rival>,
): Rival[] {
  const rivals: Rival[] = [];
  let position = 0;
  for (const mode in modes) {
    const { constant, basePrice, pricePerKm, baseMinutes, speed, fromKm } = modes[mode];
    const { price, minutes } = known?.(position++) ?? {};
    if (kilometres >= fromKm || price !== undefined)
      rivals.push({
        mode,
        constant,
        price: price ?? basePrice + pricePerKm * kilometres,
        minutes: minutes ?? baseMinutes + (60 * kilometres) / speed,
      });
  }
  return rivals;
}

/** A₀ = Σ exp(outside + constant + β_price × price + β_time × minutes) */
export function outsideAttraction(rivals: Rival[], outside: number, perMoney: number, perMinute: number): number {
  let attraction = 0;
  for (const { constant, price, minutes } of rivals)
    attraction += Math.max(1e-290, Math.exp(outside + constant + perMoney * price + perMinute * minutes));
  return attraction;
}

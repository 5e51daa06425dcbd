import { dot } from "@railyield/numerics/internal";
import type { MarketDay } from "./cells.ts";
import { isSeated, rideOf } from "./shape.ts";

const SWEEPS = 8;
/** An effect that rests on n prices counts n / (n + this). */
const DOUBT = 0.5;

/** For each grouping of prices, the group of a cell. */
function groupings(days: MarketDay[], periods: number): ((d: number, period: number, product: number) => number)[] {
  const ids = new Map<string, number>();
  const idOf = (key: string): number => ids.get(key) ?? ids.set(key, ids.size).size - 1;
  const idsOf = new Map(
    [...new Set(days.map(({ shape }) => shape))].map((shape) => [
      shape,
      Array.from({ length: shape.products }, (_, k) => idOf(`${rideOf(shape, k).trains} ${k % shape.classes}`)),
    ]),
  );
  const own = days.map(({ shape }) => idsOf.get(shape) ?? []);
  const comfort = (d: number, product: number): number => product % days[d].shape.classes;
  return [
    (d, _, product) => comfort(d, product),
    (d, period, product) => comfort(d, product) * periods + period,
    (d, _, product) => own[d][product],
    (d, period, product) => own[d][product] * periods + period,
    (d) => d,
    (d, period) => d * periods + period,
    (d, _, product) => d * ids.size + own[d][product],
  ];
}

/**
 * Fills in the price of every cell that no row speaks of. Log prices are a sum of effects of class, period, train and day,
 * fitted by backfitting. Cheap offers sell more, so the prices that we see are too low for those that did not sell. What the
 * likelihood needs for an unsold offer is the price of those that sold just once (Robbins), so the count enters the fit.
 */
function inferPrices(days: MarketDay[]): void {
  const groups = groupings(days, days[0].spans.length);
  const known = { groups: groups.map((): number[] => []), rest: [] as number[], extra: [] as number[] };
  const forCells = (
    visit: (day: MarketDay, cell: number, d: number, period: number, product: number) => void,
  ): void => {
    for (const [d, day] of days.entries()) {
      const count = day.shape.products;
      for (let cell = 0; cell < day.price.length; cell++) visit(day, cell, d, Math.floor(cell / count), cell % count);
    }
  };
  forCells(({ price, sales }, cell, d, period, product) => {
    if (!(price[cell] > 0)) return;
    for (let g = 0; g < groups.length; g++) known.groups[g].push(groups[g](d, period, product));
    known.rest.push(Math.log(price[cell]));
    known.extra.push(Math.sqrt(Math.max(1, sales[cell])) - 1);
  });
  const { rest, extra } = known;
  const effects = known.groups.map((ids) => new Float64Array(ids.reduce((most, id) => Math.max(most, id + 1), 0)));

  const surprise = extra.slice();
  const sweep = (values: number[], into: Float64Array[]): void => {
    for (const [g, ids] of known.groups.entries()) {
      const [sums, counts] = [new Float64Array(effects[g].length), new Float64Array(effects[g].length)];
      for (let k = 0; k < ids.length; k++) {
        sums[ids[k]] += values[k];
        counts[ids[k]]++;
      }
      const doubt = g === 0 ? 1e-9 : DOUBT;
      const steps = sums.map((sum, id) => (sum - doubt * into[g][id]) / (counts[id] + doubt));
      for (let k = 0; k < ids.length; k++) values[k] -= steps[ids[k]];
      for (let id = 0; id < steps.length; id++) into[g][id] += steps[id];
    }
  };
  const extraEffects = effects.map((each) => each.slice());
  for (let round = 0; round < SWEEPS; round++) {
    sweep(rest, effects);
    sweep(surprise, extraEffects);
  }

  const slope = Math.min(0, dot(rest, surprise) / dot(surprise, surprise) || 0);

  const adjusted = effects.map((own, g) => own.map((effect, id) => effect - slope * extraEffects[g][id]));
  forCells(({ price }, cell, d, period, product) => {
    // A class that never sold in this market has no price to go by, and counts as closed.
    if (!Number.isNaN(price[cell]) || !effects[0][groups[0](d, period, product)]) return;
    let sum = 0;
    for (let g = 0; g < groups.length; g++) sum += adjusted[g][groups[g](d, period, product)] ?? 0;
    price[cell] = Math.exp(sum);
  });
}

/**
 * Completes what was on offer in one market, whose spans are the booking periods. Rows that show unsold offers are complete, so
 * what they leave out was closed. Otherwise every product with seats was on sale. Returns how many prices it inferred.
 */
export function completeOffers(days: MarketDay[], showsUnsold: boolean): number {
  const isCovered = ({ spans, covered }: MarketDay, period: number): boolean =>
    covered.subarray(spans[period][1], spans[period][0] + 1).includes(1);
  const open = days.map((day) => {
    const { products } = day.shape;
    const covered = showsUnsold ? [] : day.spans.map((_, period) => isCovered(day, period));
    const cells: number[] = [];
    for (let cell = 0; !showsUnsold && cell < day.price.length; cell++)
      if (Number.isNaN(day.price[cell]) && covered[Math.floor(cell / products)] && isSeated(day.shape, cell % products))
        cells.push(cell);
    return cells;
  });
  if (open.some((cells) => cells.length > 0)) inferPrices(days);
  let inferred = 0;
  for (const [d, { price, available }] of days.entries()) {
    for (const cell of open[d]) {
      available[cell] = Number(price[cell] >= 0);
      inferred += available[cell];
    }
    for (let cell = 0; cell < price.length; cell++) price[cell] ||= 0;
  }
  return inferred;
}

/** Silence where this many tickets were due is no chance. */
const SILENT_TICKETS = 9;

/** Closes the last periods of a product that stopped selling although many tickets were `expected`. Says how many it closed. */
export function closeSoldOut({ shape, sales, available }: MarketDay, expected: Float64Array): number {
  const count = shape.products;
  let closed = 0;
  for (let product = 0; product < count; product++) {
    let [cell, due] = [sales.length - count + product, 0];
    for (; cell >= 0 && sales[cell] === 0; cell -= count) due += expected[cell];
    if (due < SILENT_TICKETS) continue;
    for (cell += count; cell < sales.length; cell += count) available[cell] = 0;
    closed++;
  }
  return closed;
}

import { weekdayOf } from "@railyield/tables";
import type { MarketDay } from "../records/cells.ts";

export interface PriceVariation {
  /** The spread of log prices around their product's mean in the same period. */
  spread: number;
  /** The same around its mean on the same weekday: what a manager's calendar does not explain. */
  beyondCalendar: number;
  /** The share of the latter's variance that was drawn by lot. */
  tested: number;
}

/** How prices varied between departure days, which is what reveals price sensitivity. Only cells that sold have a sure price. */
export function priceVariation(history: MarketDay[][]): PriceVariation {
  const totals = { all: [0, 0], weekday: [0, 0], lots: 0, cells: 0 };
  for (const days of history) {
    for (const shape of new Set(days.map((day) => day.shape))) {
      const own = days.filter((day) => day.shape === shape);
      const weekdays = own.map(({ day }) => weekdayOf(day));
      const sums = new Float64Array(8 * 3);
      for (let cell = 0; cell < own[0].price.length; cell++) {
        sums.fill(0);
        for (const [d, { price, sales, lots }] of own.entries()) {
          if (!(sales[cell] > 0 && price[cell] > 0)) continue;
          const log = Math.log(price[cell]);
          for (const at of [3 * weekdays[d], 21]) {
            sums[at]++;
            sums[at + 1] += log;
            sums[at + 2] += log * log;
          }
          totals.lots += (lots?.[cell] ?? 0) ** 2;
          totals.cells++;
        }
        for (let at = 0; at < sums.length; at += 3) {
          if (sums[at] < 2) continue;
          const into = at === 21 ? totals.all : totals.weekday;
          into[0] += Math.max(0, sums[at + 2] - sums[at + 1] ** 2 / sums[at]);
          into[1] += sums[at] - 1;
        }
      }
    }
  }
  const all = totals.all[0] / totals.all[1] || 0;
  const weekday = totals.weekday[1] > 0 ? totals.weekday[0] / totals.weekday[1] : all;
  return {
    spread: Math.sqrt(all),
    beyondCalendar: Math.sqrt(weekday),
    tested: Math.min(1, totals.lots / totals.cells / weekday || 0),
  };
}

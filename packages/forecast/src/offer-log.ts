import { daysBeforeOf } from "@railyield/railway/internal";
import type { Inputs } from "@railyield/tables";

export type OfferLog = NonNullable<Inputs["offered"]>;

/** What one product cost over some days. */
export interface Stretch {
  /** The mean over the time that it was on sale. */
  price: number;
  /** The share of the days that it was on sale. */
  available: number;
  /** The mean log of its lots. */
  lot: number;
}

/**
 * Averages one product's rows of a log over stretches of days before departure, `[first, last]`. A row holds until the next.
 * Undefined for a stretch that ends before the log begins.
 */
export function averageLog(log: OfferLog, rows: number[], stretches: [number, number][]): (Stretch | undefined)[] {
  const starts = rows
    .map((row) => ({ row, day: daysBeforeOf(log, row) }))
    .sort((a, b) => b.day - a.day || a.row - b.row);
  return stretches.map(([first, last]) => {
    let [days, open, price, lot] = [0, 0, 0, 0];
    for (const [k, { row, day }] of starts.entries()) {
      const held = Math.min(first, day) - Math.max(last - 1, starts[k + 1]?.day ?? -1);
      if (held <= 0) continue;
      days += held;
      open += held * log.available[row];
      price += held * log.available[row] * log.price[row];
      lot += held * Math.log(log.lot[row]);
    }
    return days > 0 ? { price: price / open || 0, available: open / days, lot: lot / days } : undefined;
  });
}

import { periodSpans } from "../demand-model.ts";
import { offersAt } from "../records/cells.ts";
import type { MarketOutlook } from "./outlook.ts";

/** How one market's customers change so that its trains sell as the outlook says. */
export interface Reshaped {
  /** By booking period × preferred hour: the factor on its customers. */
  factors: Float64Array;
  /** By ride: what is added to its utility. */
  appeal: Float64Array;
}

const ROUNDS = 6;
const SWEEPS = 4;

/**
 * The outlook speaks of trains and single days, and the solver of customers who spread evenly over a booking period. So the
 * customers of each hour and period are fitted to the trains' tickets at usual prices, and what hours cannot tell apart goes into
 * the trains' appeal. The current period is sized so that its days left hold as many as the daily curve gives them.
 */
export function reshapeMarket({ market, shape, weights }: MarketOutlook, day: number): Reshaped {
  const { rides, classes, hourStart, rows } = shape;
  const { model, class_names: names = [] } = market.file;
  const daysLeft = weights.length / rides.length - 1;
  const factors = new Float64Array(model.periodStarts.length * 24).fill(1);
  const appeal = new Float64Array(rides.length);
  const periods = periodSpans(model).flatMap(([first, last], period) => {
    if (last > daysLeft) return [];
    const left = Math.min(first, daysLeft);
    const ratios = new Float64Array(rides.length);
    for (let at = last * rides.length; at < (left + 1) * rides.length; at++)
      ratios[at % rides.length] += (weights[at] * (first - last + 1)) / (left - last + 1);
    const prices = names.map((name) => market.entry.prices?.find((seen) => seen.class === name)?.usual[period] ?? 0);
    return [
      { ratios, offers: offersAt(shape, prices, period), byHour: factors.subarray(24 * period, 24 * (period + 1)) },
    ];
  });
  /** By period: the tickets by ride × hour. */
  const partsNow = (): Float64Array[] => {
    const logit = market.logit(shape, day, appeal);
    return periods.map(({ offers }) => {
      const parts = new Float64Array(rides.length * 24);
      logit.forChoices(offers, 0, ({ hour, weights: own, scale }) => {
        for (let row = hourStart[hour]; row < hourStart[hour + 1]; row++)
          parts[Math.floor(rows.product[row] / classes) * 24 + hour] += scale * own[row];
      });
      return parts;
    });
  };
  const ticketsOf = (parts: Float64Array, byHour: Float64Array): Float64Array => {
    const tickets = new Float64Array(rides.length);
    for (let at = 0; at < parts.length; at++) tickets[Math.floor(at / 24)] += parts[at] * byHour[at % 24];
    return tickets;
  };

  let parts = partsNow();
  const wanted = periods.map(({ ratios, byHour }, k) =>
    ticketsOf(parts[k], byHour).map((usual, ride) => usual * ratios[ride]),
  );
  for (let round = 1; ; round++) {
    const [due, fitted] = [0, 1].map(() => new Float64Array(rides.length));
    for (const [k, { byHour }] of periods.entries()) {
      for (let sweep = 0; sweep < SWEEPS; sweep++) {
        const tickets = ticketsOf(parts[k], byHour);
        for (let hour = 0; hour < 24; hour++) {
          let scaled = 0;
          let all = 0;
          for (let ride = 0, at = hour; ride < rides.length; ride++, at += 24) {
            scaled += parts[k][at] * (wanted[k][ride] / tickets[ride] || 0);
            all += parts[k][at];
          }
          if (all > 0) byHour[hour] *= scaled / all;
        }
      }
      for (const [ride, tickets] of ticketsOf(parts[k], byHour).entries()) {
        due[ride] += wanted[k][ride];
        fitted[ride] += tickets;
      }
    }
    if (round === ROUNDS) return { factors, appeal };
    for (let ride = 0; ride < rides.length; ride++) appeal[ride] += Math.log(due[ride] / fitted[ride]) || 0;
    parts = partsNow();
  }
}

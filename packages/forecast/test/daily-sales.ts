import { Random } from "@railyield/numerics";
import { dateOfDay, dayNumber, weekdayOf } from "@railyield/tables";
import { sum } from "../../../test-data/support.ts";
import { inputOf, networkOfLines, poisson } from "./networks.ts";

const spread = networkOfLines([3, "A:0", "B:300"], [3, "B:0", "A:300"]);
const departureOf = (train) => 480 + 40 * (train % 3);
/** Three trains a morning each way. */
export const line = {
  ...spread,
  itineraries: { ...spread.itineraries, departure: spread.itineraries.departure.map((_, train) => departureOf(train)) },
};
export const FIRST_DAY = dayNumber("2030-01-07");
export const SALE_WEEKDAYS = [1.3, 1.15, 1.1, 1.05, 1, 0.6, 0.8];
/** Of one train's tickets to its own price. Half of it is switching to the others. */
export const ELASTICITY = -2;
const HORIZON = 40;
/** By market and days before departure. From A they book late, and from B evenly. */
export const curveOf = (market, before) => (market === 0 ? 3 + 24 * Math.exp(-before / 6) : 7);

/** A series that fades to 1/e over `memory` steps. */
function drifting(random, length, spread, memory) {
  const kept = Math.exp(-1 / memory);
  let value = spread * random.normal();
  return Array.from({ length }, () => {
    value = kept * value + Math.sqrt(1 - kept ** 2) * spread * random.normal();
    return value;
  });
}

/**
 * A sales history with a row for each train and day of sale, written apart from our model. A departure's demand drifts, all
 * departures share a shock on each day of sale, and prices step by lot every few days. `mean` is what each row should have sold.
 */
export function dailySales(days, { drift = 0.35, saleDay = 0.15, seed = 1, price = () => 50, level = () => 1 } = {}) {
  const random = new Random(seed);
  const shocks = drifting(random, days + HORIZON + 1, saleDay, 1);
  const rows = [];
  for (let day = FIRST_DAY; day < FIRST_DAY + days; day++) {
    for (const [market, [origin, destination]] of ["AB", "BA"].entries()) {
      const drifts = [0, 1, 2].map(() => drifting(random, HORIZON + 1, drift, 10));
      let prices = [];
      for (let before = HORIZON; before >= 0; before--) {
        if (before % 5 === 0) prices = [0, 1, 2].map(() => Math.round(price(day) * Math.exp(0.15 * random.normal())));
        const mean = sum(prices) / 3;
        for (const [k, own] of prices.entries()) {
          const byPrice = (mean / 50) ** (ELASTICITY / 2) * (own / mean) ** (1.25 * ELASTICITY);
          const usual = level(day, market) * curveOf(market, before) * SALE_WEEKDAYS[weekdayOf(day - before)] * byPrice;
          const due = usual * Math.exp(drifts[k][before] + shocks[day - before - FIRST_DAY + HORIZON]);
          const ride = {
            departure_date: dateOfDay(day),
            origin,
            destination,
            departure: departureOf(k),
            trains: `T${market}-${k}`,
          };
          const offer = { ...ride, class: "second", days_before: before, price: own };
          rows.push({ ...offer, sales: poisson(random, due), mean: due, day, soldOn: day - before });
        }
      }
    }
  }
  return rows;
}

export const historyBefore = (rows, today) =>
  inputOf(
    "sales_history",
    rows.filter(({ soldOn }) => soldOn < today),
  );

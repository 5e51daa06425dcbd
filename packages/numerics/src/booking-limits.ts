/** What a plan says of one journey and class. */
export interface PlannedOffer {
  price: number;
  min: number;
  max: number;
  availability: number;
  /** Tickets in the current period. */
  sales: number;
  /** The buyers' mean |β|. */
  beta: number;
  /** The fewest seats left on any of its legs, and the fewest that the plan leaves unsold there. */
  seats: number;
  spare: number;
}

/** A family can always book its planned fare. */
const MIN_LIMIT = 4;

/**
 * Nested booking limits: a fare is open while fewer tickets than its limit have sold at it or below. The lowest is the rung
 * nearest to the planned price. It gets the planned tickets, two deviations more, and half of the spare seats. Each higher
 * one lasts until demand is strong enough to justify it, and the highest price sells every seat. `rungs` are in rising order.
 */
export function nestedLimits(offer: PlannedOffer, rungs: number[]): { fare: number; limit: number }[] {
  const { price, min, max, availability, sales, beta, spare } = offer;
  const seats = Math.max(0, Math.floor(offer.seats));
  if (availability === 0 || seats === 0) return [{ fare: max, limit: 0 }];
  const fares = [...rungs.filter((rung) => rung >= min - 1e-9 && rung < max - 1e-9), max];
  const first = fares.reduce(
    (best, fare, k) => (Math.abs(fare - price) <= Math.abs(fares[best] - price) ? k : best),
    0,
  );
  const planned = Math.max(MIN_LIMIT, sales + 2 * Math.sqrt(sales) + Math.max(0, spare) / 2);
  return fares.slice(first).map((fare) => {
    const wanted = availability < 1 ? sales : fare === max ? seats : planned * Math.exp(beta * (fare - fares[first]));
    return { fare, limit: Math.min(seats, Math.ceil(wanted)) };
  });
}

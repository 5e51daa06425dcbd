import { expect, test } from "vitest";
import { sum } from "../../../test-data/support.ts";
import { NetworkDemand } from "../src/index.ts";
import { list, plainChoice, randomFares } from "./fares.ts";
import { forSeeds, near } from "./seeds.ts";

const [BETAS, OUTSIDE, SHARES, JOURNEYS, SIZE] = [[-0.02, -0.04], [1.5, 0.5], [0.25, 0.75], [0.3, -0.2, 1, 0.6], 80];

/** One market with two trains in one class, both of which leave within the hour that all its customers want. */
const demand = new NetworkDemand({
  classes: { rowCount: 1 },
  purposes: { rowCount: 2 },
  markets: { rowCount: 1 },
  itineraries: { market_id: Int32Array.of(0, 0), departure: [490, 520], travel_time: [60, 60], transfers: [0, 0] },
  market_demand: { market_id: [0], profile: [0] },
  demand_profiles: { profile: [0, 0], purpose_id: [0, 1], hour: [8, 8], period_id: [0, 0], share: SHARES },
  market_tastes: { market_id: [0, 0], purpose_id: [0, 1], price_sensitivity: BETAS, outside_attraction: OUTSIDE },
  journey_utilities: { itinerary_id: [0, 0, 1, 1], purpose_id: [0, 1, 0, 1], utility: JOURNEYS },
  class_utilities: { class_id: [0, 0], purpose_id: [0, 1], utility: [0, 0] },
  delay_utilities: { purpose_id: [0, 1], early: [-0.01, -0.01], late: [-0.01, -0.01], window: [30, 30] },
});

/** For each unit of a seat's availability. */
function bruteForce({ prices, availability, fares: { choices, period } }) {
  const result = { sales: [0, 0], takings: [0, 0] };
  for (const [purpose, beta] of BETAS.entries()) {
    for (const [kind, share] of choices.kindShare.entries()) {
      const seats = prices.map((price, seat) =>
        plainChoice(choices, { seat, purpose, kind, period, beta, offset: -JOURNEYS[2 * seat + purpose] }, price),
      );
      const total = OUTSIDE[purpose] + sum(seats.map(({ attraction }, seat) => availability[seat] * attraction));
      for (const [seat, { attraction, takings }] of seats.entries()) {
        result.sales[seat] += (SIZE * SHARES[purpose] * share * attraction) / total;
        result.takings[seat] += (SIZE * SHARES[purpose] * share * takings) / total;
      }
    }
  }
  return result;
}

const randomOffering = (random) => ({
  sizes: [SIZE],
  periodShares: [1],
  prices: list(2, () => random.between(10, 90)),
  availability: [1, random.integer(3) / 2],
  cost: list(2, () => random.between(0, 10)),
  fares: { choices: randomFares(random, 2, random.integer(2) === 0), period: random.integer(2) },
});

test("with fare products, sales and takings equal the logit written out, also when an earlier result is updated", () => {
  forSeeds(100, (random) => {
    const offering = randomOffering(random);
    const result = demand.evaluate(offering, demand.evaluate(randomOffering(random)));
    const { sales, takings } = bruteForce(offering);
    expect([...result.sales, ...result.takings]).toEqual(near([...sales, ...takings]));
  });
});

test("with fare products, the sums give the slope of the margin as they do for one price", () => {
  forSeeds(100, (random) => {
    const offering = randomOffering(random);
    const { prices, cost, availability } = offering;
    const marginAt = (price) => {
      const { sales, takings } = bruteForce({ ...offering, prices: prices.with(0, price) });
      return sum(sales.map((sold, seat) => availability[seat] * (takings[seat] - sold * cost[seat])));
    };
    const { sales, response, recaptured } = demand.evaluate(offering);
    expect(sales[0] - response[0] * (prices[0] - cost[0]) + recaptured[0]).toBeCloseTo(
      (marginAt(prices[0] + 1e-5) - marginAt(prices[0] - 1e-5)) / 2e-5,
      4,
    );
  });
});

test("the buyers that are reported add up to each seat's tickets", () => {
  forSeeds(40, (random) => {
    const [offering, tickets] = [randomOffering(random), [0, 0]];
    const { fares, prices, availability } = offering;
    fares.onBuyers = (seat, purpose, kind, period, beta, offset, reach) => {
      const customer = { seat, purpose, kind, period, beta, offset };
      tickets[seat] += reach * plainChoice(fares.choices, customer, prices[seat]).attraction;
    };
    demand.evaluate(offering);
    expect(tickets).toEqual(near(bruteForce(offering).sales.map((sold, seat) => sold * availability[seat])));
  });
});

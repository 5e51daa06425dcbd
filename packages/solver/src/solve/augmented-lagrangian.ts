import { minimise, type Objective } from "@railyield/numerics";
import { repair, type SumRules } from "@railyield/numerics/internal";
import { Demand } from "../model/demand.ts";
import { type Instance, loadOf } from "../model/instance.ts";
import { NetworkPenalties } from "./network-penalties.ts";
import { adoptBidPrices, type Goal, type Outcome, type Point, relativeExcess, scoreSales } from "./point.ts";

const [MAX_ROUNDS, STEPS_PER_ROUND] = [60, 25];

/**
 * Solves P0 by an augmented Lagrangian around projected L-BFGS. It takes ten times the work of `ascend`, but every step
 * is checked by a line search, so it takes over where that does not settle. It also accepts rules on sums of prices.
 */
export function solveByPenalties(instance: Instance, start: Point, goal: Goal, sumRules?: SumRules): Outcome {
  const demand = new Demand(instance);
  const x = repair(instance.graph, instance, start.prices.slice());
  demand.evaluate(x, instance.cost);
  const penalties = new NetworkPenalties(
    instance,
    demand.response,
    adoptBidPrices(instance, start.bidPrices),
    sumRules,
  );

  const objective: Objective = (prices, gradient) => {
    // The shifted bid prices depend on the loads, and the gradient on them.
    const revenue = demand.evaluate(prices, instance.cost);
    demand.evaluate(prices, penalties.chargeSeats(demand.sales));
    for (let offer = 0; offer < prices.length; offer++) gradient[offer] = -demand.gradient[offer];
    return penalties.chargeRules(prices, gradient) - revenue;
  };

  for (let round = 1; ; round++) {
    const scale = demand.sales.reduce(
      (sum, sales, offer) => sum + sales * Math.abs(x[offer] - instance.cost[offer]),
      0,
    );
    const options = {
      lower: instance.min,
      upper: instance.max,
      curvature: penalties.curvature(1),
      maxSteps: STEPS_PER_ROUND,
      tolerance: 1e-9 * scale,
      shouldStop: goal.isOutOfTime,
    };
    const inner = minimise(objective, x, options);
    const mismatch = penalties.update();
    const prices = repair(instance.graph, instance, x.slice());
    const bidPrices = penalties.seats.multiplier;
    demand.evaluate(prices, instance.cost);
    const fits = instance.constrained.every(
      (resource) =>
        bidPrices[resource] === instance.ceiling[resource] ||
        relativeExcess(loadOf(instance, demand.sales, resource), instance.capacity[resource]) <=
          goal.capacityTolerance / 2,
    );
    const converged = fits && mismatch <= 1e-5 * scale && (inner.converged || round >= 12);
    if (converged || round === MAX_ROUNDS || goal.isOutOfTime()) {
      return {
        prices,
        bidPrices,
        ruleMultipliers: penalties.rules.multiplier,
        availability: instance.availability,
        sales: demand.sales,
        ...scoreSales(instance, demand.paid, demand.sales, goal),
        converged,
      };
    }
  }
}

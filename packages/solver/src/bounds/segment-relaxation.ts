import { minimise, type Objective } from "@railyield/numerics";
import { type Instance, loadOf, unitCosts } from "../model/instance.ts";
import { SegmentPrices } from "../model/segment-prices.ts";

interface RelaxationOptions {
  maxSteps: number;
  /** Stop when steps lower the bound by less than this share of it. */
  tolerance: number;
  shouldStop: () => boolean;

  keepsRowPrices?: boolean;
}

/**
 * P_REL1 through its dual: min over λ >= 0 of Σ_i ω_i R_i(λ) + Σ_r λ_r capacity_r, whose gradient is capacity less load.
 * Every λ gives a valid bound, so stopping early only loosens it. `segments` is left at the final λ.
 */
export function solveSegmentRelaxation(
  instance: Instance,
  start: Float64Array,
  options: RelaxationOptions,
): { bound: number; bidPrices: Float64Array; segments: SegmentPrices } {
  const { capacity, constrained } = instance;
  const segments = new SegmentPrices(instance, options);
  const bidPrices = new Float64Array(capacity.length);
  const unitCost = new Float64Array(instance.offerCount);
  let last: { at: Float64Array; value: number } | undefined;
  const dual: Objective = (x, gradient) => {
    for (let k = 0; k < x.length; k++) bidPrices[constrained[k]] = x[k];
    if (!last?.at.every((value, k) => value === x[k]))
      last = { at: x.slice(), value: segments.evaluate(unitCosts(instance, bidPrices, unitCost)) };
    let value = last.value;
    for (let k = 0; k < x.length; k++) {
      value += x[k] * capacity[constrained[k]];
      gradient[k] = capacity[constrained[k]] - loadOf(instance, segments.sales, constrained[k]);
    }
    return value;
  };
  const x = Float64Array.from(constrained, (resource) => start[resource]);
  const first = dual(x, x.slice());
  const curvature = Float64Array.from(constrained, (resource) =>
    Math.max(1e-9, loadOf(instance, segments.response, resource)),
  );
  const box = { lower: x.map(() => 0), upper: x.map((_, k) => instance.ceiling[constrained[k]]) };
  const { value } = minimise(dual, x, {
    ...options,
    ...box,
    curvature,
    tolerance: options.tolerance * Math.abs(first),
  });
  return { bound: Number.isNaN(value) ? Infinity : value, bidPrices, segments };
}

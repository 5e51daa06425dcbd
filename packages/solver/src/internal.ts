// For railyield's own packages. Any release may change it.
export { solveSegmentRelaxation } from "./bounds/segment-relaxation.ts";
export { assess } from "./heuristics/three-step.ts";
export { Demand, demandInKernel } from "./model/demand.ts";
export { visitBuyers } from "./model/fare-buyers.ts";
export { type Followers, followerSales } from "./model/followers.ts";
export type { WithFares } from "./model/instance.ts";
export {
  asSold,
  compile,
  type FlatInstance,
  flat,
  type Instance,
  loadOf,
  unitCosts,
  withCapacity,
} from "./model/instance.ts";
export { Session, type SolveControl } from "./session.ts";
export { solveByPenalties } from "./solve/augmented-lagrangian.ts";
export { ascend, NEGLIGIBLE } from "./solve/block-ascent.ts";
export { climb, optimise, startingPoint } from "./solve/optimise.ts";
export { type Goal, type Outcome, type Point, relativeExcess } from "./solve/point.ts";
export { cutToFit, overloadedResources, withClosing } from "./solve/ration.ts";
export { describeResult, type Found, findPrices, prove } from "./solve-instance.ts";

// For railyield's own packages. Any release may change it.
export { addSquares, Cholesky, mirror } from "./cholesky.ts";
export { anchorOf } from "./fare-anchor.ts";
export {
  FareChoice,
  type FareChoices,
  FLEXIBILITY_LEVELS,
  mergePeriods,
  NEST_SCALE,
  type OnBuyers,
  selectSeats,
  TICKET,
} from "./fare-choice.ts";
export { membersOf } from "./groups.ts";
export { allIds, idsWhere, orderOf, pickIds, shiftIds } from "./ids.ts";
export { addOuter, invert, type Matrix, multiply } from "./matrix.ts";
export { type Box, evaluate, type Likelihood, type Maximum, maximise, standardErrors } from "./maximise.ts";
export {
  type Bounds,
  type Contradiction,
  type RulePush,
  repair,
  type SumRules,
  tightenBounds,
} from "./price-bounds.ts";
export { type RivalPrices, type RivalTables, rivalAttractions } from "./rival-attractions.ts";
export { shortestPaths } from "./shortest-paths.ts";
export { addScaled, clamp, dot, fillGaps, largestOf, logistic, meanOf, pick, sumOf } from "./vectors.ts";

export { nestedLimits } from "@railyield/numerics";
export {
  CLOSED,
  type Count,
  Counter,
  type CounterPlan,
  emptyCount,
  emptyPrices,
  type Offers,
  OPEN,
  setPrice,
} from "./counter.ts";
export { departuresOf, type Standing } from "./departures.ts";
export type { Timeline } from "./guard.ts";
export { shareOfPeriods } from "./sales-curve.ts";
export type { SalesSheet } from "./sheet.ts";
export { type Departure, departureResult, type TrainResult, trainResult } from "./train-results.ts";
export { trainMarkets, trainView } from "./train-view.ts";

export { Ladder } from "@railyield/railway";
export {
  type BoundTask,
  runBoundTask,
  type SolveOptions,
  type SolveResult,
  Solver,
  type SolverSettings,
  type Status,
  solve,
  solverSettings,
} from "@railyield/solver";
export { assembleDay, assembleMarket, seatsForSale } from "./assemble-market.ts";
export type { PreviousRun } from "./previous.ts";
export { type NetworkPrices, priceNetwork } from "./price-network.ts";
export { learnFareTastes } from "./products/learn-tastes.ts";
export { type PricingSettings, pricingSettings } from "./settings.ts";

export { type Decision, Decisions, type Lapse } from "./decisions.ts";
export { Inventory, type Ride } from "./inventory.ts";
export { Ladder } from "./ladder.ts";
export { logitSales } from "./logit.ts";
export { Products } from "./products.ts";
export type { PricedRun } from "./railway.ts";
export { Routes, type RouteTables } from "./routes.ts";
export type { Cents, LegClassId, LegId, ProductId } from "./units.ts";

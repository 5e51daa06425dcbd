// For railyield's own packages. Any release may change it.
export { PRICE_ACTIONS } from "./decisions.ts";
export type { InventoryTables } from "./inventory.ts";
export { attractionsAt } from "./logit.ts";
export { Railway, type RailwayTables } from "./railway.ts";
export { legCount, routeTablesOf, section } from "./routes.ts";
export { countSeats, oversellOf, type SeatCounts, type Seats, withoutSeat } from "./seats.ts";
export { selectMarkets, selectProducts } from "./selectors.ts";
export { centsOf, toCents } from "./units.ts";
export { type Day, holdsOn } from "./validity.ts";

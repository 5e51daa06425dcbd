// For railyield's own packages. Any release may change it.

export { describeUnknown, type IdleNames, matchRows, placedRows, unknownRows } from "./day-rows.ts";
export { keyOfDecision, PRICE_ACTIONS } from "./decisions.ts";
export { FareMenu, listPriceOf, type MenuEntry, type SeatFacts } from "./fare-menu.ts";
export type { MarketTariff } from "./fare-tickets.ts";
export { assumedValues, fareTickets, withoutPromotions } from "./fare-tickets.ts";
export type { InventoryTables } from "./inventory.ts";
export { attractionsAt } from "./logit.ts";
export {
  daysBeforeOf,
  describeJourney,
  type JourneyRows,
  productFinder,
  remembering,
  splitTrains,
  unmatchedLogWarning,
} from "./named-rows.ts";
export { isControlled, Railway, type RailwayTables, withControl } from "./railway.ts";
export { answersUs, describeRival, isAbsurd, namesRival, nearestItinerary, rivalTimes } from "./rival-rows.ts";
export { legCount, routeTablesOf, section } from "./routes.ts";
export type { SeatRules } from "./seats.ts";
export { countSeats, oversellOf, type SeatCounts, type Seats, withoutSeat } from "./seats.ts";
export { namedBy, selectMarkets, selectProducts } from "./selectors.ts";
export type { TariffRows } from "./tariff-rows.ts";
export { FLEXIBILITIES, type Flexibility, sellsFlexibleTickets, type TariffTables, tariffRows } from "./tariff-rows.ts";
export {
  bookingsOf,
  type DatedRuns,
  followTickets,
  LONGEST_RUN_DAYS,
  ticketFinder,
  unmatchedWarning,
} from "./tickets.ts";
export {
  decodeRides,
  encodeRides,
  type FeedIds,
  feedIdsOf,
  type Located,
  type SoldRide,
  TrainRuns,
} from "./train-runs.ts";
export { centsOf, paidIn, toCents } from "./units.ts";
export { type Day, daysCovered, holdsOn, periodOfDay } from "./validity.ts";
export { parseWeekdays } from "./weekdays.ts";

// For railyield's own packages. Any release may change it.
export { standingAtStart } from "./departures.ts";
export { findJourney, type NamedLeg, quoteJourney } from "./journeys.ts";
export { LiveDay, type Now, type Offer } from "./live-day.ts";
export { marketSensitivities } from "./outlook.ts";
export { type ForecastParts, pricesOf, trainPlanOf } from "./sheet.ts";
export { emptyTally, type Tally } from "./tally.ts";

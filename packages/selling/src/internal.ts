// For railyield's own packages. Any release may change it.

export { type DaysOnSale, quoteAcrossDays, spansDays } from "./across-days.ts";
export { applySales } from "./apply-sales.ts";
export type { Offer } from "./decisions-in-force.ts";
export { DecisionsInForce } from "./decisions-in-force.ts";
export { paceScale, standingAtStart } from "./departures.ts";
export { findJourney, type NamedLeg, quoteJourney } from "./journeys.ts";
export { LiveDay, type Now } from "./live-day.ts";
export { marketSensitivities, shareOfFirstTrain } from "./outlook.ts";
export { type ProductOffer, productOffers, reductionsOf } from "./product-offers.ts";
export { timelineOf, weightedSum } from "./sales-curve.ts";
export { type ForecastParts, pricesOf, type TrainPlan, trainPlanOf } from "./sheet.ts";
export { noteStranded, type Sale, type Stranded } from "./stranded.ts";
export { emptyTally, type Tally } from "./tally.ts";

import { describeMarket, openingPrices, type Services, type SimulationInput } from "./market.ts";
import type { Settings } from "./settings.ts";

/** Assumed: the spread of log budgets, and the share of those who consider the train that can afford its ordinary price. */
const BROAD = { spread: 0.5, affording: 0.5 };
const SHAPES = { budget: BROAD, waiting: BROAD, cliff: { spread: 0.1, affording: 0.9 } };

/** What customers with budgets have in common in every replication. */
export interface Budgets {
  spread: number;
  affording: number;
  /** By period and offer. */
  ordinaryPrices: Float64Array[];
  /** By offer, in minutes. */
  departure: Float64Array;
  arrival: Float64Array;
}

/**
 * Nothing for logit customers. Ordinary prices are the opening plan's for the forecast as it is, so that neither the level of
 * demand nor refunds change what anyone will pay.
 */
export async function budgetsOf(
  input: SimulationInput,
  settings: Settings,
  services: Services,
): Promise<Budgets | undefined> {
  const { customers } = settings;
  if (customers.kind === "logit") return undefined;
  const market = describeMarket(input, 1, { ...settings, customers: { ...customers, refundShare: 0 } }, services);
  const byOffer = (times: Float64Array): Float64Array =>
    Float64Array.from(input.rail_offers.itinerary_id, (itinerary) => times[itinerary]);
  return {
    ...SHAPES[customers.kind],
    ordinaryPrices: await openingPrices(market),
    departure: byOffer(input.itineraries.departure),
    arrival: byOffer(input.itineraries.arrival),
  };
}

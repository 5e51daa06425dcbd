/** What a way of putting prices on the ladder earns, counting only passengers who get a seat. */
export interface LadderResult {
  revenue: number;
  /** Resources that its demand overfills. */
  overloaded: number;
}

/** A price that was drawn by lot. */
export interface Lot {
  product: number;
  period: number;
  /** Over the usual price, as far as the limits let it move. */
  factor: number;
  /** Whether its whole market and class had one lot for the day. */
  isWhole?: boolean;
}

/** What the price rules report. */
export interface RuleResults {
  /** The revenue that the core gives up to overrides and the limit on change, if there are any. */
  overridesCost?: number;
  /** The same for all markets. */
  networkOverridesCost?: number;
  /** The part of that which is lost by keeping fixed and capped offers on sale. */
  keepOnSaleCost?: number;
  /** With a calibrated model: what staying near the prices that it has seen costs in all markets, if the model holds beyond them. */
  reachCost?: number;
  /** With `rising`: the revenue that the rule costs in all markets. */
  risingCost?: number;
  /** With `testPrices`: what was drawn, and the revenue that this is expected to cost in all markets. */
  priceTests?: { lots: Lot[]; cost: number };
  /** Under a limit on change: the offers of the whole network that had no earlier price. */
  unmatchedOffers?: number;
  /** With `noSplitTickets`: the revenue that the rule costs the core. */
  splitTicketsCost?: number;
  ladder?: { continuousRevenue: number; roundedUp: LadderResult; roundedNearest: LadderResult };
}

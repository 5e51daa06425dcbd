import type { PriceRules } from "@railyield/numerics";
import type { Found } from "@railyield/solver/internal";
import type { Nesting, RailTables } from "../catalogue.ts";
import type { Adjustment } from "../explain.ts";
import type { Limits } from "../limits.ts";
import type { PriceConstraints } from "../price-list.ts";
import type { PricingDay } from "../pricing-day.ts";
import type { Draft, WarmStart } from "../sales-plan.ts";
import type { RailSettings } from "../settings.ts";
import type { RuleResults } from "./rule-results.ts";

/** What a rule adds to the result, once the prices are final. */
export type Report = (final: Draft) => Promise<RuleResults> | RuleResults;

/** A business rule for prices. It has one or more of the steps below, which run in this order. */
export interface PriceRule {
  isOn(settings: RailSettings, tables: RailTables): boolean;
  /** How the description of the proven gap names it. */
  label?: string;

  /** Pairs of products whose prices must keep an order. The solver keeps them exactly. */
  pairs?(nesting: Nesting, settings: RailSettings): PriceRules;

  /** Whether its limits hold for every price charged. Otherwise they only guide the plan, and a surcharge may pass them. */
  bindsSurcharges?: boolean;
  /** Narrows each period's limits before the solve. The new lowest and highest prices must each keep the pairs and the ladder. */
  narrow?(day: PricingDay, limits: Limits[]): Promise<{ limits: Limits[]; start?: WarmStart; report?: Report }>;

  /** Moves the core's prices after the solve. The proven gap includes what that loses. */
  settle?(day: PricingDay, constraints: PriceConstraints, plan: Found): Adjustment & { report?: Report };
}

import { pick } from "@railyield/numerics/internal";
import { Ladder } from "@railyield/railway";
import {
  asSold,
  assess,
  cutToFit,
  type Found,
  type Goal,
  type Instance,
  loadOf,
  type Outcome,
  type Point,
  withCapacity,
  withClosing,
} from "@railyield/solver/internal";
import { coreValues } from "./core.ts";
import { LARGE } from "./large.ts";
import type { OtherMarkets } from "./others/other-markets.ts";
import { type OtherPlan, OtherPricing, otherRevenue, otherSales } from "./others/other-plan.ts";
import { byLegClass, networkBidPrices, type Sharing, shareSeats } from "./others/share-seats.ts";
import { trimOthers } from "./others/trim.ts";
import type { PriceConstraints } from "./price-list.ts";
import type { RailSettings } from "./settings.ts";

/** `all` has the earlier price of every product, by period. */
export type WarmStart = Point & { all?: Float64Array[] };

/** The plan outside the core, once the core's is final. */
export interface Completion extends OtherPlan {
  /** Per resource. */
  bidPrices: Float64Array;
  load: Float64Array;
  revenue: number;
}

/** A plan for comparison, without a proof. */
export interface Draft {
  /** The core's revenue before rounding. */
  revenue: number;
  rest: Completion;
  outcome: Outcome;
  /** By resource: the passengers beyond its seats and their tolerance. */
  overfilled: Float64Array;
}

export const totalOf = ({ revenue, rest }: Pick<Draft, "revenue" | "rest">): number => revenue + rest.revenue;

/** The share of the other markets' revenue whose loss is worth a second try. The German top 400 loses 0.4% to trimming alone, and a try takes seconds there. */
const notableLoss = (products: number): number => (products >= LARGE ? 0.01 : 0.002);

/** Every product's price, by period. */
export const pricesOf = ({ rest }: Draft): Float64Array[] => rest.periods.map(({ prices }) => prices);

/** A plan with other prices, rationed if they overfill a train and rationing is allowed. */
export function repriced<F extends Found>(
  found: F,
  prices: Float64Array,
  goal: Goal,
  mayRation = found.instance.mayClose,
): F {
  const { instance, outcome: before } = found;
  const outcome = { ...assess(asSold(instance, before), { ...before, prices }, goal), converged: before.converged };
  return { ...found, outcome: mayRation ? cutToFit(instance, outcome, goal) : outcome };
}

/** A railway's pricing under one set of limits: first the seats are shared, then the core is priced, then the rest. */
export class SalesPlan {
  /** The core's problem, with the seats that the other markets leave it. */
  readonly instance: Instance;
  /** Where its solve should start, if anywhere. */
  readonly start?: Point;
  /** Whether more rounds would share the seats noticeably better. */
  readonly isRough: boolean;
  readonly #constraints: PriceConstraints;
  readonly #markets?: OtherMarkets;
  readonly #sharing?: Sharing;
  readonly #others: OtherPricing;
  readonly #mayClose: boolean;
  readonly #goal: Goal;

  constructor(
    constraints: PriceConstraints,
    unrestricted: Instance,
    markets: OtherMarkets | undefined,
    settings: RailSettings,
    goal: Goal,
    warmStart?: WarmStart,
  ) {
    const { ration = true, tariff } = settings;
    const [min, max, availability] = (["min", "max", "isOpen"] as const).map((field) =>
      coreValues(
        constraints.core,
        constraints.limits.map((own) => own[field]),
      ),
    );
    const kept = constraints.limits.flatMap(({ staysOnSale }) => staysOnSale ?? []);
    const staysOnSale = kept.length > 0 ? new Uint8Array(coreValues(constraints.core, kept)) : undefined;
    const whole = withCapacity({ ...unrestricted, min, max, availability, staysOnSale }, unrestricted.capacity);
    this.#constraints = constraints;
    this.#markets = markets;
    this.#mayClose = ration;
    this.#goal = goal;
    this.#others = new OtherPricing(
      constraints,
      markets,
      ration,
      warmStart?.all && { prices: warmStart.all, bids: byLegClass(constraints, warmStart.bidPrices) },
    );
    // Cents change no load, so the search can do without them.
    const ladder = settings.ladder ? constraints.ladder : new Ladder({ tariff });
    const sharing =
      markets &&
      shareSeats(
        constraints,
        ration ? withClosing(whole) : whole,
        this.#others,
        ladder,
        goal,
        warmStart,
        settings.sharingRounds,
      );
    this.#sharing = sharing;
    this.isRough = sharing?.isRough ?? false;
    this.instance = sharing ? withCapacity(whole, sharing.capacity) : whole;
    this.start = sharing?.point ?? warmStart;
  }

  /** Prices everything else around the core's prices, which must be on the ladder. */
  complete(outcome: Outcome): Completion {
    const sharing = this.#sharing;
    if (!sharing) return this.#around(outcome, outcome.bidPrices);
    const [shared, notable] = [sharing.point.bidPrices, notableLoss(this.#constraints.catalogue.size)];
    const ofCore = networkBidPrices(this.instance, outcome.bidPrices, shared);
    const first = this.#around(outcome, ofCore);
    if (first.revenue >= (1 - notable) * sharing.otherRevenue) return first;
    // Where the core just fills its share of many legs, many sets of bid prices suit it. Not all of them suit the others.
    const second = this.#around(outcome, shared);
    // A plan overwrites the buyers of the one before.
    return second.revenue > first.revenue + notable * outcome.revenue ? second : this.#around(outcome, ofCore);
  }

  #around(outcome: Outcome, bidPrices: Float64Array): Completion {
    const constraints = this.#constraints;
    const plan = this.#others.plan(outcome, byLegClass(constraints, bidPrices), constraints.ladder);
    if (this.#markets && this.#mayClose) {
      const coreLoad = byLegClass(
        constraints,
        bidPrices.map((_, resource) => loadOf(this.instance, outcome.sales, resource)),
      );
      const room = constraints.forSale.map((seats, legClass) => Math.max(0, seats - coreLoad[legClass]));
      const allowance = constraints.forSale.map((seats, legClass) =>
        Math.max(
          0,
          0.999 * this.#goal.capacityTolerance * Math.max(1, seats) - Math.max(0, coreLoad[legClass] - seats),
        ),
      );
      trimOthers(constraints, this.#markets, plan, room, allowance);
    }
    const load = pick(constraints.catalogue.sumOntoLegs(otherSales(plan)), constraints.core.legClasses);
    return { ...plan, bidPrices, load, revenue: otherRevenue(plan) };
  }
}

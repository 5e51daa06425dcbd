import { compile, type Instance, loadOf, withCapacity } from "../model/instance.ts";
import { pick } from "../model/pick.ts";
import type { Goal, Outcome, Point } from "../solve/point.ts";
import { withClosing } from "../solve/ration.ts";
import { type Core, coreValues } from "./core.ts";
import { Ladder } from "./ladder.ts";
import type { OtherMarkets } from "./others/other-markets.ts";
import { type OtherPlan, OtherPricing, otherRevenue, otherSales } from "./others/other-plan.ts";
import { byStock, networkBidPrices, shareSeats } from "./others/share-seats.ts";
import { trimOthers } from "./others/trim.ts";
import type { Shop } from "./price-list.ts";
import type { pricePeriods } from "./price-periods.ts";
import type { RailSettings } from "./settings.ts";

/** The core over all price periods, with the fares as its bounds and every seat for sale. */
export function corePeriods(
  { problem, graph }: Core,
  { table, segments }: ReturnType<typeof pricePeriods>,
  threads?: number,
): Instance {
  return compile(problem, { periods: table.rowCount, segments, graph, threads });
}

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

/** A railway's pricing under one set of limits: first the seats are shared, then the core is priced, then the rest. */
export class SalesPlan {
  /** The core's problem, with the seats that the other markets leave it. */
  readonly instance: Instance;
  /** Where its solve should start, if anywhere. */
  readonly start?: Point;
  /** Whether more rounds would share the seats noticeably better. */
  readonly isRough: boolean;
  readonly #shop: Shop;
  readonly #markets?: OtherMarkets;
  readonly #others: OtherPricing;
  readonly #mayClose: boolean;
  readonly #goal: Goal;

  constructor(
    shop: Shop,
    unrestricted: Instance,
    markets: OtherMarkets | undefined,
    settings: RailSettings,
    goal: Goal,
    warmStart?: WarmStart,
  ) {
    const { ration = true, tariff } = settings;
    const [min, max, availability] = (["min", "max", "isOpen"] as const).map((field) =>
      coreValues(
        shop.core,
        shop.limits.map((own) => own[field]),
      ),
    );
    const whole = withCapacity({ ...unrestricted, min, max, availability }, unrestricted.capacity);
    this.#shop = shop;
    this.#markets = markets;
    this.#mayClose = ration;
    this.#goal = goal;
    this.#others = new OtherPricing(
      shop,
      markets,
      ration,
      warmStart?.all && { prices: warmStart.all, bids: byStock(shop, warmStart.bidPrices) },
    );
    // Cents change no load, so the search can do without them.
    const ladder = settings.ladder ? shop.ladder : new Ladder({ tariff });
    const sharing =
      markets &&
      shareSeats(
        shop,
        ration ? withClosing(whole) : whole,
        this.#others,
        ladder,
        goal,
        warmStart,
        settings.sharingRounds,
      );
    this.isRough = sharing?.isRough ?? false;
    this.instance = sharing ? withCapacity(whole, sharing.capacity) : whole;
    this.start = sharing?.point ?? warmStart;
  }

  /** The bid prices of a core solve, as the whole network has them. */
  bidPrices({ bidPrices }: Point): Float64Array {
    return this.#markets && this.start ? networkBidPrices(this.instance, bidPrices, this.start.bidPrices) : bidPrices;
  }

  /** Prices everything else around the core's prices, which must be on the ladder. */
  complete(outcome: Outcome): Completion {
    const shop = this.#shop;
    const bidPrices = this.bidPrices(outcome);
    const plan = this.#others.plan(outcome, byStock(shop, bidPrices), shop.ladder);
    if (this.#markets && this.#mayClose) {
      const coreLoad = byStock(
        shop,
        bidPrices.map((_, resource) => loadOf(this.instance, outcome.sales, resource)),
      );
      const room = shop.forSale.map((seats, stock) => Math.max(0, seats - coreLoad[stock]));
      const allowance = shop.forSale.map((seats, stock) =>
        Math.max(0, 0.999 * this.#goal.capacityTolerance * Math.max(1, seats) - Math.max(0, coreLoad[stock] - seats)),
      );
      trimOthers(shop, this.#markets, plan, room, allowance);
    }
    const load = pick(shop.catalogue.sumOntoStocks(otherSales(plan)), shop.core.stocks);
    return { ...plan, bidPrices, load, revenue: otherRevenue(plan) };
  }
}

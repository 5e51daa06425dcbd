import { Decisions, Ladder, type Lapse } from "@railyield/railway";
import { countSeats, FareMenu, type Seats } from "@railyield/railway/internal";
import {
  compile,
  type Found,
  findPrices,
  type Instance,
  loadOf,
  type Outcome,
  Session,
  type SolveControl,
} from "@railyield/solver/internal";
import type { Inputs } from "@railyield/tables";
import type { Catalogue } from "./catalogue.ts";
import { assembleCore, coreValues } from "./core.ts";
import { type FareBounds, fareBounds } from "./fares.ts";
import { LARGE } from "./large.ts";
import type { Limits } from "./limits.ts";
import { OtherMarkets } from "./others/other-markets.ts";
import { type PreviousRun, previousBidPrices, previousPrices, previousRationing } from "./previous.ts";
import { limitsUnder, type PriceDecision, priceDecisions } from "./price-decisions.ts";
import { nearestCharged, type PriceConstraints } from "./price-list.ts";
import { pricePeriods } from "./price-periods.ts";
import { DayTariff, type TariffInputs } from "./products/day-tariff.ts";
import { type Completion, type Draft, pricesOf, repriced, SalesPlan, type WarmStart } from "./sales-plan.ts";
import type { RailSettings } from "./settings.ts";
import { findSplits, shortestFirst } from "./splits.ts";

export interface PricingInputs extends Pick<Inputs, "fares" | "overrides" | "changes">, TariffInputs {
  /** The warm start, and the reference for `maxChange`. */
  previous?: PreviousRun;
}

export interface PricingControl extends SolveControl {
  /** Leaves out what the overrides cost, which takes more solves. */
  skipsCosts?: boolean;
  /** Ends each search within about 0.1% of the optimum. */
  isRough?: boolean;
}

/** Prices exact to a fraction of a cent make the explanations add up. */
const PRICE_TOLERANCE = 0.002;

/** On the German feed, a search for this goal takes a third of the steps and ends within 0.1% of the optimum. */
const ROUGH = { capacityTolerance: 0.05, priceTolerance: Infinity, gainTolerance: 2e-4 };

/** One departure day, ready to be priced: all that a price rule may look at, and plans to compare. */
export class PricingDay {
  readonly settings: RailSettings;
  readonly session: Session;
  readonly skipsCosts: boolean;
  /** Under the fares alone. */
  readonly constraints: PriceConstraints & { fares: FareBounds };
  readonly periods: ReturnType<typeof pricePeriods>;
  readonly seats: Seats;
  readonly decisions: PriceDecision[];
  readonly lapsed: Lapse[];
  readonly hasOverrides: boolean;
  readonly markets?: OtherMarkets;
  readonly tariff?: DayTariff;
  /** By period: the warm start's prices. And, where prices must rise, those that it had on sale. */
  readonly earlier?: Float64Array[];
  readonly charged?: Float64Array;
  /** The limits that hold for every price charged. */
  allowed: Limits[];
  /** The limits under the decisions and the limit on change, whose cost is reported. */
  decided: Limits[] = [];
  readonly #previous?: PreviousRun;
  readonly #rough: Session;
  readonly #drafts = new Map<Limits[], Draft>();
  #instance?: Instance;

  constructor(catalogue: Catalogue, settings: RailSettings, inputs: PricingInputs, control: PricingControl = {}) {
    const { ration = true, priceTolerance = PRICE_TOLERANCE } = settings;
    const { previous } = inputs;
    this.settings = settings;
    this.session = new Session({ ...settings, ration, priceTolerance }, control, control.isRough ? ROUGH : {});
    this.#rough = new Session(this.session.settings, control, { ...this.session.goal, ...ROUGH });
    this.skipsCosts = control.skipsCosts ?? false;
    const { warnings } = this.session;
    const ladder = Ladder.charged(settings);
    const stated = fareBounds(catalogue, settings.tariff, inputs.fares);
    const fares = settings.ladder
      ? { ...stated, min: ladder.raise(catalogue.graph, stated.min.slice(), stated.max) }
      : stated;
    warnings.push(...fares.warnings);

    this.periods = pricePeriods(catalogue.tables, settings);
    const { table } = this.periods;
    const decisions = new Decisions(inputs, settings, warnings);
    const menu = FareMenu.of(catalogue, inputs, settings, warnings);
    this.decisions = priceDecisions(catalogue, fares, table, decisions, warnings, menu);
    this.seats = countSeats(catalogue, catalogue.tables.capacities, settings, inputs.bookings, decisions, warnings);
    this.lapsed = decisions.lapsed;
    this.hasOverrides = inputs.overrides !== undefined;
    this.markets = OtherMarkets.of(catalogue.tables, this.periods.shares);
    this.allowed = limitsUnder(catalogue, fares, table.rowCount, []);
    this.constraints = {
      ...{ catalogue, ladder, fares, forSale: this.seats.forSale, limits: this.allowed },
      core: assembleCore(catalogue, fares, this.seats, this.markets?.sizes),
      splits: settings.noSplitTickets ? shortestFirst(catalogue, findSplits(catalogue)) : undefined,
    };

    this.tariff = menu && new DayTariff(menu, this.constraints, this.periods, settings, inputs);
    if (this.markets) this.markets.fares = this.tariff?.choices;
    this.#previous = previous;
    this.earlier = previous && previousPrices(catalogue, table, previous);
    // The first period of the warm start holds the prices that were on sale. A decision holds a price only while it stands.
    if ((settings.rising || catalogue.tables.rival_offers?.rowCount) && previous)
      [this.charged] = previousPrices(
        catalogue,
        { ...table, first_day: previous.price_periods.first_day.slice(0, 1) },
        previous,
        true,
      );
  }

  /** The core over all price periods, with the fares as its bounds and every seat for sale. */
  get instance(): Instance {
    const { problem, graph } = this.constraints.core;
    const { table, segments } = this.periods;
    this.#instance ??= compile(problem, {
      periods: table.rowCount,
      segments,
      graph,
      threads: this.session.control.threads,
      fares: this.tariff && {
        choices: this.tariff.core,
        purposes: this.constraints.catalogue.tables.customer_groups.purpose_id,
      },
    });
    return this.#instance;
  }

  get warmStart(): WarmStart | undefined {
    const { catalogue, core } = this.constraints;
    if (!this.earlier || !this.#previous) return undefined;
    const { min, max } = this.instance;
    const prices = coreValues(core, this.earlier);
    for (let offer = 0; offer < prices.length; offer++)
      if (Number.isNaN(prices[offer])) prices[offer] = (min[offer] + max[offer]) / 2;
    return {
      prices,
      availability: this.#isLarge
        ? coreValues(core, previousRationing(catalogue, this.periods.table, this.#previous))
        : undefined,
      bidPrices: previousBidPrices(catalogue, core, this.#previous),
      all: this.earlier,
    };
  }

  get #isLarge(): boolean {
    return this.constraints.catalogue.size >= LARGE;
  }

  /** Where a search under similar limits should start. A small network can afford to open all its offers again. */
  startFrom(plan: Draft): WarmStart {
    const { prices, bidPrices, availability } = plan.outcome;
    return { prices, bidPrices, availability: this.#isLarge ? availability : undefined, all: pricesOf(plan) };
  }

  /** The same limits with their lowest prices on the ladder. */
  readonly onLadder = (limits: Limits): Limits => {
    const { catalogue, ladder } = this.constraints;
    return this.settings.ladder
      ? { ...limits, min: ladder.raise(catalogue.graph, limits.min.slice(), limits.max) }
      : limits;
  };

  /** Shares the seats between the core and the other markets. */
  salesPlan(limits: Limits[], start?: WarmStart, { goal } = this.session): SalesPlan {
    return new SalesPlan({ ...this.constraints, limits }, this.instance, this.markets, this.settings, goal, start);
  }

  #describe({ goal }: Session, revenue: number, { prices, sales, ...outcome }: Outcome, rest: Completion): Draft {
    const { instance } = this;
    const overfilled = instance.capacity.map((seats, resource) => {
      const load = rest.load[resource] + loadOf(instance, sales, resource);
      return Math.max(0, load - seats - goal.capacityTolerance * Math.max(1, seats));
    });
    return { revenue, rest, outcome: { ...outcome, prices, sales, bidPrices: rest.bidPrices }, overfilled };
  }

  /** Notes the plan within some limits, so that it is not made again. */
  remember(limits: Limits[], revenue: number, outcome: Outcome, rest: Completion): Draft {
    const draft = this.#describe(this.session, revenue, outcome, rest);
    this.#drafts.set(limits, draft);
    return draft;
  }

  /** The best plan within these limits, without a proof. `step` tells the user what it is for. */
  async draft(limits: Limits[], step: string, start?: WarmStart): Promise<Draft> {
    const known = this.#drafts.get(limits);
    if (known) return known;
    const { session } = this;
    const [sales, found] = await this.#search(session, limits, step, start);
    const { outcome } = repriced(found, nearestCharged({ ...this.constraints, limits }, found), session.goal);
    return this.remember(limits, found.outcome.revenue, outcome, sales.complete(outcome));
  }

  /**
   * A draft that only has to show which trains are full, and about what it earns. On a large network it is rough.
   * Without rationing only an overload shows that a train is full, and a rough search would overlook small ones.
   */
  async roughDraft(limits: Limits[], step: string, start?: WarmStart): Promise<Draft> {
    if (!this.#isLarge || !this.session.settings.ration || this.#drafts.has(limits))
      return this.draft(limits, step, start);
    const [sales, { outcome }] = await this.#search(this.#rough, limits, step, start);
    return this.#describe(this.#rough, outcome.revenue, outcome, sales.complete(outcome));
  }

  async #search(session: Session, limits: Limits[], step: string, start?: WarmStart): Promise<[SalesPlan, Found]> {
    session.control.onProgress?.(step);
    // A bare outcome may come from other decisions, so what it has closed is left out.
    const from = start && !start.all ? { prices: start.prices, bidPrices: start.bidPrices } : (start ?? this.warmStart);
    const sales = this.salesPlan(limits, from, session);
    return [sales, await findPrices(sales.instance, session, sales.start, !sales.start && session !== this.#rough)];
  }
}

import { groupBy, RuleGraph } from "@railyield/numerics";
import { mergePeriods } from "@railyield/numerics/internal";
import { type MarketTariff, withoutPromotions } from "@railyield/railway/internal";
import type { MarketForecast } from "@railyield/tables";
import {
  type DayRules,
  type Forecast,
  InputError,
  type Network,
  type Problem,
  type RailMarket,
  type Schedule,
} from "@railyield/tables";
import { type CreateSolver, type Market, oncePerMarket, type Revise } from "./policy.ts";
import type { Settings } from "./settings.ts";

export type SimulationInput = RailMarket &
  Pick<Forecast, "periods" | "demand" | "customer_groups"> &
  Partial<Pick<MarketForecast, "rival_offers" | "rival_choices">> &
  Pick<Schedule, "stations" | "classes" | "trains"> &
  Pick<Network, "markets" | "itineraries"> & { rules?: DayRules; tariff?: MarketTariff };

/** What the simulator is handed from other stages. */
export interface Services {
  createSolver: CreateSolver;
  revise?: Revise;
}

/** The booking periods from a day on, with the share of each that is left. */
function periodsFrom(
  periods: Forecast["periods"],
  today = Infinity,
): { periods: Forecast["periods"]; skipped: number; left: number[] } {
  const skipped = Math.min(periods.rowCount - 1, periods.last_day.filter((last) => last > today).length);
  const [first_day, last_day] = [
    periods.first_day.slice(skipped).map((first) => Math.min(first, today)),
    periods.last_day.slice(skipped),
  ];
  const left = Array.from(
    first_day,
    (first, k) => (first - last_day[k] + 1) / (periods.first_day[skipped + k] - last_day[k] + 1),
  );
  return { periods: { rowCount: first_day.length, first_day, last_day }, skipped, left };
}

/** The fare products for a plan of `count` periods. It leaves out promotions, and takes any other quota to last. */
function faresFor(
  { tariff, periods, groups }: Omit<Market, "optimise" | "revised" | "beside">,
  from: number,
  count: number,
): Parameters<CreateSolver>[2] {
  const left = [...periods.first_day.keys()].slice(from);
  const merged = Array.from({ length: count }, (_, k) => left.slice(k, k + 1 < count ? k + 1 : undefined));
  return (
    tariff && {
      choices: withoutPromotions(mergePeriods(tariff.choices, periods.rowCount, merged)),
      purposes: groups.purpose_id,
    }
  );
}

/** A market like another, under other beliefs about its customers. Expected `refunds` let it plan more tickets than seats. */
export function withBeliefs(
  market: Omit<Market, "optimise" | "revised" | "beside">,
  problem: Problem,
  sizes: Float64Array,
  services: Services,
  refunds: number,
): Market {
  const solvers = new Map<string, ReturnType<CreateSolver>>();
  const { segments, choices } = problem;
  const own: Market = {
    ...market,
    problem,
    sizes,
    async optimise(customers, seats, { method = "default", warmStart, from } = {}) {
      const count = customers.length / segments.rowCount;
      const first = market.tariff ? (from ?? market.periods.rowCount - count) : 0;
      const solver =
        solvers.get(`${count} ${first}`) ?? services.createSolver(problem, count, faresFor(market, first, count));
      solvers.set(`${count} ${first}`, solver);
      const capacities = refunds > 0 ? seats.map((left) => left / (1 - refunds)) : seats;
      return (await solver.solve({ method, bound: "none", ration: true }, { sizes: customers, capacities, warmStart }))
        .tables;
    },
    beside: (outside) =>
      withBeliefs(
        market,
        { ...problem, segments: { ...segments, outside_attraction: outside } },
        sizes,
        services,
        refunds,
      ),
    revised(history) {
      if (!services.revise)
        throw new InputError("a policy that learns needs the simulator to be given a function that revises");
      if (history.length === 0) return own;
      const observations = history.map((stretch) => ({
        ...stretch,
        sizes: sizesIn(own, stretch.period).map((size) => size * stretch.share),
      }));
      const factors = services.revise({ segments: market.groups, choices }, observations);
      const price_sensitivity = choices.price_sensitivity.map(
        (beta, row) => beta * factors.sensitivities[choices.segment_id[row]],
      );
      const customers = sizes.map((size, at) => size * factors.sizes[at % segments.rowCount]);
      return withBeliefs(
        { ...market, original: own },
        { ...problem, choices: { ...choices, price_sensitivity } },
        customers,
        services,
        refunds,
      );
    },
  };
  return own;
}

/** Booking classes beyond this many would only slow the leg-based policies. */
const MAX_CLASSES = 400;

/** The market as policies see it, with demand scaled by a factor. */
export function describeMarket(input: SimulationInput, factor: number, settings: Settings, services: Services): Market {
  const { problem, demand, rail_offers, rail_resources } = input;
  const { periods, skipped, left } = periodsFrom(input.periods, input.rules?.daysToDeparture);
  const { offers, resources, segments, usage } = problem;
  const sizes = new Float64Array(periods.rowCount * segments.rowCount);
  for (let row = 0; row < demand.rowCount; row++) {
    const period = demand.period_id[row] - skipped;
    if (period >= 0)
      sizes[period * segments.rowCount + demand.group_id[row]] += factor * left[period] * demand.size[row];
  }
  const lowest = offers.min_price.reduce((a, b) => Math.min(a, b), Infinity);
  const highest = offers.max_price.reduce((a, b) => Math.max(a, b), 0);
  // The classes pass through the usual lowest fare, such as 19, 29, 39.
  const usual = offers.min_price.filter((_, offer) => rail_offers.class_id[offer] === 0).sort()[
    (rail_offers.class_id.filter((id) => id === 0).length - 1) >> 1
  ];
  const step = Math.max(settings.fareStep, (highest - lowest) / MAX_CLASSES);
  const first = usual - step * Math.floor((usual - lowest) / step);
  const market = {
    groups: input.customer_groups,
    ...(input.tariff && { tariff: input.tariff }),
    problem,
    rail_offers,
    rail_resources,
    periods,
    sizes,
    resourcesOf: groupBy(usage.offer_id, offers.rowCount, usage.resource_id),
    offersOn: groupBy(usage.resource_id, resources.rowCount, usage.offer_id),
    fares: Array.from({ length: Math.ceil((highest - first) / step) + 1 }, (_, k) => first + k * step),
    discounts: settings.discounts.toSorted((a, b) => b - a),
  };
  return withBeliefs(market, problem, sizes, services, settings.customers.refundShare ?? 0);
}

export const ruleGraphOf = oncePerMarket(
  ({ problem: { offers, price_rules: rules } }) =>
    new RuleGraph(offers.rowCount, { lower: rules.lower_offer_id, higher: rules.higher_offer_id, gap: rules.gap }),
);

/** The network plan for every period, made once before sales open. */
export const openingPlan = oncePerMarket(
  async (market) => (await market.optimise(market.sizes, market.problem.resources.capacity)).prices,
);

/** Its prices, by period. */
export const openingPrices = oncePerMarket(async (market): Promise<Float64Array[]> => {
  const prices = await openingPlan(market.original ?? market);
  const count = market.problem.offers.rowCount;
  return Array.from(market.periods.first_day, (_, period) =>
    prices.price.subarray(period * count, (period + 1) * count),
  );
});

export function sizesIn({ sizes, problem: { segments } }: Market, period: number): Float64Array {
  return sizes.subarray(period * segments.rowCount, (period + 1) * segments.rowCount);
}

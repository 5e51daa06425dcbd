import { Random } from "@railyield/numerics";
import {
  type Control,
  InputError,
  type Inputs,
  ItineraryNames,
  type OrArrow,
  parseSettings,
  problemTables,
  toColumns,
} from "@railyield/tables";
import { type Horizon, sellHorizon } from "./booking-office.ts";
import { type Budgets, budgetsOf } from "./budgets.ts";
import { type Customers, drawCustomers, STREAMS, type Surge } from "./customers.ts";
import { drawCorrelatedErrors } from "./errors.ts";
import { type Records, recordHistory } from "./history.ts";
import { describeMarket, type Services, type SimulationInput, withBeliefs } from "./market.ts";
import { legPolicies } from "./policies/leg-based.ts";
import { INFORMED, networkPolicies } from "./policies/network.ts";
import type { CreateSolver, Market, Policy, Revise, Stretch } from "./policy.ts";
import { reactingRival } from "./reacting-rival.ts";
import { measureRun, type PolicyRun, type Replication } from "./results.ts";
import { type Settings, type SimulationSettings, simulationSettings } from "./settings.ts";

const LEVELS = { low: 0.7, base: 1, high: 1.3 };
/** Customers in one booking horizon. */
const MAX_CUSTOMERS = 1e9;
const [MIN_FACTOR, MAX_FACTOR] = [2 ** -8, 2 ** 6];

function checkInformed(policies: Policy[], { kind }: Settings["customers"]): void {
  if (kind !== "logit" && policies.some(({ name }) => name === INFORMED))
    throw new InputError(`${INFORMED} knows the true logit, and ${kind} customers follow none; leave that policy out`);
}

/** Plays booking horizons (4.3.2). A replication depends only on the input, the settings and its index. */
export class Simulator {
  readonly #input: SimulationInput;
  readonly #settings: Settings;
  readonly #services: Services;
  readonly #policies: Policy[];
  #factor?: Promise<number>;
  #market?: Market;
  #budgets?: Promise<Budgets | undefined>;
  #commonBound?: number;

  /** `ownPolicies` run beside the built-in ones that the settings name. The policies that learn need `revise`. */
  constructor(
    input: OrArrow<SimulationInput>,
    settings: SimulationSettings,
    createSolver: CreateSolver,
    ownPolicies: Policy[] = [],
    revise?: Revise,
  ) {
    const tables = toColumns<SimulationInput>(input);
    this.#input = { ...tables, problem: toColumns(tables.problem, problemTables) };
    this.#settings = parseSettings(simulationSettings, settings);
    this.#services = { createSolver, revise };
    const known = [...networkPolicies(this.#settings), ...legPolicies, ...ownPolicies];
    const names = known.map(({ name }) => name);
    const repeated = names.find((name, k) => names.indexOf(name) < k);
    if (repeated) throw new InputError(`two policies are named ${repeated}`);
    const unknown = this.#settings.policies.find((name) => !names.includes(name));
    if (unknown) throw new InputError(`unknown policy ${unknown}; there are ${names.join(", ")}`);
    this.#policies = [
      ...new Set([...this.#settings.policies.map((name) => known[names.indexOf(name)]), ...ownPolicies]),
    ];
    checkInformed(this.#policies, this.#settings.customers);
  }

  /** The factor on the forecast that the demand setting stands for. Pass it on as `demand` to spare other threads the search. */
  demandFactor(control: Control = {}): Promise<number> {
    const { demand } = this.#settings;
    if (typeof demand === "number" || demand === "forecast") return Promise.resolve(demand === "forecast" ? 1 : demand);
    this.#factor ??= this.#calibrate(control).then((base) => base * LEVELS[demand]);
    return this.#factor;
  }

  async replicate(index: number): Promise<Replication> {
    const market = await this.#scaledMarket();
    const customers = await this.#draw(market, index);
    const runs: PolicyRun[] = [];
    let budgets = 0;
    for (const policy of this.#policies) {
      const { run, horizon } = await this.#play(policy, market, customers, index);
      runs.push(run);
      budgets = horizon.budgets;
    }
    if (customers.budgets) return { index, bound: budgets, runs };
    // No bound is known for fare products, or beside a rival that reacts.
    if (market.tariff || this.#settings.rival.reaction !== "hold") return { index, bound: 0, runs };
    const bound = this.#commonBound ?? this.#bound(market, customers);
    if (this.#settings.forecast === "perfect") this.#commonBound = bound;
    return { index, bound, runs };
  }

  /**
   * Sells to the customers of `truth`, a simulator with the same offers and segments, under this one's forecast and policies.
   * It gives each policy's results, and what it offered and sold.
   */
  async sellTo(truth: Simulator, index: number): Promise<{ run: PolicyRun; history: Stretch[] }[]> {
    const [market, real] = [await this.#scaledMarket(), await truth.#scaledMarket()];
    if (market.problem.choices.offer_id.join() !== real.problem.choices.offer_id.join())
      throw new InputError("the true customers must choose among the same offers");
    checkInformed(this.#policies, truth.#settings.customers);
    const customers = await truth.#draw(real, index);
    const results: { run: PolicyRun; history: Stretch[] }[] = [];
    for (const policy of this.#policies) {
      const { run, horizon } = await this.#play(policy, market, customers, index, real);
      results.push({ run, history: horizon.history });
    }
    return results;
  }

  #trueBudgets(): Promise<Budgets | undefined> {
    this.#budgets ??= budgetsOf(this.#input, this.#settings, this.#services);
    return this.#budgets;
  }

  async #draw(market: Market, index: number): Promise<Customers> {
    const { seed, forecast, forecastError, errors, customers: habits } = this.#settings;
    return drawCustomers(market, seed, index, {
      error: forecast === "imperfect" ? forecastError : 0,
      surge: this.#surge(market),
      habits,
      budgets: await this.#trueBudgets(),
      ...(forecast === "correlated" && drawCorrelatedErrors(market, errors, new Random(seed, STREAMS.errors, index))),
    });
  }

  /** A sales history, as `calibrateFromHistory` reads it. */
  async history(control: Control = {}): Promise<NonNullable<Inputs["sales_history"]>> {
    return (await this.records(control)).history;
  }

  /** The same, and with fare products also its tickets. */
  async records(control: Control = {}): Promise<Records> {
    return recordHistory(this.#input, await this.#scaledMarket(), this.#settings, await this.#trueBudgets(), control);
  }

  async #scaledMarket(): Promise<Market> {
    const factor = await this.demandFactor();
    this.#market ??= describeMarket(this.#input, factor, this.#settings, this.#services);
    return this.#market;
  }

  async #play(
    policy: Policy,
    market: Market,
    customers: Customers,
    index: number,
    real = market,
  ): Promise<{ run: PolicyRun; horizon: Horizon }> {
    if (customers.sizes.reduce((sum, size) => sum + size, 0) > MAX_CUSTOMERS)
      throw new InputError(`more than the limit of ${MAX_CUSTOMERS} customers in one booking horizon`);
    const known = policy.name === INFORMED ? this.#informed(real, customers) : market;
    const controller = await policy.start(known, new Random(this.#settings.seed, STREAMS.policy, index));
    const { rules } = this.#input;
    const rival = reactingRival(this.#input, real, this.#settings.rival);
    const horizon = await sellHorizon(real, customers, controller, rules, rival);
    return { run: measureRun(policy.name, real, horizon, rules?.oversell), horizon };
  }

  /** The market as it really is. An outside option that changes by period is averaged over its customers. */
  #informed(market: Market, { utility, priceSensitivity, sizes, outsideFactors }: Customers): Market {
    const { segments, choices } = market.problem;
    const outside_attraction = segments.outside_attraction.map((usual, segment) => {
      let [weighted, customers] = [0, 0];
      for (let at = segment; at < sizes.length; at += segments.rowCount) {
        weighted += sizes[at] * outsideFactors[at];
        customers += sizes[at];
      }
      return usual * (weighted / customers || 1);
    });
    const problem = {
      ...market.problem,
      segments: { ...segments, outside_attraction },
      choices: { ...choices, utility, price_sensitivity: priceSensitivity },
    };
    return withBeliefs(market, problem, sizes, this.#services, this.#settings.customers.refundShare ?? 0);
  }

  #bound({ problem, periods }: Market, { utility, priceSensitivity, sizes, outsideFactors }: Customers): number {
    const truth = { ...problem, choices: { ...problem.choices, utility, price_sensitivity: priceSensitivity } };
    return this.#services.createSolver(truth, periods.rowCount).revenueCeiling({ sizes, outsideFactors });
  }

  #surge({ sizes, periods }: Market): Surge | undefined {
    const { surge } = this.#settings;
    if (!surge) return undefined;
    const { market_id: marketOf } = this.#input.customer_groups;
    const bySegment = new Float64Array(marketOf.length);
    const byMarket = new Float64Array(this.#input.markets.rowCount);
    sizes.forEach((size, at) => {
      bySegment[at % marketOf.length] += size;
      byMarket[marketOf[at % marketOf.length]] += size;
    });
    const names = new ItineraryNames(this.#input);
    const chosen = surge.market
      ? names.findMarket(names.stations.one(surge.market[0]), names.stations.one(surge.market[1]))
      : byMarket.indexOf(byMarket.reduce((a, b) => Math.max(a, b)));
    if (!(byMarket[chosen] > 0))
      throw new InputError(`the surge's market ${surge.market?.join(" to ")} is not in the core network`);
    return {
      period: Math.max(
        0,
        periods.first_day.findLastIndex((day) => day >= surge.daysBefore),
      ),
      sizes: bySegment.map((size, segment) => (marketOf[segment] === chosen ? surge.size * size : 0)),
    };
  }

  /** Section 4.3.3: brackets and then bisects the factor at which discount control leaves the set share of bottlenecks. */
  async #calibrate(control: Control): Promise<number> {
    const [discount] = legPolicies;
    // A share of few resources is noisy, so small networks get more horizons.
    const horizons = Math.min(12, Math.max(2, Math.round(4000 / this.#input.problem.resources.rowCount)));
    // Always among logit customers, so that the kinds meet at one level. No level need fill the trains with the others.
    const deviations = { habits: this.#settings.customers, budgets: undefined };
    const isTooBusy = async (factor: number): Promise<boolean> => {
      control.signal?.throwIfAborted();
      control.onProgress?.(`base demand: trying ${factor.toFixed(3)} times the forecast`);
      const market = describeMarket(this.#input, factor, this.#settings, this.#services);
      let share = 0;
      for (let index = -1; index >= -horizons; index--) {
        const customers = drawCustomers(market, this.#settings.seed, index, deviations);
        share += (await this.#play(discount, market, customers, index)).run.bottleneckShare / horizons;
      }
      return share >= this.#settings.bottleneckShare;
    };
    let [low, high] = [0, Infinity];
    for (
      let factor = 1;
      high / low > 1.015;
      factor = low === 0 ? high / 2 : high === Infinity ? 2 * low : Math.sqrt(low * high)
    ) {
      if (factor < MIN_FACTOR || factor > MAX_FACTOR)
        throw new InputError(
          "no level of demand gives the bottleneck share that defines base demand; give a factor instead",
        );
      if (await isTooBusy(factor)) high = factor;
      else low = factor;
    }
    return Math.sqrt(low * high);
  }
}

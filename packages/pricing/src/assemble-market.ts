import { pick } from "@railyield/numerics/internal";
import { Decisions, Inventory, Ladder } from "@railyield/railway";
import type { Seats } from "@railyield/railway/internal";
import {
  countSeats,
  FareMenu,
  fareTickets,
  type InventoryTables,
  type MarketTariff,
  oversellOf,
  type SeatCounts,
  type TariffTables,
} from "@railyield/railway/internal";
import {
  type DayRules,
  type Inputs,
  type Network,
  type OrArrow,
  parseSettings,
  type RailMarket,
  toColumns,
} from "@railyield/tables";
import type { RailTables } from "./catalogue.ts";
import { assembleCore } from "./core.ts";
import { byLegClass } from "./others/share-seats.ts";
import { limitsUnder, percentFactors, priceDecisions } from "./price-decisions.ts";
import { pricePeriods } from "./price-periods.ts";
import { PricingDay } from "./pricing-day.ts";
import { DayTariff } from "./products/day-tariff.ts";
import { catalogueOf } from "./rules/all-rules.ts";
import { type PricingSettings, pricingSettings, type RailSettings, settingsUnder } from "./settings.ts";

type DayInputs = Pick<Inputs, "fares" | "bookings" | "overrides" | "changes"> & TariffTables;

function marketTariff(day: PricingDay, inputs: DayInputs, legClasses: Int32Array): MarketTariff | undefined {
  const { tariff, constraints, settings } = day;
  if (!tariff) return undefined;
  const periods = pricePeriods(constraints.catalogue.tables, { ...settings, periods: "all" });
  const { menu, core: choices, quotas } = new DayTariff(tariff.menu, constraints, periods, settings, inputs);
  return {
    ...{ choices, closes: fareTickets(menu).closes, quotaLeft: quotas.map(({ left }) => pick(left, legClasses)) },
    ...{
      products: menu.products.map(({ name }) => name),
      reductions: ["", ...menu.reductions.map(({ name }) => name)],
    },
  };
}

/** The core's one period. The seats that a plan without any decision on prices gives to the other markets are held for them. */
function assemble(day: PricingDay, inputs: DayInputs): RailMarket & { tariff?: MarketTariff; products: Int32Array } {
  const { constraints } = day;
  const { problem, rail_offers, rail_resources, legClasses, products } = assembleCore(
    constraints.catalogue,
    constraints.fares,
    day.seats,
  );
  const tariff = day.tariff && { tariff: marketTariff(day, inputs, legClasses) };
  if (!day.markets) return { problem, rail_offers, rail_resources, products, ...tariff };
  const shared = day.salesPlan(constraints.limits).instance.capacity;
  const capacity = pick(byLegClass(constraints, shared), legClasses).map(Math.round);
  return {
    problem: { ...problem, resources: { ...problem.resources, capacity } },
    rail_offers,
    rail_resources: {
      ...rail_resources,
      others: problem.resources.capacity.map((forSale, resource) => forSale - capacity[resource]),
    },
    products,
    ...tariff,
  };
}

const dayOf = (tables: OrArrow<RailTables>, settings: RailSettings, inputs: DayInputs): PricingDay =>
  new PricingDay(
    catalogueOf(toColumns<RailTables>(tables), settings),
    { ...settings, priceTolerance: Infinity },
    inputs,
  );

/**
 * One period of a run's pricing problem, over the whole booking horizon: what `simulate` needs. The seats that a plan
 * for that horizon gives to the markets outside the core are held for them.
 */
export function assembleMarket(
  tables: OrArrow<RailTables>,
  options: PricingSettings = {},
  given: OrArrow<Pick<Inputs, "fares" | "products" | "reductions">> = {},
): RailMarket & { tariff?: MarketTariff } {
  const { tariff, flexibleShare, standingRoom, date, lapseUnmatched } = parseSettings(pricingSettings, options);
  const { fares, products, reductions } = toColumns<DayInputs>(given);
  const inputs = { fares, products, reductions };
  const settings = settingsUnder(inputs, { tariff, flexibleShare, standingRoom, date, lapseUnmatched });
  const { products: _, ...market } = assemble(dayOf(tables, settings, inputs), inputs);
  return market;
}

/** The same from today on, with the bookings on hand, and with the decisions and rules that every policy must keep. */
export function assembleDay(
  tables: OrArrow<RailTables>,
  options: PricingSettings = {},
  given: OrArrow<DayInputs> = {},
): RailMarket & { tariff?: MarketTariff; rules: DayRules } {
  const inputs = toColumns<DayInputs>(given);
  const settings = settingsUnder(inputs, options);
  const { ladder, daysToDeparture, maxChange, rising } = settings;
  // A simulation returns refunded seats itself.
  const day = dayOf(
    tables,
    { ...settings, refundShare: 0, ladder: undefined, noSplitTickets: false, periods: "now-and-rest" },
    inputs,
  );
  const { problem, products, ...market } = assemble(day, inputs);
  const { catalogue, fares } = day.constraints;

  const { table } = pricePeriods(catalogue.tables, { ...settings, periods: "all" });
  const decisions = priceDecisions(
    catalogue,
    fares,
    table,
    new Decisions(inputs, settings),
    [],
    FareMenu.of(catalogue, inputs, settings),
  );
  const periods = limitsUnder(catalogue, fares, table.rowCount, decisions).map(({ min, max, isOpen }, period) => ({
    min: pick(min, products),
    max: pick(max, products),
    isOpen: pick(isOpen, products),
    factor: pick(percentFactors(catalogue, decisions, period), products),
  }));
  const offers = {
    ...problem.offers,
    min_price: problem.offers.min_price.map((_, offer) => Math.min(...periods.map(({ min }) => min[offer]))),
    max_price: problem.offers.max_price.map((_, offer) => Math.max(...periods.map(({ max }) => max[offer]))),
  };
  const rungs =
    ladder === undefined
      ? undefined
      : new Ladder(settings).rungsTo(offers.max_price.reduce((a, b) => Math.max(a, b), 0));
  return {
    ...market,
    problem: { ...problem, offers },
    rules: { daysToDeparture, periods, rungs, maxChange, rising, oversell: oversellOf(settings) },
  };
}

/** By `leg × classes + class`: the seats that are held back, the tickets that the others may hold at any one time, and those booked. */
export function seatsForSale(
  tables: InventoryTables & Pick<Network, "capacities">,
  options: PricingSettings,
  { bookings, changes }: Pick<Inputs, "bookings" | "changes">,
): SeatCounts & Pick<Seats, "seats"> {
  const settings = parseSettings(pricingSettings, options);
  const { seats, held, room, booked } = countSeats(
    new Inventory(tables),
    tables.capacities,
    settings,
    bookings,
    new Decisions({ changes }, settings),
  );
  return { seats, held, room, booked };
}

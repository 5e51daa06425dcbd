import { type DayRules, type Inputs, type OrArrow, parseSettings, type RailMarket, toColumns } from "@railyield/tables";
import { pick } from "../model/pick.ts";
import { Session } from "../session.ts";
import { Catalogue, type RailTables } from "./catalogue.ts";
import { assembleCore } from "./core.ts";
import { fareBounds } from "./fares.ts";
import { Ladder } from "./ladder.ts";
import { OtherMarkets } from "./others/other-markets.ts";
import { byStock } from "./others/share-seats.ts";
import { readOverrides } from "./override-rows.ts";
import { applyOverrides } from "./overrides.ts";
import { pricePeriods } from "./price-periods.ts";
import { corePeriods, SalesPlan } from "./sales-plan.ts";
import { countSeats, oversellOf } from "./seats.ts";
import { type PricingSettings, pricingSettings, type RailSettings } from "./settings.ts";

type DayInputs = Pick<Inputs, "fares" | "bookings" | "overrides">;

function assemble(
  catalogue: Catalogue,
  settings: RailSettings,
  inputs: DayInputs,
): RailMarket & { products: Int32Array; fares: ReturnType<typeof fareBounds> } {
  const { tables } = catalogue;
  const fares = fareBounds(catalogue, settings.tariff, inputs.fares);
  const seats = countSeats(catalogue, settings, inputs);
  const { problem, rail_offers, rail_resources, stocks, products } = assembleCore(catalogue, fares, seats);
  const periods = pricePeriods(tables, settings);
  const markets = OtherMarkets.of(tables, periods.shares);
  if (!markets) return { problem, rail_offers, rail_resources, products, fares };

  const core = assembleCore(catalogue, fares, seats, markets.sizes);
  const limits = applyOverrides(catalogue, fares, periods.table.rowCount, [], []);
  const shop = { catalogue, core, ladder: Ladder.charged(settings), fares, forSale: seats.forSale, limits };
  const instance = corePeriods(core, periods);
  const plan = new SalesPlan(shop, instance, markets, settings, new Session(settings, {}).goal);
  const capacity = pick(byStock(shop, plan.instance.capacity), stocks).map(Math.round);
  return {
    problem: { ...problem, resources: { ...problem.resources, capacity } },
    rail_offers,
    rail_resources: {
      ...rail_resources,
      others: problem.resources.capacity.map((forSale, resource) => forSale - capacity[resource]),
    },
    products,
    fares,
  };
}

/**
 * One period of a run's pricing problem, over the whole booking horizon: what `simulate` needs. The seats that a plan for
 * that horizon gives to the markets outside the core are held for them.
 */
export function assembleMarket(
  tables: OrArrow<RailTables>,
  options: PricingSettings = {},
  inputs: OrArrow<Pick<Inputs, "fares">> = {},
): RailMarket {
  const { tariff, flexibleShare, standingRoom } = parseSettings(pricingSettings, options);
  const settings = parseSettings(pricingSettings, { tariff, flexibleShare, standingRoom });
  const catalogue = new Catalogue(toColumns<RailTables>(tables), tariff);
  const { problem, rail_offers, rail_resources } = assemble(catalogue, settings, {
    fares: toColumns<DayInputs>(inputs).fares,
  });
  return { problem, rail_offers, rail_resources };
}

/** The same from today on, with the bookings on hand, and with the overrides and rules that every policy must keep. */
export function assembleDay(
  tables: OrArrow<RailTables>,
  options: PricingSettings = {},
  given: OrArrow<DayInputs> = {},
): RailMarket & { rules: DayRules } {
  const inputs = toColumns<DayInputs>(given);
  const settings = parseSettings(pricingSettings, options);
  const { ladder, tariff, daysToDeparture, maxChange, rising } = settings;
  const catalogue = new Catalogue(toColumns<RailTables>(tables), tariff);
  // A simulation returns refunded seats itself.
  const { problem, products, fares, ...market } = assemble(
    catalogue,
    { ...settings, refundShare: 0, ladder: undefined, periods: "now-and-rest" },
    inputs,
  );
  const { table } = pricePeriods(catalogue.tables, { ...settings, periods: "all" });
  const overrides = inputs.overrides ? readOverrides(catalogue, table, inputs.overrides, settings.date, []) : [];
  const periods = applyOverrides(catalogue, fares, table.rowCount, overrides, []).map(
    ({ min, max, isOpen }, period) => {
      const factor = new Float64Array(catalogue.size).fill(1);
      for (const own of overrides.filter((each) => each.action === "change" && (each.period ?? period) === period))
        for (const product of own.products) factor[product] *= 1 + own.value / 100;
      return {
        min: pick(min, products),
        max: pick(max, products),
        isOpen: pick(isOpen, products),
        factor: pick(factor, products),
      };
    },
  );
  const offers = {
    ...problem.offers,
    min_price: problem.offers.min_price.map((_, offer) => Math.min(...periods.map(({ min }) => min[offer]))),
    max_price: problem.offers.max_price.map((_, offer) => Math.max(...periods.map(({ max }) => max[offer]))),
  };
  const highest = offers.max_price.reduce((a, b) => Math.max(a, b), 0);
  const rungs =
    typeof ladder === "number"
      ? Array.from({ length: Math.ceil(highest / ladder) + 1 }, (_, k) => (tariff.minFare % ladder) + k * ladder)
      : ladder?.toSorted((a, b) => a - b);
  return {
    ...market,
    problem: { ...problem, offers },
    rules: { daysToDeparture, periods, rungs, maxChange, rising, oversell: oversellOf(settings) },
  };
}

import type { Point } from "../solve/point.ts";
import { limitChange, type Range } from "./limit-change.ts";
import type { Override } from "./override-rows.ts";
import { applyChanges, attributed, type Limits } from "./overrides.ts";
import { type PreviousRun, previousPrices } from "./previous.ts";
import type { Shop } from "./price-list.ts";
import { periodCustomers, type pricePeriods } from "./price-periods.ts";
import { drawPriceTests, type Lot } from "./price-tests.ts";
import { reachRanges, risingRanges, stayNear } from "./reach.ts";
import { risingLimits } from "./rising.ts";
import type { Draft } from "./sales-plan.ts";
import type { RailSettings } from "./settings.ts";

interface Day {
  periods: ReturnType<typeof pricePeriods>;
  overrides: Override[];
  previous?: PreviousRun;
  /** Its prices, by today's periods. */
  earlier?: Float64Array[];
}

export interface Narrowed {
  shop: Shop;
  /** The limits that hold whatever else is charged: those of the fares, the overrides and the limit on change. */
  allowed: Limits[];
  /** Where the prices that the model has seen limit the plan: their ranges, and the plan within them. */
  reach?: { ranges: Range[]; plan: Draft };
  /** The plans before prices had to rise, and before the tests. */
  falling?: Draft;
  untested?: Draft;
  lots?: Lot[];
}

/** Narrows the limits by the rules that count from other prices, each within what the ones before it have left. */
export async function narrowLimits(
  given: Shop,
  { periods, overrides, previous, earlier }: Day,
  settings: RailSettings,
  draft: (shop: Shop, step: string, start?: Point) => Promise<Draft>,
): Promise<Narrowed> {
  const { catalogue, ladder } = given;
  const { maxChange } = settings;
  const pricesOf = ({ rest }: Draft): Float64Array[] => rest.periods.map(({ prices }) => prices);
  let { limits } = given;

  // The first period of the warm start holds the prices that were on sale.
  const [charged] =
    settings.rising && previous
      ? previousPrices(
          catalogue,
          { ...periods.table, first_day: previous.price_periods.first_day.slice(0, 1) },
          previous,
        )
      : [];
  const seen = reachRanges(catalogue, periods, settings.reach);
  const ranges = seen && settings.rising ? risingRanges(seen, charged) : seen;

  const changes = overrides.filter(({ action }) => action === "change");
  if (changes.length > 0) {
    const before = ranges
      ? (await stayNear(given, ranges, draft)).plan
      : await draft(given, "prices before the changes in percent");
    limits = limits.map((own, period) =>
      applyChanges(catalogue, ladder, own, period, changes, pricesOf(before)[period]),
    );
  }
  if (earlier && maxChange !== undefined)
    limits = limits.map((own, period) =>
      attributed(
        own,
        limitChange(catalogue, ladder, own, earlier[period], maxChange),
        () => `the limit on change of ${maxChange}`,
      ),
    );
  const allowed = limits;
  const near = ranges && (await stayNear({ ...given, limits }, ranges, draft));
  limits = near?.limits ?? limits;
  const reached = limits;

  const falling = settings.rising
    ? (near?.plan ?? (await draft({ ...given, limits }, "prices that may fall")))
    : undefined;
  if (falling) {
    const customers = periodCustomers(periods);
    limits = risingLimits({ ...given, limits }, pricesOf(falling), customers, charged).map((own, period) =>
      attributed(reached[period], own, () => "the rule that prices never fall"),
    );
  }

  const untested = settings.testPrices
    ? (!falling && near?.plan) || (await draft({ ...given, limits }, "prices before the tests"))
    : undefined;
  const tests = untested && drawPriceTests({ ...given, limits }, untested, settings);
  const reach = near && { ranges, plan: near.plan };
  return { shop: { ...given, limits: tests?.limits ?? limits }, allowed, reach, falling, untested, lots: tests?.lots };
}

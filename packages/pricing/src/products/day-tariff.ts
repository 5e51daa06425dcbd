import { type Bounds, type FareChoices, selectSeats } from "@railyield/numerics/internal";
import { FareMenu, type TariffTables } from "@railyield/railway/internal";
import { failTogether, InputError, type Inputs, placeOf } from "@railyield/tables";
import type { Catalogue } from "../catalogue.ts";
import type { FareBounds } from "../fares.ts";
import type { PriceConstraints } from "../price-list.ts";
import type { pricePeriods } from "../price-periods.ts";
import { reachRanges } from "../seen-ranges.ts";
import type { RailSettings } from "../settings.ts";
import { anchorsOf, fareChoicesOf, kindShares } from "./fare-choices.ts";

export interface TariffInputs extends TariffTables, Pick<Inputs, "bookings"> {
  /** The products and reductions that the forecast stands for, where others are being tried. */
  usualTariff?: TariffTables;
}

/**
 * Quotas start all but closed. Were they open to all, no price above theirs would matter, and the optimiser would stay at their
 * price.
 */
export const LEAST_OPEN = 1e-9;

/** One day's fare products and reductions, as the solver and the other markets see them. */
export class DayTariff {
  readonly menu: FareMenu;
  /** For every seat, and for the core's. The quotas' state changes in place. */
  readonly choices: FareChoices;
  readonly core: FareChoices;
  /** For each quota, by leg class: the tickets left, the share of the customers who find it open, and its bid price. */
  readonly quotas: Record<"left" | "open" | "bid", Float64Array>[];
  readonly #catalogue: Catalogue;
  readonly #coreSeats: Int32Array;

  /** `menu` has taken up the day's decisions. */
  constructor(
    menu: FareMenu,
    { catalogue, core, fares }: Pick<PriceConstraints, "catalogue" | "core"> & { fares: FareBounds },
    periods: ReturnType<typeof pricePeriods>,
    settings: RailSettings,
    inputs: TariffInputs,
  ) {
    checkCaps(menu, inputs.reductions, fares);
    if (inputs.reductions && settings.discountCards.length > 0)
      throw new InputError("give cards either as --reductions or as pricing.discountCards, not both");
    const tables = inputs.usualTariff ?? inputs;
    const usual = FareMenu.of(catalogue, tables, { ...settings, lapseUnmatched: true });
    const choicesOf = (some: FareMenu, { reductions }: TariffTables): FareChoices =>
      fareChoicesOf(catalogue, some, kindShares(some, catalogue.tables, reductions), fares.flexible, periods.table);
    const stated = choicesOf(menu, inputs);
    const anchors = usual && anchorsOf(catalogue, choicesOf(usual, tables), fares, reachRanges(catalogue, periods, 0));
    this.menu = menu;
    this.choices = { ...stated, ...anchors };
    this.core = selectSeats(this.choices, core.products);
    this.#catalogue = catalogue;
    this.#coreSeats = core.products;
    this.quotas = menu.quotas.map((_, quota) => {
      const left = menu
        .quotaLeft(quota, inputs.bookings)
        .map((count) => Math.max(0, count) / (1 - settings.refundShare));
      return {
        left,
        open: left.map((count) => (count === Infinity ? 1 : count > 0 ? LEAST_OPEN : 0)),
        bid: left.map(() => 0),
      };
    });
    this.applyQuotas();
  }

  /** A seat's quota is as open as on its tightest leg, and costs the bid prices of all. */
  applyQuotas(): void {
    const [{ choices, core, quotas }, catalogue] = [this, this.#catalogue];
    for (const [quota, { open, bid }] of quotas.entries()) {
      const charges = catalogue.sumOverLegs(bid);
      for (let seat = 0, at = quota; seat < catalogue.size; seat++, at += quotas.length) {
        choices.quotaOpen[at] = Math.min(...catalogue.legClassesOf(seat).map((legClass) => open[legClass]));
        choices.quotaCharge[at] = charges[seat];
      }
    }
    const { quotaOpen, quotaCharge } = quotas.length > 0 ? selectSeats(choices, this.#coreSeats) : core;
    core.quotaOpen.set(quotaOpen);
    core.quotaCharge.set(quotaCharge);
  }
}

function checkCaps({ reductions }: FareMenu, table: Inputs["reductions"], { min }: Bounds): void {
  const lowest = min.reduce((a, b) => Math.min(a, b), Infinity);
  failTogether(
    reductions
      .flatMap(({ rows }) => rows.filter(({ cap }) => cap < lowest))
      .map(
        ({ row, cap }) =>
          new InputError(`the cap ${cap} is below the lowest fare, ${lowest}`, table && placeOf(table, row, "cap")),
      ),
  );
}

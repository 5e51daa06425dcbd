import type { Cents, Ride } from "@railyield/railway";
import { centsOf, type Flexibility, listPriceOf } from "@railyield/railway/internal";
import { dayNumber, InputError, quote } from "@railyield/tables";
import type { Offer } from "./decisions-in-force.ts";
import type { LiveDay } from "./live-day.ts";
import { quotaKey } from "./tally.ts";

/** A seat as one fare product. Without products there is one such, which has no name. */
export interface ProductOffer extends Offer {
  product: string;
  flexibility: Flexibility;
  /** What a passenger pays who has any of these reductions, and which one is the cheapest; -1 if none helps. */
  centsWith(reductions: number[]): { cents: Cents; reduction: number };
}

/** What a journey is sold as, given its `offer` at the optimised price. `today` counts days since 1970. */
export function productOffers(
  day: LiveDay,
  rides: Ride[],
  comfort: number,
  offer: Offer,
  today: number,
): ProductOffer[] {
  const { routes, decisions, tally, sheet } = day;
  const [{ menu }, { legs }] = [decisions, routes.tables];
  if (!menu)
    return [
      { ...offer, product: "", flexibility: "non_flexible", centsWith: () => ({ cents: offer.cents, reduction: -1 }) },
    ];
  const [first, last] = [rides[0][0], rides[rides.length - 1][1]];
  const seat = {
    from: legs.from_id[first],
    to: legs.to_id[last],
    trains: rides.map(([leg]) => legs.train_id[leg]),
    comfort,
  };
  const { max } = decisions.faresOf(rides, comfort)[1];
  // A ride that the plan does not list has no flexible fare. That is usually about twice the price.
  const flexible = Number.isFinite(max) ? Math.max(max, offer.cents) : 2 * offer.cents;
  // Counted from the calendar day of boarding, it is the same under both dates of a night train.
  const daysBefore = dayNumber(sheet.date) + Math.floor(legs.departure[first] / 1440) - today;
  return menu.menus[menu.menuOf(seat)].entries.map((entry) => {
    const { product, quota, closes } = entry;
    const left =
      quota < 0
        ? []
        : routes
            .legClasses(rides, comfort)
            .map((id) => decisions.quotaLeft[quota][id] - (tally.ofProducts.get(quotaKey(product, id)) ?? 0));
    const cents = centsOf(listPriceOf(entry, offer.cents / 100, flexible / 100));
    const centsWith: ProductOffer["centsWith"] = (reductions) =>
      reductions.reduce(
        (best, reduction) => {
          const { pays, cap } = menu.termsOf(reduction, product, comfort);
          const reduced = Math.min(centsOf(cap), Math.round(pays * cents + 1e-6));
          return reduced < best.cents ? { cents: reduced, reduction } : best;
        },
        { cents, reduction: -1 },
      );
    const seats = closes > 0 && daysBefore < closes ? 0 : Math.max(0, Math.floor(Math.min(offer.seats, ...left)));
    return {
      product: menu.products[product].name,
      flexibility: menu.products[product].flexibility,
      cents,
      seats,
      centsWith,
    };
  });
}

/** The reductions that a passenger may use: one that is named, and those of the age. */
export function reductionsOf(
  { decisions: { menu } }: LiveDay,
  { reduction, age }: { reduction?: string; age?: number },
): number[] {
  if (reduction && !menu?.reductions.length)
    throw new InputError(`unknown reduction ${quote(reduction)}; this day was priced without any`);
  if (!menu) return [];
  const named = reduction ? [menu.reductionNames.one(reduction)] : [];
  const ofAge = age === undefined ? [] : menu.reductionsAt(age);
  const [min, max] = menu.reductions[named[0]]?.ages ?? [0, Infinity];
  if (age !== undefined && (age < min || age > max))
    throw new InputError(`${reduction} is not for a passenger aged ${age}`);
  return [...named, ...ofAge];
}

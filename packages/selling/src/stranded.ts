import type { Cents, Inventory } from "@railyield/railway";
import type { Located, SoldRide } from "@railyield/railway/internal";

export interface Sale {
  seq: number;
  id: string;
  /** The departure day that it was sold under, and the day of sale. */
  date: string;
  booking_date: string;
  rides: SoldRide[];
  /** Whether the plan had this journey as one itinerary. */
  is_itinerary: number;
  class: string;
  /** Per passenger. */
  cents: Cents;
  /** Negative for a refund. */
  passengers: number;
  /** Empty where none is named. `list_cents` is the price before the reduction. */
  product: string;
  reduction: string;
  list_cents: Cents | null;
  /** The sale that a refund names. */
  refunds: string | null;
}

/** Passengers who hold a ticket for a journey that the timetable no longer has. */
export interface Stranded extends Pick<Sale, "id" | "date" | "rides" | "class" | "cents" | "passengers"> {
  cause: "cancelled" | "stop_dropped" | "connection_broken" | "class_dropped";
  /** Which of its rides is at fault, and that ride's train in the timetable, or -1. */
  ride: number;
  train: number;
}

/** Why a sale cannot be travelled as it was sold, if so. `found` has its rides in the timetable. A change is broken once it is shorter than it was, and than its station allows. */
export function faultOf(
  { routes: inventory, sheet }: { routes: Inventory; sheet: { minTransfer: number } },
  sale: Sale,
  found: (Located | undefined)[],
): Pick<Stranded, "cause" | "ride" | "train"> | undefined {
  const { legs, stations } = inventory.tables;
  for (const [ride, each] of found.entries()) {
    if (!each) return { cause: "cancelled", ride, train: -1 };
    const at = { ride, train: legs.train_id[each.ride[0]] };
    if (!each.isWhole) return { cause: "stop_dropped", ...at };
    if (inventory.classes.all(sale.class).length === 0) return { cause: "class_dropped", ...at };
    const before = found[ride - 1]?.ride[1] ?? -1;
    const sold = sale.rides[ride].departure - sale.rides[ride - 1]?.arrival;
    const stated = stations.min_transfer[legs.from_id[each.ride[0]]];
    const least = stated >= 0 ? stated : sheet.minTransfer;
    if (
      legs.train_id[before] !== at.train &&
      legs.departure[each.ride[0]] - legs.arrival[before] < Math.min(sold - 1, least)
    )
      return { cause: "connection_broken", ...at };
  }
  return undefined;
}

const journeyOf = ({ rides, class: comfort }: Pick<Sale, "rides" | "class">): string =>
  JSON.stringify([comfort, rides.map(({ train, from, to }) => [train, from, to])]);

/** Lists a sale's passengers. A refund comes off the sale that it names, or else off the earliest for the same journey. */
export function noteStranded(list: Stranded[], sale: Sale, fault: Pick<Stranded, "cause" | "ride" | "train">): void {
  const { id, date, rides, cents, passengers } = sale;
  if (passengers > 0) list.push({ id, date, rides, class: sale.class, cents, passengers, ...fault });
  for (let left = -passengers; left > 0; ) {
    const at = list.findIndex((entry) =>
      sale.refunds
        ? entry.id === sale.refunds && rides.some(({ train }) => train === entry.rides[entry.ride].train)
        : journeyOf(entry) === journeyOf(sale),
    );
    if (at < 0) return;
    const count = Math.min(left, list[at].passengers);
    left -= count;
    list[at].passengers -= count;
    if (list[at].passengers === 0) list.splice(at, 1);
  }
}

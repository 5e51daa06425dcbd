import { rivalParts } from "./rivals.ts";
import type { Part, RunView } from "./run-view.ts";

/** What set a price outside the core, in place of its own markup. */
function causeOf(view: RunView, row: number): Pick<Part, "label" | "detail"> {
  const { itinerary_prices: list, itineraries, classes } = view.run;
  const [id, price, other] = [list.itinerary_id[row], list.price[row], list.rule_itinerary_id?.[row] ?? -1];
  const held = (by: string, detail = ""): Pick<Part, "label" | "detail"> => ({
    label: `Outside the core: ${by}`,
    detail,
  });
  if (view.limit(row)) return held("set by an override or limit", view.limit(row));
  if (price >= list.max_price?.[row]) return held("held at the flexible fare");
  if (price <= list.min_price?.[row]) return held("held at the lowest fare");
  if (other < 0) return held("its markup, within bounds and rules");
  const otherClass = classes.rowCount === 2 ? 1 - list.class_id[row] : -1;
  return held(
    "set by a price rule",
    view.rule(id, other, otherClass, itineraries.travel_time[other] < itineraries.travel_time[id]),
  );
}

/** Explains rows of `itinerary_prices`, for some itineraries. Outside the core, a price is its legs' bid prices and a markup. */
export function partsFinder(view: RunView, itineraries: Set<number>): (row: number) => Part[] {
  const { itinerary_legs: use, itinerary_prices: list, legs, rail_resources: resources, bid_prices: bids } = view.run;
  const ridden = new Map([...itineraries].map((id) => [id, new Set<number>()]));
  for (let row = 0; row < use.rowCount; row++) {
    const leg = use.leg_id[row];
    ridden.get(use.itinerary_id[row])?.add(legs.shares_seats_with[leg] < 0 ? leg : legs.shares_seats_with[leg]);
  }
  const bidOf = (resource: number): number => bids.bid_price[view.bidRow[resource]];
  const scarce = [...resources.leg_id.keys()].filter((resource) => bidOf(resource) > 0);
  const withRivals = rivalParts(view.run);
  const partsOf = (row: number): Part[] => {
    const offer = view.offerAt(view.slotOfRow(row));
    if (offer >= 0) return withRivals(row, view.parts(offer, view.limit(row)));
    const full = scarce
      .filter(
        (resource) =>
          resources.class_id[resource] === list.class_id[row] &&
          ridden.get(list.itinerary_id[row])?.has(resources.leg_id[resource]),
      )
      .map((resource) => ({
        kind: "full_leg",
        label: "Full leg",
        detail: view.leg(resources.leg_id[resource]),
        amount: bidOf(resource),
      }));
    const amount = full.reduce((left, part) => left - part.amount, list.price[row]);
    return withRivals(row, [{ kind: "derived", ...causeOf(view, row), amount }, ...full]);
  };
  return (row) => {
    const [parts, detail] = [partsOf(row), view.limit(row)];
    const isUnnamed = detail && view.rowStatus(row) === "closed" && !parts.some(({ kind }) => kind === "closed");
    return isUnnamed ? [...parts, { kind: "closed", label: "Closed", detail, amount: 0 }] : parts;
  };
}

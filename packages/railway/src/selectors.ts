import { InputError, type NameIndex } from "@railyield/tables";
import type { Decision } from "./decisions.ts";
import type { Inventory, Ride } from "./inventory.ts";
import type { Railway } from "./railway.ts";
import type { ProductId } from "./units.ts";

type Selecting = Pick<Decision, "selector" | "placeOf"> & Partial<Pick<Decision, "action">>;

/** The stations, class and trains that a selector names; undefined where it is empty. An unknown name is an error. */
export function namedBy(
  inventory: Inventory,
  { action, selector, placeOf: place }: Selecting,
): { from?: number; to?: number; comfort?: number; trains?: number[] } {
  const find = (column: "origin" | "destination" | "class", index: NameIndex): number | undefined =>
    selector[column] ? index.one(selector[column], place(column)) : undefined;
  const { train_no: name, train_type: type } = selector;
  // A rival's train is none of ours.
  const named = name && action !== "rival" ? inventory.trains.require(name, place("train_no")) : undefined;
  const ofType = type ? inventory.types.require(type, place("train_type")) : undefined;
  const trains = named && ofType ? named.filter((train) => ofType.includes(train)) : (named ?? ofType);
  if (trains?.length === 0) throw new InputError(`${name} is no ${type}`, place("train_type"));
  return {
    from: find("origin", inventory.stations),
    to: find("destination", inventory.stations),
    comfort: find("class", inventory.classes),
    trains,
  };
}

export function selectMarkets(railway: Railway, decision: Selecting): number[] {
  const { from, to } = namedBy(railway, decision);
  const { origin_id, destination_id } = railway.tables.markets;
  return [...origin_id.keys()].filter(
    (market) =>
      (from === undefined || origin_id[market] === from) && (to === undefined || destination_id[market] === to),
  );
}

export function selectProducts(railway: Railway, decision: Selecting): ProductId[] {
  const { comfort, trains } = namedBy(railway, decision);
  const { first_train_id: first, second_train_id: second } = railway.tables.itineraries;
  const [selected, named] = [[] as ProductId[], trains && new Set(trains)];
  for (const market of selectMarkets(railway, decision)) {
    for (const id of railway.itineraries(market)) {
      if (named && !named.has(first[id]) && !named.has(second[id])) continue;
      for (let each = 0; each < railway.classCount; each++)
        if (each === (comfort ?? each)) selected.push(railway.products.of(id, each));
    }
  }
  return selected.sort((a, b) => a - b);
}

/** A selector's stretch, on each branch of its train. Without a class it means the plainest. */
export function selectRides(inventory: Inventory, decision: Selecting): { rides: Ride[]; comfort: number } {
  const { from, to, comfort = 0, trains = [] } = namedBy(inventory, decision);
  const rides = trains.map((train) => inventory.rideOn([train], from, to)).filter((ride) => ride !== undefined);
  if (rides.length > 0) return { rides, comfort };
  const { train_no, train_type, origin, destination } = decision.selector;
  throw new InputError(
    `${train_no || train_type} does not run from ${origin || "its start"} to ${destination || "its end"}`,
    decision.placeOf(),
  );
}

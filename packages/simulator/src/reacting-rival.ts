import type { RivalTables } from "@railyield/numerics/internal";
import { rivalAttractions } from "@railyield/numerics/internal";
import type { MarketForecast } from "@railyield/tables";
import { InputError } from "@railyield/tables";
import type { SimulationInput } from "./market.ts";
import type { Market } from "./policy.ts";
import type { Settings } from "./settings.ts";
/** Rival trains that answer our prices, one booking period later. */
export class ReactingRival {
  readonly #tables: RivalTables & { rival_offers: MarketForecast["rival_offers"] };
  readonly #market: Market;
  readonly #factor: number;
  readonly #purposes: number;
  /** By rival offer: the offer of ours in its market and class that leaves nearest, or -1. */
  readonly #followed: Int32Array;
  readonly #listed: Float64Array;

  /** `factor` is what a rival asks for each unit of our price. */
  constructor(
    { itineraries, rival_offers, rival_choices }: SimulationInput & Pick<MarketForecast, "rival_offers">,
    market: Market,
    factor: number,
  ) {
    const { rail_offers: offers, groups } = market;
    const ours = new Map<number, number[]>();
    for (const [offer, id] of offers.itinerary_id.entries())
      (
        ours.get(itineraries.market_id[id]) ?? ours.set(itineraries.market_id[id], []).get(itineraries.market_id[id])
      )?.push(offer);
    this.#tables = { rival_offers, rival_choices };
    this.#market = market;
    this.#factor = factor;
    this.#purposes = 1 + groups.purpose_id.reduce((a, b) => Math.max(a, b), 0);
    this.#followed = rival_offers.market_id.map((own, rival) => {
      const gap = (offer: number): number =>
        Math.abs(itineraries.departure[offers.itinerary_id[offer]] - rival_offers.departure[rival]) +
        1440 * itineraries.transfers[offers.itinerary_id[offer]];
      const inClass = (ours.get(own) ?? []).filter((offer) => offers.class_id[offer] === rival_offers.class_id[rival]);
      return inClass.sort((a, b) => gap(a) - gap(b))[0] ?? -1;
    });
    this.#listed = this.#attractionsAt(rival_offers.price);
  }

  /** By segment. */
  #attractionsAt(price: Float64Array): Float64Array {
    const { market_id, purpose_id, hour } = this.#market.groups;
    const sums = rivalAttractions(this.#tables, this.#purposes, {
      price,
      available: this.#tables.rival_offers.available,
    });
    return Float64Array.from(
      market_id,
      (market, group) => sums.get(market * this.#purposes + purpose_id[group])?.[hour[group]] ?? 0,
    );
  }

  /** The segments' outside attractions once the rivals have seen these prices of ours. Beside a closed offer, one asks its listed price. */
  outsideAfter(prices: Float64Array): Float64Array {
    const asked = this.#tables.rival_offers.price.map((listed, rival) =>
      prices[this.#followed[rival]] < Infinity ? this.#factor * prices[this.#followed[rival]] : listed,
    );
    const now = this.#attractionsAt(asked);
    return this.#market.problem.segments.outside_attraction.map(
      (usual, segment) => Math.max(1e-9 * usual, usual - this.#listed[segment]) + now[segment],
    );
  }
}

/** The rival that the settings ask for, unless it holds its prices. */
export function reactingRival(
  input: SimulationInput,
  market: Market,
  { reaction, undercut }: Settings["rival"],
): ReactingRival | undefined {
  const { rival_offers } = input;
  if (reaction === "hold") return undefined;
  if (!rival_offers?.rowCount)
    throw new InputError(`--rival ${reaction} needs a run with rival trains; give it --rival-trains or --operator`);
  return new ReactingRival({ ...input, rival_offers }, market, reaction === "match" ? 1 : 1 - undercut);
}

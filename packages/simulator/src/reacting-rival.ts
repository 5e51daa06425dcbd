import type { RivalTables } from "@railyield/numerics/internal";
import { rivalAttractions } from "@railyield/numerics/internal";
import { answersUs, nearestItinerary } from "@railyield/railway/internal";
import type { MarketForecast } from "@railyield/tables";
import { InputError } from "@railyield/tables";
import type { SimulationInput } from "./market.ts";
import type { Market, SalesState } from "./policy.ts";
import type { Settings } from "./settings.ts";
/** Rival trains that answer our prices, one booking period later. */
export class ReactingRival {
  readonly #tables: RivalTables & { rival_offers: MarketForecast["rival_offers"] };
  readonly #market: Market;
  readonly #settings: Settings["rival"];
  /** By rival offer: the most that it has asked. */
  readonly #highest: Float64Array;
  readonly #purposes: number;
  /** By rival offer: the offer of ours in its market and class that leaves nearest, or -1. */
  readonly #followed: Int32Array;
  readonly #listed: Float64Array;

  constructor(
    { itineraries, rival_offers, rival_choices }: SimulationInput & Pick<MarketForecast, "rival_offers">,
    market: Market,
    settings: Settings["rival"],
  ) {
    const { rail_offers: offers, groups } = market;
    const ours = new Map<number, number[]>();
    for (const [offer, id] of offers.itinerary_id.entries())
      (
        ours.get(itineraries.market_id[id]) ?? ours.set(itineraries.market_id[id], []).get(itineraries.market_id[id])
      )?.push(offer);
    this.#tables = { rival_offers, rival_choices };
    this.#market = market;
    this.#settings = settings;
    this.#highest = rival_offers.price.slice();
    this.#purposes = 1 + groups.purpose_id.reduce((a, b) => Math.max(a, b), 0);
    this.#followed = rival_offers.market_id.map((own, rival) => {
      const inClass = (ours.get(own) ?? []).filter((offer) => offers.class_id[offer] === rival_offers.class_id[rival]);
      const nearest = nearestItinerary(
        itineraries,
        inClass.map((offer) => offers.itinerary_id[offer]),
        rival_offers.departure[rival],
      );
      return inClass.find((offer) => offers.itinerary_id[offer] === nearest) ?? -1;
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

  /**
   * The segments' outside attractions once the rivals have seen these prices of ours, and by offer the prices to hold against them.
   * Beside a closed offer, a rival asks its listed price.
   */
  answer(prices: Float64Array): Required<Pick<SalesState, "outside" | "floors">> {
    const { reaction, undercut, held } = this.#settings;
    const floors = new Float64Array(prices.length);
    const asked = this.#tables.rival_offers.price.map((listed, rival) => {
      const ours = prices[this.#followed[rival]];
      const price = ours < Infinity ? ours * (reaction === "match" ? 1 : 1 - undercut) : listed;
      if (held && answersUs(price, this.#highest[rival], ours)) floors[this.#followed[rival]] = ours;
      this.#highest[rival] = Math.max(this.#highest[rival], price);
      return price;
    });
    const now = this.#attractionsAt(asked);
    const outside = this.#market.problem.segments.outside_attraction.map(
      (usual, segment) => Math.max(1e-9 * usual, usual - this.#listed[segment]) + now[segment],
    );
    return { outside, floors };
  }
}

/** The rival that the settings ask for, unless it holds its prices. */
export function reactingRival(
  input: SimulationInput,
  market: Market,
  settings: Settings["rival"],
): ReactingRival | undefined {
  const [{ rival_offers }, { reaction }] = [input, settings];
  if (reaction === "hold") return undefined;
  if (!rival_offers?.rowCount)
    throw new InputError(`--rival ${reaction} needs a run with rival trains; give it --rival-trains or --operator`);
  return new ReactingRival({ ...input, rival_offers }, market, settings);
}

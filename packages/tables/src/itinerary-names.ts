import { formatClock } from "./clock.ts";
import { type NameIndex, nameKey } from "./names.ts";
import type { Network } from "./schemas/network.ts";
import type { Schedule } from "./schemas/schedule.ts";
import { StationNames } from "./station-names.ts";

type Named = Pick<Schedule, "stations" | "trains"> & Pick<Network, "markets" | "itineraries">;

/** Names markets and itineraries as users do, and finds them by those names. */
export class ItineraryNames {
  readonly stations: NameIndex;
  readonly #tables: Named;
  #markets?: Map<number, number>;

  constructor(tables: Named) {
    this.#tables = tables;
    this.stations = new StationNames(tables.stations);
  }

  /** The market between two stations, or -1 where no itinerary joins them. */
  findMarket(origin: number, destination: number): number {
    const { markets, stations } = this.#tables;
    this.#markets ??= new Map(
      Array.from(markets.origin_id, (from, market) => [
        from * stations.rowCount + markets.destination_id[market],
        market,
      ]),
    );
    return this.#markets.get(origin * stations.rowCount + destination) ?? -1;
  }

  origin(market: number): string {
    return this.#tables.stations.name[this.#tables.markets.origin_id[market]];
  }

  destination(market: number): string {
    return this.#tables.stations.name[this.#tables.markets.destination_id[market]];
  }

  market(market: number): string {
    return `${this.origin(market)} → ${this.destination(market)}`;
  }

  /** "ICE 5", or "ICE 5 + IC 7" with a transfer. */
  trains(itinerary: number): string {
    const { itineraries, trains } = this.#tables;
    const second = itineraries.second_train_id[itinerary];
    return trains.train_no[itineraries.first_train_id[itinerary]] + (second < 0 ? "" : ` + ${trains.train_no[second]}`);
  }

  describe(itinerary: number): string {
    const { itineraries } = this.#tables;
    return `${this.market(itineraries.market_id[itinerary])} at ${formatClock(itineraries.departure[itinerary])} (${this.trains(itinerary)})`;
  }

  /** Text that identifies an itinerary within its market, across runs and files. */
  static key(departure: number, trains: string): string {
    return `${Math.round(departure)} ${trains.split("+").map(nameKey).join("+")}`;
  }

  key(itinerary: number): string {
    return ItineraryNames.key(this.#tables.itineraries.departure[itinerary], this.trains(itinerary));
  }

  /**
   * For each itinerary, the one in another run with the same stations, trains and departure, or -1. With `retimedMinutes`,
   * the nearest departure within that many will do. A train without a number is named after its time, so for such a train
   * only the rest of the name counts, and a sixth of that allowance.
   */
  matchTo(other: ItineraryNames, retimedMinutes = 0): Int32Array {
    const { itineraries, markets, stations, trains } = this.#tables;
    const theirs = other.#tables;
    const stationThere = stations.name.map((name) => other.stations.all(name)[0] ?? -1);
    const ids = new Map<string, number>();
    const idOf = (key: string): number => ids.get(key) ?? ids.set(key, ids.size).size - 1;
    const numbered = (names: string[], spell: (name: string) => string): number[] =>
      names.map((name) => idOf(nameKey(spell(name))));
    const tiers = [
      { spell: (name: string): string => name, minutes: retimedMinutes },
      { spell: (name: string): string => name.replace(/ \d+:\d\d\b/, ""), minutes: retimedMinutes / 6 },
    ]
      .slice(0, retimedMinutes > 0 ? 2 : 1)
      .map(({ spell, minutes }) => ({
        minutes,
        own: numbered(trains.train_no, spell),
        there: numbered(theirs.trains.train_no, spell),
      }));
    const candidates = Array.from({ length: theirs.markets.rowCount }, (): number[] => []);
    for (let id = 0; id < theirs.itineraries.rowCount; id++) candidates[theirs.itineraries.market_id[id]].push(id);

    return itineraries.market_id.map((market, id) => {
      const [from, to] = [stationThere[markets.origin_id[market]], stationThere[markets.destination_id[market]]];
      const listed = from < 0 || to < 0 ? [] : (candidates[other.findMarket(from, to)] ?? []);
      for (const { minutes, own, there } of tiers) {
        let best = -1;
        let nearest = Infinity;
        for (const candidate of listed) {
          const shift = Math.abs(theirs.itineraries.departure[candidate] - itineraries.departure[id]);
          if (
            shift > minutes ||
            shift >= nearest ||
            there[theirs.itineraries.first_train_id[candidate]] !== own[itineraries.first_train_id[id]]
          )
            continue;
          if (there[theirs.itineraries.second_train_id[candidate]] !== own[itineraries.second_train_id[id]]) continue;
          best = candidate;
          nearest = shift;
        }
        if (best >= 0) return best;
      }
      return -1;
    });
  }
}

import { choiceWindows, classUtilities, type Groups, groupBy } from "@railyield/numerics";
import { BATCH_ROWS, firstRows, lazyTable } from "../lazy.ts";
import { type Forecast, forecastTables, type MarketForecast } from "../schemas/forecast.ts";
import type { Network } from "../schemas/network.ts";
import type { Schedule } from "../schemas/schedule.ts";

export type ChoiceSetSources = Pick<Schedule, "classes"> &
  Pick<Network, "markets" | "itineraries" | "itinerary_legs" | "legs" | "capacities">;
export type UtilitySources = ChoiceSetSources &
  Pick<Forecast, "customer_groups" | "purposes"> &
  Pick<MarketForecast, "journey_utilities" | "class_utilities" | "delay_utilities">;

/** Per product, which is `itinerary × classes + class`: 1 if every leg has seats of the class. */
function seatedProducts({ classes, itineraries, itinerary_legs: use, legs, capacities }: ChoiceSetSources): Uint8Array {
  const count = classes.rowCount;
  const seats = new Float64Array(legs.rowCount * count);
  for (let row = 0; row < capacities.rowCount; row++)
    seats[capacities.leg_id[row] * count + capacities.class_id[row]] += capacities.seats[row];
  const isSeated = new Uint8Array(itineraries.rowCount * count).fill(1);
  for (let row = 0; row < use.rowCount; row++) {
    for (let comfort = 0; comfort < count; comfort++)
      if (seats[use.leg_id[row] * count + comfort] === 0) isSeated[use.itinerary_id[row] * count + comfort] = 0;
  }
  return isSeated;
}

/** What the customers of one market consider in each preferred hour. */
export class ChoiceSets {
  /** After `open`: hour h has entries `start[h]` to `start[h + 1] - 1`, each an itinerary in a class. */
  readonly start = new Int32Array(25);
  itinerary = new Int32Array(0);
  comfort = new Int32Array(0);
  /** The entry's place in `windows`. */
  window = new Int32Array(0);
  readonly windows: ReturnType<typeof choiceWindows>["lists"][number];
  readonly #hourOf: Uint8Array;
  readonly #listOf: Int32Array;
  readonly #listStart: Int32Array;
  readonly #byMarket: Groups;
  readonly #isSeated: Uint8Array;
  readonly #classes: number;
  readonly #next = new Int32Array(25);
  #market = -1;

  constructor(sources: ChoiceSetSources, windowMinutes: number) {
    this.#byMarket = groupBy(sources.itineraries.market_id, sources.markets.rowCount);
    const { lists, listOf } = choiceWindows(sources.itineraries, this.#byMarket, windowMinutes);
    this.windows = lists.flat();
    this.#hourOf = Uint8Array.from(this.windows, ({ hour }) => hour);
    this.#listOf = listOf;
    this.#listStart = new Int32Array(lists.length + 1);
    for (const [k, list] of lists.entries()) this.#listStart[k + 1] = this.#listStart[k] + list.length;
    this.#isSeated = seatedProducts(sources);
    this.#classes = sources.classes.rowCount;
  }

  open(market: number): void {
    if (market !== this.#market) this.#list(market);
  }

  #list(market: number): void {
    this.#market = market;
    const { start } = this;
    this.#visit(start.fill(0), 1, false);
    for (let hour = 0; hour < 24; hour++) start[hour + 1] += start[hour];
    if (start[24] > this.window.length)
      [this.itinerary, this.comfort, this.window] = [0, 1, 2].map(() => new Int32Array(2 * start[24]));
    this.#next.set(start);
    this.#visit(this.#next, 0, true);
  }

  /** Counts each entry of the market in `places`, and if it `stores` them, puts it where the count stood. */
  #visit(places: Int32Array, shift: number, stores: boolean): void {
    const { start, members } = this.#byMarket;
    const classes = this.#classes;
    for (let at = start[this.#market]; at < start[this.#market + 1]; at++) {
      const id = members[at];
      for (let k = this.#listStart[this.#listOf[id]]; k < this.#listStart[this.#listOf[id] + 1]; k++) {
        for (let comfort = 0; comfort < classes; comfort++) {
          if (!this.#isSeated[id * classes + comfort]) continue;
          const place = places[this.#hourOf[k] + shift]++;
          if (!stores) continue;
          this.itinerary[place] = id;
          this.comfort[place] = comfort;
          this.window[place] = k;
        }
      }
    }
  }
}

function byPurpose(
  count: number,
  purposes: number,
  ids: Int32Array,
  table: { purpose_id: Int32Array; utility: Float64Array },
): Float64Array {
  const dense = new Float64Array(count * purposes);
  for (let row = 0; row < ids.length; row++) dense[ids[row] * purposes + table.purpose_id[row]] = table.utility[row];
  return dense;
}

/** Each group's choice set, with the sum of the three parts of a utility. Coupled trains share one journey's attraction. */
export function expandUtilities(
  sources: UtilitySources,
  sets = new ChoiceSets(sources, sources.delay_utilities.window[0]),
): Forecast["utilities"] {
  const { customer_groups: groups, journey_utilities, class_utilities, delay_utilities: delays } = sources;
  const { market_id: marketOf, purpose_id: purposeOf, hour: hourOf } = groups;
  const purposes = sources.purposes.rowCount;
  let [rowCount, widest] = [0, 0];
  for (let group = 0; group < groups.rowCount; group++) {
    sets.open(marketOf[group]);
    const width = sets.start[hourOf[group] + 1] - sets.start[hourOf[group]];
    rowCount += width;
    if (width > widest) widest = width;
  }

  return lazyTable(forecastTables.utilities, rowCount, function* () {
    const { itineraries, classes } = sources;
    const journeys = byPurpose(itineraries.rowCount, purposes, journey_utilities.itinerary_id, journey_utilities);
    const comfortsOf = classUtilities(class_utilities, classes.rowCount, purposes);
    const misses = new Float64Array(sets.windows.length * purposes);
    for (const [row, purpose] of delays.purpose_id.entries()) {
      for (const [k, { early, late, twins }] of sets.windows.entries())
        misses[k * purposes + purpose] = delays.early[row] * early + delays.late[row] * late - Math.log(twins);
    }
    const room = Math.min(rowCount, BATCH_ROWS + widest);
    const [group_id, itinerary_id, class_id] = [0, 1, 2].map(() => new Int32Array(room));
    const utility = new Float64Array(room);
    let group = 0;
    const fill = (): number => {
      let row = 0;
      let next = group;
      for (; next < groups.rowCount && row < BATCH_ROWS; next++) {
        sets.open(marketOf[next]);
        const { start, itinerary, comfort, window } = sets;
        const purpose = purposeOf[next];
        const comforts = comfortsOf(marketOf[next]);
        for (let at = start[hourOf[next]], end = start[hourOf[next] + 1]; at < end; at++, row++) {
          group_id[row] = next;
          itinerary_id[row] = itinerary[at];
          class_id[row] = comfort[at];
          utility[row] =
            journeys[itinerary[at] * purposes + purpose] +
            misses[window[at] * purposes + purpose] +
            comforts[comfort[at] * purposes + purpose];
        }
      }
      group = next;
      return row;
    };
    while (group < groups.rowCount) yield firstRows({ group_id, itinerary_id, class_id, utility }, fill());
  });
}

// A railway's offers stand period after period, with the same itineraries and classes in each. So do its segments.
import { groupBy } from "@railyield/numerics";
import { placeOf } from "../definition.ts";
import { InputError } from "../input-error.ts";
import { BATCH_ROWS, batchesOf, firstRows, lazyTable } from "../lazy.ts";
import type { Forecast } from "../schemas/forecast.ts";
import type { Network } from "../schemas/network.ts";
import { type Plan, type Problem, problemTables } from "../schemas/pricing.ts";
import type { Schedule } from "../schemas/schedule.ts";

type OfferSources = Pick<Schedule, "classes"> & Pick<Network, "itineraries"> & Pick<Plan, "rail_offers">;
export type SegmentSources = Pick<Forecast, "customer_groups" | "periods" | "demand"> & Pick<Plan, "price_periods">;
export type ChoiceSources = OfferSources & Pick<Forecast, "customer_groups" | "utilities">;
export type UsageSources = OfferSources & Pick<Network, "legs" | "itinerary_legs"> & Pick<Plan, "rail_resources">;

/** Per booking period: where the segments of its price period begin, and the share of its customers who are still to come. */
function addCustomers(sizes: Float64Array, demand: Forecast["demand"], firsts: Int32Array, shares: Float64Array): void {
  const { group_id, period_id, size } = demand;
  for (let row = 0; row < size.length; row++)
    sizes[firsts[period_id[row]] + group_id[row]] += shares[period_id[row]] * size[row];
}

/** Every group in every price period, with its customers of the days that this period holds. */
export function expandSegments(sources: SegmentSources): Problem["segments"] {
  const { customer_groups: groups, periods, demand, price_periods: priced } = sources;
  return lazyTable(problemTables.segments, groups.rowCount * priced.rowCount, function* () {
    const { rowCount, outside_attraction } = groups;
    const [firsts, shares] = [new Int32Array(periods.rowCount), new Float64Array(periods.rowCount)];
    for (const [period, last] of periods.last_day.entries()) {
      const own = priced.first_day.findIndex((first, k) => first >= last && last >= priced.last_day[k]);
      if (own < 0) continue;
      const first = periods.first_day[period];
      firsts[period] = own * rowCount;
      shares[period] = (Math.min(first, priced.first_day[own]) - last + 1) / (first - last + 1);
    }
    const sizes = new Float64Array(rowCount * priced.rowCount);
    for (const batch of batchesOf(demand)) addCustomers(sizes, batch, firsts, shares);
    for (let own = 0; own < priced.rowCount; own++)
      yield { rowCount, size: sizes.subarray(own * rowCount, (own + 1) * rowCount), outside_attraction };
  });
}

const periodCount = ({ price_period_id: periods }: Plan["rail_offers"]): number => (periods.at(-1) ?? 0) + 1;

/** The utilities once for each price period, by offer and segment. */
export function expandChoices(sources: ChoiceSources): Problem["choices"] {
  const { classes, itineraries, customer_groups: groups, utilities, rail_offers: offers } = sources;
  const periods = periodCount(offers);
  const perPeriod = offers.rowCount / periods;
  return lazyTable(problemTables.choices, utilities.rowCount * periods, function* () {
    const offerOf = new Int32Array(itineraries.rowCount * classes.rowCount).fill(-1);
    for (let offer = 0; offer < perPeriod; offer++)
      offerOf[offers.itinerary_id[offer] * classes.rowCount + offers.class_id[offer]] = offer;
    const room = Math.min(BATCH_ROWS, utilities.rowCount);
    const [segment_id, offer_id] = [new Int32Array(room), new Int32Array(room)];
    const price_sensitivity = new Float64Array(room);
    const fill = (batch: Forecast["utilities"], from: number, count: number, period: number): void => {
      const { group_id, itinerary_id, class_id } = batch;
      for (let k = 0, row = from; k < count; k++, row++) {
        const offer = offerOf[itinerary_id[row] * classes.rowCount + class_id[row]];
        if (!(offer >= 0))
          throw new InputError(
            "the itinerary serves no market of any customer group",
            placeOf(batch, row, "itinerary_id"),
          );
        segment_id[k] = period * groups.rowCount + group_id[row];
        offer_id[k] = period * perPeriod + offer;
        price_sensitivity[k] = groups.price_sensitivity[group_id[row]];
      }
    };
    for (let period = 0; period < periods; period++) {
      for (const batch of batchesOf(utilities)) {
        for (let from = 0; from < batch.rowCount; from += room) {
          const count = Math.min(room, batch.rowCount - from);
          fill(batch, from, count, period);
          yield firstRows({ segment_id, offer_id, utility: batch.utility.subarray(from), price_sensitivity }, count);
        }
      }
    }
  });
}

/** Each offer's class on each leg of its itinerary, or on the leg whose seats that one shares. */
export function expandUsage(sources: UsageSources): Problem["usage"] {
  const { classes, itineraries, legs, itinerary_legs: use, rail_offers: offers, rail_resources: resources } = sources;
  const legCount = new Int32Array(itineraries.rowCount);
  for (let row = 0; row < use.rowCount; row++) legCount[use.itinerary_id[row]]++;
  let [rowCount, widest] = [0, 0];
  for (let offer = 0; offer < offers.rowCount; offer++) {
    rowCount += legCount[offers.itinerary_id[offer]];
    widest = Math.max(widest, legCount[offers.itinerary_id[offer]]);
  }
  return lazyTable(problemTables.usage, rowCount, function* () {
    const { start, members } = groupBy(use.itinerary_id, itineraries.rowCount, use.leg_id);
    const resourceOf = new Int32Array(legs.rowCount * classes.rowCount);
    for (let resource = 0; resource < resources.rowCount; resource++)
      resourceOf[resources.leg_id[resource] * classes.rowCount + resources.class_id[resource]] = resource;
    const seatLeg = legs.shares_seats_with.map((other, leg) => (other < 0 ? leg : other));
    const [offer_id, resource_id] = [0, 1].map(() => new Int32Array(Math.min(rowCount, BATCH_ROWS + widest)));
    let offer = 0;
    const fill = (): number => {
      let row = 0;
      for (; offer < offers.rowCount && row < BATCH_ROWS; offer++) {
        const itinerary = offers.itinerary_id[offer];
        for (let at = start[itinerary]; at < start[itinerary + 1]; at++, row++) {
          offer_id[row] = offer;
          resource_id[row] = resourceOf[seatLeg[members[at]] * classes.rowCount + offers.class_id[offer]];
        }
      }
      return row;
    };
    while (offer < offers.rowCount) yield firstRows({ offer_id, resource_id }, fill());
  });
}

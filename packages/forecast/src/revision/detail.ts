import { Products } from "@railyield/railway";
import type { RailwayTables } from "@railyield/railway/internal";
import { batchesOf, type Forecast } from "@railyield/tables";
import type { Choices } from "./components.ts";

/** In a larger core, the markets beyond these groups sell too little to show a time of day or a sensitivity of their own. */
const MAX_GROUPS = 100_000;

/** The part of the core that a revision follows group by group. Its other markets are only counted, like those outside it. */
export interface Detail extends Choices {
  hasMarket: Uint8Array;
  /** Per group of the core: its segment here or -1, and its customers. */
  segmentOf: Int32Array;
  totals: Float64Array;
  /** By booking period and segment. */
  customers: Float64Array[];
}

function busiestMarkets(
  { classes, itineraries, markets }: RailwayTables,
  groups: Forecast["customer_groups"],
  due: Float64Array,
  mostGroups: number,
): Uint8Array {
  const products = new Products({ classes, itineraries });
  const [groupCount, tickets] = [new Int32Array(markets.rowCount), new Float64Array(markets.rowCount)];
  for (let group = 0; group < groups.rowCount; group++) groupCount[groups.market_id[group]]++;
  for (let product = 0; product < due.length; product++)
    tickets[itineraries.market_id[products.itineraryOf(product)]] += due[product];
  const core = [...groupCount.keys()].filter((market) => groupCount[market] > 0);
  const hasMarket = new Uint8Array(markets.rowCount);
  let room = mostGroups;
  for (const market of core.sort((a, b) => tickets[b] - tickets[a] || a - b)) {
    if (room <= 0) break;
    hasMarket[market] = 1;
    room -= groupCount[market];
  }
  return hasMarket;
}

/** `due` has each product's tickets that were expected so far. */
export function detailedDemand(
  network: RailwayTables,
  forecast: Forecast,
  due: Float64Array,
  mostGroups = MAX_GROUPS,
): Detail {
  const { customer_groups: groups, utilities, demand, periods } = forecast;
  const hasMarket = busiestMarkets(network, groups, due, mostGroups);
  const segmentOf = new Int32Array(groups.rowCount);
  const members: number[] = [];
  for (let group = 0; group < groups.rowCount; group++)
    segmentOf[group] = hasMarket[groups.market_id[group]] ? members.push(group) - 1 : -1;

  const totals = new Float64Array(groups.rowCount);
  const customers = Array.from(periods.first_day, () => new Float64Array(members.length));
  for (const { group_id, period_id, size } of batchesOf(demand)) {
    for (let row = 0; row < size.length; row++) {
      totals[group_id[row]] += size[row];
      if (segmentOf[group_id[row]] >= 0) customers[period_id[row]][segmentOf[group_id[row]]] += size[row];
    }
  }

  // Pages that are never written take no memory.
  const [segment_id, offer_id] = [0, 1].map(() => new Int32Array(utilities.rowCount));
  const [utility, price_sensitivity] = [0, 1].map(() => new Float64Array(utilities.rowCount));
  const products = new Products(network);
  let count = 0;
  for (const batch of batchesOf(utilities)) {
    for (let row = 0; row < batch.rowCount; row++) {
      const group = batch.group_id[row];
      if (segmentOf[group] < 0) continue;
      segment_id[count] = segmentOf[group];
      offer_id[count] = products.ofRow(batch, row);
      price_sensitivity[count] = groups.price_sensitivity[group];
      utility[count++] = batch.utility[row];
    }
  }
  const ids = (values: Int32Array): Int32Array => Int32Array.from(members, (group) => values[group]);
  return {
    hasMarket,
    segmentOf,
    totals,
    customers,
    segments: {
      market_id: ids(groups.market_id),
      purpose_id: ids(groups.purpose_id),
      hour: ids(groups.hour),
      outside_attraction: Float64Array.from(members, (group) => groups.outside_attraction[group]),
    },
    choices: {
      segment_id: segment_id.subarray(0, count),
      offer_id: offer_id.subarray(0, count),
      utility: utility.subarray(0, count),
      price_sensitivity: price_sensitivity.subarray(0, count),
    },
  };
}

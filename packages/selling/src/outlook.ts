import type { PricedRun, Products, Routes } from "@railyield/railway";
import { describeRival, paidIn } from "@railyield/railway/internal";
import type { Forecast, MarketForecast } from "@railyield/tables";

export type Tastes = Pick<MarketForecast, "market_tastes"> & Partial<Pick<Forecast, "customer_groups">>;

/** What a plan expects of each leg class and train. */
export interface Outlook {
  /** By period and leg class: tickets. */
  load: Float32Array[];
  /** By leg class: the bid price, and the buyers' mean |β|. */
  bid: Float32Array;
  beta: Float32Array;
  /** By period and train. A journey's revenue is shared between its trains by their minutes. */
  tickets: Float64Array[];
  revenue: Float64Array[];
  /** By train: roughly what it gives up to the bounds of its fares and to overrides. The latter is NaN without any. */
  boundCost: Float64Array;
  overrideCost: Float64Array;
  /** By train: those overrides, in words. */
  decided?: Map<number, string[]>;
  /** By train: what the rivals' moves of the last week cost it at the plan's prices, and the move that costs most. */
  rivalMoves?: Map<number, { cost: number; move: string }>;
}

/** A journey's money is shared between its trains by their minutes. */
export const shareOfFirstTrain = (
  { travel_time_1: first, travel_time_2: second }: PricedRun["itineraries"],
  id: number,
): number => first[id] / (first[id] + second[id]) || 1;

function rivalMovesIn({
  rival_effects: effects,
  rival_offers: rivals,
  itinerary_prices: list,
  itineraries,
}: PricedRun): Outlook["rivalMoves"] {
  if (!effects?.rowCount || !rivals) return undefined;
  const moves = new Map<number, { cost: number; move: string; most: number }>();
  for (const [at, cost] of effects.move_cost.entries()) {
    const [id, mover] = [list.itinerary_id[effects.price_row[at]], effects.mover_id[at]];
    const own = moves.get(itineraries.first_train_id[id]) ?? { cost: 0, move: "", most: 0 };
    moves.set(itineraries.first_train_id[id], own);
    own.cost += cost;
    if (mover < 0 || cost <= own.most) continue;
    const before = rivals.earlier_available[mover] > 0 ? rivals.earlier_price[mover].toFixed(2) : "sold out";
    Object.assign(own, {
      most: cost,
      move: `${describeRival(rivals, mover)} from ${before} to ${rivals.price[mover].toFixed(2)}`,
    });
  }
  return moves;
}

/** Each market's mean |β|; 0 where it has no customers. */
export function marketSensitivities({ markets }: PricedRun, { market_tastes, customer_groups }: Tastes): Float64Array {
  const tastes = market_tastes.rowCount > 0 ? market_tastes : (customer_groups ?? market_tastes);
  const [sums, counts] = [new Float64Array(markets.rowCount), new Float64Array(markets.rowCount)];
  for (let row = 0; row < tastes.rowCount; row++) {
    sums[tastes.market_id[row]] -= tastes.price_sensitivity[row];
    counts[tastes.market_id[row]]++;
  }
  return sums.map((sum, market) => sum / counts[market] || 0);
}

/** Per period and product: how far a bound or override holds a core price from its optimum, in units of utility. NaN elsewhere. */
function coreShifts(
  { price_parts: parts, part_kinds: kinds, rail_offers: offers, itinerary_prices: list }: PricedRun,
  products: Products,
): Float32Array {
  const isHold = kinds.name.map((name) => ["override", "lowest_fare", "highest_fare"].includes(name));
  const willing = kinds.name.indexOf("willingness");
  const [held, unit] = [new Float32Array(offers.rowCount), new Float32Array(offers.rowCount)];
  for (let row = 0; row < parts.rowCount; row++) {
    if (isHold[parts.kind[row]]) held[parts.offer_id[row]] = parts.amount[row];
    if (parts.kind[row] === willing) unit[parts.offer_id[row]] = parts.amount[row];
  }
  const shifts = new Float32Array(list.rowCount).fill(NaN);
  for (let offer = 0; offer < offers.rowCount; offer++)
    shifts[products.slotOf(offers, offer)] = held[offer] / unit[offer] || 0;
  return shifts;
}

/**
 * What a row that a decision has closed would roughly have earned: the mean of its market's open offers in that class and period, or else in
 * any class.
 */
function closedRevenue({
  itinerary_prices: list,
  itineraries,
  markets,
  classes,
  price_periods,
}: PricedRun): (row: number) => number {
  const width = classes.rowCount + 1;
  const keysOf = (row: number): number[] => {
    const first =
      (itineraries.market_id[list.itinerary_id[row]] * price_periods.rowCount + list.price_period_id[row]) * width;
    return [first + list.class_id[row], first + classes.rowCount];
  };
  let sums: Float64Array[] | undefined;
  return (row) => {
    if (!sums) {
      sums = [0, 1].map(() => new Float64Array(markets.rowCount * price_periods.rowCount * width));
      for (let other = 0; other < list.rowCount; other++) {
        for (const key of list.is_open[other] ? keysOf(other) : []) {
          sums[0][key] += list.expected_sales[other] * paidIn(list, other) || 0;
          sums[1][key]++;
        }
      }
    }
    const [revenue, count] = sums;
    const key = keysOf(row).find((each) => count[each] > 0);
    return key === undefined ? 0 : revenue[key] / count[key];
  };
}

/** By limit: the trains whose direct journeys it holds. A train that only connects with those is not held itself. */
function trainsHeld({ itinerary_prices: list, itineraries, price_limits: limits }: PricedRun): Set<number>[] {
  const held = (limits?.label ?? []).map(() => new Set<number>());
  for (let row = 0; held.length > 0 && row < list.rowCount; row++)
    if (list.limit_id[row] >= 0 && itineraries.second_train_id[list.itinerary_id[row]] < 0)
      held[list.limit_id[row]].add(itineraries.first_train_id[list.itinerary_id[row]]);
  return held;
}

export function outlookOf(run: PricedRun, routes: Routes, tastes: Tastes): Outlook {
  const { itinerary_prices: list, itineraries, rail_resources: resources, bid_prices: bids, legs, trains } = run;
  const { products } = routes;
  const { rides } = routes.tables;
  const perLegClass = (): Float32Array => new Float32Array(routes.legClassCount);
  const perTrain = (): Float64Array => new Float64Array(trains.rowCount);
  const perPeriod = <T>(make: () => T): T[] => Array.from(run.price_periods.first_day, make);
  const outlook = {
    load: perPeriod(perLegClass),
    bid: perLegClass(),
    beta: perLegClass(),
    tickets: perPeriod(perTrain),
    revenue: perPeriod(perTrain),
    boundCost: perTrain(),
    overrideCost: perTrain().fill(NaN),
    rivalMoves: rivalMovesIn(run),
  };
  for (const [row, resource] of bids.resource_id.entries())
    outlook.bid[routes.legClass(resources.leg_id[resource], resources.class_id[resource])] = bids.bid_price[row];
  const [lostIn, heldBy, decided] = [closedRevenue(run), trainsHeld(run), new Map<number, string[]>()];

  const [betas, shifts] = [marketSensitivities(run, tastes), coreShifts(run, products)];
  const { beta: betaSums, bid: bidOf } = outlook;
  for (let row = 0; row < list.rowCount; row++) {
    const sold = list.expected_sales[row] || 0;
    const isOverridden = list.limit_id[row] >= 0 && run.price_limits?.is_decision[list.limit_id[row]] === 1;
    if (!(sold > 1e-9) && !isOverridden) continue;
    const id = list.itinerary_id[row];
    const period = list.price_period_id[row];
    const price = list.price[row];
    const beta = betas[itineraries.market_id[id]];
    const comfort = list.class_id[row];
    const load = outlook.load[period];
    let bid = 0;
    for (let at = 4 * id; at < 4 * id + 4 && rides[at] >= 0; at += 2) {
      for (let leg = rides[at], last = rides[at + 1]; leg <= last; leg++) {
        const legClass = routes.plannedLegClass(leg, comfort);
        load[legClass] += sold;
        betaSums[legClass] += sold * beta;
        bid += bidOf[legClass];
      }
    }
    // Alone in a logit, a price x units of utility from its best gives up (eˣ - 1 - x) / |β| per ticket.
    const known = shifts[products.slotOf(list, row)];
    const apart = Number.isNaN(known) ? beta * (price - bid) - 1 : known;
    const isHeld = isOverridden || (apart < 0 ? price >= list.max_price[row] : price <= list.min_price[row]);
    const x = Math.min(3, Math.max(-3, apart));
    const cost =
      isOverridden && !list.is_open[row] ? lostIn(row) : isHeld && beta > 0 ? (sold * (Math.expm1(x) - x)) / beta : 0;
    const onFirst = shareOfFirstTrain(itineraries, id);
    for (let at = 4 * id; at < 4 * id + 4 && rides[at] >= 0; at += 2) {
      const train = legs.train_id[rides[at]];
      const share = at === 4 * id ? onFirst : 1 - onFirst;
      outlook.tickets[period][train] += sold;
      outlook.revenue[period][train] += share * sold * paidIn(list, row);
      if (!isOverridden) outlook.boundCost[train] += share * cost;
    }
    if (!isOverridden) continue;
    const ridden = [itineraries.first_train_id[id], itineraries.second_train_id[id]].filter((train) => train >= 0);
    const named = ridden.filter((train) => heldBy[list.limit_id[row]].has(train));
    const label = run.price_limits?.label[list.limit_id[row]] ?? "";
    for (const train of named.length > 0 ? named : ridden) {
      outlook.overrideCost[train] = (outlook.overrideCost[train] || 0) + cost / (named.length || ridden.length);
      if (!decided.get(train)?.includes(label)) decided.set(train, [...(decided.get(train) ?? []), label]);
    }
  }
  outlook.beta = outlook.beta.map(
    (sum, legClass) => sum / outlook.load.reduce((all, own) => all + own[legClass], 0) || 0,
  );
  // Yesterday's night train has seats of its own, and is expected to fill them as tonight's does.
  for (let legClass = 0; legClass < routes.legClassCount; legClass++) {
    const planned = routes.plannedLegClass(routes.legOf(legClass), routes.comfortOf(legClass));
    for (const values of [...outlook.load, outlook.bid, outlook.beta]) values[legClass] = values[planned];
  }
  return { ...outlook, decided };
}

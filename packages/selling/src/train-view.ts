import type { PricedRun, Routes } from "@railyield/railway";
import { paidIn } from "@railyield/railway/internal";
import { ItineraryNames } from "@railyield/tables";
import { departuresOf, paceScale, type Standing } from "./departures.ts";
import { shareOfFirstTrain } from "./outlook.ts";
import { shareOfPeriods, weightedSum } from "./sales-curve.ts";
import type { TrainPlan } from "./sheet.ts";
import type { TrainResult } from "./train-results.ts";

type TrainView = Omit<TrainResult, "markets" | "assumptions">;

const MAX_MARKETS = 12;

/** `left` is the share of each period that is still to come. */
export function trainMarkets(run: PricedRun, train: number, left: number[] = []): TrainResult["markets"] {
  const { itinerary_prices: list, itineraries } = run;
  const [names, sales] = [new ItineraryNames(run), list.expected_sales];
  const markets = new Map<number, Required<TrainResult["markets"][0]>>();
  for (let row = 0; row < list.rowCount; row++) {
    const id = list.itinerary_id[row];
    if (!(sales[row] > 0) || (itineraries.first_train_id[id] !== train && itineraries.second_train_id[id] !== train))
      continue;
    const market = itineraries.market_id[id];
    const own = markets.get(market) ?? {
      origin: names.origin(market),
      destination: names.destination(market),
      tickets: 0,
      revenue: 0,
      train_revenue: 0,
    };
    const tickets = sales[row] * (left[list.price_period_id[row]] ?? 1);
    const onFirst = shareOfFirstTrain(itineraries, id);
    own.tickets += tickets;
    own.revenue += tickets * paidIn(list, row);
    own.train_revenue +=
      tickets * paidIn(list, row) * (itineraries.first_train_id[id] === train ? onFirst : 1 - onFirst);
    markets.set(market, own);
  }
  return [...markets.values()].sort((a, b) => b.revenue - a.revenue).slice(0, MAX_MARKETS);
}

function bookingCurve(
  plan: TrainPlan,
  standing: Standing,
  train: number,
  today: number,
  soldOn: (daysBefore: number) => number,
): TrainView["curve"] {
  const { pace, periods } = plan;
  const rows = [...pace.train_id.keys()]
    .filter((row) => pace.train_id[row] === train && pace.expected[row] + pace.sold[row] > 0)
    .sort((a, b) => pace.last_day[b] - pace.last_day[a]);
  const { to, from } = paceScale(plan, train);
  const curve: TrainView["curve"] = [];
  const add = (days_before: number, forecast: number, sold: number | null): void => {
    const [low, high] = [-2, 2].map((band) => (forecast > 0 ? from(to(forecast) + band) : 0));
    curve.push({ days_before, forecast, low, high, sold });
  };
  let [due, sold] = [0, 0];
  const first = periods.first_day[0];
  add((rows.length > 0 ? pace.first_day[rows[0]] : Math.min(first, today)) + 1, 0, 0);
  for (const row of rows) {
    due += pace.expected[row];
    sold += pace.sold[row];
    add(pace.last_day[row], due, sold);
  }
  // What was due before the records begin is left out on both sides.
  const untilNow = plan.tickets.map((_, period) => 1 - standing.left[period] - standing.gone[period]);
  for (let day = first; day >= 0; day--) {
    sold += soldOn(day);
    const ahead =
      weightedSum(plan.tickets, shareOfPeriods(plan, Infinity, day), train) -
      weightedSum(plan.tickets, untilNow, train);
    if (ahead > 0) add(day, due + ahead, day >= today ? sold : null);
  }
  return curve;
}

/** One train's loads, bid prices and booking curve. `soldOn` gives its tickets on each day since the plan's first. */
export function trainView(
  plan: TrainPlan,
  routes: Routes,
  standing: Standing,
  train: number,
  today = plan.periods.first_day[0] + 1,
  soldOn: (daysBefore: number) => number = () => 0,
): TrainView {
  const [first, last] = routes.wholeTrain(train);
  const legs = Array.from({ length: last - first + 1 }, (_, k) => {
    const { from, to, departure } = routes.describe([first + k, first + k]);
    const classes = routes.tables.classes.name.map((name, comfort) => {
      const legClass = routes.legClass(first + k, comfort);
      const [seats, booked] = [plan.room[legClass], Math.max(0, standing.booked[legClass])];
      const expected = Math.max(booked, Math.min(seats, booked + weightedSum(plan.load, standing.left, legClass)));
      return { class: name, seats, booked, expected, bid_price: plan.bid[legClass] };
    });
    return { from, to, departure, classes };
  });
  const [departure] = departuresOf(plan, routes, standing, [train]);
  return { ...departure, legs, curve: bookingCurve(plan, standing, train, today, soldOn) };
}

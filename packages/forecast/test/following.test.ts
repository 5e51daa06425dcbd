import { dateOfDay } from "@railyield/tables";
import { describe, expect, test } from "vitest";
import { sum } from "../../../test-data/support.ts";
import { calibrateFromHistory, forecastDemand, forecastSettings, Prediction, parseModelFile } from "../src/index.ts";
import { curveOf, dailySales, ELASTICITY, FIRST_DAY, historyBefore, line, SALE_WEEKDAYS } from "./daily-sales.ts";
import { inputOf, ticketsAt } from "./networks.ts";

const { model: usual } = forecastSettings.parse({});
const start = { model: { ...usual, purposes: usual.purposes.slice(0, 2) } };
const today = FIRST_DAY + 70;
const rows = dailySales(110);
const known = historyBefore(rows, today);
const calibrated = (sales_history, options = {}, more = {}) =>
  calibrateFromHistory(line, { sales_history, ...more }, start, options);
const fit = calibrated(known);
const model = parseModelFile(JSON.parse(JSON.stringify(fit)));
const week = rows.filter(({ soldOn }) => soldOn >= today && soldOn < today + 7);

const predicted = (offers, sales_history = known, own = model) =>
  new Prediction(
    { offers: inputOf("future_offers", offers), model: own, soFar: sales_history && { sales_history } },
    dateOfDay(today),
  )
    .addTimetable(line)
    .finish();
const ticketsOf = (...given) => predicted(...given).tables.predictions.expected_sales;

/** Sums values over the rows of each departure. */
function byDeparture(offers, values) {
  const sums = new Map();
  for (const [k, { day, trains }] of offers.entries())
    sums.set(day + trains, (sums.get(day + trains) ?? 0) + values[k]);
  return [...sums.values()];
}
const errorOf = (tickets) => {
  const misses = week.map(({ mean }, k) => tickets[k] - mean);
  return sum(byDeparture(week, misses).map(Math.abs)) / sum(week.map(({ mean }) => mean));
};

describe("records with the traits of real sales", () => {
  test("give back the weekdays of sale", () => {
    expect(fit.sale_weekdays).toEqual(SALE_WEEKDAYS.map((factor) => expect.closeTo(factor, 0.6)));
  });

  test("give each market its own booking curve, day by day", () => {
    const offers = rows
      .filter(({ day }) => day >= today + 33)
      .map((row) => ({ ...row, price: 50, day: 0, departure_date: dateOfDay(row.day + 14) }));
    const tickets = ticketsOf(offers, null);
    for (const [market, origin] of ["A", "B"].entries()) {
      const on = (before) =>
        sum(tickets.filter((_, k) => offers[k].origin === origin && offers[k].days_before === before)) / 21;
      for (const before of [0, 2, 4, 7, 8, 14, 30])
        expect(Math.log(on(before) / curveOf(market, before))).toBeCloseTo(0.07, 0.4);
    }
  });

  test("give back the drift and the shocks of a day of sale, and records without them do not", () => {
    const calm = calibrated(historyBefore(dailySales(110, { drift: 0, saleDay: 0 }), today)).pace.effects;
    const { drift, sale_day } = fit.pace.effects;
    expect([drift.spread, sale_day.spread]).toEqual([expect.closeTo(0.35, 0.55), expect.closeTo(0.13, 0.8)]);
    expect(Math.abs(Math.log(drift.memories[0] / 10))).toBeLessThan(Math.log(2));
    expect([calm.drift.spread < 0.08, calm.sale_day.spread < sale_day.spread / 2]).toEqual([true, true]);
  });

  test("give one train's answer to its price apart from the whole market's", () => {
    const base = ticketsOf(week);
    const elasticity = (isDearer) => {
      const dearer = ticketsOf(week.map((row) => ({ ...row, price: row.price * (isDearer(row) ? 1.05 : 1) })));
      const [before, after] = [base, dearer].map((tickets) => sum(tickets.filter((_, k) => isDearer(week[k]))));
      return Math.log(after / before) / Math.log(1.05);
    };
    expect(elasticity(({ trains }) => trains.endsWith("1"))).toBeCloseTo(ELASTICITY, 0.1);
    expect(elasticity(() => true)).toBeCloseTo(ELASTICITY / 2, 0.1);
  });

  test("are backtested with a smaller error than the pickup average's", () => {
    expect([fit.converged, fit.today]).toEqual([true, dateOfDay(today)]);
    expect(fit.backtest.week_error).toBeLessThan(0.9 * fit.backtest.week_pickup_error);
    expect(fit.backtest.departure_error).toBeLessThan(fit.backtest.departure_pickup_error);
  });
});

describe("a prediction", () => {
  test("follows each departure's pace, and its intervals hold about four weeks in five", () => {
    const { predictions, predicted_totals: totals } = predicted(week).tables;
    expect(errorOf(predictions.expected_sales)).toBeLessThan(0.95 * errorOf(ticketsOf(week, null)));
    const sold = byDeparture(
      week,
      week.map(({ sales }) => sales),
    );
    expect([...totals.expected_sales]).toEqual(
      byDeparture(week, predictions.expected_sales).map((own) => expect.closeTo(own)),
    );
    expect(
      sold.filter((count, k) => totals.low[k] <= count && count <= totals.high[k]).length / sold.length,
    ).toBeCloseTo(0.8, 0.65);
  });

  test("counts a recent rush for more than an old one, and lets it reach the next departure day", () => {
    const isOwn = ({ day, trains }) => day === today + 6 && trains === "T1-1";
    const after = (age, isAsked) => {
      const isRush = (row) => isOwn(row) && row.soldOn >= today - age - 5 && row.soldOn < today - age;
      const tickets = ticketsOf(
        week,
        historyBefore(
          rows.map((row) => ({ ...row, sales: row.sales + (isRush(row) ? 25 : 0) })),
          today,
        ),
      );
      return sum(tickets.filter((_, k) => isAsked(week[k])));
    };
    expect(after(0, isOwn) / after(25, isOwn)).toBeGreaterThan(1.5);
    const isNext = ({ day, trains }) => day === today + 7 && trains === "T1-1";
    expect(after(0, isNext)).toBeGreaterThan(after(1000, isNext));
  });

  test("leaves out sales from today on, and says so", () => {
    const { tables, warnings } = predicted(week, inputOf("sales_history", rows));
    expect([tables.predictions.expected_sales, warnings.join()]).toEqual([
      ticketsOf(week),
      expect.stringMatching(/or later, and are left out/),
    ]);
  });

  test("says so if the sales so far are of other markets, or an offer lies beyond the days that sold", () => {
    const misspelt = historyBefore(
      rows.map((row) => ({ ...row, origin: "Atlantis" })),
      today,
    );
    expect(predicted(week, misspelt).warnings.join()).toMatch(/say nothing of the pace.*Atlantis.*no pace is followed/);
    expect(
      predicted([{ ...week[0], departure_date: dateOfDay(today + 300), days_before: 200 }]).warnings.join(),
    ).toMatch(/get no sales/);
  });

  test("takes one row for each booking period as such, even where two are on neighbouring days", () => {
    const own = rows
      .filter((row) => row.day === today + 4 && row.soldOn >= today)
      .map((row) => ({ ...row, price: 50 }));
    const byPeriod = own.filter((row) => [4, 3, 1].includes(row.days_before));
    expect(sum(ticketsOf(byPeriod))).toBeCloseTo(sum(ticketsOf(own)), 3);
    expect(predicted([{ ...week[0], price: 500 }]).warnings.join()).toMatch(/over twice/);
  });

  test("sums one departure however its rows spell it", () => {
    const offers = week.slice(0, 12).map((row, k) => (k % 2 ? { ...row, origin: row.origin.toLowerCase() } : row));
    expect(predicted(offers).tables.predicted_totals.rowCount).toBe(
      predicted(week.slice(0, 12)).tables.predicted_totals.rowCount,
    );
  });

  test("names an offer that matches no train, has ended or comes twice, and sells nothing of a closed one", () => {
    expect(() => predicted([week[0], { ...week[0], trains: "X", departure: 1400 }])).toThrow(/row 2.*matches no train/);
    expect(() => predicted([rows[0]])).toThrow(/ends before/);
    expect(() => predicted([week[0], week[0]])).toThrow(/earlier row/);
    expect(ticketsOf([{ ...week[0], available: 0 }])[0]).toBe(0);
  });

  test("expects what a run's tables do at the same prices", () => {
    const day = today + 10;
    const priceOf = (itinerary) => 40 + 4 * itinerary;
    const offers = rows
      .filter((row) => row.day === day && row.soldOn >= today)
      .map((row) => ({ ...row, price: priceOf([...line.trains.train_no].indexOf(row.trains)) }));
    const settings = { top: "all", date: dateOfDay(day), daysToDeparture: 10 };
    const rail = { ...line, ...forecastDemand(line, settings, { model, soFar: { sales_history: known } }).tables };
    const [now, ...later] = [5, 6, 7, 8].map((period) => ticketsAt(rail, priceOf, period));
    // Three of the seven days of the period from 14 days are left.
    const planned = now.map((tickets, k) => (tickets * 3) / 7 + sum(later.map((own) => own[k])));
    expect(byDeparture(offers, ticketsOf(offers))).toEqual(
      Array.from(planned, (tickets) => expect.closeTo(tickets, 1)),
    );
  });
});

describe("trust", () => {
  const later = today + 21;
  const next = (options) => {
    const history = historyBefore(dailySales(110, { drift: 0.1, saleDay: 0.03, ...options }), later);
    return calibrated(history, {}, { previous: first });
  };
  const first = parseModelFile(calibrated(historyBefore(dailySales(110, { drift: 0.1, saleDay: 0.03 }), today)));
  const reaches = ({ markets }) => markets.map(({ prices }) => prices[0].reach);

  test("a model records the prices that it has seen", () => {
    const [{ low, usual: median, high }] = first.markets[0].prices;
    const ends = [-1.645, 0, 1.645].map((z) => expect.closeTo(50 * Math.exp(0.15 * z), -0.7));
    expect([low[7], median[7], high[7]]).toEqual(ends);
  });

  test("the reach grows where promises held at new prices, and shrinks where they failed", () => {
    const changed = next({
      price: (day) => (day >= today ? 62 : 50),
      level: (day, market) => (day >= today && market === 1 ? 0.6 : 1),
    });
    const [held, failed] = reaches(changed);
    expect([held > reaches(first)[0] + 0.03, failed < reaches(first)[1] - 0.03]).toEqual([true, true]);
    const [worst] = changed.predecessor.markets;
    expect([worst.origin, worst.earned / worst.promised]).toEqual(["B", expect.closeTo(0.6, 0.8)]);
    const again = calibrated(
      historyBefore(dailySales(110, { drift: 0.1 }), later),
      {},
      { previous: parseModelFile(changed) },
    );
    expect(reaches(again)[1]).toBe(failed);
    expect(changed.predecessor.new_error).toBeLessThan(changed.predecessor.error);
  });
});

describe("a short record", () => {
  const short = dailySales(14);
  const history = inputOf("sales_history", short);

  test("whose slowest train sells most does not make travel time a pleasure", () => {
    const { itineraries } = line;
    const slow = {
      ...line,
      itineraries: {
        ...itineraries,
        travel_time: itineraries.travel_time.map((minutes, k) => minutes + (k % 3 === 1 ? 90 : 0)),
      },
    };
    const busy = short.map((row) => ({ ...row, sales: row.sales * (row.trains.endsWith("1") ? 3 : 1) }));
    const { purposes } = calibrateFromHistory(slow, { sales_history: inputOf("sales_history", busy) }, start).model;
    expect(Math.max(...purposes.map(({ travelTime }) => travelTime))).toBe(0);
  });

  test("has levels of willingness unless they are switched off", () => {
    const isSplit = (levels) => calibrated(history, { levels }).model.purposes.some(({ levelOf }) => levelOf);
    expect([isSplit(undefined), isSplit(false)]).toEqual([true, false]);
  });

  test("is refused a market share that its trains cannot reach", () => {
    expect(() => calibrated(history, { marketShare: 0.99 })).toThrow(/fit no market share of 99.0%/);
  });
});

import type { HistoryFit } from "@railyield/forecast";
import { renderCalibration } from "@railyield/report";

export const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

const whole = (value: number): string => Math.round(value).toLocaleString("en");

function backtestRows({ backtest: test }: HistoryFit): string[][] | undefined {
  if (!test?.origins) return undefined;
  const errors = (...shares: (number | undefined)[]): string[] => shares.map((share) => percent(share ?? 0));
  return [
    [`Error per train, from ${test.origins.join(", ")}`, "Model", "Pickup average"],
    ["Next week", ...errors(test.week_error, test.week_pickup_error)],
    ["To departure", ...errors(test.departure_error, test.departure_pickup_error)],
  ];
}

function promiseRows({ predecessor }: HistoryFit): string[][] | undefined {
  if (predecessor?.promised === undefined) return undefined;
  const { today, promised, earned = 0, markets } = predecessor;
  const rowOf = (name: string, due: number, came: number): string[] => [
    name,
    whole(due),
    whole(came),
    percent(came / due),
  ];
  return [
    [`Since ${today}`, "Promised", "Earned", "Share"],
    rowOf("All markets", promised, earned),
    ...markets.map((own) => rowOf(`${own.origin} to ${own.destination}, ${own.class}`, own.promised, own.earned)),
  ];
}

function estimateRows({ classes }: HistoryFit): string[][] {
  const cells = (taste: string): string[] =>
    classes.map(({ coefficients: { [taste]: own } }) => {
      return `${own.estimate.toPrecision(3)}${own.std_error === null ? "" : ` ± ${own.std_error.toPrecision(2)}`}`;
    });
  return [
    ["Coefficient", ...classes.map(({ name }) => name)],
    ...Object.keys(classes[0].coefficients).map((taste) => [taste, ...cells(taste)]),
  ];
}

export function calibrationPage(fit: HistoryFit, name: string): string {
  const { comparison, backtest } = fit;
  const tickets = comparison.by_day.actual.reduce((sum, count) => sum + count, 0);
  const errors = backtest
    ? [
        {
          label: "Error per market and day",
          value: percent(backtest.error),
          note: `the same-weekday average has ${percent(backtest.same_weekday_error)}, over the last ${backtest.days} days`,
        },
        {
          label: "Error per train and day",
          value: percent(backtest.train_error),
          note: `the same-weekday average has ${percent(backtest.train_same_weekday_error)}`,
        },
      ]
    : [];
  return renderCalibration({
    title: `Calibration on ${name}`,
    figures: [
      {
        label: "Tickets",
        value: whole(tickets),
        note: `${fit.markets.length} markets, ${comparison.dates.length} departure days`,
      },
      ...errors,
      {
        label: "Customers who bought",
        value: percent(fit.market_share),
        note: fit.outside_option === "unknown" ? "unsure: the records do not reveal it" : fit.outside_option,
      },
      { label: "Price variation by lot", value: percent(fit.tested_share), note: "the rest is the operator's own" },
    ],
    warnings: fit.warnings,
    backtest: backtestRows(fit),
    curves: backtest?.curves,
    promises: promiseRows(fit),
    estimates: estimateRows(fit),
    dates: comparison.dates,
    periodStarts: fit.model.periodStarts,
    byDay: comparison.by_day,
    byPeriod: comparison.by_period,
    byHour: comparison.by_hour,
    elasticities: fit.classes.map(({ name: purpose, share, elasticity }) => ({ name: purpose, share, ...elasticity })),
  });
}

import * as pipeline from "@railyield/pipeline";
import type { Action } from "../invocation.ts";
import { columns, duration, lines, percent, whole } from "../text.ts";

type Fit = pipeline.CalibrateResult;

const figure = (value: number | null): string => (value === null ? "-" : value.toPrecision(6));

function describeClass(
  { name, share, coefficients, value_of_time: valueOfTime, weights, elasticity }: Fit["classes"][number],
  k: number,
): string {
  const rows = Object.entries(coefficients).map(([attribute, c]) => [
    attribute,
    figure(c.estimate),
    figure(c.std_error),
    figure(c.robust_std_error),
  ]);
  const weighted = Object.entries(weights ?? {}).map(([product, weight]) => `${product}: ${weight.toFixed(5)}`);
  return lines(
    `\n${name ?? `class ${k + 1}`}: ${percent(share)} of customers`,
    columns([["attribute", "estimate", "std. error", "robust"], ...rows]),
    elasticity &&
      `  elasticity to all prices: ${elasticity.estimate.toFixed(2)} (${elasticity.low.toFixed(2)} to ${elasticity.high.toFixed(2)})`,
    valueOfTime !== undefined && `  value of time: ${valueOfTime.toPrecision(4)} units of money per unit of time`,
    weights && `  weights against the outside option: ${weighted.join(", ")}`,
  );
}

function describeElasticities({ elasticities = {} }: Fit): string | undefined {
  const rows = Object.entries(elasticities);
  if (rows.length === 0) return undefined;
  const cells = rows.map(([name, values]) => [name, ...Object.values(values).map((value) => value.toFixed(3))]);
  return `Own elasticities\n${columns([["", ...Object.keys(rows[0][1])], ...cells])}`;
}

function describeBacktest(test: NonNullable<Fit["backtest"]>): string | undefined {
  const { origins, week_error = 0, week_pickup_error = 0, departure_error = 0, departure_pickup_error = 0 } = test;
  return (
    origins &&
    `Error per train, with only what was known on ${origins.join(", ")}\n${columns([
      ["", "model", "pickup average"],
      ["next week", percent(week_error), percent(week_pickup_error)],
      ["to departure", percent(departure_error), percent(departure_pickup_error)],
    ])}`
  );
}

function describePredecessor({ today, promised, earned = 0, markets }: NonNullable<Fit["predecessor"]>): string {
  if (promised === undefined)
    return `The model of ${today} has no promises to check: the records have no departure of its markets since.`;
  const rows = markets
    .slice(0, 3)
    .map((own) => [`${own.origin} to ${own.destination}, ${own.class}`, whole(own.promised), whole(own.earned)]);
  return lines(
    `At the prices charged since, the model of ${today} promised ${whole(promised)}, and ${whole(earned)} came`,
    columns([["furthest off", "promised", "earned"], ...rows]),
  );
}

function describeFareTastes({ reduction_shares: shares, model }: Fit): string | undefined {
  const purposes =
    (model as { purposes?: { name: string; flexibility?: Record<"semi" | "full", number> }[] } | undefined)?.purposes ??
    [];
  const values = purposes.flatMap(({ name, flexibility }) =>
    flexibility ? [[name, percent(flexibility.semi), percent(flexibility.full)]] : [],
  );
  return (
    shares &&
    lines(
      values.length > 0 && `Flexibility is worth, of the flexible fare\n${columns([["", "semi", "full"], ...values])}`,
      ...Object.entries(shares).map(([name, share]) => `${percent(share)} of the customers have ${name}`),
    )
  );
}

function describeFit(fit: Fit): string {
  const { local_maxima: peaks = [], holdout, market_share: share, arrivals, backtest } = fit;
  const reached = peaks.slice(0, 5).map((peak) => `${peak.log_likelihood.toFixed(3)} (${peak.starts} starts)`);
  return lines(
    `Log-likelihood ${fit.log_likelihood.toFixed(3)} on ${whole(fit.observations)} observations with ${fit.parameters} parameters, in ${duration(fit.seconds)}; AIC ${fit.aic.toFixed(1)}, BIC ${fit.bic.toFixed(1)}`,
    ...fit.classes.map(describeClass),
    "",
    describeElasticities(fit),
    describeFareTastes(fit),
    ...Object.entries(fit.operators ?? {}).map(
      ([name, { estimate, std_error }]) =>
        `The utility of ${name}'s trains beside ours: ${estimate.toFixed(2)} ± ${(1.96 * std_error).toFixed(2)}`,
    ),
    peaks.length > 1 && `Peaks reached: ${reached.join(", ")}`,
    holdout &&
      `Held out: log-likelihood ${holdout.log_likelihood.toFixed(1)} against ${holdout.null_log_likelihood.toFixed(1)} by chance; ${percent(holdout.hit_rate)} of choices predicted`,
    fit.outside_option &&
      `Outside option: ${fit.outside_option}${typeof share === "number" ? `; ${percent(share)} of customers bought` : ""}`,
    typeof arrivals === "number" && `Arrivals: ${arrivals.toFixed(2)}`,
    backtest &&
      `Backtest on the last ${backtest.days} days, without their bookings: error ${percent(backtest.error)} per market and day, against ${percent(backtest.same_weekday_error)} for the same-weekday average; ${percent(backtest.train_error)} per train and day, against ${percent(backtest.train_same_weekday_error)}`,
    backtest && describeBacktest(backtest),
    fit.predecessor && describePredecessor(fit.predecessor),
    fit.tested_share !== undefined &&
      `Price tests: ${percent(fit.tested_share)} of the price variation behind the estimate was drawn by lot`,
    fit.report_file && `Report: ${fit.report_file}`,
    fit.rejected && `Not taken: ${fit.rejected}. The model before it stays; --replace stores this one all the same.`,
    fit.model_file
      ? `${fit.rejected ? "Rejected model" : "Model"}: ${fit.model_file}`
      : "Give --out to store the model.",
  );
}

export const calibrate: Action = async ({ options, flags: { spec, network, previous, replace } }, file) => {
  const json = await pipeline.calibrate(file, { ...options, spec, network, previous, replace });
  return { json, text: describeFit(json), exitCode: json.rejected ? 1 : 0 };
};

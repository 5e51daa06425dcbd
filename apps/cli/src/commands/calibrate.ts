import { dirname, join } from "node:path";
import {
  type ChoiceFit,
  calibrateFromHistory,
  type FitSettings,
  fitChoices,
  fitHeadings,
  fitSales,
  fitSettings,
  type HistoryFit,
  type SalesFit,
} from "@railyield/forecast";
import { decodeTable, findColumn, inputTables, parseSettings, type Sheet } from "@railyield/tables";
import { RunFolder, readJson, readSheet, writeAtomically } from "@railyield/tables/files";
import type { Action } from "../command-list.ts";
import type { Context } from "../context.ts";
import { DEMAND_SIDE_TABLES, readTables } from "../folders.ts";
import { readIfGiven } from "../inputs.ts";
import { columns, duration, lines, percent, whole } from "../text.ts";

type Fit = ChoiceFit | SalesFit | HistoryFit;

const figure = (value: number | null): string => (value === null ? "-" : value.toPrecision(6));

function describe(fit: Fit, seconds: number): string {
  const classes = fit.classes.map((fitted, k) =>
    lines(
      `\n${"name" in fitted ? fitted.name : `class ${k + 1}`}: ${percent(fitted.share)} of customers`,
      columns([
        ["attribute", "estimate", "std. error", "robust"],
        ...Object.entries(fitted.coefficients).map(([name, c]) => [
          name,
          figure(c.estimate),
          figure(c.std_error),
          figure(c.robust_std_error),
        ]),
      ]),
      "value_of_time" in fitted &&
        `  value of time: ${fitted.value_of_time?.toPrecision(4)} units of money per unit of time`,
      "weights" in fitted &&
        `  weights against the outside option: ${Object.entries(fitted.weights ?? {})
          .map(([name, weight]) => `${name}: ${weight.toFixed(5)}`)
          .join(", ")}`,
    ),
  );
  const elasticities = "elasticities" in fit ? Object.entries(fit.elasticities) : [];
  return lines(
    `Log-likelihood ${fit.log_likelihood.toFixed(3)} on ${whole(fit.observations)} observations with ${fit.parameters} parameters, in ${duration(seconds)}; AIC ${fit.aic.toFixed(1)}, BIC ${fit.bic.toFixed(1)}`,
    ...classes,
    "",
    elasticities.length > 0 &&
      `Own elasticities\n${columns([["", ...Object.keys(elasticities[0][1])], ...elasticities.map(([name, values]) => [name, ...Object.values(values).map((value) => value.toFixed(3))])])}`,
    "local_maxima" in fit &&
      fit.local_maxima.length > 1 &&
      `Peaks reached: ${fit.local_maxima
        .slice(0, 5)
        .map((peak) => `${peak.log_likelihood.toFixed(3)} (${peak.starts} starts)`)
        .join(", ")}`,
    "holdout" in fit &&
      fit.holdout &&
      `Held out: log-likelihood ${fit.holdout.log_likelihood.toFixed(1)} against ${fit.holdout.null_log_likelihood.toFixed(1)} by chance; ${percent(fit.holdout.hit_rate)} of choices predicted`,
    "outside_option" in fit &&
      `Outside option: ${fit.outside_option}${fit.market_share === null ? "" : `; ${percent(fit.market_share)} of customers bought`}`,
    "arrivals" in fit && fit.arrivals !== null && `Arrivals: ${fit.arrivals.toFixed(2)}`,
    "backtest" in fit &&
      fit.backtest &&
      `Backtest on the last ${fit.backtest.days} days: error ${percent(fit.backtest.error)}, against ${percent(fit.backtest.same_weekday_error)} for the same-weekday average`,
  );
}

/** Reads what a sales history needs, and returns the fit to run. */
async function prepareHistory(
  { config, control, options }: Context,
  sheet: Sheet,
  settings: FitSettings,
): Promise<() => Fit> {
  const network = await readTables(await RunFolder.open(options.network ?? dirname(sheet.file)), DEMAND_SIDE_TABLES);
  const inputs = {
    sales_history: decodeTable(inputTables.sales_history, sheet),
    competitors: await readIfGiven(inputTables.competitors, config.inputs.competitors),
  };
  return () => calibrateFromHistory(network, inputs, config.forecast, settings, control);
}

export const calibrate: Action = async (context, file) => {
  const { options, given, control } = context;
  const { format_version: _, ...spec } = (options.spec ? await readJson(options.spec) : {}) as Record<string, unknown>;
  const settings = parseSettings(fitSettings, { ...spec, ...given.calibration }, options.spec);
  const sheet = await readSheet(file, [
    ...fitHeadings(settings),
    ...Object.keys(inputTables.sales_history.columns).map((name) => [name]),
  ]);
  const has = (...names: string[]): boolean => findColumn(sheet, names) >= 0;
  const isHistory = options.network !== undefined || (settings.attributes.length === 0 && has("days_before"));
  const isSales = settings.sales !== undefined || (settings.chosen === undefined && !has("chosen") && has("sales"));
  const fitModel = isHistory
    ? await prepareHistory(context, sheet, settings)
    : (): Fit => (isSales ? fitSales : fitChoices)(sheet, settings, control);
  const started = performance.now();
  const fit = fitModel();
  const total = (performance.now() - started) / 1000;
  const seconds = "seconds" in fit ? fit.seconds : total;
  // A survey file may lie anywhere, so its model is stored only on request.
  const out = options.out ?? (isHistory ? dirname(file) : undefined);
  const modelFile = out && join(out, "model.json");
  if (modelFile) await writeAtomically(modelFile, `${JSON.stringify({ ...fit, seconds: undefined }, null, 2)}\n`);
  context.progress.warn(fit.warnings);
  return {
    json: { ...fit, seconds, total_seconds: total, model_file: modelFile },
    text: lines(describe(fit, seconds), modelFile ? `Model: ${modelFile}` : "Give --out to store the model."),
  };
};

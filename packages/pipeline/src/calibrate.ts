import { basename, dirname, join } from "node:path";
import {
  Calibration,
  type ChoiceFit,
  type FitSettings,
  fitChoices,
  fitHeadings,
  fitSales,
  fitSettings,
  type HistoryFit,
  type ModelFile,
  type SalesFit,
} from "@railyield/forecast";
import type { RailwayTables } from "@railyield/railway/internal";
import { findColumn, inputTables, type OrArrow, parseSettings, quote, type Sheet } from "@railyield/tables";
import { Owner, readJson } from "@railyield/tables/files";
import { withFareTastes } from "./calibration/fare-tastes.ts";
import { calibrationPage } from "./calibration/page.ts";
import { objectionTo } from "./calibration/succession.ts";
import { surveyPage } from "./calibration/survey-page.ts";
import { addTimetables, timeZoneOf } from "./calibration/timetables.ts";
import { type Context, type Options, withContext } from "./context.ts";
import { inZone } from "./day-tables.ts";
import { filesOf, readInput, readModel, remarksOf } from "./inputs.ts";
import type { CalibrateResult } from "./results/calibration.ts";
import { describedSales, forForecasting, SALES_TABLES, salesOf } from "./sales-files.ts";
import { openUsersFile } from "./users-tables.ts";

export interface CalibrateOptions extends Options {
  /** A JSON file with calibration settings. */
  spec?: string;
  /** The timetables of the records: a run folder, a batch's folder, a feed or a timetable file. By default the records' own folder. */
  network?: string;
  /** The model that the new one follows. By default the one that it would replace. */
  previous?: string;
  /** Stores the model even if it has not converged, or forecasts worse than the previous one. */
  replace?: boolean;
}

type Fit = ChoiceFit | SalesFit | HistoryFit;

const MODEL_FILE = "model.json";
const PAGE_FILE = "calibration.html";
/** Where a fit goes that does not replace the model before it. */
const [REJECTED_MODEL, REJECTED_PAGE] = ["rejected-model.json", "rejected-calibration.html"];

/** Survey files have many columns, so those that the model does not use are named in one warning. */
function unusedColumns(sheet: Sheet, settings: ReturnType<typeof fitSettings.parse>): string[] {
  const named = [
    settings.panel,
    settings.weight,
    settings.market,
    settings.duration,
    ...settings.attributes.flatMap((name) => [name, ...name.split("*")]),
    ...Object.values(settings.interactions).flat(),
  ];
  const formulas = [
    settings.filter,
    JSON.stringify(settings.wide),
    ...settings.categories,
    ...settings.perAlternative,
  ].join(" ");
  named.push(...settings.categories, ...(formulas.match(/[\p{L}\p{N}_]+/gu) ?? []));
  const known = [...fitHeadings(settings), ...named.flatMap((name) => (name ? [[name]] : []))];
  const used = known.map((names) => findColumn(sheet, names));
  const unused = sheet.headings.filter((heading, column) => heading && !used.includes(column)).map(quote);
  return [
    ...(sheet.remarks ?? []),
    ...(unused.length > 0 ? [`${sheet.file}: the model does not use the columns ${unused.join(", ")}`] : []),
  ];
}

/** Reads what a sales history needs, and returns the fit to run. */
async function prepareHistory(
  stated: Context,
  folder: string,
  sheet: Sheet,
  settings: FitSettings,
  previous: ModelFile | undefined,
): Promise<() => Promise<Fit>> {
  const context = inZone(stated, await timeZoneOf(folder));
  const { config, control } = context;
  const records = salesOf(config, sheet);
  context.warn(remarksOf(records));
  const inputs = {
    ...records,
    ...(records.tickets && { tickets: await forForecasting(context, records.tickets) }),
    previous,
    competitors: await readInput(context, inputTables.competitors, config.inputs.competitors),
    rival_trains: await readInput(context, inputTables.rival_trains, config.inputs.rivalTrains),
    offered: await readInput(context, inputTables.offered, config.inputs.offered),
    lots: await readInput(context, inputTables.offered, config.inputs.lots),
    events: await readInput(context, inputTables.events, config.inputs.events),
  };
  const calibration = new Calibration(inputs, config.forecast, settings);
  let latest: OrArrow<RailwayTables>;
  const addTimetable = (network: OrArrow<RailwayTables>, dates?: string[]): unknown => {
    latest = network;
    return calibration.addTimetable(network, dates);
  };
  await addTimetables(context, { dates: calibration.dates, addTimetable }, folder);
  return () => withFareTastes(context, calibration.fit(control), latest, inputs);
}

/** Fits a demand model to a file of choices, of sales, or of a railway's sales history. */
export function calibrate(file: string, options: CalibrateOptions = {}): Promise<CalibrateResult> {
  return withContext(options, async (context) => {
    const { format_version: _, ...spec } = (options.spec ? await readJson(options.spec) : {}) as Record<
      string,
      unknown
    >;
    const settings = parseSettings(fitSettings, { ...spec, ...context.given.calibration }, options.spec);
    const sheet = await openUsersFile(context.config, [...SALES_TABLES], file, fitHeadings(settings));
    const has = (...names: string[]): boolean => findColumn(sheet, names) >= 0;
    const isHistory =
      options.network !== undefined ||
      (settings.attributes.length === 0 &&
        (has("days_before", "booking_date") || describedSales(context.config, sheet) !== undefined));
    const isSales =
      settings.sales !== undefined ||
      (settings.chosen === undefined && !settings.wide && !has("chosen") && has("sales"));
    // A survey file may lie anywhere, so its model is stored only on request.
    const out = context.out ?? (isHistory ? dirname(file) : undefined);
    const owner = out === undefined ? undefined : await Owner.of(out);
    await owner?.check(
      [MODEL_FILE, PAGE_FILE, ...(isHistory ? [REJECTED_MODEL, REJECTED_PAGE] : [])],
      filesOf(file, options.spec),
    );
    if (!isHistory) context.warn(unusedColumns(sheet, settings));
    const standing =
      isHistory && out !== undefined && owner?.find((name) => name === MODEL_FILE).length
        ? join(out, MODEL_FILE)
        : undefined;
    const previousFile = isHistory ? (options.previous ?? standing) : undefined;
    const previous = previousFile === undefined ? undefined : await readModel(previousFile);
    const fitModel = isHistory
      ? await prepareHistory(context, options.network ?? dirname(file), sheet, settings, previous)
      : (): Fit => (isSales ? fitSales : fitChoices)(sheet, settings, context.control);
    const started = performance.now();
    const fit = await fitModel();
    const total = (performance.now() - started) / 1000;
    const rejected = fit.kind === "rail" && previous && !options.replace ? objectionTo(fit) : undefined;
    const [modelName, pageName] = rejected ? [REJECTED_MODEL, REJECTED_PAGE] : [MODEL_FILE, PAGE_FILE];
    await owner?.write(
      modelName,
      `${JSON.stringify({ ...fit, seconds: undefined, versions: context.versions }, null, 2)}\n`,
    );
    await owner?.write(
      pageName,
      fit.kind === "rail" ? calibrationPage(fit, basename(file)) : surveyPage(fit, basename(file)),
    );
    context.warn(fit.warnings);
    if (fit.kind === "rail" && (fit.predecessor?.today ?? "") > (fit.today ?? ""))
      context.warn([`${previousFile} has seen later sales than this fit, up to ${fit.predecessor?.today}`]);
    if (fit.kind === "rail" && previous && !fit.predecessor)
      context.warn([
        `${previousFile}: this model is of an earlier release, or has other classes or booking periods, so its promises cannot be checked`,
      ]);
    return {
      ...fit,
      seconds: "seconds" in fit ? fit.seconds : total,
      total_seconds: total,
      model_file: out && join(out, modelName),
      report_file: out && join(out, pageName),
      rejected,
    };
  });
}

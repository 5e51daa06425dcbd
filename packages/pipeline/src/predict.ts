import { join } from "node:path";
import { Prediction } from "@railyield/forecast";
import { type Definition, inputTables, predictionTables, type Table } from "@railyield/tables";
import { Owner, tableContent } from "@railyield/tables/files";
import { addTimetables, timeZoneOf } from "./calibration/timetables.ts";
import { formatOf, type Options, required, withContext } from "./context.ts";
import { inZone } from "./day-tables.ts";
import { filesOf, readInput, readModel, remarksOf } from "./inputs.ts";
import type { PredictResult } from "./results/prediction.ts";
import { readSales } from "./sales-files.ts";
import { readUsersTable } from "./users-tables.ts";

export interface PredictOptions extends Options {
  /** The timetables of the offers: a run folder, a batch's folder, a feed or a timetable file. */
  network?: string;
  /** The first day whose sales are still to come. */
  today?: string;
}

/** Forecasts what will sell at the prices in a file of offers, and writes that into `out`. */
export function predict(file: string, options: PredictOptions): Promise<PredictResult> {
  return withContext(options, async (stated) => {
    const context = inZone(stated, options.network && (await timeZoneOf(options.network)));
    const { inputs: files, forecast } = context.config;
    const [out, network, today] = [
      required(context.out, "--out"),
      required(options.network, "--network"),
      required(options.today, "--today"),
    ];
    const model = await readModel(required(files.model, "--model"));
    const format = formatOf(context);
    const names = Object.keys(predictionTables) as (keyof typeof predictionTables)[];
    const owner = await Owner.of(out);
    await owner.check(
      names.map((name) => `${name}.${format}`),
      filesOf(file, ...Object.values(files)),
    );
    const offers = await readUsersTable(context.config, inputTables.future_offers, file);
    context.warn(remarksOf({ offers }));
    const inputs = {
      offers,
      model,
      soFar: files.tickets === undefined ? undefined : await readSales(context),
      rival_trains: await readInput(context, inputTables.rival_trains, files.rivalTrains),
      events: await readInput(context, inputTables.events, files.events),
      competitors: await readInput(context, inputTables.competitors, files.competitors),
    };
    const prediction = new Prediction(inputs, today, forecast);
    await addTimetables(context, prediction, network);
    const { tables, grain, assumptions, warnings } = prediction.finish();
    const write = async <D extends Definition>(definition: D, table: Table<D>): Promise<void> =>
      owner.write(`${definition.name}.${format}`, await tableContent(definition, table, format, {}));
    await write(predictionTables.predictions, tables.predictions);
    await write(predictionTables.predicted_totals, tables.predicted_totals);
    context.warn(warnings);
    const { expected_sales: sales, price } = tables.predictions;
    return {
      offers: offers.rowCount,
      row_covers: grain,
      departures: tables.predicted_totals.rowCount,
      expected_sales: sales.reduce((sum, tickets) => sum + tickets, 0),
      expected_revenue: sales.reduce((sum, tickets, row) => sum + tickets * price[row], 0),
      currency: context.config.currency,
      files: {
        predictions: join(out, `predictions.${format}`),
        predicted_totals: join(out, `predicted_totals.${format}`),
      },
      assumptions,
      warnings,
    };
  });
}

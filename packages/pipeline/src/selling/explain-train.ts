import { type TrainResult, trainMarkets, trainView } from "@railyield/selling";
import { standingAtStart } from "@railyield/selling/internal";
import { quote } from "@railyield/tables";
import { RunFolder } from "@railyield/tables/files";
import { dateOfRun } from "../batch/layout.ts";
import { type Options, withContext } from "../context.ts";
import { DayFolder } from "./day-folder.ts";

/** One train of a run folder: its loads, bid prices, booking curve and markets. */
export function explainTrain(path: string, name: string, options: Options = {}): Promise<TrainResult> {
  return withContext(options, async ({ warn }) => {
    const day = await DayFolder.open(path, dateOfRun(await RunFolder.open(path)));
    const { sheet, routes, run } = await day.sheet();
    const trains = routes.findTrains(name);
    if (trains.length > 1)
      warn([
        `${quote(name)} also fits ${trains
          .slice(1, 6)
          .map((id) => run.trains.train_no[id])
          .join(", ")}`,
      ]);
    warn(sheet.stale ? [sheet.stale] : []);
    const view = trainView(sheet, routes, standingAtStart(sheet), trains[0]);
    return { ...view, markets: trainMarkets(run, trains[0]), assumptions: sheet.assumptions };
  });
}

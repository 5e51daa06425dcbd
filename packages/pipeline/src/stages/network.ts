import { generateNetwork } from "@railyield/ndga";
import { type Network, networkTables, type Schedule } from "@railyield/tables";
import type { RunFolder } from "@railyield/tables/files";
import { type Context, formatOf } from "../context.ts";
import type { NetworkResult } from "../results/stages.ts";
import { STAGE_TABLES } from "../stage-tables.ts";

export async function networkStage(
  context: Context,
  schedule: Schedule,
  folder: RunFolder,
): Promise<{ tables: Network; result: NetworkResult }> {
  const { tables, candidates, mainStations, fullContainments } = generateNetwork(
    schedule,
    context.config.network,
    context.control,
  );
  const { itineraries } = tables;
  const summary = {
    trains: schedule.trains.connects_only.filter((only) => !only).length,
    candidates,
    itineraries: itineraries.rowCount,
    direct: itineraries.rowCount - itineraries.transfers.reduce((sum, transfers) => sum + transfers, 0),
    markets: tables.markets.rowCount,
    legs: tables.legs.rowCount,
    itinerary_legs: tables.itinerary_legs.rowCount,
    travel_minutes: itineraries.travel_time.reduce((sum, minutes) => sum + minutes, 0),
    reduced_containments: tables.containments.rowCount,
    containments: fullContainments?.rowCount,
    main_stations: mainStations,
  };
  const leftOut =
    mainStations === undefined
      ? []
      : [
          `the timetable is too large for all its transfers: journeys with one are kept only between the ${mainStations} busiest of ${schedule.stations.rowCount} stations, and direct ones everywhere (network.keptTransfers)`,
        ];
  context.warn(leftOut);
  const output = {
    format: formatOf(context),
    compact: context.isLean && context.config.compact !== false,
    related: schedule,
    record: {
      settings: context.config.network,
      summary,
      assumptions: leftOut.map((text) => `Network: ${text}.`),
      versions: context.versions,
    },
  };
  if (fullContainments)
    await folder.write("network", {
      ...output,
      set: STAGE_TABLES.network,
      tables: { ...tables, full_containments: fullContainments },
    });
  else await folder.write("network", { ...output, set: networkTables, tables });
  return { tables, result: summary };
}

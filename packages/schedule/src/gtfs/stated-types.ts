import type { Feed } from "@railyield/tables";
import { column, defineTable, InputError, quote } from "@railyield/tables";
import type { Journal } from "../journal.ts";
import type { Settings } from "../settings.ts";
import type { Gtfs } from "./files.ts";

/** The first row of each id. */
const firstRows = (ids: string[]): Map<string, number> => new Map(ids.map((id, row) => [id, row] as const).reverse());

/** By row of trips.txt, the row of each file that belongs to it. */
function rowFinders({
  trips,
  routes,
  agency,
  stops,
  stop_times: times,
}: Gtfs): Record<string, (trip: number) => number | undefined> {
  const [routeOf, agencyOf, stopOf] = [routes.route_id, agency.agency_id, stops.stop_id].map(firstRows);
  const firstCall = new Map<string, number>();
  for (const [row, trip] of times.trip_id.entries())
    if (!(times.stop_sequence[firstCall.get(trip) ?? -1] <= times.stop_sequence[row])) firstCall.set(trip, row);
  const route = (trip: number): number => routeOf.get(trips.route_id[trip]) ?? -1;
  const call = (trip: number): number => firstCall.get(trips.trip_id[trip]) ?? -1;
  return {
    trips: (trip) => trip,
    routes: route,
    agency: (trip) => agencyOf.get(routes.agency_id[route(trip)]) ?? 0,
    stops: (trip) => stopOf.get(times.stop_id[call(trip)]),
    stop_times: call,
  };
}

/** By row of trips.txt: the type that `typeFrom` finds, if any. */
export async function statedTypes(
  feed: Feed,
  gtfs: Gtfs,
  { typeFrom }: Settings,
  journal: Journal,
): Promise<(string | undefined)[]> {
  if (!typeFrom) return [];
  const pattern = new RegExp(typeFrom.pattern ?? "^.+$");
  for (const [name, rowOf] of Object.entries(rowFinders(gtfs))) {
    const columns = { cell: column.text("", { fallback: "", aliases: [typeFrom.column] }) };
    const cells = (await feed.read(defineTable({ name, description: "", verbatim: true, columns })))?.cell;
    if (!cells?.some(Boolean)) continue;
    const cellOf = (trip: number): string => cells[rowOf(trip) ?? -1] ?? "";
    const types = gtfs.trips.trip_id.map((_, trip) => {
      const match = pattern.exec(cellOf(trip));
      return (match?.[1] ?? match?.[0])?.trim() || undefined;
    });
    if (!types.some(Boolean))
      throw new InputError(
        `schedule.typeFrom: the pattern fits no ${typeFrom.column}, such as ${quote(cells.find(Boolean))}`,
        { file: feed.name },
      );
    for (const [trip, type] of types.entries())
      if (!type)
        journal.count(
          "assumed",
          `trips whose ${typeFrom.column} shows no type`,
          cellOf(trip) || gtfs.trips.trip_id[trip],
        );
    return types;
  }
  throw new InputError(`schedule.typeFrom: the feed has no values in a column ${quote(typeFrom.column)}`, {
    file: feed.name,
  });
}

import type { Schedule, Table } from "@railyield/tables";
import { tableFromRows } from "@railyield/tables";
import { feedRivals } from "@railyield/tables/internal";
import type { Settings } from "../settings.ts";
import type { Call, Station, Train } from "../train.ts";
import type { Gtfs } from "./files.ts";
import type { Trip } from "./routes.ts";
import { agenciesNamed } from "./routes.ts";
import type { Run } from "./stop-times.ts";
/** The trips of the other agencies that the settings keep, if an operator is named. */
export function rivalTrips(trips: Trip[], gtfs: Gtfs, { operator, agencies, modes }: Settings): Trip[] {
  if (!operator) return [];
  const [own, kept] = [agenciesNamed(gtfs, operator), agencies.flatMap((given) => agenciesNamed(gtfs, given))];
  return trips.filter(
    ({ agency, mode }) => !own.includes(agency) && modes.includes(mode) && (kept.length === 0 || kept.includes(agency)),
  );
}

/** The rivals' direct rides between our stations. A station that allows a change to one of ours counts as that one. */
export function rivalRides(
  { agency }: Gtfs,
  rivals: Run[],
  ours: Train[],
  { stations }: Schedule,
): Table<typeof feedRivals> {
  const served = [...new Set(ours.flatMap(({ calls }) => calls.map(({ station }) => station)))];
  const names = new Map<Station | number, string>();
  for (const [id, station] of served.entries()) {
    names.set(station, stations.name[id]);
    if (station.interchange !== undefined && !names.has(station.interchange))
      names.set(station.interchange, stations.name[id]);
  }
  const nameOf = ({ station }: Call): string | undefined => names.get(station) ?? names.get(station.interchange ?? NaN);
  const rows = rivals.flatMap(({ calls, agency: id, name: train }) => {
    const operator = agency.agency_name[agency.agency_id.indexOf(id)] || id;
    const shared = calls.filter(nameOf);
    return shared.flatMap((from, k) =>
      shared
        .slice(k + 1)
        .filter((to) => from.canBoard && from.departure >= 0 && to.canAlight && nameOf(to) !== nameOf(from))
        .map((to) => ({
          operator,
          operator_id: id,
          train,
          origin: nameOf(from),
          destination: nameOf(to),
          departure: from.departure,
          arrival: to.arrival,
        })),
    );
  });
  return tableFromRows(feedRivals, rows);
}

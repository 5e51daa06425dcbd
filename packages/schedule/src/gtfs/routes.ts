import { InputError, nameKey, placeOf, quote } from "@railyield/tables";
import type { Journal } from "../journal.ts";
import type { Mode, Settings } from "../settings.ts";
import type { Label } from "../train.ts";
import { type Gtfs, rowsById } from "./files.ts";
import { commonEndings, nameTrip } from "./naming.ts";

/** A row of trips.txt with what its route says about it. */
export interface Trip extends Label {
  id: string;
  route: string;
  /** What is wrong with its row or its route. It matters only if the trip runs. */
  fault?: InputError;
  service: string;
  agency: string;
  block: string;
  shape: string;
  /** Whether the feed gives it a name of its own, be that a number or not. */
  isNamed: boolean;
  /** A bus that the feed files under rail. */
  isReplacement: boolean;
}

const ROUTE_TYPES: [Mode, (type: number) => boolean][] = [
  ["rail", (type) => type === 2 || (type >= 100 && type <= 117)],
  ["bus", (type) => type === 3 || type === 11 || [2, 7, 8].includes(Math.floor(type / 100))],
  ["tram", (type) => type === 0 || type === 5 || Math.floor(type / 100) === 9],
  ["metro", (type) => type === 1 || type === 12 || Math.floor(type / 100) === 4],
  ["ferry", (type) => type === 4 || [10, 12].includes(Math.floor(type / 100))],
  ["air", (type) => Math.floor(type / 100) === 11],
];
const REPLACEMENT = /^(?:bus|sev|ev)(?:\s*\d|$)|^(?:bus|sev)\b|ersatzverkehr|replacement|\bautocar\b/i;
export function readTrips(
  { routes, trips, agency, faults }: Gtfs,
  types: (string | undefined)[],
  journal: Journal,
): Trip[] {
  const routeRows = rowsById(routes, routes.route_id, "route_id", journal);
  const endings = commonEndings(
    routes.route_long_name.filter((_, row) => /^\d{4,}$/.test(routes.route_short_name[row])),
  );
  return Array.from(rowsById(trips, trips.trip_id, "trip_id", journal), ([id, row]): Trip => {
    const route = routeRows.get(trips.route_id[row]) ?? -1;
    const unknownRoute =
      route < 0
        ? new InputError(`${quote(trips.route_id[row])} is not in routes.txt`, placeOf(trips, row, "route_id"))
        : undefined;
    const fault = faults.trips.get(row) ?? unknownRoute ?? faults.routes.get(route);
    const names = {
      short: routes.route_short_name[route] ?? "",
      long: routes.route_long_name[route] ?? "",
      trip: trips.trip_short_name[row] || (/^\d+$/.test(trips.trip_headsign[row]) ? trips.trip_headsign[row] : ""),
    };
    // A trip of unknown mode may be a train, so its fault must be seen.
    const filed = ROUTE_TYPES.find(([, has]) => has(routes.route_type[route]))?.[0] ?? (fault ? "rail" : "other");
    const isReplacement = filed === "rail" && Object.values(names).some((name) => REPLACEMENT.test(name));
    return {
      id,
      fault,
      isNamed: names.trip !== "",
      isReplacement,
      ...nameTrip(names, isReplacement ? "bus" : filed, endings, types[row]),
      route: trips.route_id[row],
      service: trips.service_id[row],
      agency: routes.agency_id[route] || (agency.agency_id[0] ?? ""),
      block: trips.block_id[row],
      shape: trips.shape_id[row],
    };
  });
}

/** The ids of the agencies with an id or a name. */
export function agenciesNamed({ agency, name }: Gtfs, given: string): string[] {
  const ids = agency.agency_id.filter((id, row) => id === given || nameKey(agency.agency_name[row]) === nameKey(given));
  if (ids.length === 0)
    throw new InputError(`no agency ${quote(given)}; there are ${[...new Set(agency.agency_name)].join(", ")}`, {
      file: name,
    });
  return ids;
}

/** Applies the filters by mode and agency. */
export function selectTrips(
  trips: Trip[],
  gtfs: Gtfs,
  { modes, agencies }: Pick<Settings, "modes" | "agencies">,
): Trip[] {
  const { name } = gtfs;
  const wanted = agencies.flatMap((given) => agenciesNamed(gtfs, given));
  const ofAgencies = trips.filter((trip) => wanted.length === 0 || wanted.includes(trip.agency));
  const selected = ofAgencies.filter((trip) => modes.includes(trip.mode));
  if (selected.length > 0) return selected;
  const present = [...new Set(ofAgencies.map(({ mode }) => mode))];
  const advice =
    present.length > 0 ? `, only ${present.join(" and ")}; include those with --modes ${present.join(",")}` : "";
  throw new InputError(`the feed has no ${modes.join(" or ")} trips${advice}`, { file: name });
}

export function noteOtherModes(tripsToday: Trip[], { modes }: Settings, journal: Journal): void {
  for (const { mode, isReplacement, name } of tripsToday) {
    if (!modes.includes(mode))
      journal.count("dropped", isReplacement ? "replacement buses filed as rail" : `${mode} trips`, name);
  }
}

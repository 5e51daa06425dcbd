const STOPS = { A: "Alder", B: "Birch", C: "Cedar", D: "Dogwood" };

/** Two day trains, and a night train that leaves Birch after midnight. */
export const TRIPS = {
  t1: "IC 11: A 8:10, B 9:10, C 10:10",
  t2: "IC 13: A 12:10, B 13:10, C 14:10",
  n1: "NJ 41: A 22:00, B 25:35, C 29:00",
};

/** The files of a feed that runs every day of 2030, from trips as in `TRIPS`. `stops` renames stations or adds some. */
export function smallFeed(trips = TRIPS, stops = {}) {
  const parsed = Object.entries(trips).map(([id, text]) => {
    const [, type, number, calls] = /^(\S+) (\S+): (.*)$/.exec(text);
    return { id, type, number, calls: calls.split(", ").map((call) => call.split(" ")) };
  });
  const lines = (head, rows) => `${[head, ...rows].join("\n")}\n`;
  return {
    "agency.txt": lines("agency_id,agency_name,agency_timezone", ["a,Made-up Rail,Europe/Berlin"]),
    "calendar.txt": lines("service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date", [
      "all,1,1,1,1,1,1,1,20300101,20301231",
    ]),
    "routes.txt": lines("route_id,agency_id,route_short_name,route_type", [
      ...new Set(parsed.map(({ type }) => `${type},a,${type},2`)),
    ]),
    "stops.txt": lines(
      "stop_id,stop_name,stop_lat,stop_lon",
      Object.entries({ ...STOPS, ...stops }).map(([id, name], k) => `${id},${name},${50 + k},8`),
    ),
    "trips.txt": lines(
      "route_id,service_id,trip_id,trip_short_name",
      parsed.map(({ id, type, number }) => `${type},all,${id},${number}`),
    ),
    "stop_times.txt": lines(
      "trip_id,arrival_time,departure_time,stop_id,stop_sequence",
      parsed.flatMap(({ id, calls }) => calls.map(([stop, time], k) => `${id},${time}:00,${time}:00,${stop},${k + 1}`)),
    ),
  };
}

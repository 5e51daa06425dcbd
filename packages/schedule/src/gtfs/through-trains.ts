import { kilometresBetween } from "@railyield/tables";
import type { Journal } from "../journal.ts";
import type { Settings } from "../settings.ts";
import { addTo, lastCall, type Station } from "../train.ts";
import type { Gtfs } from "./files.ts";
import type { Run } from "./stop-times.ts";

/** Without numbers or blocks, only a halt this short suggests that another operator takes over the same train. */
const HANDOVER_MINUTES = 20;

function turnsBack(first: Run, next: Run): boolean {
  const passed = new Set(first.calls.slice(0, -1).map(({ station }) => station));
  return next.calls.some(({ station }) => passed.has(station));
}

function headsOn(first: Run, next: Run): boolean {
  const [start, junction, end] = [first.calls[0].station, next.calls[0].station, lastCall(next).station];
  return !(
    kilometresBetween(start, end) < Math.max(kilometresBetween(start, junction), kilometresBetween(junction, end))
  );
}

/** Joins trips on which passengers stay seated: linked in transfers.txt, of one block or number, or cut at a border. */
export function joinThroughTrains(runs: Run[], { transfers }: Gtfs, settings: Settings, journal: Journal): Run[] {
  const linkTypes = new Map(
    transfers.from_trip_id.map((from, row) => [`${from}\n${transfers.to_trip_id[row]}`, transfers.transfer_type[row]]),
  );
  const continues = (first: Run, next: Run): boolean => {
    const halt = next.calls[0].departure - lastCall(first).arrival;
    const linkType = linkTypes.get(`${first.lastTripId}\n${next.id}`);
    if (halt < 0 || linkType === 5 || first.mode !== next.mode) return false;
    if (linkType === 4) return true;
    if (halt > settings.throughMinutes || turnsBack(first, next)) return false;
    if (first.block && next.block) return first.block === next.block;
    if (first.number || next.number) return first.number === next.number;
    const endsNowhere = !lastCall(first).canAlight && !next.calls[0].canBoard;
    return (
      halt <= HANDOVER_MINUTES &&
      (endsNowhere || (first.agency !== next.agency && first.type === next.type && headsOn(first, next)))
    );
  };

  const byDeparture = runs.toSorted((a, b) => a.calls[0].departure - b.calls[0].departure);
  const starting = new Map<Station, Run[]>();
  for (const run of byDeparture) addTo(starting, run.calls[0].station, run);
  const absorbed = new Set<Run>();
  const nextOf = (run: Run): Run | undefined =>
    starting.get(lastCall(run).station)?.find((next) => next !== run && !absorbed.has(next) && continues(run, next));
  for (const run of byDeparture) {
    if (absorbed.has(run)) continue;
    for (let next = nextOf(run); next; next = nextOf(run)) {
      journal.count(
        "merged",
        "trips joined into through trains",
        `${run.name} and ${next.name} at ${next.calls[0].station.name}`,
      );
      Object.assign(lastCall(run), { departure: next.calls[0].departure, canBoard: next.calls[0].canBoard });
      Object.assign(run, {
        calls: [...run.calls, ...next.calls.slice(1)],
        lastTripId: next.lastTripId,
        agency: next.agency,
      });
      absorbed.add(next);
    }
  }
  return runs.filter((run) => !absorbed.has(run));
}

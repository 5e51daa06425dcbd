import { type Control, InputError } from "@railyield/tables";
import { type Calls, countCandidates } from "./calls.ts";
import type { DetourLimit } from "./detours.ts";
import { countLegUses, MAX_LEG_USES } from "./legs.ts";
import { type Journeys, searchItineraries } from "./search.ts";
import type { Settings } from "./settings.ts";

export interface Found {
  journeys: Journeys;
  candidates: number;
  /** Set if transfers were kept only between so many stations. */
  mainStations?: number;
}

/** A first guess: one candidate in this many is efficient. */
const CANDIDATES_PER_ITINERARY = 20;

/** The stations by the train kilometres that start or end there, most first. An express stop outweighs many suburban ones. */
function rankStations({ times, trainEnd, placeOfStation }: Calls): number[] {
  const weight = new Float64Array(placeOfStation.length);
  for (let call = 0; call + 1 < times.rowCount; call++) {
    if (call + 1 === trainEnd[call]) continue;
    const kilometres = times.distance[call + 1] - times.distance[call];
    weight[times.station_id[call]] += kilometres * times.can_board[call];
    weight[times.station_id[call + 1]] += kilometres * times.can_alight[call + 1];
  }
  return [...weight.keys()].sort((a, b) => weight[b] - weight[a] || a - b);
}

/** All efficient itineraries if they fit the limits. Otherwise all direct ones, and transfers between the busiest stations. */
export function searchWithinLimits(
  calls: Calls,
  settings: Settings,
  detourLimit: DetourLimit | undefined,
  control: Control,
): Found {
  const { buffer, maxCandidates, maxItineraries, keptTransfers } = settings;
  const ranked = rankStations(calls);
  const mainOf = (count: number): Uint8Array => {
    const isMain = new Uint8Array(ranked.length);
    for (const station of ranked.slice(0, count)) isMain[station] = 1;
    return isMain;
  };
  const indirectFor = (count: number): number => countCandidates(calls, mainOf(count)).indirect;
  const { direct } = countCandidates(calls, mainOf(0));
  const attempt = (count: number, most: number): Found | undefined => {
    const candidates = direct + indirectFor(count);
    const journeys =
      candidates <= maxCandidates &&
      searchItineraries(calls, { buffer, detourLimit, isMain: mainOf(count), most }, control);
    return journeys && countLegUses(journeys) <= MAX_LEG_USES ? { journeys, candidates } : undefined;
  };

  const exact = attempt(ranked.length, maxItineraries);
  if (exact) return exact;
  const directOnly = attempt(0, maxItineraries);
  if (!directOnly)
    throw new InputError(
      direct > maxCandidates
        ? `the timetable has about ${direct} candidate itineraries, more than the limit of ${maxCandidates}, even without transfers; filter the trains, or raise network.maxCandidates`
        : `the timetable has more than the limit of ${maxItineraries} itineraries or of ${MAX_LEG_USES} legs ridden, even without transfers; filter the trains, or raise network.maxItineraries`,
    );
  const most = Math.min(maxItineraries, directOnly.journeys.board.length + keptTransfers);
  let [count, above] = [0, ranked.length];
  while (count + 1 < above) {
    const middle = (count + above) >> 1;
    if (indirectFor(middle) <= CANDIDATES_PER_ITINERARY * keptTransfers) count = middle;
    else above = middle;
  }
  for (; count > 1; count = Math.floor(0.8 * count)) {
    const found = attempt(count, most);
    if (found) return { ...found, mainStations: count };
  }
  return { ...directOnly, mainStations: 0 };
}

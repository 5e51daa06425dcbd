import { createTable, InputError, type Network, networkTables, type Schedule } from "@railyield/tables";
import { IntList } from "./int-list.ts";
import type { Journeys } from "./search.ts";

const MAX_PAIRS = 60_000_000;

type Find = (board: number, leave: number, rejoin: number, alight: number) => number;

/** Finds an itinerary by its four calls, with open addressing. */
function indexJourneys({ board, leave, rejoin, alight }: Journeys): Find {
  const mask = 2 ** Math.ceil(Math.log2(2 * board.length + 2)) - 1;
  const slots = new Int32Array(mask + 1).fill(-1);
  const slotOf = (a: number, b: number, c: number, d: number): number => {
    const hash =
      Math.imul(a, 0x9e3779b1) ^ Math.imul(b, 0x85ebca6b) ^ Math.imul(c, 0xc2b2ae35) ^ Math.imul(d, 0x27d4eb2f);
    let slot = (hash ^ (hash >>> 15)) & mask;
    for (
      let id = slots[slot];
      id >= 0 && (board[id] !== a || leave[id] !== b || rejoin[id] !== c || alight[id] !== d);
      id = slots[slot]
    )
      slot = (slot + 1) & mask;
    return slot;
  };
  for (let id = 0; id < board.length; id++) slots[slotOf(board[id], leave[id], rejoin[id], alight[id])] = id;
  return (a, b, c, d) => slots[slotOf(a, b, c, d)];
}

/** Also finds a journey whose ride along a shared stretch is listed under another branch of the train. */
function acrossBranches(
  find: Find,
  { shares_seats_with: shared, departure, train_id: trainOf }: Schedule["stop_times"],
): Find {
  const twinOf = shared.map((other, call) =>
    other >= 0 && Math.abs(departure[other] - departure[call]) < 60 ? other : call,
  );
  if (twinOf.every((twin, call) => twin === call)) return find;
  const shiftOf = (from: number, to: number): number =>
    twinOf[to - 1] - twinOf[from] === to - 1 - from && trainOf[twinOf[to - 1]] === trainOf[twinOf[from]]
      ? twinOf[from] - from
      : 0;
  return (board, leave, rejoin, alight) => {
    const own = find(board, leave, rejoin, alight);
    if (own >= 0) return own;
    const first = shiftOf(board, leave < 0 ? alight : leave);
    if (leave < 0) return find(board + first, -1, -1, alight + first);
    const second = shiftOf(rejoin, alight);
    return find(board + first, leave + first, rejoin + second, alight + second);
  };
}

/**
 * Section 5.3.3: an itinerary is part of another if it is a stretch of its legs. The transitive reduction (4.2.2) keeps
 * the stretches that lie in no longer one. Going through the start points in order, a stretch is of that kind only if
 * it ends beyond all found before, so most itineraries need two look-ups and the full relation is never built.
 */
export function findContainments(
  { stop_times: times }: Schedule,
  journeys: Journeys,
  isReduced: boolean,
): Network["containments"] {
  const find = acrossBranches(indexJourneys(journeys), times);
  const inner = new IntList();
  const outer = new IntList();
  for (let id = 0; id < journeys.board.length; id++) {
    const board = journeys.board[id];
    const leave = journeys.leave[id];
    const rejoin = journeys.rejoin[id];
    const firstLegs = (leave < 0 ? journeys.alight[id] : leave) - board;
    const legs = firstLegs + (leave < 0 ? 0 : journeys.alight[id] - rejoin);
    for (let from = 0, reached = 0; from < legs && reached < legs; from++) {
      for (let to = from === 0 ? legs - 1 : legs; to > from && to > reached; to--) {
        const start = from < firstLegs ? board + from : rejoin + from - firstLegs;
        const end = to <= firstLegs ? board + to : rejoin + to - firstLegs;
        const part = from < firstLegs && to > firstLegs ? find(start, leave, rejoin, end) : find(start, -1, -1, end);
        if (part < 0) continue;
        inner.push(part);
        outer.push(id);
        if (isReduced) reached = to;
      }
    }
    if (inner.length > MAX_PAIRS) throw new InputError(`the containments exceed the limit of ${MAX_PAIRS} rows`);
  }
  return createTable(networkTables.containments, { inner_id: inner.toArray(), outer_id: outer.toArray() });
}

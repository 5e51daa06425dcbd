import { type Count, emptyCount } from "./counter.ts";
import type { SalesSheet } from "./sheet.ts";
import type { Stranded } from "./stranded.ts";

/** What a day's sales add up to under one plan. It is plain data. */
export interface Tally extends Count {
  /** The last sale applied, and the last that the night's plan has not counted. */
  seq: number;
  uncountedSeq: number;
  /** Since the plan's first day: tickets by train, and by `days before × trains + train`. */
  byTrain: Float64Array;
  byDay: Map<number, number>;
  /** By train: the money of all sales. */
  takings: Float64Array;
  /** The markets that have sold. */
  markets: Set<number>;
  /** By `rideKey`: the tickets that a refund can give back, where sales since the night's plan have changed that. */
  rides: Map<number, number>;
  /** By leg class: the passengers who connect from the day before. */
  connecting: Map<number, number>;
  /** By `quotaKey`: the tickets of a fare product since the night's plan. */
  ofProducts: Map<string, number>;
  /** The last refund that freed a seat. */
  refundSeq: number;
  stranded: Stranded[];
}

export const quotaKey = (product: number, legClass: number): string => `${product} ${legClass}`;

export function emptyTally(sheet: SalesSheet, opened: number): Tally {
  const [byTrain, takings] = [0, 1].map(() => new Float64Array(sheet.boundCost.length));
  return {
    ...emptyCount(sheet, opened),
    seq: 0,
    uncountedSeq: 0,
    byTrain,
    byDay: new Map(),
    takings,
    markets: new Set(),
    rides: new Map(),
    connecting: new Map(),
    ofProducts: new Map(),
    refundSeq: 0,
    stranded: [],
  };
}

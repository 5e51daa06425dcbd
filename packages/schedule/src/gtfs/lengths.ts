import { kilometresBetween, type Position } from "@railyield/tables";
import { addTo } from "../train.ts";
import type { Gtfs } from "./files.ts";

/** Kilometres per unit for km, m, miles and feet: GTFS leaves the unit of `shape_dist_traveled` open. */
const UNITS = [1, 0.001, 1.609344, 0.0003048];
const TYPICAL_DETOUR = 1.2;

const sum = (values: number[]): number => values.reduce((total, value) => total + (value || 0), 0);

/** Measures legs from `shape_dist_traveled`, or else along the trip's shape. */
export class LegLengths {
  readonly #shapes = new Map<string, (Position & { sequence: number })[]>();

  constructor({ shapes }: Gtfs, used: Set<string>) {
    shapes.shape_id.forEach((id, row) => {
      if (used.has(id))
        addTo(this.#shapes, id, {
          latitude: shapes.shape_pt_lat[row],
          longitude: shapes.shape_pt_lon[row],
          sequence: shapes.shape_pt_sequence[row],
        });
    });
    for (const points of this.#shapes.values()) points.sort((a, b) => a.sequence - b.sequence);
  }

  /** The length of the leg into each stop; NaN where the feed does not give a believable one. */
  measure(stops: Position[], travelled: number[], shape: string): number[] {
    const straight = stops.map((stop, k) => (k > 0 ? kilometresBetween(stops[k - 1], stop) : 0));
    const stated = travelled.map((value, k) => (k > 0 ? value - (k === 1 ? travelled[0] || 0 : travelled[k - 1]) : 0));
    const ratio = sum(stated) / sum(straight.filter((_, k) => stated[k] > 0));
    const misfit = (unit: number): number =>
      Math.abs(Math.log((ratio * unit) / TYPICAL_DETOUR)) + (ratio * unit < 0.97 ? 1 : 0);
    const unit = UNITS.reduce((best, each) => (misfit(each) < misfit(best) ? each : best));
    const isBelievable = (length: number, k: number): boolean =>
      length >= 0.9 * straight[k] && length <= 5 * straight[k] + 5;
    let drawn: number[] | undefined;
    return stated.map((length, k) => {
      if (isBelievable(length * unit, k)) return length * unit;
      drawn ??= this.#alongShape(stops, shape);
      return isBelievable(drawn[k], k) ? drawn[k] : NaN;
    });
  }

  #alongShape(stops: Position[], shape: string): number[] {
    const points = this.#shapes.get(shape) ?? [];
    let from = 0;
    let previousOffset = Infinity;
    return stops.map((stop) => {
      let [nearest, offset] = [from, Infinity];
      for (let at = from; at < points.length; at++) {
        const apart = kilometresBetween(stop, points[at]);
        if (apart < offset) [nearest, offset] = [at, apart];
        // The shape has passed the stop; a later loop may pass it again.
        else if (offset < 0.5 && apart > 5) break;
      }
      let length = 0;
      for (; from < nearest; from++) length += kilometresBetween(points[from], points[from + 1]);
      const isOnShape = offset < 2 && previousOffset < 2;
      previousOffset = offset;
      return isOnShape ? length : NaN;
    });
  }
}

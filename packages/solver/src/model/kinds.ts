// With reductions, each segment stands once for each kind of customer, side by side, and so does each term.

import type { FareChoice } from "@railyield/numerics/internal";
import type { ChoiceRows } from "./choice-rows.ts";
import type { Allocate, Values } from "./workspace.ts";

/** The rows for every kind. Those given have their purposes as types. */
export function rowsByKind(rows: ChoiceRows, kinds: number, allocate: Allocate): ChoiceRows {
  const copies = <V extends Values>(
    Type: Parameters<typeof allocate<V>>[0],
    values: ArrayLike<number>,
    isType = false,
  ): V => {
    const all = allocate(Type, kinds * values.length);
    for (let at = 0; at < all.length; at++)
      all[at] = isType ? kinds * values[(at / kinds) | 0] + (at % kinds) : values[(at / kinds) | 0];
    return all;
  };
  const rowStart = allocate(Int32Array, kinds * rows.outside.length + 1);
  const [rowTerm, rowWeight] = [
    allocate(Int32Array, kinds * rows.rowTerm.length),
    allocate(Float64Array, kinds * rows.rowTerm.length),
  ];
  for (let segment = 0, at = 0; segment < rows.outside.length; segment++) {
    for (let kind = 0; kind < kinds; kind++) {
      for (let row = rows.rowStart[segment]; row < rows.rowStart[segment + 1]; row++, at++) {
        rowTerm[at] = kinds * rows.rowTerm[row] + kind;
        rowWeight[at] = rows.rowWeight[row];
      }
      rowStart[kinds * segment + kind + 1] = at;
    }
  }
  return {
    ...{ rowStart, rowTerm, rowWeight, reference: rows.reference },
    ...{ outside: copies(Float64Array, rows.outside), isExtreme: copies(Uint8Array, rows.isExtreme) },
    ...{ termOffer: copies(Int32Array, rows.termOffer), termBeta: copies(Float64Array, rows.termBeta) },
    ...{
      segmentType: copies(Int32Array, rows.segmentType ?? [], true),
      termType: copies(Int32Array, rows.termType ?? [], true),
    },
    ...{
      marketSegment: rows.marketSegment.map((first) => kinds * first),
      marketTerm: rows.marketTerm.map((first) => kinds * first),
    },
  };
}

/** Shares each segment's customers among the kinds. */
export function sizesByKind(
  sizes: Float64Array,
  shares: Float64Array,
  into: Float64Array = new Float64Array(sizes.length * shares.length),
): Float64Array {
  for (let at = 0; at < into.length; at++) into[at] = sizes[(at / shares.length) | 0] * shares[at % shares.length];
  return into;
}

/** Opens a term's choice among tickets, in the units of the row weights. */
export function openTerm(
  choice: FareChoice,
  rows: ChoiceRows,
  term: number,
  period: number,
  openQuotas = -1,
): FareChoice {
  const [kinds, seat, type] = [choice.data.kindShare.length, rows.termOffer[term], rows.termType?.[term] ?? 0];
  const beta = rows.termBeta[term];
  return choice.open(seat, (type / kinds) | 0, type % kinds, period, beta, beta * rows.reference[seat], openQuotas);
}

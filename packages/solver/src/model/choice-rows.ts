import { groupBy } from "@railyield/numerics";
import { pick } from "@railyield/numerics/internal";
import { batchesOf, InputError, labelOf, type Problem, placeOf } from "@railyield/tables";
import { repeatIds, repeatNumbers } from "./periods.ts";
import type { Allocate } from "./workspace.ts";

/**
 * The choice table in compressed rows. A term is a distinct pair of offer and price sensitivity, so that
 * `exp(α + βp) = rowWeight × exp(β (p - reference))` costs one exponential per term, not per row.
 */
export interface ChoiceRows {
  /** Segment i owns rows `rowStart[i]` to `rowStart[i + 1] - 1`. */
  rowStart: Int32Array;
  rowTerm: Int32Array;
  /** Attraction at the reference price, in units of the segment's largest. In an extreme segment, its logarithm. */
  rowWeight: Float64Array;
  /** Per segment, in the same units. */
  outside: Float64Array;
  /** Whether the outside option is so slight that the segment's denominator could underflow. */
  isExtreme: Uint8Array;
  termOffer: Int32Array;
  termBeta: Float64Array;
  /** With fare products, by segment and by term: `purpose × kinds + kind`. */
  segmentType?: Int32Array;
  termType?: Int32Array;
  /** Where each run of segments begins that shares no offer with another, and where its terms do; then their ends. In a railway's
   * tables these are the markets. Where markets are interleaved, a run holds several.
   */
  marketSegment: Int32Array;
  marketTerm: Int32Array;
  /** Per offer: a price that no solve goes below. */
  reference: Float64Array;
}

type Choices = Problem["choices"];

const EXTREME_LOG_RATIO = -200;
/** An offer with many sensitivities is not searched beyond its latest few; a repeated term only costs time. */
const TERMS_SEARCHED = 16;

/** Takes choices in the order of their segments, and notes each row's term and its utility at the reference price. */
class RowReader {
  readonly termOffer: Int32Array;
  readonly termBeta: Float64Array;
  /** Per term: the segment that brought it. Per offer: the last segment that has it. */
  readonly termSegment: Int32Array;
  readonly lastSegment: Int32Array;
  termCount = 0;
  readonly #rows: Pick<ChoiceRows, "rowStart" | "rowTerm" | "rowWeight" | "reference">;
  readonly #offers: Problem["offers"];
  readonly #types?: Int32Array;
  readonly #earlier: Int32Array;
  readonly #latest: Int32Array;
  #rowCount = 0;
  #segment = 0;

  constructor(
    offers: Problem["offers"],
    rows: Pick<ChoiceRows, "rowStart" | "rowTerm" | "rowWeight" | "reference" | "segmentType">,
  ) {
    this.#types = rows.segmentType;
    // Pages that are never written take no memory.
    [this.termOffer, this.termSegment, this.#earlier] = [0, 1, 2].map(() => new Int32Array(rows.rowTerm.length));
    this.termBeta = new Float64Array(rows.rowTerm.length);
    this.#latest = new Int32Array(offers.rowCount).fill(-1);
    this.lastSegment = this.#latest.slice();
    this.#offers = offers;
    this.#rows = rows;
  }

  /** False if the rows are out of order. `placeOfRow` is for messages. */
  add(batch: Choices, placeOfRow: (row: number, before: number) => ReturnType<typeof placeOf>): boolean {
    const { segment_id: segmentOf, offer_id: offerOf, utility, price_sensitivity: betaOf } = batch;
    const { rowStart, rowTerm, rowWeight, reference } = this.#rows;
    const { termBeta, termSegment, lastSegment } = this;
    const types = this.#types;
    const [earlier, latest, before] = [this.#earlier, this.#latest, this.#rowCount];
    let segment = this.#segment;
    for (let row = 0; row < segmentOf.length; row++) {
      if (segmentOf[row] < segment) return false;
      while (segment < segmentOf[row]) rowStart[++segment] = before + row;
      const offer = offerOf[row];
      if (lastSegment[offer] === segment)
        throw new InputError(`the segment lists offer ${labelOf(this.#offers, offer)} twice`, placeOfRow(row, before));
      lastSegment[offer] = segment;
      let term = latest[offer];
      for (
        let searched = 1;
        term >= 0 && (termBeta[term] !== betaOf[row] || (types && types[termSegment[term]] !== types[segment]));
        searched++
      )
        term = searched < TERMS_SEARCHED ? earlier[term] : -1;
      if (term < 0) {
        term = this.termCount++;
        this.termOffer[term] = offer;
        this.termSegment[term] = segment;
        termBeta[term] = betaOf[row];
        earlier[term] = latest[offer];
        latest[offer] = term;
      }
      rowTerm[before + row] = term;
      rowWeight[before + row] = utility[row] + betaOf[row] * reference[offer];
    }
    this.#segment = segment;
    this.#rowCount += segmentOf.length;
    return true;
  }

  finish(): void {
    this.#rows.rowStart.fill(this.#rowCount, this.#segment + 1);
  }
}

function readRows({ choices, offers, segments }: Problem, rows: ConstructorParameters<typeof RowReader>[1]): RowReader {
  const reader = new RowReader(offers, rows);
  let isSorted = true;
  for (const batch of batchesOf(choices))
    isSorted &&= reader.add(batch, (row, before) => placeOf(choices, before + row, "offer_id"));
  if (isSorted) return reader;
  const order = groupBy(choices.segment_id, segments.rowCount).members;
  const again = new RowReader(offers, rows);
  const sorted = {
    rowCount: order.length,
    segment_id: order.map((row) => choices.segment_id[row]),
    offer_id: order.map((row) => choices.offer_id[row]),
    utility: pick(choices.utility, order),
    price_sensitivity: pick(choices.price_sensitivity, order),
  };
  again.add(sorted, (row) => placeOf(choices, order[row], "offer_id"));
  return again;
}

/** A term begins a new market if no offer of the terms before it comes up in its segment or a later one. */
function findMarketRuns(reader: RowReader, segments: number): Pick<ChoiceRows, "marketSegment" | "marketTerm"> {
  const { termOffer, termSegment, termCount, lastSegment } = reader;
  const [firstSegments, firstTerms] = [[0], [0]];
  for (let term = 0, reach = -1; term < termCount; term++) {
    if (term > 0 && termSegment[term] > reach) {
      firstSegments.push(reach + 1);
      firstTerms.push(term);
    }
    reach = Math.max(reach, lastSegment[termOffer[term]]);
  }
  firstSegments.push(segments);
  firstTerms.push(termCount);
  return { marketSegment: Int32Array.from(firstSegments), marketTerm: Int32Array.from(firstTerms) };
}

/** Turns the rows' utilities into weights. */
function weigh({ rowStart, rowWeight, outside, isExtreme }: ChoiceRows, attractions: Float64Array): void {
  for (let segment = 0, attraction = NaN, logOutside = 0; segment < outside.length; segment++) {
    if (attractions[segment] !== attraction) {
      attraction = attractions[segment];
      logOutside = Math.log(attraction);
    }
    const end = rowStart[segment + 1];
    let largest = logOutside;
    for (let row = rowStart[segment]; row < end; row++) if (rowWeight[row] > largest) largest = rowWeight[row];
    if (logOutside - largest < EXTREME_LOG_RATIO) {
      isExtreme[segment] = 1;
      outside[segment] = logOutside;
      continue;
    }
    outside[segment] = largest === logOutside ? 1 : Math.exp(logOutside - largest);
    for (let row = rowStart[segment]; row < end; row++) rowWeight[row] = Math.exp(rowWeight[row] - largest);
  }
}

export function compressChoices(
  problem: Problem,
  reference: Float64Array,
  allocate: Allocate,
  segmentType?: Int32Array,
): ChoiceRows {
  const { choices, segments } = problem;
  const read = {
    rowStart: allocate(Int32Array, segments.rowCount + 1),
    rowTerm: allocate(Int32Array, choices.rowCount),
    rowWeight: allocate(Float64Array, choices.rowCount),
    reference,
    segmentType,
  };
  const reader = readRows(problem, read);
  reader.finish();
  const rows = {
    ...read,
    ...findMarketRuns(reader, segments.rowCount),
    outside: allocate(Float64Array, segments.rowCount),
    isExtreme: allocate(Uint8Array, segments.rowCount),
    termOffer: allocate(Int32Array, reader.termCount),
    termBeta: allocate(Float64Array, reader.termCount),
    termType: segmentType && reader.termSegment.slice(0, reader.termCount).map((segment) => segmentType[segment]),
  };
  rows.termOffer.set(reader.termOffer.subarray(0, reader.termCount));
  rows.termBeta.set(reader.termBeta.subarray(0, reader.termCount));
  weigh(rows, segments.outside_attraction);
  return rows;
}

/** The rows of one period, once for each. */
export function repeatRows(rows: ChoiceRows, periods: number): ChoiceRows {
  if (periods === 1) return rows;
  const starts = (values: Int32Array): Int32Array => {
    const repeated = new Int32Array(periods * (values.length - 1) + 1);
    repeated.set(repeatIds(values.subarray(1), periods, values[values.length - 1]), 1);
    return repeated;
  };
  return {
    rowStart: starts(rows.rowStart),
    rowTerm: repeatIds(rows.rowTerm, periods, rows.termOffer.length),
    rowWeight: repeatNumbers(rows.rowWeight, periods),
    outside: repeatNumbers(rows.outside, periods),
    isExtreme: new Uint8Array(Buffer.concat(Array(periods).fill(rows.isExtreme))),
    termOffer: repeatIds(rows.termOffer, periods, rows.reference.length),
    termBeta: repeatNumbers(rows.termBeta, periods),
    segmentType: rows.segmentType && repeatIds(rows.segmentType, periods, 0),
    termType: rows.termType && repeatIds(rows.termType, periods, 0),
    marketSegment: starts(rows.marketSegment),
    marketTerm: starts(rows.marketTerm),
    reference: repeatNumbers(rows.reference, periods),
  };
}

/** The logarithm of a row's attraction at the reference price, in any segment. */
export function logWeight({ isExtreme, rowWeight }: ChoiceRows, segment: number, row: number): number {
  return isExtreme[segment] ? rowWeight[row] : Math.log(rowWeight[row]);
}

export function logOutside({ isExtreme, outside }: ChoiceRows, segment: number): number {
  return isExtreme[segment] ? outside[segment] : Math.log(outside[segment]);
}

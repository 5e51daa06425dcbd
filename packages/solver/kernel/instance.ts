// The kernel's view of src/model/instance.ts, where the fields are described.

export type Numbers = StaticArray<f64>;
export type Ids = StaticArray<i32>;

export function numbers(length: i32): Numbers {
  return new StaticArray<f64>(length);
}

export function ids(length: i32): Ids {
  return new StaticArray<i32>(length);
}

/** For an array that is written before it is read. Pages that are never written take no memory. */
export function uncleared<T>(length: i32): StaticArray<T> {
  return changetype<StaticArray<T>>(__new(usize(length) * sizeof<T>(), idof<StaticArray<T>>()));
}

export function clamp(value: f64, low: f64, high: f64): f64 {
  if (value < low) return low;
  if (value > high) return high;
  return value;
}

/** One instruction each and no branch, where `max` and `min` take several to care for NaN and signed zeros. */
export function larger(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function smaller(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function copyPart(into: Numbers, at: i32, from: Numbers, first: i32, count: i32): void {
  const target = changetype<usize>(into) + (usize(at) << 3);
  memory.copy(target, changetype<usize>(from) + (usize(first) << 3), usize(count) << 3);
}

export function copy(into: Numbers, from: Numbers): void {
  copyPart(into, 0, from, 0, from.length);
}

/** Markets are handed to threads in shares of at least this many choice rows. */
const SHARE_ROWS = 8192;

/** Offers and their customers. The rows are those of one period; sizes, availabilities and bounds are those of all. */
export class Choices {
  periods: i32;
  /** Share k has markets `shareStart[k]` to `shareStart[k + 1] - 1`. */
  shareStart: Ids;
  shares: i32 = 0;
  mostTerms: i32 = 0;
  /** The address of the `Fares`, where customers choose among fare products. */
  fares: usize = 0;

  constructor(
    public rowStart: Ids,
    public rowTerm: Ids,
    public rowWeight: Numbers,
    public outside: Numbers,
    public isExtreme: StaticArray<u8>,
    public termOffer: Ids,
    public termBeta: Numbers,
    public marketSegment: Ids,
    public marketTerm: Ids,
    public reference: Numbers,
    public size: Numbers,
    public availability: Numbers,
    public lowest: Numbers,
    public highest: Numbers,
  ) {
    this.periods = reference.length > 0 ? lowest.length / reference.length : 1;
    this.shareStart = ids(rowTerm.length / SHARE_ROWS + 2);
    for (let market = 0, count = marketTerm.length - 1, first = 0; market < count; market++) {
      this.mostTerms = max(this.mostTerms, marketTerm[market + 1] - marketTerm[market]);
      const end = rowStart[marketSegment[market + 1]];
      if (end - first < SHARE_ROWS && market + 1 < count) continue;
      this.shareStart[++this.shares] = market + 1;
      first = end;
    }
  }

  /** The most rows of any segment. */
  widest(): i32 {
    let widest = 0;
    for (let segment = 0; segment < this.outside.length; segment++)
      widest = max(widest, this.rowStart[segment + 1] - this.rowStart[segment]);
    return widest;
  }

  /** The logarithm of a row's attraction in an extreme segment, if its offer is fully on sale. */
  utility(row: i32, price: f64): f64 {
    const term = this.rowTerm[row];
    return this.rowWeight[row] + this.termBeta[term] * (price - this.reference[this.termOffer[term]]);
  }

  logAttraction(row: i32, offer: i32, price: f64): f64 {
    return this.utility(row, price) + Math.log(this.availability[offer]);
  }
}

/** Each resource lists its offers period after period, as many in each. */
export class Resources {
  constructor(
    public capacity: Numbers,
    public ceiling: Numbers,
    public constrained: Ids,
    public offerStart: Ids,
    public offers: Ids,
  ) {}
}

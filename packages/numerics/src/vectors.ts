/** The values at these positions. */
export function pick(values: Float64Array, ids: Int32Array): Float64Array {
  const picked = new Float64Array(ids.length);
  for (let k = 0; k < ids.length; k++) picked[k] = values[ids[k]];
  return picked;
}

export function sumOf(values: Iterable<number>): number {
  let sum = 0;
  // An index is ten times as quick as an iterator that meets many kinds of list.
  if (values instanceof Float64Array) for (let k = 0; k < values.length; k++) sum += values[k];
  else for (const value of values) sum += value;
  return sum;
}

/** 0 without values. */
export const meanOf = (values: number[] | Float64Array): number => sumOf(values) / values.length || 0;

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

/** into += factor × values */
export function addScaled(into: Float64Array, factor: number, values: ArrayLike<number>): Float64Array {
  for (let k = 0; k < into.length; k++) into[k] += factor * values[k];
  return into;
}

export const logistic = (x: number): number => 1 / (1 + Math.exp(-x));
export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

export function largestOf(values: Float64Array): number {
  let largest = -Infinity;
  for (let k = 0; k < values.length; k++) if (values[k] > largest) largest = values[k];
  return largest;
}

/** The values, with the fallback's wherever they are NaN. */
export function fillGaps(
  values: Float64Array,
  fallback: Float64Array,
  into: Float64Array = new Float64Array(values.length),
): Float64Array {
  for (let k = 0; k < into.length; k++) into[k] = Number.isNaN(values[k]) ? fallback[k] : values[k];
  return into;
}

/** Adding this rounds a number to a whole one, which then stands in the low bits. */
const ROUNDER = 6755399441055744.0;
/** ln 2 in two parts, the first so short that its multiples are exact. */
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;

function line(constant: f64, slope: f64, x: v128): v128 {
  return f64x2.add(f64x2.splat(constant), f64x2.mul(f64x2.splat(slope), x));
}

function joined(low: v128, high: v128, power: v128): v128 {
  return f64x2.add(low, f64x2.mul(high, power));
}

/** Two exponentials at once, to the last digit or two: exp(x) = 2^k exp(r), with Taylor's series for |r| ≤ ln 2 / 2. */
export function expOfPair(x: v128): v128 {
  if (!i64x2.all_true(f64x2.lt(f64x2.abs(x), f64x2.splat(700))))
    return f64x2(Math.exp(f64x2.extract_lane(x, 0)), Math.exp(f64x2.extract_lane(x, 1)));
  const shifted = line(ROUNDER, Math.LOG2E, x);
  const k = f64x2.sub(shifted, f64x2.splat(ROUNDER));
  const r = f64x2.sub(f64x2.sub(x, f64x2.mul(k, f64x2.splat(LN2_HIGH))), f64x2.mul(k, f64x2.splat(LN2_LOW)));
  const r2 = f64x2.mul(r, r);
  const r4 = f64x2.mul(r2, r2);
  const from2 = joined(line(1.0 / 2, 1.0 / 6, r), line(1.0 / 24, 1.0 / 120, r), r2);
  const from6 = joined(line(1.0 / 720, 1.0 / 5040, r), line(1.0 / 40320, 1.0 / 362880, r), r2);
  const from10 = joined(line(1.0 / 3628800, 1.0 / 39916800, r), line(1.0 / 479001600, 1.0 / 6227020800.0, r), r2);
  const series = f64x2.add(f64x2.splat(1), joined(r, joined(from2, joined(from6, from10, r4), r4), r2));
  return i64x2.add(series, i64x2.shl(shifted, 52));
}

// The split bound's inner loop. src/bounds/split/segment-maximum.ts has the mathematics, and price-grid.ts the arrays.
import { Choices, Ids, Numbers } from "./instance";

function pairAt(values: Numbers, at: i32): v128 {
  return v128.load(changetype<usize>(values) + (usize(at) << 3));
}

export class SegmentParts {
  /** From the last evaluation: the derivative by θ. */
  slope: f64 = 0;

  constructor(
    private choices: Choices,
    private start: Ids,
    private gain: Numbers,
    private bestLow: Ids,
    private termStart: Ids,
    private curves: Numbers,
    private availability: Numbers,
    private leastAvailability: Numbers,
    private mostAvailability: Numbers,
    private share: Numbers,
    private excess: Numbers,
    private weight: Numbers,
    private points: Ids,
  ) {}

  /** Φ(x, θ) + θ (A - 1/x), rounded up. It notes each row's best grid point in `points`. */
  evaluate(segment: i32, outside: f64, x: f64, theta: f64): f64 {
    const choices = this.choices;
    const gain = this.gain;
    const curves = this.curves;
    const lowRun = gain.length >> 1;
    const cross = choices.size[segment] * (x - 1);
    let slope = outside - 1 / x;
    let value = theta * slope;
    let magnitude = abs(value);
    let overflowed = i64x2.splat(0);
    for (let row = choices.rowStart[segment], end = choices.rowStart[segment + 1]; row < end; row++) {
      const term = choices.rowTerm[row];
      const offer = choices.termOffer[term];
      const first = this.start[offer];
      const count = this.start[offer + 1] - first;
      const w = this.weight[row];
      const share = this.share[row];
      const byMoment = cross * share;
      const byLevel = (theta + cross * this.excess[row]) * share;
      const levels = this.termStart[term] + (byLevel >= 0 ? 0 : count);
      const moments = this.termStart[term] + (byMoment >= 0 ? 2 : 3) * count;
      const least = this.leastAvailability[offer];
      let at = this.bestLow[offer];
      // A closed offer has no attraction, whatever its price.
      let most = least === 0 ? (w > 0 ? w * gain[at] : 0) : -Infinity;
      let level: f64 = 0;
      for (let open = this.mostAvailability[offer], run = first; open > 0; open = least, run += lowRun) {
        const weights = f64x2.splat(w);
        const perLevel = f64x2.splat(open * byLevel);
        const perMoment = f64x2.splat(open * byMoment);
        // Two points at a time, each lane with its own best. An odd run starts with its first point in both lanes.
        let highest = f64x2.splat(-Infinity);
        let best = i32x4.splat(0);
        if (count & 1) {
          highest = f64x2.splat(w * gain[run] + open * byLevel * curves[levels] + open * byMoment * curves[moments]);
          overflowed = v128.or(overflowed, f64x2.ne(highest, highest));
        }
        let here = i32x4.add(i32x4.splat(count & 1), i32x4(0, 0, 1, 1));
        const step = i32x4.splat(2);
        for (let k = count & 1; k < count; k += 2) {
          const f = f64x2.add(
            f64x2.add(f64x2.mul(weights, pairAt(gain, run + k)), f64x2.mul(perLevel, pairAt(curves, levels + k))),
            f64x2.mul(perMoment, pairAt(curves, moments + k)),
          );
          best = i32x4.max_s(best, v128.and(here, f64x2.gt(f, highest)));
          highest = f64x2.pmax(highest, f);
          overflowed = v128.or(overflowed, f64x2.ne(f, f));
          here = i32x4.add(here, step);
        }
        const even = f64x2.extract_lane(highest, 0);
        const odd = f64x2.extract_lane(highest, 1);
        const top = f64x2.extract_lane(f64x2.pmax(highest, f64x2.splat(odd)), 0);
        if (top > most) {
          const k = select(i32x4.extract_lane(best, 2), i32x4.extract_lane(best, 0), odd > even);
          most = top;
          at = run + k;
          level = open * curves[levels + k];
        }
        if (open === least) break;
      }
      const atCentre = this.availability[offer] * byMoment * this.excess[row];
      value += most - atCentre;
      magnitude += abs(most) + abs(atCentre);
      slope += share * level;
      this.points[row] = at;
    }
    this.slope = slope;
    // What has overflowed proves nothing.
    return v128.any_true(overflowed) ? Infinity : value + 1e-14 * magnitude;
  }
}

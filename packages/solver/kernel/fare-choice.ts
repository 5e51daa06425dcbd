// The kernel's form of `FareChoice` in the numerics package, which describes the model and its arrays.
import { expOfPair } from "./exponential";
import { Ids, larger, Numbers, smaller } from "./instance";

const TICKET_SIZE = 7;
/** The inverse of the nest's scale. */
const SHARPNESS = 4.0;
/** Beyond this price, an offer counts as closed. */
const CLOSED = 1e100;

export class Fares {
  constructor(
    public purposes: i32,
    public kinds: i32,
    public quotas: i32,
    public termType: Ids,
    public values: Numbers,
    public menuStart: Ids,
    public tickets: Numbers,
    public onSale: Numbers,
    public menuOf: Ids,
    public flexible: Numbers,
    public periodOf: Ids,
    public quotaOpen: Numbers,
    public quotaCharge: Numbers,
    public shift: Numbers,
    public slope: Numbers,
  ) {}
}

/** One thread's work on one term. */
export class FareChoice {
  attraction: f64 = 0;
  takings: f64 = 0;
  fall: f64 = 0;
  rise: f64 = 0;
  curvature: f64 = 0;
  private paid: Numbers = new StaticArray<f64>(3);
  private moves: Numbers = new StaticArray<f64>(3);
  private net: Numbers = new StaticArray<f64>(3);
  private chance: Numbers = new StaticArray<f64>(32);

  constructor(private fares: Fares) {}

  evaluate(term: i32, seat: i32, period: i32, statedBeta: f64, reference: f64, price: f64): void {
    const fares = this.fares;
    this.attraction = this.takings = this.fall = this.rise = this.curvature = 0;
    if (price > CLOSED) return;
    const purpose = fares.termType[term] / fares.kinds;
    const menu = fares.menuOf[seat] * fares.kinds + fares.termType[term] - purpose * fares.kinds;
    const taste = seat * fares.purposes + purpose;
    const when = fares.periodOf.length > 0 ? fares.periodOf[seat] : period;
    const perPeriod = fares.menuOf.length * fares.purposes;
    const first = fares.menuStart[menu];
    const count = fares.menuStart[menu + 1] - first;
    const row = (when * fares.purposes + purpose) * (fares.tickets.length / TICKET_SIZE) + first;
    let closed = 0;
    let partial = 0;
    for (let k = 0; k < count; k++) {
      const quota = i32(fares.tickets[(first + k) * TICKET_SIZE + 5]);
      const chance = fares.onSale[row + k] * (quota < 0 ? 1.0 : fares.quotaOpen[seat * fares.quotas + quota]);
      this.chance[k] = chance;
      if (chance === 0) closed |= 1 << k;
      else if (chance < 1) partial |= 1 << k;
    }
    const beta = fares.slope.length > 0 ? statedBeta * fares.slope[taste] : statedBeta;
    const shift =
      fares.shift[fares.shift.length > perPeriod ? when * perPeriod + taste : taste] - statedBeta * reference;
    // Every subset of the partial ones, down to the empty one.
    for (let state = partial; ; state = (state - 1) & partial) {
      let weight = 1.0;
      for (let k = 0; partial >> k; k++)
        if ((partial >> k) & 1) weight *= (state >> k) & 1 ? 1 - this.chance[k] : this.chance[k];
      this.cheapest(seat, first, count, closed | state, price);
      this.add(weight, beta, shift, 3 * purpose, fares.flexible[seat]);
      if (state === 0) break;
    }
  }

  private cheapest(seat: i32, first: i32, count: i32, closed: i32, price: f64): void {
    const fares = this.fares;
    const tickets = fares.tickets;
    const paid = this.paid;
    paid[0] = paid[1] = paid[2] = Infinity;
    this.net[0] = this.net[1] = this.net[2] = this.moves[0] = this.moves[1] = this.moves[2] = 0;
    for (let k = 0, row = first * TICKET_SIZE; k < count; k++, row += TICKET_SIZE) {
      if ((closed >> k) & 1) continue;
      const level = i32(tickets[row]);
      const share = tickets[row + 1];
      const moved = price + tickets[row + 2];
      const cost = smaller(tickets[row + 4], share * smaller(moved, smaller(tickets[row + 3], fares.flexible[seat])));
      if (cost >= paid[level]) continue;
      const quota = i32(tickets[row + 5]);
      paid[level] = cost;
      this.moves[level] = cost === share * moved ? share : 0;
      this.net[level] = quota < 0 ? cost : cost - fares.quotaCharge[seat * fares.quotas + quota];
    }
  }

  private add(weight: f64, beta: f64, shift: f64, firstValue: i32, flexible: f64): void {
    const values = this.fares.values;
    const net = this.net;
    const moves = this.moves;
    const z0 = beta * (this.paid[0] - values[firstValue] * flexible);
    const z1 = beta * (this.paid[1] - values[firstValue + 1] * flexible);
    const z2 = beta * (this.paid[2] - values[firstValue + 2] * flexible);
    const best = larger(z0, larger(z1, z2));
    if (best === -Infinity) return;
    const two = expOfPair(f64x2(larger(-690, SHARPNESS * (z0 - best)), larger(-690, SHARPNESS * (z1 - best))));
    const rest = expOfPair(f64x2(larger(-690, SHARPNESS * (z2 - best)), smaller(300, best + shift)));
    const sum = f64x2.extract_lane(two, 0) + f64x2.extract_lane(two, 1) + f64x2.extract_lane(rest, 0);
    const s0 = f64x2.extract_lane(two, 0) / sum;
    const s1 = f64x2.extract_lane(two, 1) / sum;
    const s2 = f64x2.extract_lane(rest, 0) / sum;
    const attraction = weight * f64x2.extract_lane(rest, 1) * sqrt(sqrt(sum));
    const mean = s0 * net[0] + s1 * net[1] + s2 * net[2];
    const move = s0 * moves[0] + s1 * moves[1] + s2 * moves[2];
    const both = s0 * moves[0] * net[0] + s1 * moves[1] * net[1] + s2 * moves[2] * net[2];
    const square = s0 * moves[0] * moves[0] + s1 * moves[1] * moves[1] + s2 * moves[2] * moves[2];
    this.attraction += attraction;
    this.takings += attraction * mean;
    this.fall -= attraction * beta * move;
    this.rise += attraction * (move + beta * (move * mean + SHARPNESS * (both - move * mean)));
    this.curvature -= attraction * beta * (move * move + SHARPNESS * (square - move * move));
  }
}

import { FareChoice, type FareChoices, FLEXIBILITY_LEVELS, NEST_SCALE, TICKET } from "./fare-choice.ts";

/** By level: the share paid, the supplement, the ceiling and the cap. Then 1 if those say all. */
const WIDTH = 4 * FLEXIBILITY_LEVELS + 1;
/** A ticket this much less attractive than the best has no share to speak of. */
const FAINT = -8;

/** Where `QuickFares` writes a seat's results: `FareChoice` describes them. */
export const RESULT = { attraction: 0, takings: 1, fall: 2, rise: 3, curvature: 4, size: 5 } as const;

/** `FareChoice` for millions of seats. It takes a short way where each level has at most one ticket, which everyone finds on sale. */
export class QuickFares {
  readonly choice: FareChoice;
  readonly #period: number;
  /** By `(menu × kinds + kind) × purposes + purpose`. */
  readonly #plain: Float64Array;

  constructor(data: FareChoices, period: number) {
    const { menuStart, tickets, onSale, purposes } = data;
    this.choice = new FareChoice(data);
    this.#period = period;
    this.#plain = new Float64Array((menuStart.length - 1) * purposes * WIDTH);
    for (let row = 0; row * WIDTH < this.#plain.length; row++) {
      const [menu, purpose] = [Math.floor(row / purposes), row % purposes];
      const terms = this.#plain
        .subarray(row * WIDTH, (row + 1) * WIDTH)
        .fill(Infinity)
        .fill(1, WIDTH - 1);
      const taken = new Set<number>();
      for (let ticket = menuStart[menu]; ticket < menuStart[menu + 1]; ticket++) {
        const [level, share, supplement, ceiling, cap, quota] = tickets.subarray(ticket * TICKET.size);
        const chance = onSale[((period * purposes + purpose) * tickets.length) / TICKET.size + ticket];
        if (chance === 0) continue;
        if (chance < 1 || quota >= 0 || taken.has(level)) terms[WIDTH - 1] = 0;
        taken.add(level);
        terms.set([share, supplement, ceiling, cap], 4 * level);
      }
      if (taken.size === 0) terms[WIDTH - 1] = 0;
    }
  }

  evaluate(
    seat: number,
    purpose: number,
    kind: number,
    statedBeta: number,
    offset: number,
    price: number,
    into: Float64Array,
    at: number,
  ): void {
    const data = this.choice.data;
    const plain = this.#plain;
    const purposes = data.purposes;
    const row = ((data.menuOf[seat] * data.kindShare.length + kind) * purposes + purpose) * WIDTH;
    if (plain[row + WIDTH - 1] === 0) {
      this.#evaluateAny(seat, purpose, kind, statedBeta, offset, price, into, at);
      return;
    }
    const taste = seat * purposes + purpose;
    const perPeriod = data.menuOf.length * purposes;
    const beta = data.slope.length > 0 ? statedBeta * data.slope[taste] : statedBeta;
    const flexible = data.flexible[seat];
    const paid0 = paidAt(plain, row, price, flexible);
    const paid1 = paidAt(plain, row + 4, price, flexible);
    const paid2 = paidAt(plain, row + 8, price, flexible);
    const z0 = beta * paid0;
    const z1 = beta * (paid1 - data.values[3 * purpose + 1] * flexible);
    const z2 = beta * (paid2 - data.values[3 * purpose + 2] * flexible);
    const best = z0 > z1 ? Math.max(z0, z2) : Math.max(z1, z2);
    const w0 = weightAt(z0 - best);
    const w1 = weightAt(z1 - best);
    const w2 = weightAt(z2 - best);
    const sum = w0 + w1 + w2;
    const each = 1 / sum;
    const m0 = w0 > 0 && paid0 === plain[row] * (price + plain[row + 1]) ? plain[row] : 0;
    const m1 = w1 > 0 && paid1 === plain[row + 4] * (price + plain[row + 5]) ? plain[row + 4] : 0;
    const m2 = w2 > 0 && paid2 === plain[row + 8] * (price + plain[row + 9]) ? plain[row + 8] : 0;
    const t0 = w0 > 0 ? w0 * paid0 : 0;
    const t1 = w1 > 0 ? w1 * paid1 : 0;
    const t2 = w2 > 0 ? w2 * paid2 : 0;
    const mean = (t0 + t1 + t2) * each;
    const move = (w0 * m0 + w1 * m1 + w2 * m2) * each;
    const both = (t0 * m0 + t1 * m1 + t2 * m2) * each;
    const square = (w0 * m0 * m0 + w1 * m1 * m1 + w2 * m2 * m2) * each;
    const utility =
      best + data.shift[data.shift.length > perPeriod ? this.#period * perPeriod + taste : taste] - offset;
    const attraction = Math.exp(Math.min(utility, 300)) * Math.sqrt(Math.sqrt(sum));
    into[at] = attraction;
    into[at + 1] = attraction * mean;
    into[at + 2] = -attraction * beta * move;
    into[at + 3] = attraction * (move + beta * (move * mean + (both - move * mean) / NEST_SCALE));
    into[at + 4] = -attraction * beta * (move * move + (square - move * move) / NEST_SCALE);
  }

  #evaluateAny(
    seat: number,
    purpose: number,
    kind: number,
    beta: number,
    offset: number,
    price: number,
    into: Float64Array,
    at: number,
  ): void {
    const choice = this.choice.open(seat, purpose, kind, this.#period, beta, offset).evaluate(price);
    into[at] = choice.attraction;
    into[at + 1] = choice.takings;
    into[at + 2] = choice.fall;
    into[at + 3] = choice.rise;
    into[at + 4] = choice.curvature;
  }
}

/** Infinity for a level without a ticket. */
function paidAt(terms: Float64Array, at: number, price: number, flexible: number): number {
  const moved = price + terms[at + 1];
  const top = Math.min(terms[at + 2], flexible);
  const paid = terms[at] * Math.min(moved, top);
  return Math.min(paid, terms[at + 3]);
}

const weightAt = (below: number): number => (below === 0 ? 1 : below < FAINT ? 0 : Math.exp(below / NEST_SCALE));

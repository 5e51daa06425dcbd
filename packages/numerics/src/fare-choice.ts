import { meanOf } from "./vectors.ts";

/**
 * The scale of the nest that a seat's fare products form. Customers switch between them four times as readily as between trains.
 * It is assumed; the kernel relies on it being a quarter.
 */
export const NEST_SCALE = 0.25;
/** Non-flexible, semi-flexible and fully flexible. */
export const FLEXIBILITY_LEVELS = 3;

/** The numbers of a ticket in `FareChoices.tickets`. At the price p it costs min(cap, share × min(p + supplement, ceiling, F)). */
export const TICKET = { level: 0, share: 1, supplement: 2, ceiling: 3, cap: 4, quota: 5, product: 6, size: 7 } as const;

/** The tickets that customers choose among for each seat, as plain data. A seat is an itinerary in a class, and has one price p to set. */
export interface FareChoices {
  purposes: number;
  /** By kind of customer, of which the first has no reduction: its share of the customers. */
  kindShare: Float64Array;
  /** By `purpose × 3 + level`: what that flexibility is worth, as a share of the flexible fare F. */
  values: Float64Array;
  /** By `menu × kinds + kind`: its first ticket. */
  menuStart: Int32Array;
  tickets: Float64Array;
  /** By `(period × purposes + purpose) × tickets + ticket`: the share of the customers who come while it is sold. */
  onSale: Float64Array;
  /** By seat. `periodOf` is empty, unless each seat stands for one period. */
  menuOf: Int32Array;
  flexible: Float64Array;
  periodOf: Int32Array;
  /** By `seat × quotas + quota`: the share of the customers who find that quota open, and its bid prices. */
  quotas: number;
  quotaOpen: Float64Array;
  quotaCharge: Float64Array;
  /** By `seat × purposes + purpose`: a constant of utility, perhaps once for each period, and a factor on β, unless it is empty. */
  shift: Float64Array;
  slope: Float64Array;
}

/**
 * Hears of one type of customer at one seat, with what `FareChoice.open` needs. Their tickets are `reach` times the attraction,
 * and `forgone` is `reach` times what a customer of theirs brings.
 */
export type OnBuyers = (
  seat: number,
  purpose: number,
  kind: number,
  period: number,
  beta: number,
  offset: number,
  reach: number,
  forgone: number,
) => void;

/** The same for some seats, each perhaps in one period. */
export function selectSeats(all: FareChoices, seats: Int32Array, periods?: Int32Array): FareChoices {
  const rows = (values: Float64Array, width: number, first = (k: number): number => seats[k]): Float64Array =>
    new Float64Array(values.length && seats.length * width).map(
      (_, at) => values[first(Math.floor(at / width)) * width + (at % width)],
    );
  const shifts = all.shift.length / (all.menuOf.length * all.purposes) || 1;
  const count = periods ? 1 : shifts;
  const shift = new Float64Array(count * seats.length * all.purposes);
  for (let period = 0; period < count; period++) {
    const first = (k: number): number => Math.min(shifts - 1, periods?.[k] ?? period) * all.menuOf.length + seats[k];
    shift.set(rows(all.shift, all.purposes, first), period * seats.length * all.purposes);
  }
  return {
    ...all,
    ...{
      menuOf: seats.map((seat) => all.menuOf[seat]),
      flexible: rows(all.flexible, 1),
      periodOf: periods ?? new Int32Array(),
    },
    ...{ quotaOpen: rows(all.quotaOpen, all.quotas), quotaCharge: rows(all.quotaCharge, all.quotas) },
    ...{ shift, slope: rows(all.slope, all.purposes) },
  };
}

/**
 * One type of customer's choice among the tickets for one seat. Of each flexibility they consider the cheapest, so a twin of a
 * product changes nothing. Those form a nest: with z = β (paid - value), the seat's attraction is (Σ exp(z / μ))^μ.
 * A ticket that only some customers find on sale makes it a mean over the states of being open or not.
 */
export class FareChoice {
  readonly data: FareChoices;
  /** After `evaluate`: the attraction E, and E times the mean price paid less its quota's bid prices. */
  attraction = 0;
  takings = 0;
  /** Their derivatives by the price, the first negated, and about the curvature of revenue. */
  fall = 0;
  rise = 0;
  curvature = 0;
  /** After `cheapest`, by level: the ticket or -1, what it costs, how that moves with the price, and its bid prices. */
  readonly ticket = new Int32Array(FLEXIBILITY_LEVELS);
  readonly paid = new Float64Array(FLEXIBILITY_LEVELS);
  readonly moves = new Float64Array(FLEXIBILITY_LEVELS);
  readonly charge = new Float64Array(FLEXIBILITY_LEVELS);
  /** After `nest`, by level. */
  readonly share = new Float64Array(FLEXIBILITY_LEVELS);
  /** After `open`: the seat's tickets, the customers' β, and the number of states. */
  first = 0;
  end = 0;
  beta = 0;
  states = 1;
  #seat = 0;
  #values = 0;
  #shift = 0;
  #closed = 0;
  readonly #partial = new Int32Array(31);
  readonly #chance = new Float64Array(31);

  constructor(data: FareChoices) {
    this.data = data;
  }

  /** `offset` comes off the utility. With `openQuotas`, just the quotas of those bits are open, and for all. */
  open(seat: number, purpose: number, kind: number, period: number, beta: number, offset = 0, openQuotas = -1): this {
    const { menuStart, menuOf, kindShare, tickets, onSale, purposes, periodOf, shift, slope, quotas, quotaOpen } =
      this.data;
    const menu = menuOf[seat] * kindShare.length + kind;
    const taste = seat * purposes + purpose;
    const when = periodOf.length > 0 ? periodOf[seat] : period;
    const perPeriod = menuOf.length * purposes;
    this.first = menuStart[menu];
    this.end = menuStart[menu + 1];
    this.beta = slope.length > 0 ? beta * slope[taste] : beta;
    this.#seat = seat;
    this.#values = FLEXIBILITY_LEVELS * purpose;
    this.#shift = shift[shift.length > perPeriod ? when * perPeriod + taste : taste] - offset;
    this.#closed = 0;
    let count = 0;
    const row = ((when * purposes + purpose) * tickets.length) / TICKET.size;
    for (let at = this.first; at < this.end; at++) {
      const quota = quotas > 0 ? tickets[at * TICKET.size + TICKET.quota] : -1;
      const left = quota < 0 ? 1 : quotaOpen[seat * quotas + quota];
      const chance = onSale[row + at] * (quota < 0 || openQuotas < 0 || left === 0 ? left : (openQuotas >> quota) & 1);
      if (chance === 0) this.#closed |= 1 << (at - this.first);
      if (chance === 0 || chance === 1) continue;
      this.#partial[count] = 1 << (at - this.first);
      this.#chance[count++] = chance;
    }
    this.states = 1 << count;
    return this;
  }

  weightOf(state: number): number {
    let weight = 1;
    for (let k = 0; 1 << k < this.states; k++) weight *= (state >> k) & 1 ? 1 - this.#chance[k] : this.#chance[k];
    return weight;
  }

  /** The seat's tickets that are not on sale in a state, as bits. */
  closedIn(state: number): number {
    let closed = this.#closed;
    for (let k = 0; 1 << k < this.states; k++) if ((state >> k) & 1) closed |= this.#partial[k];
    return closed;
  }

  /** Before any reduction. */
  listPrice(ticket: number, price: number): number {
    const { tickets, flexible } = this.data;
    return Math.min(
      price + tickets[ticket * TICKET.size + TICKET.supplement],
      tickets[ticket * TICKET.size + TICKET.ceiling],
      flexible[this.#seat],
    );
  }

  /** Finds each level's cheapest ticket. Of two that cost the same, the first counts. */
  cheapest(closed: number, price: number): void {
    const { tickets, quotas, quotaCharge } = this.data;
    const { ticket, paid } = this;
    ticket[0] = ticket[1] = ticket[2] = -1;
    for (let at = this.first, row = at * TICKET.size; at < this.end; at++, row += TICKET.size) {
      if ((closed >> (at - this.first)) & 1) continue;
      const level = tickets[row] | 0;
      const share = tickets[row + TICKET.share];
      const cost = Math.min(tickets[row + TICKET.cap], share * this.listPrice(at, price));
      if (ticket[level] >= 0 && cost >= paid[level]) continue;
      const quota = tickets[row + TICKET.quota];
      ticket[level] = at;
      paid[level] = cost;
      this.moves[level] = cost === share * (price + tickets[row + TICKET.supplement]) ? share : 0;
      this.charge[level] = quota < 0 ? 0 : quotaCharge[this.#seat * quotas + quota];
    }
  }

  /** The attraction of the cheapest tickets, had the price moved by this much without changing which they are. */
  nest(move = 0): number {
    const { ticket, share, paid, moves, beta } = this;
    const { values, flexible } = this.data;
    let best = -Infinity;
    for (let level = 0; level < FLEXIBILITY_LEVELS; level++) {
      share[level] =
        ticket[level] < 0
          ? -Infinity
          : beta * (paid[level] + moves[level] * move - values[this.#values + level] * flexible[this.#seat]);
      if (share[level] > best) best = share[level];
    }
    let sum = 0;
    for (let level = 0; level < FLEXIBILITY_LEVELS; level++) {
      share[level] = ticket[level] < 0 ? 0 : share[level] === best ? 1 : Math.exp((share[level] - best) / NEST_SCALE);
      sum += share[level];
    }
    if (sum === 0) return 0;
    for (let level = 0; level < FLEXIBILITY_LEVELS; level++) share[level] /= sum;
    return Math.exp(Math.min(300, best + this.#shift)) * Math.sqrt(Math.sqrt(sum));
  }

  /** `onTicket` is told each ticket's part of the attraction, and what it costs. */
  evaluate(price: number, onTicket?: (ticket: number, attraction: number, paid: number) => void): this {
    const { ticket, share, paid, moves, charge } = this;
    this.attraction = this.takings = this.fall = this.rise = this.curvature = 0;
    for (let state = 0; state < this.states; state++) {
      this.cheapest(this.states > 1 ? this.closedIn(state) : this.#closed, price);
      const attraction = (this.states > 1 ? this.weightOf(state) : 1) * this.nest();
      let mean = 0;
      let move = 0;
      let both = 0;
      let square = 0;
      for (let level = 0; level < FLEXIBILITY_LEVELS; level++) {
        if (ticket[level] < 0) continue;
        mean += share[level] * (paid[level] - charge[level]);
        move += share[level] * moves[level];
        both += share[level] * moves[level] * (paid[level] - charge[level]);
        square += share[level] * moves[level] * moves[level];
        onTicket?.(ticket[level], attraction * share[level], paid[level]);
      }
      this.attraction += attraction;
      this.takings += attraction * mean;
      this.fall -= attraction * this.beta * move;
      this.rise += attraction * (move + this.beta * (move * mean + (both - move * mean) / NEST_SCALE));
      this.curvature -= attraction * this.beta * (move * move + (square - move * move) / NEST_SCALE);
    }
    return this;
  }

  /** The prices at which a ticket stops moving, or takes another's place. */
  kinks(): number[] {
    const { tickets, flexible } = this.data;
    const lines = Array.from({ length: this.end - this.first }, (_, k) => {
      const [level, share, supplement, ceiling, cap] = tickets.subarray((this.first + k) * TICKET.size);
      return {
        level,
        share,
        base: share * supplement,
        top: Math.min(cap, share * Math.min(ceiling, flexible[this.#seat])),
      };
    });
    return lines
      .flatMap((line) =>
        lines
          .filter(({ level }) => level === line.level)
          .flatMap((other) => [
            (other.top - line.base) / line.share,
            (other.base - line.base) / (line.share - other.share),
          ]),
      )
      .filter(Number.isFinite);
  }
}

/** The same with other periods, each the mean of some of those given. */
export function mergePeriods(all: FareChoices, periods: number, merged: number[][]): FareChoices {
  const means = (values: Float64Array): Float64Array => {
    const width = values.length / periods;
    return new Float64Array(merged.length * width).map((_, at) =>
      meanOf(merged[Math.floor(at / width)].map((period) => values[period * width + (at % width)])),
    );
  };
  return {
    ...all,
    onSale: means(all.onSale),
    shift: all.shift.length > all.menuOf.length * all.purposes ? means(all.shift) : all.shift,
  };
}

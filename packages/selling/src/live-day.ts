import { type Cents, Ladder, type ProductId, type Ride, type Routes } from "@railyield/railway";
import { centsOf, legCount, section, TrainRuns } from "@railyield/railway/internal";
import { dateOfDay, dayNumber, type Inputs } from "@railyield/tables";
import { Counter, type Offers } from "./counter.ts";
import { DecisionsInForce, type Offer } from "./decisions-in-force.ts";
import type { Standing } from "./departures.ts";
import type { Timeline } from "./guard.ts";
import { timelineOf } from "./sales-curve.ts";
import type { SalesSheet } from "./sheet.ts";
import type { Tally } from "./tally.ts";

/** A moment, as one departure day sees it. */
export interface Now {
  period: number;
  /** The share of that period that is over. */
  elapsed: number;
  /** Minutes after the day's midnight. Earlier trains have left. */
  minute: number;
}

/** The cheapest two tickets for a journey. A part that is not listed counts as its dearest listed part, so that no longer journey over it can be split for less. */
function cheapestSplit(
  { rules }: SalesSheet,
  routes: Routes,
  product: ProductId,
  priceOf: (product: ProductId) => Cents,
): Cents {
  const { products } = routes;
  const rides = routes.ridesOf(products.itineraryOf(product));
  const known = new Map<string, Cents>();
  const partCents = (from: number, to: number): Cents => {
    let cents = known.get(`${from} ${to}`);
    if (cents !== undefined) return cents;
    const id = routes.itinerary(section(rides, from, to));
    if (id >= 0) cents = priceOf(products.of(id, products.classOf(product)));
    else if (to - from === 1) cents = centsOf(rules.tariff.minFare);
    else cents = Math.max(partCents(from + 1, to), partCents(from, to - 1));
    known.set(`${from} ${to}`, cents);
    return cents;
  };
  const count = legCount(rides);
  let least = Infinity;
  for (let cut = 1; cut < count; cut++) least = Math.min(least, partCents(0, cut) + partCents(cut, count));
  return least;
}

function offersOf(sheet: SalesSheet, routes: Routes, ladder: Ladder): Offers {
  const { products } = routes;
  const { tariff, noSplitTickets } = sheet.rules;
  return {
    ladder,
    resourcesOf: (product) =>
      routes.legClasses(routes.ridesOf(products.itineraryOf(product)), products.classOf(product)),
    plainerOf(product) {
      const plainer = products.plainerOf(product);
      return plainer < 0 || tariff.classRule === false ? undefined : [plainer, centsOf(tariff.classGap)];
    },
    cheapestSplit: noSplitTickets ? (product, priceOf) => cheapestSplit(sheet, routes, product, priceOf) : undefined,
  };
}

/** One departure day on sale: a plan, and what has happened since. */
export class LiveDay {
  readonly sheet: SalesSheet;
  readonly routes: Routes;
  readonly tally: Tally;
  readonly counter: Counter;
  readonly timeline: Timeline;
  readonly runs: TrainRuns;
  /** By leg class: the seats that the plan of the day before sells. */
  readonly heldForConnections: Float64Array;
  decisions: DecisionsInForce;
  readonly ladder: Ladder;
  /** Where prices may never fall: by product, the cents charged under earlier plans. */
  floor?: Int32Array;
  /** Grows whenever an offer may have changed. */
  version = 0;
  readonly #dates = new Map<number, string>();

  /** The date so many days after this one. */
  dateAfter(days: number): string {
    if (!this.#dates.has(days)) this.#dates.set(days, dateOfDay(dayNumber(this.sheet.date) + days));
    return this.#dates.get(days) as string;
  }

  /** Whether a journey has a train that another system prices. */
  isControl(rides: Ride[]): boolean {
    const { isControl } = this.sheet;
    return isControl !== undefined && rides.some(([first]) => isControl[this.routes.tables.legs.train_id[first]]);
  }

  constructor(sheet: SalesSheet, routes: Routes, tally: Tally) {
    // Its room follows the decisions.
    this.sheet = { ...sheet };
    this.routes = routes;
    this.tally = tally;
    this.runs = new TrainRuns(routes, sheet.feed, sheet.decisions.successors, sheet.date);
    this.decisions = new DecisionsInForce(sheet, routes);
    this.heldForConnections = routes.byLegClass(sheet.capacities, sheet.capacities.held);
    this.ladder = Ladder.charged(sheet.rules);
    this.timeline = timelineOf(sheet);
    this.counter = new Counter(
      this.sheet,
      offersOf(sheet, routes, this.ladder),
      this.timeline,
      tally,
      sheet.rules.rising,
    );
  }

  /** Takes up the workbench's changes that hold today, whether or not the plan has them. */
  follow(standing: NonNullable<Inputs["changes"]>): void {
    this.decisions = new DecisionsInForce(this.sheet, this.routes, standing);
    this.sheet.room = this.decisions.room;
    this.version++;
  }

  /** A moment counts days since 1970. */
  at(moment: number, minute = -Infinity): Now {
    const period = this.timeline.periodAt(moment);
    return { period, elapsed: this.timeline.elapsed(moment)[period], minute };
  }

  cents(itinerary: number, comfort: number, period: number): Cents {
    return this.counter.cents(this.routes.products.of(itinerary, comfort), period, this.floor);
  }

  offer(itinerary: number, comfort: number, { period, elapsed, minute }: Now): Offer {
    const { products, tables } = this.routes;
    const [rides, product] = [this.routes.ridesOf(itinerary), products.of(itinerary, comfort)];
    const cents = this.cents(itinerary, comfort, period);
    const planned = this.counter.seats(product, period, elapsed);
    const freed = planned > 0 ? 0 : this.#freed(rides, comfort);
    const seats = tables.legs.departure[rides[0][0]] < minute ? 0 : planned || freed;
    return this.decisions.limit({ cents, seats }, rides, comfort, period, freed === 0);
  }

  /** The seats that refunds have freed since the plan on all of a journey's full legs. They reopen what the plan closed for want of them. */
  #freed(rides: Ride[], comfort: number): number {
    const { booked, plannedBooked, bid, room } = this.sheet;
    const legClasses = this.routes.legClasses(rides, comfort);
    // Yesterday's night train is planned on tonight's seats, but has its own.
    if (rides.some(([, last]) => this.routes.plannedLeg[last] !== this.routes.seatLeg[last]))
      return this.counter.seatsLeft(legClasses);
    const full = legClasses.filter((id) => bid[id] > 0 || plannedBooked[id] >= room[id]);
    const freed = Math.min(...full.map((id) => plannedBooked[id] - booked[id] - this.tally.added[id]));
    return freed > 0 && full.length > 0 ? Math.min(Math.floor(freed), this.counter.seatsLeft(legClasses)) : 0;
  }

  /** Every product's cents at the moment, whatever earlier plans have charged. */
  charged({ period }: Now): Int32Array {
    return this.sheet.prices[period].cents.map((_, product) => this.counter.cents(product, period));
  }

  standing(moment: number): Standing {
    const { added, byTrain, opened } = this.tally;
    return {
      booked: this.sheet.booked.map((count, legClass) => count + added[legClass]),
      recent: byTrain,
      gone: this.timeline.elapsed(moment, opened),
      left: this.timeline.elapsed(moment).map((share) => 1 - share),
    };
  }
}

import { type Cents, Ladder, type ProductId, type Routes } from "@railyield/railway";
import { centsOf, legCount, section } from "@railyield/railway/internal";
import { Counter, type Offers } from "./counter.ts";
import type { Standing } from "./departures.ts";
import type { Timeline } from "./guard.ts";
import { timelineOf } from "./sales-curve.ts";
import type { SalesSheet } from "./sheet.ts";
import { stationFinder } from "./stations.ts";
import type { Tally } from "./tally.ts";

/** A moment, as one departure day sees it. */
export interface Now {
  period: number;
  /** The share of that period that is over. */
  elapsed: number;
  /** Minutes after the day's midnight. Earlier trains have left. */
  minute: number;
}

export interface Offer {
  cents: Cents;
  /** 0 where it is not on sale. */
  seats: number;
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
  readonly station: (text: string) => number;
  readonly ladder: Ladder;
  /** Where prices may never fall: by product, the cents charged under earlier plans. */
  floor?: Int32Array;
  /** Grows whenever an offer may have changed. */
  version = 0;

  constructor(sheet: SalesSheet, routes: Routes, tally: Tally) {
    this.sheet = sheet;
    this.routes = routes;
    this.tally = tally;
    this.station = stationFinder(sheet, routes);
    this.ladder = Ladder.charged(sheet.rules);
    this.timeline = timelineOf(sheet);
    this.counter = new Counter(sheet, offersOf(sheet, routes, this.ladder), this.timeline, tally, sheet.rules.rising);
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
    const hasLeft = tables.legs.departure[this.routes.ridesOf(itinerary)[0][0]] < minute;
    return {
      cents: this.cents(itinerary, comfort, period),
      seats: hasLeft ? 0 : this.counter.seats(products.of(itinerary, comfort), period, elapsed),
    };
  }

  /** Every product's cents at the moment. */
  charged({ period }: Now): Int32Array {
    return this.sheet.prices[period].cents.map((_, product) => this.counter.cents(product, period, this.floor));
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

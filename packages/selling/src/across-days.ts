import { clamp } from "@railyield/numerics/internal";
import type { Ride, Routes } from "@railyield/railway";
import type { Located } from "@railyield/railway/internal";

import type { Offer } from "./decisions-in-force.ts";
import { quoteJourney } from "./journeys.ts";
import type { LiveDay, Now } from "./live-day.ts";

/** The days on sale, each at the present moment. */
export interface DaysOnSale<Day extends LiveDay> {
  on(date: string): Day | undefined;
  now(day: Day): Now;
}

/** Whether a journey, or a train of it, also stands in another day's plan. */
export function spansDays(routes: Routes, rides: Ride[]): boolean {
  return routes.tables.legs.departure[rides[0][0]] >= 1440 || rides.some(([first]) => routes.serviceDay(first) !== 0);
}

/**
 * A journey's offer, the same under whichever date it is asked. The earliest day whose plan has the whole journey sets its
 * price, the decisions of all those days hold, and each train has the seats that its own service date has left.
 */
export function quoteAcrossDays<Day extends LiveDay>(
  days: DaysOnSale<Day>,
  day: Day,
  rides: Ride[],
  comfort: number,
): Offer {
  const { routes, runs } = day;
  const asked = quoteJourney(day, rides, comfort, days.now(day));
  if (!spansDays(routes, rides)) return asked;
  const under = (offset: number, some: Ride[]): { day: Day; rides: Ride[]; comfort: number } | undefined => {
    const other = offset === 0 ? day : days.on(day.dateAfter(offset));
    const found = some.map((ride) =>
      other === day ? { ride, isWhole: true } : other?.runs.locateFrom(runs, ride, -offset),
    );
    const [same] = other?.routes.classes.all(routes.tables.classes.name[comfort]) ?? [];
    if (!other || same === undefined || !found.every((each) => each?.isWhole)) return undefined;
    return { day: other, rides: found.map((each) => (each as Located).ride), comfort: same };
  };
  const [[boarded]] = rides;
  const first = Math.min(0, routes.serviceDay(boarded));
  const last = Math.max(0, Math.floor(routes.tables.legs.departure[boarded] / 1440));
  const later: NonNullable<ReturnType<typeof under>>[] = [];
  for (let offset = first; offset <= last; offset++) {
    const view = under(offset, rides);
    if (view) later.push(view);
  }
  const owner = later.shift() as (typeof later)[0];

  let offer = owner.day === day ? asked : quoteJourney(owner.day, owner.rides, owner.comfort, days.now(owner.day));
  // To the day before, today's trains are only connections with a few seats.
  if (owner.rides.some(([leg]) => owner.day.routes.serviceDay(leg) > 0))
    offer = {
      ...owner.day.decisions.limit(asked, owner.rides, owner.comfort, days.now(owner.day).period),
      cents: offer.cents,
    };
  for (const view of later) {
    offer = view.day.decisions.limit(offer, view.rides, view.comfort, days.now(view.day).period);
    if (view.day !== day && view.rides.some(([leg]) => view.day.routes.serviceDay(leg) === 0)) continue;
    offer.seats = Math.min(
      offer.seats,
      view.day.counter.seatsLeft(view.day.routes.legClasses(view.rides, view.comfort)),
    );
  }
  for (const ride of rides) {
    const home = under(routes.serviceDay(ride[0]), [ride]);
    if (!home || home.day === day) continue;
    const {
      sheet: { room, booked },
      tally,
      routes: theirs,
    } = home.day;
    const held = routes.serviceDay(ride[0]) > 0 ? home.day.heldForConnections : undefined;
    if (!later.some((view) => view.day === home.day) && home.day !== owner.day) {
      const { legs, stations } = routes.tables;
      const ends = [legs.from_id[boarded], legs.to_id[rides[rides.length - 1][1]]].map(
        (station) => theirs.stations.all(stations.name[station])[0],
      );
      const limits = home.day.decisions.on(home.rides, home.comfort, days.now(home.day).period, [ends[0], ends[1]]);
      offer = { ...day.decisions.within(limits, offer, rides, comfort) };
    }
    for (const id of theirs.legClasses(home.rides, home.comfort)) {
      const unused = Math.max(
        0,
        Math.min(held?.[id] ?? 0, home.day.decisions.seats[id]) - (tally.connecting.get(id) ?? 0),
      );
      offer.seats = clamp(Math.floor(room[id] - booked[id] - tally.added[id] + unused), 0, offer.seats);
    }
  }
  return offer;
}

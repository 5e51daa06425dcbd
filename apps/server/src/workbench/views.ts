import { join } from "node:path";
import type { explainWholeMarket } from "@railyield/report";
import { trainView } from "@railyield/selling";
import { dayNumber, formatClock, InputError } from "@railyield/tables";
import type { MarketPage, TrainPage } from "@railyield/workbench";
import type { DayOnSale } from "../plans/day-on-sale.ts";
import type { Days, Setting, Slot } from "../plans/days.ts";
import type { Helper } from "../plans/helper-process.ts";
import type { DayRef } from "../plans/tasks.ts";
import { progressOf } from "./departure-board.ts";
import { withStranded } from "./stranded-list.ts";

type Explanation = ReturnType<typeof explainWholeMarket>[0];

/** What the pages draw on. `reader` answers what needs a plan's tables. */
export interface Sources {
  days: Days;
  setting: Setting;
  reader: Helper;
}

function tablesOf(
  { days, setting: { root } }: Sources,
  { sheet, plan }: DayOnSale,
): DayRef & { id: string; plan?: string } {
  const { path, date } = days.slots.get(sheet.date) as Slot;
  return { path, date, id: sheet.id, plan: plan && join(root, plan.name) };
}

async function pricesOverTime(
  { clock, seller }: Setting,
  day: DayOnSale,
  train: number,
  markets: TrainPage["markets"],
): Promise<TrainPage["prices"]> {
  const { routes, sheet } = day;
  const { legs, classes } = routes.tables;
  const isOwn = (id: number): boolean => routes.ridesOf(id).every(([first]) => legs.train_id[first] === train);
  const id = markets
    .map(({ origin, destination }) =>
      routes.itineraries(routes.market(day.runs.station(origin), day.runs.station(destination))).find(isOwn),
    )
    .find((own) => own !== undefined);
  if (id === undefined) return { journey: "", points: [] };
  const { train: name, from, to, departure } = routes.describe(routes.ridesOf(id)[0]);
  const today = Math.max(0, dayNumber(sheet.date) - Math.floor(clock.now()));
  const log = await seller?.journal.call("offeredIn", sheet.date, from, to);
  const logged = (log?.trains ?? []).flatMap((trains, row) => {
    const days_before = dayNumber(sheet.date) - dayNumber(log?.booking_date[row] ?? "");
    const isSame = log && trains === name && formatClock(log.departure[row]) === departure && days_before > today;
    return isSame ? [{ days_before, class: log.class[row], price: log.price[row], planned: false }] : [];
  });
  const current = day.now(clock).period;
  const planned = classes.name.flatMap((comfortName, comfort) =>
    [...sheet.periods.first_day.keys()].slice(current).flatMap((period) => {
      const price =
        (period === current
          ? day.cents(id, comfort, period)
          : sheet.prices[period].cents[routes.products.of(id, comfort)]) / 100;
      const ends = [period === current ? today : sheet.periods.first_day[period], sheet.periods.last_day[period]];
      return ends.map((days_before) => ({ days_before, class: comfortName, price, planned: true }));
    }),
  );
  return { journey: `${from} → ${to}`, points: [...logged, ...planned] };
}

export async function trainPage(sources: Sources, date: string, name: string): Promise<TrainPage> {
  const { days, setting, reader } = sources;
  const day = days.withTrains(date);
  const { sheet, routes } = day;
  const named = routes.findTrains(name);
  const train = named.find((id) => routes.tables.trains.train_no[id] === name) ?? named[0];
  const now = setting.clock.now();
  const standing = { ...day.standing(now), stale: days.staleness(day) };
  const soldOn = (daysBefore: number): number =>
    day.tally.byDay.get(daysBefore * routes.tables.trains.rowCount + train) ?? 0;
  const view = trainView(sheet, routes, standing, train, dayNumber(date) - Math.floor(now), soldOn);
  const markets = await reader.call("trainMarkets", { ...tablesOf(sources, day), train, left: standing.left });
  const { alerts, stake } = withStranded(
    [{ ...view, date, revenue_sold: 0 }],
    days.strandedOn(date),
    routes.tables.trains.train_no,
  )[0];
  return {
    ...view,
    alerts,
    stake,
    date,
    revenue_sold: day.tally.takings[train],
    ...(sheet.isControl?.[train] && { control: true }),
    ...progressOf(day, train, day.now(setting.clock)),
    markets,
    prices: await pricesOverTime(setting, day, train, markets),
  };
}

export async function marketPage(sources: Sources, date: string, from: string, to: string): Promise<MarketPage> {
  const { days, setting, reader } = sources;
  const day = days.withTrains(date);
  const { routes } = day;
  const { stations, classes } = routes.tables;
  const [origins, destinations] = [from, to].map((text) =>
    routes.stations.resembling(text).length > 0 ? routes.stations.resembling(text) : [day.runs.station(text)],
  );
  const [best] = origins
    .flatMap((origin) =>
      destinations.map((destination) => ({
        origin,
        destination,
        ids: routes.itineraries(routes.market(origin, destination)),
      })),
    )
    .sort((a, b) => b.ids.length - a.ids.length);
  if (best.ids.length === 0) throw new InputError(`no itinerary leads from ${from} to ${to}`);
  const [origin, destination] = [stations.name[best.origin], stations.name[best.destination]];
  const explained = await reader.call("explain", {
    ...tablesOf(sources, day),
    from: origin,
    to: destination,
  });
  const now = day.now(setting.clock);
  const keyOf = (id: number): string => {
    const rides = routes.ridesOf(id).map((ride) => routes.describe(ride));
    return `${rides[0].departure} ${rides.at(-1)?.arrival} ${rides.map(({ train }) => train).join(" + ")}`;
  };
  const idOf = new Map(Array.from(best.ids, (id) => [keyOf(id), id]));
  const itineraries = explained.map(({ departure, arrival, trains, prices }) => {
    const periods = [...new Set(prices.map(({ period }) => period))];
    const live = (own: Explanation["prices"][0]): MarketPage["itineraries"][0]["prices"][0] => {
      if (periods.indexOf(own.period) > now.period) return { ...own, now: false };
      const [id, comfort] = [idOf.get(`${departure} ${arrival} ${trains}`) as number, classes.name.indexOf(own.class)];
      const { cents, seats } = days.offer(day, id, comfort, now);
      const quoted = days.products(day, routes.ridesOf(id), comfort, { cents, seats });
      const products = own.products?.map((planned) => {
        const offer = quoted.find(({ product }) => product === planned.product);
        return { ...planned, price: (offer?.cents ?? 0) / 100, status: offer?.seats ? "open" : "closed" };
      });
      const amount = cents / 100 - own.price;
      const guard =
        Math.abs(amount) >= 0.005
          ? [
              {
                kind: "guard",
                label: `${amount > 0 ? "Raised" : "Lowered"} since the plan`,
                detail:
                  "a rush of sales, a new change, a price that may not fall, or the plan of a night train's own date",
                amount,
              },
            ]
          : [];
      return {
        ...own,
        price: cents / 100,
        status: seats > 0 ? own.status : "closed",
        parts: [...own.parts, ...guard],
        ...(products && { products }),
        now: true,
      };
    };
    return {
      departure,
      arrival,
      trains,
      prices: prices.filter(({ period }) => periods.indexOf(period) >= now.period).map(live),
    };
  });
  return {
    date,
    origin,
    destination,
    itineraries,
    rivals: explained[0].rivals ?? [],
    ...(best.ids.some((id) => day.isControl(routes.ridesOf(id))) && { control: true }),
  };
}

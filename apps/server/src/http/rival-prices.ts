import { isAbsurd } from "@railyield/railway/internal";
import { dateOfDay, dayNumber, formatClock, InputError, parseClock } from "@railyield/tables";
import { z } from "zod";
import type { Observation } from "../journal/rival-prices.ts";
import { LIMITS } from "../limits.ts";
import type { DayOnSale } from "../plans/day-on-sale.ts";
import type { Days, Setting } from "../plans/days.ts";
import { Problem, refusalOf } from "../problem.ts";
import type { App } from "./app.ts";
import { requireSeller } from "./sales.ts";
import * as schemas from "./schemas.ts";

const clockTime = z
  .string()
  .max(20)
  .refine((text) => parseClock(text) >= 0, "write the time as HH:MM");

const observation = z
  .strictObject({
    operator: schemas.name("Who runs the train.").trim(),
    origin: schemas.station,
    destination: schemas.station,
    departure: clockTime,
    arrival: clockTime,
    train: schemas.name("Its name.").optional(),
    class: schemas.name("The class of ours that it compares with. By default the plainest.").optional(),
    price: z.number().nullish().describe("It may be left out while the train is sold out."),
    departure_date: schemas.date.optional().describe("Without it, every day."),
    booking_date: schemas.date.optional().describe("The day on which it was seen. By default today."),
    available: z.union([z.boolean(), z.literal([0, 1])]).default(true),
  })
  .refine(({ price, available }) => !available || typeof price === "number", { path: ["price"], message: "is missing" })
  .refine(({ departure, arrival }) => parseClock(departure) !== parseClock(arrival), {
    path: ["arrival"],
    message: "is the time of departure",
  });

/** A price that was seen longer ago than this has probably changed again. */
const FRESH_DAYS = 3;

const LONGEST_MINUTES = 16 * 60;

const FLAGS = {
  absurd: "the price is too far from our own fares to be believed",
  stale: `it was seen more than ${FRESH_DAYS} days ago, or before one that is known already, or its day has departed`,
  no_market: "we have no journey between these stations",
};

const answer = z.strictObject({
  recorded: z.int().describe("New, on disk, and followed."),
  unchanged: z.int().describe("Known already."),
  flagged: z
    .array(
      z.strictObject({
        index: z.int().describe("In the list, from 0."),
        code: z.enum(["absurd", "stale", "no_market"]),
        detail: z.string(),
      }),
    )
    .describe("On disk, and not followed."),
  repricing: z.array(schemas.date).describe("The days that will be priced again."),
});

function judged(given: z.output<typeof observation>, { routes, runs, sheet }: DayOnSale, today: string): Observation {
  const { departure_date = "", booking_date = today, train = "", price = null } = given;
  if (booking_date > today) throw new InputError(`booking_date ${booking_date} lies after today, ${today}`);
  const [from, to, comfort] = [
    runs.station(given.origin),
    runs.station(given.destination),
    given.class ? routes.classes.one(given.class) : 0,
  ];
  const [itinerary] = routes.itineraries(routes.market(from, to));
  const isStale = dayNumber(today) - dayNumber(booking_date) > FRESH_DAYS || (departure_date || today) < today;
  // A usual fare is about half of the flexible one.
  const isOdd = (): boolean =>
    Boolean(given.available) && isAbsurd(price ?? NaN, sheet.fares.max[routes.products.of(itinerary, comfort)] / 200);
  const [departure, stated] = [parseClock(given.departure), parseClock(given.arrival)];
  const arrival = stated + 1440 * Math.max(0, Math.ceil((departure - stated) / 1440));
  const ours = itinerary === undefined ? [] : routes.ridesOf(itinerary).flat();
  if (
    arrival - departure >
    routes.tables.legs.arrival[ours[ours.length - 1]] - routes.tables.legs.departure[ours[0]] + LONGEST_MINUTES
  )
    throw new InputError(`the journey would take ${formatClock(arrival - departure)} hours`);
  const { stations, classes } = routes.tables;
  return {
    ...{
      operator: given.operator,
      origin: stations.name[from],
      destination: stations.name[to],
      train,
      class: classes.name[comfort],
    },
    ...{
      departure,
      arrival,
      departure_date,
      booking_date,
      price,
      available: Number(given.available),
    },
    flag: itinerary === undefined ? "no_market" : isOdd() ? "absurd" : isStale ? "stale" : "",
  };
}

/** A train around midnight concerns two departure days. */
function underOtherDate(seen: Observation): Observation[] {
  const shift = seen.departure >= 1440 ? 1 : seen.departure < 180 ? -1 : 0;
  if (shift === 0 || !seen.departure_date || seen.flag) return [];
  const departure_date = dateOfDay(dayNumber(seen.departure_date) + shift);
  return [{ ...seen, departure_date, departure: seen.departure - 1440 * shift, arrival: seen.arrival - 1440 * shift }];
}

export function rivalRoutes(app: App, days: Days, setting: Setting): void {
  app.post(
    "/v1/rival-prices",
    {
      config: { role: "sell", otherRole: "analyse" },
      schema: {
        summary: "Records rival trains' prices, and has their days priced again",
        body: z.array(observation).max(LIMITS.salesPerRequest),
        response: { 200: answer },
      },
    },
    async ({ body, token }) => {
      const [{ journal }, today] = [requireSeller(setting), setting.clock.today()];
      const observations = body.map((given, k) => {
        try {
          return judged(
            given,
            days.on(given.departure_date ?? "") ?? days.withTrains(days.all.at(-1)?.sheet.date ?? today),
            today,
          );
        } catch (error) {
          const { status, code, message } = refusalOf(error);
          throw new Problem(status, code, `price ${k + 1}: ${message}. Nothing was recorded`);
        }
      });
      const all = [...observations, ...observations.flatMap(underOtherDate)];
      const stored = await journal.call("recordRivalPrices", all, token?.name ?? "");
      const [fates, dates] = [
        stored.slice(0, body.length),
        all.filter((_, k) => stored[k] === "").map(({ departure_date }) => departure_date),
      ];
      for (const date of dates) days.rivalPrices.set(date, (days.rivalPrices.get(date) ?? 0) + 1);
      return {
        recorded: fates.filter((fate) => fate === "").length,
        unchanged: fates.filter((fate) => fate === "unchanged").length,
        flagged: fates.flatMap((code, index) =>
          code === "" || code === "unchanged" ? [] : [{ index, code, detail: FLAGS[code] }],
        ),
        repricing: [...days.slots.keys()]
          .filter((date) => date >= today && (dates.includes(date) || dates.includes("")))
          .sort(),
      };
    },
  );
}

import { InputError, parseSettings, simplify } from "@railyield/tables";
import { z } from "zod";
import { eventSchema, seasonSchema } from "./calendar.ts";
import { type DemandModel, demandModel, type Purpose } from "./demand-model.ts";

/** Format 2 has each market's own tastes. A reader of format 1 would pass over them, and price wrongly. */
export const MODEL_FORMAT = 2;

const warnings = z.array(z.string()).optional();
const factors = z.array(z.number().min(0));
const byHour = factors.length(24);
const byWeekday = <T extends z.ZodType>(each: T): z.ZodArray<T> => z.array(each).length(7);

const ride = z.object({
  /** The key of its trains' names, which stays when they are retimed. */
  trains: z.string(),
  first_train: z.string(),
  departure: z.number(),
  minutes: z.number(),
  transfers: z.int().min(0),
  waiting: z.number(),
  /** Train types with their shares of the minutes on board. */
  types: z.array(z.tuple([z.string(), z.number()])),
  /** By class. */
  seated: z.array(z.boolean()),
});
/** An itinerary, apart from any timetable. */
export type Ride = z.output<typeof ride>;

const seenPrices = z.object({
  class: z.string(),
  /** By booking period. */
  low: factors,
  usual: factors,
  high: factors,
  /** The share by which a plan may go beyond them. */
  reach: z.number().min(0),
  /** The deviations of the elasticity of the class's total, and of its log revenue on a day apart from all other markets'. */
  slope_error: z.number().min(0),
  level_error: z.number().min(0),
});
export type SeenPrices = z.output<typeof seenPrices>;

const market = z.object({
  origin: z.string(),
  destination: z.string(),
  customers_by_weekday: byWeekday(z.number().min(0)),
  /** All that it sold in the history. */
  tickets: z.number().min(0).optional(),
  /** Factors on the purposes' hours and booking periods. */
  hours: byHour.optional(),
  weekday_hours: byWeekday(byHour).optional(),
  periods: factors.optional(),
  /** On top of the network's. */
  season: seasonSchema.optional(),
  /** In place of the model's, and with the distance already in them. `purposes` are in the model's order. */
  tastes: z
    .object({
      damping: z.number().positive(),
      rivals: z.array(z.object({ mode: z.string(), price: z.number(), minutes: z.number() })).min(1),
      purposes: z.array(
        z.object({
          share: z.number().min(0),
          price: z.number().negative(),
          outside: z.number(),
          classes: z.array(z.number()),
        }),
      ),
    })
    .optional(),
  daily_curve: factors.optional(),
  /** Only where the market's pace is followed: its latest itineraries, each with its weekdays. */
  rides: z.array(ride.extend({ weekdays: z.array(z.int().min(0).max(6)) })).optional(),
  prices: z.array(seenPrices).optional(),
});
export type MarketEntry = z.output<typeof market>;

const railFields = z.object({
  format_version: z.literal([1, MODEL_FORMAT]),
  warnings,
  kind: z.literal("rail"),
  model: demandModel,
  /** The order of the classes in the markets' entries. */
  class_names: z.array(z.string()).optional(),
  /** Customers per day in a market without history, per unit of its gravity weight. */
  gravity_scale: z.number().min(0),
  /** Which weights that is for. Without it they counted arrivals and departures, and the scale is found anew. */
  gravity_model: z.literal(2).optional(),
  /** Monday first. */
  weekday_factors: byWeekday(z.number().min(0)),
  /** By weekday of departure, factors on the hours, the purposes and the booking periods. */
  weekday_hours: byWeekday(byHour).optional(),
  weekday_purposes: byWeekday(factors).optional(),
  weekday_periods: byWeekday(factors).optional(),
  /** How a booking period's customers spread over its days: weights by days before departure, and by weekday of sale. */
  daily_curve: factors.optional(),
  sale_weekdays: byWeekday(z.number().min(0)).optional(),
  /** What a row of its records stood for. */
  grain: z.enum(["day", "period"]).optional(),
  /** How far log demand strayed from the model: on a day, in a market on a day, and at one time of such a day. */
  spreads: z.object({ day: z.number().min(0), market: z.number().min(0), time_of_day: z.number().min(0) }).optional(),
  /** The same in detail, for following the pace of sales. */
  pace: z
    .object({
      dispersion: z.number().positive(),
      effects: z.record(z.string(), z.object({ spread: z.number().min(0), memories: z.array(z.number().positive()) })),
    })
    .optional(),
  /** How far a train's tickets strayed from their forecast beyond chance, as a share, by the mean days until they were sold. */
  forecast_spreads: z.array(z.object({ days: z.number().min(0), spread: z.number().min(0) })).optional(),
  /** The deviation of a day's log revenue that all markets share. */
  shared_error: z.number().min(0).optional(),
  /** The history's last departure day, from which trends count. */
  last_date: z.iso.date().optional(),
  /** The first day whose sales it has not seen. */
  today: z.iso.date().optional(),
  season: seasonSchema.optional(),
  events: z.array(eventSchema).optional(),
  /** Present if its records were of fare products or reductions: each reduction's share of the customers. */
  reduction_shares: z.record(z.string(), z.number().min(0).max(1)).optional(),
  markets: z.array(market),
});

/** Names the first list that has not one entry for each purpose, class, booking period or day of sale. */
function checkLengths(file: z.output<typeof railFields>, context: z.RefinementCtx): void {
  const { purposes, periodStarts } = file.model;
  const [classes, periods, days] = [file.class_names?.length ?? 0, periodStarts.length, periodStarts[0] + 1];
  const check = (path: (string | number)[], length: number, lists: (unknown[] | undefined)[] = []): void => {
    if (lists.some((list) => list && list.length !== length))
      context.addIssue({ code: "custom", path, message: `needs lists of ${length} entries` });
  };
  check(["weekday_purposes"], purposes.length, file.weekday_purposes);
  check(["weekday_periods"], periods, file.weekday_periods);
  check(["daily_curve"], days, [file.daily_curve]);
  for (const [m, { tastes, rides = [], prices = [], ...own }] of file.markets.entries()) {
    check(["markets", m, "periods"], periods, [own.periods]);
    check(["markets", m, "daily_curve"], days, [own.daily_curve]);
    check(["markets", m, "tastes", "purposes"], purposes.length, [tastes?.purposes]);
    check(
      ["markets", m, "tastes", "purposes", "classes"],
      classes,
      tastes?.purposes.map((each) => each.classes),
    );
    check(
      ["markets", m, "rides", "seated"],
      classes,
      rides.map(({ seated }) => seated),
    );
    check(
      ["markets", m, "prices"],
      periods,
      prices.flatMap(({ low, usual, high }) => [low, usual, high]),
    );
  }
}

const railModel = railFields.superRefine(checkLengths);

const logitModel = z.object({
  format_version: z.literal(1),
  warnings,
  kind: z.literal("logit"),
  classes: z
    .array(
      z.object({
        share: z.number().min(0),
        coefficients: z.record(z.string(), z.object({ estimate: z.number() })),
      }),
    )
    .min(1),
});

const modelFile = z.discriminatedUnion("kind", [railModel, logitModel]);

/** What `calibrate` stores: a whole rail demand model, or the coefficients of a logit fit. */
export type ModelFile = z.output<typeof modelFile>;
export type RailModelFile = z.output<typeof railModel>;

export function parseModelFile(json: unknown, file?: string): ModelFile {
  return parseSettings(modelFile, json, file);
}

/** The attribute names by which a logit fit speaks about a rail model's tastes. */
export const ATTRIBUTE_NAMES = {
  price: ["price", "cost", "fare"],
  travelTime: ["traveltime", "time", "duration"],
  transfer: ["transfers", "transfer", "changes"],
  waiting: ["waitingtime", "waiting", "wait"],
  early: ["early"],
  late: ["late"],
};

/** The model to forecast with. A logit fit's classes become purposes, and the rest comes from the first configured one. */
export function modelFrom(file: ModelFile, configured: DemandModel, classNames: string[]): DemandModel {
  if (file.kind === "rail") return file.model;
  const purposes = file.classes.map(({ share, coefficients }, k): Purpose => {
    const estimates = new Map(Object.entries(coefficients).map(([name, { estimate }]) => [simplify(name), estimate]));
    const pick = (names: [string, string[]][]): Record<string, number> =>
      Object.fromEntries(
        names.flatMap(([key, spellings]) =>
          spellings
            .filter((name) => estimates.has(name))
            .slice(0, 1)
            .map((name) => [key, estimates.get(name) ?? 0]),
        ),
      );
    const tastes = pick(Object.entries(ATTRIBUTE_NAMES));
    if (!(tastes.price < 0))
      throw new InputError(
        `class ${k + 1} of the model needs a negative coefficient named ${ATTRIBUTE_NAMES.price.join(" or ")}`,
      );
    const [template] = configured.purposes;
    return {
      ...template,
      ...tastes,
      name: `class ${k + 1}`,
      share,
      classes: { ...template.classes, ...pick(classNames.map((name) => [name, [simplify(name)]])) },
    };
  });
  return { ...configured, purposes, distanceExponent: 0 };
}

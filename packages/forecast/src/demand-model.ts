import { sumOf } from "@railyield/numerics/internal";
import { z } from "zod";

const weights = z
  .array(z.number().min(0))
  .refine((values) => values.some((value) => value > 0), "needs a weight above zero");

const purpose = z.strictObject({
  name: z.string().min(1),
  levelOf: z
    .string()
    .optional()
    .describe("The purpose that a calibration split into levels of willingness to pay, if this is one of them."),
  share: z.number().min(0).describe("Share of customers."),
  price: z
    .number()
    .negative("the price sensitivity must be below zero")
    .describe("Utility per unit of money, at the reference distance."),
  travelTime: z.number().describe("Utility per minute of travel, at the reference distance."),
  transfer: z.number().default(0).describe("Utility per transfer."),
  waiting: z.number().default(0).describe("Utility per minute between trains, on top of travel time."),
  early: z.number().default(0).describe("Utility per minute of leaving before the preferred hour."),
  late: z.number().default(0).describe("Utility per minute of leaving after it."),
  classes: z.record(z.string(), z.number()).default({}).describe("Utility by comfort class; 0 where not named."),
  trainTypes: z
    .record(z.string(), z.number())
    .default({})
    .describe("Utility by train type, weighted by minutes on board."),
  outside: z.number().default(0).describe("Added to the utility of every rival mode."),
  flexibility: z
    .strictObject({ semi: z.number().min(0), full: z.number().min(0) })
    .optional()
    .describe(
      "What a semi-flexible and a fully flexible ticket are worth, as shares of the flexible fare. By default assumed by the purpose's name.",
    ),
  hours: weights
    .refine((values) => values.length === 24, "needs 24 values")
    .describe("Weights of the preferred departure hours 0 to 23."),
  bookingCurve: weights.describe("Weights of the booking periods."),
});

const rival = z.strictObject({
  constant: z.number().describe("Utility apart from price and time."),
  basePrice: z.number().min(0),
  pricePerKm: z.number().min(0),
  baseMinutes: z.number().min(0),
  speed: z.number().positive().describe("km/h."),
  fromKm: z
    .number()
    .min(0)
    .default(0)
    .describe("The shortest market it serves, unless the competitors table lists it."),
});

/** Time and delay coefficients follow Cascetta and Coppola (2012). The rest is assumed. */
const PURPOSES: z.output<typeof purpose>[] = [
  {
    name: "leisure",
    share: 0.7,
    price: -0.026,
    travelTime: -0.0054,
    transfer: -0.135,
    waiting: 0,
    early: -0.0068,
    late: -0.0062,
    classes: { first: -2.5 },
    trainTypes: {},
    outside: 0,
    hours: [0.2, 0.1, 0.1, 0.1, 0.3, 1, 3, 5, 7, 8, 8, 7, 7, 7, 7, 7, 7, 6, 5, 4, 2.5, 1.5, 1, 0.5],
    bookingCurve: [4, 5, 11, 9, 11, 16, 18, 13, 13],
  },
  {
    name: "business",
    share: 0.25,
    price: -0.014,
    travelTime: -0.0133,
    transfer: -0.12,
    waiting: 0,
    early: -0.0019,
    late: -0.013,
    classes: { first: 0 },
    trainTypes: {},
    outside: 0,
    hours: [0.1, 0.1, 0.1, 0.1, 0.5, 3, 9, 11, 9, 5, 4, 3, 3, 4, 5, 7, 9, 10, 8, 4, 2, 1, 0.5, 0.2],
    bookingCurve: [0.5, 0.5, 2, 3, 5, 11, 23, 25, 30],
  },
  {
    name: "premium",
    share: 0.05,
    price: -0.009,
    travelTime: -0.0133,
    transfer: -0.3,
    waiting: 0,
    early: -0.0019,
    late: -0.013,
    classes: { first: 1.5 },
    trainTypes: {},
    outside: 0.75,
    hours: [0.1, 0.1, 0.1, 0.1, 0.4, 2, 7, 9, 9, 6, 5, 4, 4, 5, 6, 7, 8, 9, 7, 4, 2, 1, 0.5, 0.2],
    bookingCurve: [1, 1, 4, 4, 7, 13, 22, 22, 26],
  },
];

const RIVALS: Record<string, z.output<typeof rival>> = {
  car: { constant: 2.5, basePrice: 5, pricePerKm: 0.15, baseMinutes: 15, speed: 95, fromKm: 0 },
  coach: { constant: 0, basePrice: 5, pricePerKm: 0.06, baseMinutes: 30, speed: 70, fromKm: 50 },
  air: { constant: 1.5, basePrice: 80, pricePerKm: 0.06, baseMinutes: 170, speed: 700, fromKm: 400 },
};

const modes = z
  .record(z.string(), rival)
  .refine((rivals) => Object.values(rivals).some(({ fromKm }) => fromKm === 0), "one rival must serve every distance");

export const demandModel = z
  .strictObject({
    periodStarts: z
      .array(z.int().min(0))
      .min(1)
      .refine((days) => days.every((day, k) => k === 0 || day < days[k - 1]), "must fall")
      .default([180, 90, 60, 30, 21, 14, 7, 3, 1])
      .describe("Days before departure on which the booking periods start."),
    purposes: z.array(purpose).min(1).default(PURPOSES).describe("Travel purposes, with their tastes and habits."),
    rivals: modes.default(RIVALS).describe("The modes that make up the outside option."),
    operators: z
      .record(z.string(), z.number())
      .default({})
      .describe(
        "By rival operator: what its trains are worth beside ours at the same time and price. 0 where not named.",
      ),
    referenceKm: z
      .number()
      .positive()
      .default(500)
      .describe("The distance at which the price and time coefficients hold as given."),
    distanceExponent: z
      .number()
      .default(-0.5)
      .describe("Both are multiplied by (distance / referenceKm) to this power: a euro matters less on a long trip."),
    windowMinutes: z
      .number()
      .min(0)
      .default(120)
      .describe("How far outside the preferred hour a train is still considered."),
  })
  .refine(
    ({ purposes, periodStarts }) => purposes.every(({ bookingCurve }) => bookingCurve.length === periodStarts.length),
    "each purpose's bookingCurve needs one weight per booking period",
  )
  .refine(({ purposes }) => purposes.some(({ share }) => share > 0), "one purpose needs a share above zero");

/** A model as a configuration gives it: its rival modes add to the default ones, or change the values that they name. */
export const configuredModel = z.preprocess((given: z.input<typeof demandModel>) => {
  if (typeof given?.rivals !== "object" || given.rivals === null) return given;
  const own = Object.entries(given.rivals).map(([name, values]) => {
    const known = Object.keys(RIVALS).find((mode) => mode === name.toLowerCase());
    return known && typeof values === "object" ? [known, { ...RIVALS[known], ...values }] : [name, values];
  });
  return { ...given, rivals: { ...RIVALS, ...Object.fromEntries(own) } };
}, demandModel);

export type DemandModel = z.output<typeof demandModel>;
export type Purpose = DemandModel["purposes"][number];

/** Below this the damping stops growing. */
const SHORTEST_KM = 20;

/** The factor on the price and time coefficients in a market. */
export function damping({ referenceKm, distanceExponent }: DemandModel, kilometres: number): number {
  return (Math.max(SHORTEST_KM, kilometres) / referenceKm) ** distanceExponent;
}

export function normalised(values: number[]): number[] {
  const sum = sumOf(values);
  return values.map((value) => value / sum);
}

/** The booking period that holds a day; days beyond the horizon fall into the first. */
export function periodOfDay({ periodStarts }: Pick<DemandModel, "periodStarts">, daysBefore: number): number {
  return Math.max(
    0,
    periodStarts.findLastIndex((start) => start >= daysBefore),
  );
}

/** Each booking period's first and last day before departure. */
export function periodSpans({ periodStarts }: Pick<DemandModel, "periodStarts">): [number, number][] {
  return periodStarts.map((first, period) => [first, (periodStarts[period + 1] ?? -1) + 1]);
}

/** The purposes as they were before any was split, each with the positions of its levels. */
export function wholePurposes({ purposes }: DemandModel): { name: string; levels: number[] }[] {
  const names = purposes.map(({ name, levelOf }) => levelOf ?? name);
  return [...new Set(names)].map((name) => ({ name, levels: [...names.keys()].filter((s) => names[s] === name) }));
}

import { z } from "zod";

const spread = z.number().min(0).max(1);

const leaving = z.number().min(0).max(0.9).optional();

export const simulationSettings = z.strictObject({
  policies: z.array(z.string()).min(1).default(["network", "discount", "emsrb"]).describe("The policies to compare."),
  replications: z.int().min(1).max(1_000_000).default(10).describe("Booking horizons per policy."),
  seed: z.int().default(1).describe("Seed of the customers and their tastes."),
  demand: z
    .union([z.enum(["forecast", "low", "base", "high"]), z.number().positive()])
    .default("forecast")
    .describe(
      "The forecast as it is, or times a factor. base is scaled to bottleneckShare under discount control; low and high are 30% off it.",
    ),
  bottleneckShare: z
    .number()
    .gt(0)
    .lt(1)
    .default(0.041)
    .describe("The share of resources above 95% that defines base demand."),
  forecast: z
    .enum(["perfect", "imperfect", "correlated"])
    .default("perfect")
    .describe("Whether the true parameters are those that the policies know, or off one by one, or off together."),
  errors: z
    .strictObject({
      day: spread.default(0.15).describe("Of the whole day's log demand."),
      market: spread.default(0.2).describe("Of each market's."),
      timeOfDay: spread.default(0.2).describe("Of each market's in four hours."),
      purposeSensitivity: spread.default(0.15).describe("Of each purpose's log price sensitivity."),
      marketSensitivity: spread.default(0.1).describe("Of each market's."),
    })
    .prefault({})
    .describe("The spreads of a correlated forecast's errors. No policy is told them."),
  customers: z
    .strictObject({
      kind: z
        .enum(["logit", "budget", "cliff", "waiting"])
        .default("logit")
        .describe(
          "They choose by our logit; or take the cheapest offer that suits them within a budget; or do so with budgets much alike (cliff); or some of them wait for a lower price.",
        ),
      waiting: z
        .strictObject({
          share: spread.default(0.3).describe("The assumed share of customers who wait."),
          bargain: spread.default(0.3).describe("They buy at once at a price this share below their budget. Assumed."),
          drop: spread
            .default(0.05)
            .describe("They also buy once the price is more than this share below the first that they saw. Assumed."),
        })
        .prefault({})
        .describe("Applies to the kind waiting only."),
      nesting: z
        .number()
        .min(0.2)
        .max(1)
        .default(1)
        .describe("Below 1, trains are closer substitutes for each other than for the outside option (nested logit)."),
      parties: z
        .array(z.number().min(0))
        .refine((weights) => weights.some(Boolean), "needs a weight above zero")
        .default([1])
        .describe("Weights of parties of 1, 2, 3, ... who book together or not at all."),
      refundShare: leaving.describe(
        "The share of bookings refunded in full at some later time. Their seats return. By default 0.",
      ),
      noShowShare: leaving.describe("The share of bookings whose passengers do not come. By default 0."),
      refunds: leaving.unwrap().default(0).meta({ deprecated: true, description: "Use refundShare." }),
      noShows: leaving.unwrap().default(0).meta({ deprecated: true, description: "Use noShowShare." }),
    })
    .overwrite((given) => ({
      ...given,
      refundShare: given.refundShare ?? given.refunds,
      noShowShare: given.noShowShare ?? given.noShows,
    }))
    .refine(({ kind, nesting }) => kind === "logit" || nesting === 1, {
      path: ["nesting"],
      error: "applies to logit customers only",
    })
    .prefault({})
    .describe("How the true customers differ from our model."),
  rival: z
    .strictObject({
      reaction: z
        .enum(["hold", "match", "undercut"])
        .default("hold")
        .describe("What rival trains do about the price of our nearest train, one booking period later."),
      undercut: z.number().gt(0).lt(1).default(0.1).describe("The share by which they undercut it. Assumed."),
      held: z
        .boolean()
        .default(true)
        .describe(
          "Whether the network policies keep a price that a rival has answered, as pricing.holdAgainstRivals does.",
        ),
    })
    .prefault({})
    .describe("Applies to a run with rival trains."),
  replanDaily: z
    .boolean()
    .default(false)
    .describe("network-learning and network-informed also plan on each day of the last week."),
  testPrices: z
    .number()
    .min(0)
    .max(1)
    .default(0)
    .describe("The share of its prices that network-learning moves up or down by a tenth, by lot."),
  asPriced: z
    .boolean()
    .default(false)
    .describe("Start from the run's day and bookings, and keep its overrides, changes, ladder and limit on change."),
  forecastError: z
    .number()
    .min(0)
    .lt(1)
    .default(0.3)
    .describe("Under an imperfect forecast, true parameters are off by a uniform factor within 1 ± this."),
  fareStep: z.number().min(1).default(10).describe("The step between booking classes, upward from the lowest fare."),
  discounts: z
    .array(z.number().min(0).lt(1))
    .min(1)
    .default([0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1, 0])
    .describe("The levels of discount control."),
  surge: z
    .strictObject({
      size: z.number().positive().default(1).describe("Extra customers, as a multiple of the market's usual total."),
      daysBefore: z
        .int()
        .min(0)
        .default(14)
        .describe("A day of the booking period in which they come, within a tenth of its length."),
      market: z
        .tuple([z.string(), z.string()])
        .optional()
        .describe("[origin, destination]; the largest market by default."),
    })
    .optional()
    .describe("A sudden, unforecast rush in one market."),
  history: z
    .strictObject({
      days: z.int().min(1).max(3660).default(60).describe("Departure days."),
      lastDate: z.string().default("2030-01-01").describe("The last of them."),
      priceSpread: z
        .number()
        .min(0)
        .lt(1)
        .default(0.25)
        .describe("Prices vary by up to this share around the network prices."),
      weekdays: z
        .array(z.number().positive())
        .length(7)
        .default([1.05, 0.9, 0.9, 1, 1.3, 0.8, 1.05])
        .describe("Assumed factors on demand, Monday first."),
      dayNoise: z
        .number()
        .min(0)
        .default(0.1)
        .describe("Assumed relative spread of a market's demand from day to day."),
    })
    .prefault({}),
});

export type SimulationSettings = z.input<typeof simulationSettings>;
export type Settings = z.output<typeof simulationSettings>;

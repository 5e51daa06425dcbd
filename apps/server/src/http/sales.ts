import { findJourney } from "@railyield/selling/internal";
import { InputError } from "@railyield/tables";
import { z } from "zod";
import type { Journal } from "../journal/database.ts";
import { findSale, type NamedRide, recordSales, type Sale } from "../journal/sales.ts";
import { LIMITS } from "../limits.ts";
import type { Days, Setting } from "../plans/days.ts";
import { Problem } from "../problem.ts";
import type { App } from "./app.ts";
import type { Metrics } from "./metrics.ts";
import * as schemas from "./schemas.ts";

/** A sale may be an offer with more fields, so those that it does not need are let through. */
const saleSchema = z.object({
  id: z
    .union([
      schemas
        .name("Unique among all sales and refunds.")
        .regex(/^[^\s\p{C}](?:\P{C}*[^\s\p{C}])?$/u, "no control characters, and no space at either end"),
      z.int(),
    ])
    .describe("Unique among all sales and refunds. A repeated one counts once."),
  date: schemas.date,
  legs: schemas.namedLegs,
  class: schemas.comfort,
  price: z
    .number()
    .min(0)
    .max(LIMITS.price)
    .refine((price) => Math.abs(100 * price - Math.round(100 * price)) < 1e-6, "must be whole cents")
    .describe("Per passenger, as it was paid or given back."),
  passengers: z
    .int()
    .min(-LIMITS.passengers)
    .max(LIMITS.passengers)
    .refine(Boolean, "must not be 0")
    .describe("Negative for a refund."),
});

const salesList = z.array(saleSchema).max(LIMITS.salesPerRequest);
export const salesAnswer = z.strictObject({
  recorded: z.int().describe("New, and now on disk."),
  repeated: z.int().describe("Known already."),
});

export function requireJournal(journal: Journal | undefined): Journal {
  if (!journal) throw new Problem(405, "read_only", "this copy is read-only; use the service that sells");
  return journal;
}

function resolve(days: Days, { id, date, legs, class: comfort, price, passengers }: z.output<typeof saleSchema>): Sale {
  const day = days.withTrains(date);
  const { routes } = day;
  const rides = findJourney(day, legs);
  const named = rides.map((ride): NamedRide => {
    const { train, from, to, departure } = routes.describe(ride);
    return [
      train,
      from,
      to,
      departure,
      Math.round(routes.tables.legs.arrival[ride[1]] - routes.tables.legs.departure[ride[0]]),
    ];
  });
  const name = routes.tables.classes.name[routes.classes.one(comfort)];
  return {
    id: String(id),
    date,
    rides: named,
    is_itinerary: Number(routes.itinerary(rides) >= 0),
    class: name,
    cents: Math.round(100 * price),
    passengers,
  };
}

export function salesRoutes(app: App, days: Days, setting: Setting, metrics: Metrics): void {
  app.post(
    "/v1/sales",
    {
      config: { role: "sell" },
      preValidation: async ({ body }) => {
        requireJournal(setting.journal);
        if (Array.isArray(body) && body.length > LIMITS.salesPerRequest)
          throw new Problem(413, "too_large", `a list may have at most ${LIMITS.salesPerRequest} sales`);
      },
      schema: { summary: "Records sales and refunds, all or none", body: salesList, response: { 200: salesAnswer } },
    },
    async ({ body, token }) => {
      const journal = requireJournal(setting.journal);
      const sales = body.map((given, k) => {
        try {
          return resolve(days, given);
        } catch (error) {
          if (!(error instanceof InputError || error instanceof Problem)) throw error;
          // A list that is sent again must succeed again, although its train has gone from the plan.
          const known = findSale(journal, String(given.id));
          if (
            known?.date === given.date &&
            known.passengers === given.passengers &&
            known.cents === Math.round(100 * given.price)
          )
            return known;
          const { status = 400, code = "bad_input" } = error as Partial<Problem>;
          throw new Problem(
            status,
            code,
            `sale ${k + 1} (id ${JSON.stringify(given.id)}): ${error.message}. Nothing was recorded`,
          );
        }
      });
      const recorded = recordSales(journal, sales, setting.clock.today(), token?.name ?? "");
      for (const date of new Set(sales.map((sale) => sale.date))) {
        const day = days.slots.get(date)?.day;
        if (day) days.catchUp(day);
      }
      const refunds = recorded.filter(({ passengers }) => passengers < 0).length;
      const counts = { sold: recorded.length - refunds, refunded: refunds, repeated: sales.length - recorded.length };
      for (const [kind, count] of Object.entries(counts)) metrics.sales.inc({ kind }, count);
      return { recorded: recorded.length, repeated: counts.repeated };
    },
  );
}

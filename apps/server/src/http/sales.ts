import { LONGEST_RUN_DAYS, remembering } from "@railyield/railway/internal";
import { dayNumber } from "@railyield/tables";
import { z } from "zod";
import { journeyIn, type Report, type recordSales } from "../journal/recording.ts";
import { isOvernight } from "../journal/sale-keys.ts";
import type { NewSale } from "../journal/sales.ts";
import { LIMITS } from "../limits.ts";
import type { Days, Setting, Slot } from "../plans/days.ts";
import type { Seller } from "../plans/seller.ts";
import { Problem, refusalOf } from "../problem.ts";
import type { App } from "./app.ts";
import type { Metrics } from "./metrics.ts";
import { quoteAnswer } from "./offers.ts";
import * as schemas from "./schemas.ts";

const id = z.union([
  schemas
    .name("Unique among all sales and refunds.")
    .regex(/^[^\s\p{C}](?:\P{C}*[^\s\p{C}])?$/u, "no control characters, and no space at either end"),
  z.int(),
]);

const JOURNEY = ["date", "legs", "class", "price"] as const;

const money = z
  .number()
  .min(0)
  .max(LIMITS.price)
  .refine((price) => Math.abs(100 * price - Math.round(100 * price)) < 1e-6, "must be whole cents");
const fareName = (what: string): z.ZodOptional<z.ZodNullable<z.ZodString>> =>
  z.string().max(LIMITS.nameLength).nullish().describe(what);

const saleFields = z.looseObject({
  id: id.describe("Unique among all sales and refunds. A repeated one counts once."),
  date: schemas.date.optional(),
  legs: schemas.namedLegs.optional(),
  class: schemas.comfort.optional(),
  price: money.optional().describe("Per passenger, as it was paid or given back."),
  product: fareName("The fare product. Its quota counts down."),
  reduction: fareName("The card or kind of passenger."),
  list_price: money.nullish().describe("The price before that reduction."),
  passengers: z
    .int()
    .min(-LIMITS.passengers)
    .max(LIMITS.passengers)
    .refine(Boolean, "must not be 0")
    .describe("Negative for a refund."),
  refunds: id
    .nullish()
    .describe("The id of the sale that this refund is for. Only then may date, legs, class and price be left out."),
});

const saleSchema = saleFields.superRefine((sale, context) => {
  const isNamed = sale.refunds !== undefined && sale.refunds !== null;
  if (isNamed && sale.passengers > 0)
    context.addIssue({ code: "custom", path: ["passengers"], message: "must be negative in a refund" });
  for (const field of isNamed ? [] : JOURNEY)
    if (sale[field] === undefined) context.addIssue({ code: "custom", path: [field], message: "is missing" });
});

type Given = z.output<typeof saleSchema>;

const NOTES = {
  no_train: "the timetable no longer has this journey, so its passengers are listed as stranded",
  unknown_sale: "the journal has no sale with the id that this refund names, so it was taken by its journey",
  unknown_product: "the day has no such product, or the sale names none, so it counts against no quota",
  unknown_ticket: "nobody is known to hold all of these tickets, so only those that were sold free a seat",
};

export const salesAnswer = z.strictObject({
  recorded: z.int().describe("New, and now on disk."),
  repeated: z.int().describe("Known already."),
  notes: z
    .array(
      z.strictObject({ id: z.string(), code: z.enum(Object.keys(NOTES) as [keyof typeof NOTES]), detail: z.string() }),
    )
    .optional()
    .describe("About sales that were recorded and need a look."),
  ignored: z
    .array(z.string())
    .optional()
    .describe("The fields that were not read, beyond those of an offer or a quote."),
});

export function requireSeller({ seller }: Pick<Setting, "seller">): Seller {
  if (!seller) throw new Problem(405, "read_only", "this copy is read-only; use the service that sells");
  return seller;
}

const MAX_IGNORED = 20;

/** A sale may be an offer or a quote with more fields, so theirs need no mention. */
function ignoredFields(sales: Given[]): string[] {
  const ignored = new Set<string>();
  for (const sale of sales) {
    for (const name of Object.keys(sale))
      if (!Object.hasOwn(saleFields.shape, name) && !Object.hasOwn(quoteAnswer.shape, name)) ignored.add(name);
    for (const name of sale.legs?.flatMap(Object.keys) ?? [])
      if (!Object.hasOwn(schemas.leg.shape, name)) ignored.add(`legs.${name}`);
  }
  return [...ignored].slice(0, MAX_IGNORED).map((name) => name.slice(0, LIMITS.nameLength));
}

function reportOf(
  days: Days,
  { id, date, legs, class: comfort, price, passengers, refunds, product, reduction, list_price: list }: Given,
): Report {
  const fare = {
    ...(product && { product }),
    ...(reduction && { reduction }),
    ...(typeof list === "number" && { list_cents: Math.round(100 * list) }),
  };
  const cents = price === undefined ? undefined : Math.round(100 * price);
  const named = legs?.map(({ train, from, to, departure, trip_id }) => ({
    train,
    from,
    to,
    departure,
    trip_id: typeof trip_id === "string" ? trip_id : undefined,
  }));
  const report = {
    id: String(id),
    date,
    legs: named,
    class: comfort,
    cents,
    passengers,
    refunds: refunds?.toString(),
    fare,
  };
  if (!date || !legs || !comfort) return report;
  try {
    const { runs, routes } = days.withTrains(date);
    return { ...report, planned: journeyIn(runs, legs, comfort, (rides) => routes.itinerary(rides) >= 0) };
  } catch (error) {
    return { ...report, refusal: refusalOf(error) };
  }
}

/** The days whose seats these sales may take. */
function slotsOf(days: Days, sales: NewSale[]): Slot[] {
  const dates = new Set(sales.map(({ date }) => date));
  const nights = [...new Set(sales.filter(({ rides }) => isOvernight(rides)).map(({ date }) => dayNumber(date)))];
  return [...days.slots.values()].filter(
    ({ date }) => dates.has(date) || nights.some((night) => Math.abs(night - dayNumber(date)) <= LONGEST_RUN_DAYS),
  );
}

function notesOn(
  days: Days,
  reports: Report[],
  sales: ReturnType<typeof recordSales>,
): NonNullable<z.output<typeof salesAnswer>["notes"]> {
  const strandedOn = remembering((date) => new Set(days.strandedOn(date).map(({ id }) => id)));
  return sales.flatMap((sale, k) => {
    if (!sale) return [];
    const { id, date, product, refunds, passengers } = sale;
    const { menu } = days.on(date)?.decisions ?? {};
    const found = {
      no_train: strandedOn(date).has(id),
      unknown_sale: reports[k].refunds !== undefined && refunds === null,
      unknown_product:
        passengers > 0 && Boolean(menu?.products[0].name) && menu?.productNames.all(product).length === 0,
      unknown_ticket: days.unknownRefunds.delete(id) || (sale.isOverdrawn && !days.on(date)),
    };
    return (Object.keys(found) as (keyof typeof NOTES)[])
      .filter((code) => found[code])
      .map((code) => ({ id, code, detail: NOTES[code] }));
  });
}

export function salesRoutes(app: App, days: Days, setting: Setting, metrics: Metrics): void {
  app.post(
    "/v1/sales",
    {
      config: { role: "sell" },
      preValidation: async ({ body }) => {
        requireSeller(setting);
        if (Array.isArray(body) && body.length > LIMITS.salesPerRequest)
          throw new Problem(413, "too_large", `a list may have at most ${LIMITS.salesPerRequest} sales`);
      },
      schema: {
        summary: "Records sales and refunds, all or none",
        body: z.array(saleSchema).max(LIMITS.salesPerRequest),
        response: { 200: salesAnswer },
      },
    },
    async ({ body, token }) => {
      const seller = requireSeller(setting);
      const reports = body.map((given) => reportOf(days, given));
      const stored = await seller.journal.call("recordSales", reports, setting.clock.today(), token?.name ?? "");
      const recorded = stored.filter((sale) => sale !== undefined);
      seller.noteSales(recorded.map((sale) => sale.id));
      await days.catchUpTogether(slotsOf(days, recorded));
      const refunds = recorded.filter(({ passengers }) => passengers < 0).length;
      const counts = { sold: recorded.length - refunds, refunded: refunds, repeated: body.length - recorded.length };
      for (const [kind, count] of Object.entries(counts)) metrics.sales.inc({ kind }, count);
      const [notes, ignored] = [notesOn(days, reports, stored), ignoredFields(body)];
      return {
        recorded: recorded.length,
        repeated: counts.repeated,
        ...(notes.length > 0 && { notes }),
        ...(ignored.length > 0 && { ignored }),
      };
    },
  );
}

import { z } from "zod";
import type { Days, Setting } from "../plans/days.ts";
import type { App } from "./app.ts";
import type { Metrics } from "./metrics.ts";

export const healthAnswer = z.strictObject({
  status: z
    .enum(["ok", "degraded", "down"])
    .describe("degraded has problems; down has no day on sale, and answers 503."),
  today: z.string(),
  read_only: z.boolean(),
  days: z.int().describe("Departure days on sale."),
  loading: z
    .int()
    .describe("After a start: those of them that are still to be read. Their problems are not known yet.")
    .optional(),
  repricing: z.boolean().describe("Whether a day is being priced again."),
  problems: z.array(
    z.strictObject({
      date: z.string().nullable(),
      kind: z.enum(["damaged", "stale", "repricing_failed", "lost_sales", "housekeeping", "journal"]),
      detail: z.string().describe("Where tokens are in use, it needs one."),
    }),
  ),
});
type Health = z.output<typeof healthAnswer>;

/** What only the running service knows of itself. */
export interface Condition {
  isRepricing: () => boolean;
  /** Why the last round of chores failed, if it did. */
  choreFault: () => string | undefined;
  hasTokens: boolean;
  loading: () => number;
}

export function problemsOf(days: Days): Health["problems"] {
  return [...days.slots.values()].flatMap(({ date, day, fault, repricingFault }) => {
    const lost = days.strandedOn(date);
    const details = {
      damaged: fault && `${fault}${day ? "; the last good plan stays on sale" : ""}`,
      stale: day && !fault && days.staleness(day),
      repricing_failed: repricingFault,
      lost_sales:
        lost.length > 0 &&
        `${lost.length} sales are on trains that the plan no longer has; /v1/stranded lists their passengers`,
    };
    return Object.entries(details).flatMap(([kind, detail]) =>
      detail ? [{ date, kind: kind as keyof typeof details, detail }] : [],
    );
  });
}

export function operationRoutes(
  app: App,
  days: Days,
  { clock, seller }: Setting,
  metrics: Metrics,
  condition: Condition,
): void {
  const open = { role: "none" } as const;
  app.get(
    "/health",
    {
      config: open,
      schema: {
        summary: "Whether the service and its plans are sound",
        security: [],
        response: { 200: healthAnswer, 503: healthAnswer },
      },
    },
    async ({ token }, reply) => {
      const faults = [
        ["journal", seller?.journal.fault ?? seller?.lostSales],
        ["housekeeping", condition.choreFault()],
      ] as const;
      const problems: Health["problems"] = [
        ...faults.flatMap(([kind, detail]) => (detail ? [{ date: null, kind, detail }] : [])),
        ...problemsOf(days),
      ];
      const count = [...days.slots.values()].filter(({ day }) => day !== undefined).length;
      return reply.code(count > 0 ? 200 : 503).send({
        status: count === 0 ? "down" : problems.length > 0 ? "degraded" : "ok",
        today: clock.today(),
        read_only: !seller,
        days: count + condition.loading(),
        loading: condition.loading() || undefined,
        repricing: condition.isRepricing(),
        problems: problems.map((problem) => (token || !condition.hasTokens ? problem : { ...problem, detail: "" })),
      });
    },
  );
  app.get("/metrics", { config: { role: "quote" }, schema: { summary: "For Prometheus" } }, async (_, reply) =>
    reply.type(metrics.registry.contentType).send(await metrics.registry.metrics()),
  );
  app.get("/openapi.json", { config: open, schema: { summary: "This description", security: [] } }, async () =>
    app.swagger(),
  );
}

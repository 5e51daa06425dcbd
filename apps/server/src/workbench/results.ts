import { dateOfDay, dayNumber, InputError } from "@railyield/tables";
import type { ResultsPage } from "@railyield/workbench";
import { z } from "zod";
import type { App } from "../http/app.ts";
import { requireSeller } from "../http/sales.ts";
import * as schemas from "../http/schemas.ts";
import type { Setting } from "../plans/days.ts";
import { Helper } from "../plans/helper-process.ts";
import type { TASKS } from "../plans/tasks.ts";

const [USUAL_DAYS, FRESH_MILLISECONDS] = [28, 60_000];

/** Reviews departed days in a process of its own, which `close` ends. `tickets` take the place of the journal's sales. */
export function resultRoutes(app: App, { root, clock, seller }: Setting, tickets?: string[]): { close: () => void } {
  const helper = new Helper();
  let last: { key: string; at: number; page: ReturnType<typeof TASKS.review> } | undefined;
  app.get(
    "/v1/results",
    {
      config: { role: "analyse" },
      schema: {
        summary: "The review of departed days, by default of the last four weeks",
        querystring: z.strictObject({ from: schemas.date.optional(), to: schemas.date.optional() }),
      },
    },
    async ({ query }): Promise<ResultsPage> => {
      const today = clock.today();
      const to = query.to ?? dateOfDay(dayNumber(today) - 1);
      const from = query.from ?? dateOfDay(dayNumber(to) - USUAL_DAYS + 1);
      if (from > to) throw new InputError(`the first day ${from} lies after the last, ${to}`);
      const task = { root, from, to, today, tickets, journal: requireSeller({ seller }).journal.file };
      if (last?.key !== JSON.stringify(task) || Date.now() - last.at > FRESH_MILLISECONDS)
        last = { key: JSON.stringify(task), at: Date.now(), page: helper.call("review", task) };
      return last.page.then(
        (review) => ({ from, to, review }),
        (error) =>
          error instanceof InputError ? { from, to, review: null, cause: error.message } : Promise.reject(error),
      );
    },
  );
  return helper;
}

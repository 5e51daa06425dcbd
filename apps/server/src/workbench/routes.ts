import { stat } from "node:fs/promises";
import { join } from "node:path";
import { CAPACITY_FILE, capacityAdvice } from "@railyield/pipeline/selling";
import { formatClock } from "@railyield/tables";
import { readTable, spreadsheetCsv } from "@railyield/tables/files";
import { rowsOf } from "@railyield/tables/internal";
import type { CapacityPage } from "@railyield/workbench";
import { type Overview, workbenchPage } from "@railyield/workbench";
import { z } from "zod";
import type { App } from "../http/app.ts";
import { problemsOf } from "../http/operations.ts";
import * as schemas from "../http/schemas.ts";
import { changeSchema } from "../journal/changes.ts";
import { Problem } from "../problem.ts";
import type { ChangeDesk } from "./change-desk.ts";
import { DepartureBoard, listQuery } from "./departure-board.ts";
import { strandedRows, strandedTable } from "./stranded-list.ts";
import { marketPage, type Sources, trainPage } from "./views.ts";

const config = { role: "analyse" } as const;
const [MAX_ENTRIES, MAX_ADVICE] = [500, 50];

/** The page holds no data, so anyone may load it. Its script asks for a token where one is needed. */
function pageRoute(app: App): void {
  const { html, policy } = workbenchPage();
  app.get(
    "/",
    { config: { role: "none" }, schema: { summary: "The analyst's workbench", security: [] } },
    async (_, reply) =>
      reply
        .type("text/html; charset=utf-8")
        .header("content-security-policy", policy)
        .header("x-content-type-options", "nosniff")
        .send(html),
  );
}

function changeRoutes(app: App, desk: ChangeDesk | undefined): void {
  const requireDesk = (): ChangeDesk => {
    if (!desk) throw new Problem(405, "read_only", "this copy is read-only; use the service that sells");
    return desk;
  };

  app.post(
    "/v1/previews",
    {
      config,
      schema: {
        summary: "Starts the preview of a change",
        body: changeSchema.extend({
          date: schemas.date.optional().describe("The day to preview; by default its first."),
        }),
      },
    },
    async ({ body: { date, ...change }, token }, reply) =>
      reply.code(202).send(requireDesk().preview({ ...change, author: token?.name ?? change.author }, date)),
  );
  app.post(
    "/v1/previews/prepare",
    {
      config,
      schema: {
        summary: "Says that a preview of this day is likely, which makes it quicker",
        body: z.strictObject({ date: schemas.date }),
      },
    },
    async ({ body }, reply) => {
      requireDesk().prepare(body.date);
      return reply.code(202).send({});
    },
  );
  app.get(
    "/v1/previews/:id",
    { config, schema: { summary: "A preview's progress and result", params: z.object({ id: z.string() }) } },
    async ({ params }) => requireDesk().find(params.id),
  );
  app.get("/v1/changes", { config, schema: { summary: "The log of changes, latest first" } }, async () => ({
    changes: requireDesk().rows(MAX_ENTRIES),
  }));
  app.post(
    "/v1/changes",
    {
      config,
      schema: { summary: "Applies a previewed change", body: z.strictObject({ preview: z.string().max(100) }) },
    },
    async ({ body }, reply) => reply.code(201).send(await requireDesk().apply(body.preview)),
  );
  app.post(
    "/v1/changes/:id/undo",
    {
      config,
      schema: {
        summary: "Undoes a change",
        params: z.object({ id: z.coerce.number().int() }),
        body: changeSchema.pick({ author: true, reason: true }),
      },
    },
    async ({ params, body, token }) => requireDesk().undo(params.id, { ...body, author: token?.name ?? body.author }),
  );
}

export function workbenchRoutes(app: App, sources: Sources, desk: ChangeDesk | undefined, notice: string): void {
  const { days, setting } = sources;
  const board = new DepartureBoard(days, setting.clock);
  const { date, station } = schemas;
  /** A read-only copy knows the seats that are left, but not how the sales came about. */
  const onlySelling = async (): Promise<void> => {
    if (!desk)
      throw new Problem(405, "read_only", "this copy is read-only; the workbench is on the service that sells");
  };
  const route = { config, preValidation: onlySelling };
  pageRoute(app);
  changeRoutes(app, desk);
  app.get(
    "/v1/days",
    { ...route, schema: { summary: "The coming days, and what needs attention on each" } },
    async ({ token }): Promise<Overview> => {
      const list: Overview["days"] = [];
      for (const coming of board.coming) {
        const rows = await board.rowsOn(coming);
        const sum = (value: (row: (typeof rows)[0]) => number): number =>
          rows.reduce((total, row) => total + value(row), 0);
        list.push({
          date: coming,
          trains: rows.length,
          alerts: sum(({ alerts }) => Number(alerts.length > 0)),
          stake: sum(({ stake }) => stake),
          expected_load: sum(({ expected_load }) => expected_load) / rows.length,
        });
      }
      const { currency = "", assumptions = [] } = days.all[0]?.sheet ?? {};
      return {
        today: setting.clock.today(),
        time: formatClock(Math.floor(1440 * (setting.clock.now() % 1))),
        currency,
        notice,
        analyst: token?.name ?? null,
        assumptions,
        problems: problemsOf(days),
        days: list,
      };
    },
  );
  app.get(
    "/v1/departures",
    { ...route, schema: { summary: "Trains with their loads, pace and alerts", querystring: listQuery } },
    ({ query }) => board.list(query),
  );
  app.get(
    "/v1/stranded",
    {
      ...route,
      schema: {
        summary: "The passengers without a train, as CSV",
        querystring: z.strictObject({ date: date.optional() }),
      },
    },
    async ({ query }, reply) => {
      if (query.date) days.find(query.date);
      const list = (query.date ? [query.date] : [...days.slots.keys()].sort()).flatMap((each) => days.strandedOn(each));
      return reply
        .type("text/csv; charset=utf-8")
        .send([...spreadsheetCsv(strandedTable, strandedRows(list))].join(""));
    },
  );
  app.get(
    "/v1/capacity",
    { ...route, schema: { summary: "The coming days' advice from `railyield capacity`" } },
    async (): Promise<CapacityPage> => {
      const file = join(setting.root, CAPACITY_FILE);
      const made = await stat(file).catch(() => undefined);
      if (!made) return { made: null, advice: [] };
      const advice = rowsOf(capacityAdvice, await readTable(capacityAdvice, file))
        .map((row) => ({ ...row, date: row.date || board.coming[0] }))
        .filter((row) => board.coming.includes(row.date));
      return { made: made.mtime.toISOString(), advice: advice.slice(0, MAX_ADVICE) as CapacityPage["advice"] };
    },
  );
  app.get(
    "/v1/names",
    { ...route, schema: { summary: "A day's stations, trains and classes", querystring: z.strictObject({ date }) } },
    async ({ query }) => {
      const { routes, decisions, sheet } = days.withTrains(query.date);
      const { stations, trains, classes } = routes.tables;
      const products = sheet.decisions.products && decisions.menu?.products.map(({ name }) => name);
      return { stations: stations.name.toSorted(), trains: trains.train_no, classes: classes.name, products };
    },
  );
  app.get(
    "/v1/trains",
    {
      ...route,
      schema: {
        summary: "One train's loads, booking curve, markets and prices",
        querystring: z.strictObject({ date, train: schemas.name("Its name or number.") }),
      },
    },
    ({ query }) => trainPage(sources, query.date, query.train),
  );
  app.get(
    "/v1/markets",
    {
      ...route,
      schema: {
        summary: "One market's prices with their explanations",
        querystring: z.strictObject({ date, from: station, to: station }),
      },
    },
    ({ query }) => marketPage(sources, query.date, query.from, query.to),
  );
}

import type { GivenConfig } from "@railyield/pipeline";
import { readUsersTable } from "@railyield/pipeline";
import * as server from "@railyield/server";
import {
  concatenate,
  createTable,
  type Definition,
  InputError,
  inputTables,
  type Table,
  tableFromRows,
} from "@railyield/tables";
import type { Action, Flags } from "../invocation.ts";
import { numberOf } from "../invocation.ts";
import { assumed, columns, lines, money, percent, signed, whole } from "../text.ts";
import { queueOf } from "./batch.ts";

export const serve: Action = async ({ flags }, path) => {
  const stopped = new Promise((resolve) => {
    for (const name of ["SIGINT", "SIGTERM"]) process.once(name, resolve);
  });
  const { host, today, date, timeZone, tokens, journal, readOnly, queueName, carrier, repriceEvery } = flags;
  const service = await server.serve(path, {
    ...{ host, today, date, timeZone, tokens, journal, readOnly, queueName, carrier },
    trustProxy: flags.trustProxy,
    tickets: flags.tickets,
    port: numberOf("--port", flags.port),
    rateLimit: numberOf("--rate-limit", flags.rateLimit),
    repriceEvery: repriceEvery === "never" ? repriceEvery : numberOf("--reprice-every", repriceEvery),
    queue: queueOf(flags),
    logLevel: flags.logLevel as server.ServeOptions["logLevel"],
  });
  if (!flags.json) process.stdout.write(`Listening on ${service.url}\n`);
  await stopped;
  await service.close();
  return { json: { url: service.url }, text: "Stopped" };
};

export const journal: Action = async ({ flags: { journal: file, out, byDate, backup } }, path) => {
  const json = await server.exportJournal(path, { journal: file, out, byDate, backup });
  return {
    json,
    text: lines(
      `${whole(json.sales)} sales and refunds: ${whole(json.passengers)} passengers, ${money(json.revenue)}`,
      ...(json.written ?? json.files),
      json.written &&
        json.written.length < json.files.length &&
        `${json.files.length - json.written.length} files are unchanged`,
    ),
  };
};

/** The change that the options spell out, and those of the files. */
async function changesOf(
  config: GivenConfig,
  {
    trainType,
    action,
    value,
    from,
    to,
    train,
    class: comfort,
    mode,
    product,
    products,
    reductions,
    changes = [],
  }: Flags,
): Promise<Parameters<typeof server.whatIf>[1]> {
  const tables = await Promise.all(changes.map((file) => readUsersTable(config, inputTables.changes, file)));
  const row = {
    action,
    value: numberOf("--value", value),
    origin: from,
    destination: to,
    train_no: train,
    train_type: trainType,
    class: comfort,
    mode,
    product,
  };
  if (action) tables.push({ ...tableFromRows(inputTables.changes, [row]), source: { file: "--action" } });
  else if ((tables.length === 0 && !products && !reductions) || Object.values(row).some((cell) => cell !== undefined))
    throw new InputError("this command needs --action, or --changes, --products or --reductions alone");
  return tables.length > 0 ? concatenate(inputTables.changes, tables) : createTable(inputTables.changes);
}

export const whatIf: Action = async ({ flags, options }, path) => {
  const { date, today, journal: file } = flags;
  const read = async <D extends Definition>(definition: D, files?: string[]): Promise<Table<D> | undefined> =>
    files &&
    concatenate(
      definition,
      await Promise.all(files.map((each) => readUsersTable(options.config ?? {}, definition, each))),
    );
  const json = await server.whatIf(path, await changesOf(options.config ?? {}, flags), {
    products: await read(inputTables.products, flags.products),
    reductions: await read(inputTables.reductions, flags.reductions),
    date,
    today,
    journal: file,
    onProgress: options.onProgress,
  });
  for (const warning of json.warnings) options.onWarning?.(warning);
  const pair = ({ before, after }: typeof json.network_revenue, show: (value: number) => string): string =>
    `${show(before)} → ${show(after)}`;
  const list = (headings: string[], rows: string[][]): string | false =>
    rows.length > 0 && `\n${columns([headings, ...rows])}`;
  const text = lines(
    `Revenue that remains to be sold on ${json.date}: ${pair(json.network_revenue, money)} (${signed(money(json.gain))})`,
    `${whole(json.prices_changed)} prices would change. Nothing was stored.`,
    list(
      ["train", "expected load", "tickets", "revenue"],
      json.trains.map((own) => [
        own.train,
        pair(own.load, (share) => percent(share, 0)),
        pair(own.tickets, whole),
        pair(own.revenue, whole),
      ]),
    ),
    list(
      ["market", "revenue"],
      json.markets.map(({ market, revenue }) => [market, pair(revenue, whole)]),
    ),
    list(
      ["offer", "price"],
      json.prices.map((own) => [
        `${own.itinerary}, ${own.class}, ${own.period}${own.status === "open" ? "" : `, ${own.status}`}`,
        pair(own.price, money),
      ]),
    ),
    assumed(json.assumptions),
  );
  return { json, text };
};

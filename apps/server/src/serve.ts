import { type AddressInfo, isIP, isIPv6 } from "node:net";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { DayFolder, findDays } from "@railyield/pipeline/selling";
import { InputError, parseSettings } from "@railyield/tables";
import { z } from "zod";
import { Clock, Zone } from "./clock.ts";
import { isLoopback, readTokens } from "./http/access.ts";
import { closeApp, createApp } from "./http/app.ts";
import { Metrics } from "./http/metrics.ts";
import { offerRoutes } from "./http/offers.ts";
import { operationRoutes } from "./http/operations.ts";
import { rivalRoutes } from "./http/rival-prices.ts";
import { salesRoutes } from "./http/sales.ts";
import { waitForDays } from "./http/waiting.ts";
import { LIMITS } from "./limits.ts";
import { osdmRoutes } from "./osdm/route.ts";
import { Archiver } from "./plans/archiver.ts";
import { Days, type Setting } from "./plans/days.ts";
import { Housekeeping } from "./plans/housekeeping.ts";
import { Loader } from "./plans/loader.ts";
import { Repricer } from "./plans/repricer.ts";
import { Seller } from "./plans/seller.ts";
import { messageOf } from "./problem.ts";
import { ChangeDesk } from "./workbench/change-desk.ts";
import { resultRoutes } from "./workbench/results.ts";
import { workbenchRoutes } from "./workbench/routes.ts";

const settingsSchema = z.object({
  port: z.int().min(0).max(65_535).default(8080),
  host: z.string().min(1).default("127.0.0.1"),
  /** Dates a run that has no date. */
  date: z.string().optional(),
  /** By default the feed's, or else this machine's. */
  timeZone: z.string().optional(),
  /** A table with the columns name, role and token. */
  tokens: z.string().optional(),
  /** The journal's file, if it is not to lie in the folder. */
  journal: z.string().optional(),
  /** The sales for the page Results, in place of the journal's. `{date}` stands for the departure day. */
  tickets: z.array(z.string()).min(1).optional(),
  readOnly: z.boolean().default(false),
  /** The least seconds between two re-pricings of a calm day, or "never". */
  repriceEvery: z.union([z.number().min(0), z.literal("never")]).default(60),
  /** A Redis URL, to have the batch's workers do the re-pricing. */
  queue: z.string().optional(),
  queueName: z.string().optional(),
  rateLimit: z.int().min(1).default(LIMITS.requestsPerSecond),
  /** The addresses or ranges of proxies, with commas between them. Their callers are told apart by X-Forwarded-For. */
  trustProxy: z
    .string()
    .refine(
      (text) => text.split(",").every((part) => isIP(part.trim().replace(/\/\d{1,3}$/, ""))),
      "give addresses, such as 127.0.0.1,10.0.0.0/8",
    )
    .optional(),
  /** The operator's URN in OSDM answers. */
  carrier: z.string().default("urn:x_railyield:operator"),
  /** Shown on every page of the workbench. */
  notice: z.string().default(""),
  logLevel: z.enum(["debug", "info", "warn", "error", "silent"]).default("info"),
});

export interface ServeOptions extends z.input<typeof settingsSchema> {
  /** Pins the day of sale. A function lets a simulation move it. */
  today?: string | (() => string);
  /** Gets one line of JSON for each event. By default standard error. */
  logStream?: { write: (line: string) => unknown };
}

export interface Service {
  url: string;
  /** Finishes the requests under way, and then stops. */
  close: () => Promise<void>;
}

const TICK_MILLISECONDS = 500;
/** On stopping: the time for the requests under way, and then for logging the last prices. */
const [DRAIN_MILLISECONDS, LAST_CHORES_MILLISECONDS] = [4000, 1500];

async function zoneOf(days: Map<string, string>): Promise<string | undefined> {
  for (const [date, path] of days) {
    const day = await DayFolder.open(path, date).catch(() => undefined);
    if (day?.hasTrains) return day.timeZone;
  }
  return undefined;
}

/** Does some work again and again until the signal fires. A failure is logged once, and the work goes on. */
function repeat(
  work: () => Promise<void>,
  { log }: Setting,
  signal: AbortSignal,
): { fault?: string; ended: Promise<void> } {
  const loop: ReturnType<typeof repeat> = { ended: Promise.resolve() };
  loop.ended = (async () => {
    while (await sleep(TICK_MILLISECONDS, true, { signal }).catch(() => false)) {
      const fault = await work().then(() => undefined, messageOf);
      if (fault && fault !== loop.fault && !signal.aborted) log.error({ cause: fault }, "background work failed");
      loop.fault = fault;
    }
  })();
  return loop;
}

/** Serves the prices of a batch's folder or of one run. It resolves once the port is open. Beyond a week of days, it loads them from then on. */
export async function serve(path: string, options: ServeOptions = {}): Promise<Service> {
  const settings = parseSettings(settingsSchema, options);
  const { host, port, date, queue, queueName, repriceEvery } = settings;
  const root = resolve(path);
  const tokens = settings.tokens === undefined ? [] : await readTokens(settings.tokens);
  if (!isLoopback(host) && tokens.length === 0)
    throw new InputError(`other machines could reach ${host}, so it needs --tokens`);
  const found = await findDays(root, date);
  if (queue && !found.isBatch)
    throw new InputError("--queue needs a batch's folder, and this is one run", { file: path });
  if (queue && !/^rediss?:\/\//i.test(queue))
    throw new InputError("--queue must be a URL such as redis://localhost:6379");
  const clock = new Clock(new Zone(settings.timeZone ?? (await zoneOf(found.days))), options.today);
  const last = [...found.days.keys()].at(-1);
  if (last && last < clock.today())
    throw new InputError(
      `its last day, ${last}, lies before today, ${clock.today()}; price a later day into it, or give an earlier --today for a trial`,
      {
        file: path,
      },
    );

  const metrics = new Metrics();
  const { rateLimit: requestsPerSecond, logLevel } = settings;
  const app = await createApp({
    tokens,
    isLocal: isLoopback(host),
    requestsPerSecond,
    trustProxy: settings.trustProxy,
    logLevel,
    logStream: options.logStream ?? process.stderr,
    metrics,
  });
  const seller = settings.readOnly ? undefined : await Seller.begin(root, settings.journal);
  const setting: Setting = { root, date, clock, seller, log: app.log };
  const days = new Days(setting);
  const loader = new Loader(setting, days);
  const repricer = new Repricer(setting, days, loader, {
    everyMilliseconds: repriceEvery === "never" ? Infinity : 1000 * repriceEvery,
    queue: queue ? { queue, queueName } : undefined,
    onDone: (seconds, isGood) => metrics.repricings.observe({ outcome: isGood ? "done" : "failed" }, seconds),
  });
  const desk = seller && new ChangeDesk(setting, seller, days, repricer);
  const chores = seller && new Housekeeping(setting, seller.journal, days);
  const archiver = seller && new Archiver(setting, seller.journal);
  waitForDays(app, loader);
  const results = resultRoutes(
    app,
    setting,
    settings.tickets?.map((file) => resolve(file)),
  );
  const stopping = new AbortController();
  const loops: ReturnType<typeof repeat>[] = [];

  let closing: Promise<void> | undefined;
  const stop = async (): Promise<void> => {
    stopping.abort();
    if (seller) seller.journal.patience = LAST_CHORES_MILLISECONDS;
    await closeApp(app, DRAIN_MILLISECONDS);
    desk?.close();
    results.close();
    archiver?.close();
    loader.reader.close();
    await Promise.all([repricer.close(), ...loops.map(({ ended }) => ended)]);
    const last = [desk?.publish(), chores?.share(), chores?.log(AbortSignal.timeout(LAST_CHORES_MILLISECONDS), true)];
    last.push(loader.keepTallies());
    for (const outcome of await Promise.allSettled(last))
      if (outcome.status === "rejected") app.log.error({ cause: messageOf(outcome.reason) }, "the last chores failed");
    await seller?.close();
    app.log.info("stopped");
  };
  const close = (): Promise<void> => {
    closing ??= stop();
    return closing;
  };

  metrics.watch(days);
  offerRoutes(app, days);
  salesRoutes(app, days, setting, metrics);
  rivalRoutes(app, days, setting);
  osdmRoutes(app, days, { clock, carrier: settings.carrier });
  workbenchRoutes(app, { days, setting, reader: loader.reader }, desk, settings.notice);
  const choreFault = (): string | undefined => loops.find(({ fault }) => fault)?.fault;
  operationRoutes(app, days, setting, metrics, {
    isRepricing: () => repricer.isBusy,
    choreFault,
    hasTokens: tokens.length > 0,
    loading: () => loader.waiting,
  });
  try {
    await desk?.open();
    if (seller) days.rivalPrices = await seller.journal.call("countRivalPrices");
    await loader.start(found.days);
    const faults = [...days.slots.values()].flatMap(({ fault }) => fault ?? []);
    if (faults.length > 0 && faults.length === days.slots.size) throw new InputError(faults[0]);
    await app.listen({ host: host.replace(/^\[|\]$/g, ""), port });
  } catch (error) {
    await close();
    throw (error as NodeJS.ErrnoException).code === "EADDRINUSE"
      ? new InputError(`port ${port} is in use; choose another with --port`)
      : error;
  }
  const works = [() => loader.look(), () => loader.need(undefined, stopping.signal)];
  if (archiver) works.push(() => archiver.next(stopping.signal));
  if (chores && desk)
    works.push(
      async () => repricer.tick(),
      () => desk.publish().then(() => chores.share()),
      () => chores.log(stopping.signal).then(() => (loader.waiting > 0 ? undefined : chores.sweep(desk.plans))),
    );
  loops.push(...works.map((work) => repeat(work, setting, stopping.signal)));
  return { url: `http://${isIPv6(host) ? `[${host}]` : host}:${(app.server.address() as AddressInfo).port}`, close };
}

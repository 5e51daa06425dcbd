import { readFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { bookingsOfTickets } from "@railyield/forecast";
import { pricingSettings, seatsForSale } from "@railyield/pricing";
import { type Lapse, type PricedRun, Routes } from "@railyield/railway";
import { routeTablesOf } from "@railyield/railway/internal";
import type { SalesSheet } from "@railyield/selling";
import { type ForecastParts, pricesOf, trainPlanOf } from "@railyield/selling/internal";
import {
  dateOfDay,
  dayNumber,
  forecastTables,
  InputError,
  type Inputs,
  inputTables,
  marketTables,
  type Network,
  nameKey,
  networkTables,
  parseSettings,
  scheduleTables,
  selectRows,
} from "@railyield/tables";
import { RunFolder, readTable } from "@railyield/tables/files";
import { shortHash } from "../batch/job.ts";
import { readStamp, type Stamp, staleWarning } from "../batch/stamp.ts";
import { type Context, withContext } from "../context.ts";
import { readChanges, readOfDay } from "../day-inputs.ts";
import { recordedFacts, withFacts } from "../facts.ts";
import { readTables } from "../folders.ts";
import { usersFiles } from "../lineage.ts";
import { PRICED_TABLES } from "../priced-run.ts";
import { only } from "../stage-tables.ts";
import { seatsTaken } from "../stages/pricing.ts";

type Tickets = NonNullable<Inputs["tickets"]>;

/** The forecast's tables that a sheet draws on. A live plan stores only these. */
export const FORECAST_PARTS = {
  ...only(forecastTables, "purposes", "periods"),
  ...only(marketTables, "market_tastes", "demand_profiles", "train_pace"),
};
/** In a live plan: the changes that it was made under. */
export const APPLIED_CHANGES = "applied_changes.arrow";

const identify = async (path: string): Promise<string> =>
  shortHash(await readFile(join(path, "manifest.json"), "utf8").catch(() => "")).slice(0, 12);

/** A plan's tables. Prices that railyield did not write may break any rule, so they are refused like damaged ones. */
async function readPlan(folder: RunFolder): Promise<PricedRun & Pick<Network, "capacities">> {
  const run = await readTables(folder, { ...PRICED_TABLES, capacities: networkTables.capacities });
  const [changed] = await usersFiles(folder, "pricing");
  if (changed) throw new InputError(`${changed} is damaged or was replaced`, { file: folder.path });
  return run;
}

/** One departure day as the night's run left it. */
export class DayFolder {
  readonly date: string;
  readonly id: string;
  readonly folder: RunFolder;
  /** Holds the facts of the day. */
  readonly context: Context;
  readonly settings: ReturnType<typeof pricingSettings.parse>;
  readonly #stamp?: Stamp;
  #run?: ReturnType<typeof readPlan>;

  private constructor(date: string, id: string, folder: RunFolder, context: Context, stamp?: Stamp) {
    this.date = date;
    this.id = id;
    this.folder = folder;
    this.context = context;
    this.settings = parseSettings(
      pricingSettings,
      { ...(folder.record("pricing")?.settings as object), date: date || undefined },
      join(folder.path, "manifest.json"),
    );
    this.#stamp = stamp;
  }

  /** A run without a date can be looked at, but not sold from. */
  static async open(path: string, date = ""): Promise<DayFolder> {
    const id = await identify(path);
    const folder = await RunFolder.open(path);
    if (!folder.record("pricing")) throw new InputError("the folder has no prices", { file: path });
    const { context } = await withContext({ config: { workers: 1 } }, (plain) => withFacts(plain, folder, "pricing"));
    return new DayFolder(date, id, folder, context, await readStamp(path));
  }

  /** Whether it was priced with inputs that it has no copies of. */
  get lacksInputs(): boolean {
    return recordedFacts(this.folder)?.lost !== undefined;
  }

  get hasTrains(): boolean {
    return this.folder.record("pricing")?.summary.status !== "no_trains";
  }

  /** Whether the night's forecast has learnt from the sales before its day of pricing. */
  get wasRevised(): boolean {
    return this.folder.record("forecast")?.summary.revision !== undefined;
  }

  get timeZone(): string | undefined {
    return this.folder.record("schedule")?.summary.time_zone as string | undefined;
  }

  /** The day of pricing, where the run knew one. */
  get pricedOn(): string | undefined {
    const { daysToDeparture } = this.settings;
    return daysToDeparture === undefined ? undefined : this.#daysBefore(daysToDeparture);
  }

  #daysBefore(days: number): string {
    return this.date && dateOfDay(dayNumber(this.date) - days);
  }

  /** Throws if a batch has replaced the folder since it was opened, as what was read may then be a mixture. */
  async requireUnchanged(): Promise<void> {
    if ((await identify(this.folder.path)) !== this.id)
      throw new InputError("the day was priced again while it was being read", { file: this.folder.path });
  }

  /** The tables of the night's plan, or of a live plan made from it. */
  async run(live?: string): ReturnType<typeof readPlan> {
    if (live) return readPlan(await RunFolder.open(live));
    this.#run ??= readPlan(this.folder);
    return this.#run;
  }

  /** The changes that the night's plan, or a live one, was made under. */
  changes(live?: string): Promise<Inputs["changes"]> {
    return live ? readTable(inputTables.changes, join(live, APPLIED_CHANGES)) : readChanges(this.context, this.date);
  }

  /**
   * Those of these tickets whose seats the night's plan has not taken. It has taken a ticket that its file has under the same
   * id, or without an id as the same journey on the same day. Bookings have neither, so they stand for all of earlier days.
   */
  async uncounted(tickets: Tickets, run: PricedRun & Pick<Network, "capacities">): Promise<Tickets> {
    if (tickets.rowCount === 0) return tickets;
    const counted = await readOfDay(this.context, "tickets", this.date);
    const hasBookings = (await readOfDay(this.context, "bookings", this.date)) !== undefined;
    const keyOf = (table: Tickets, row: number, id: string): string =>
      [id || table.booking_date[row], table.origin[row], table.destination[row], table.trains[row], table.class[row]]
        .map((name, k) => (k === 0 ? name : nameKey(name)))
        .join(table.passengers[row] < 0 ? "\r" : "\n");
    const left = new Map<string, number>();
    const unmatched = new Set(counted && bookingsOfTickets(run, { tickets: counted }).unmatched);
    for (let row = 0; counted && row < counted.rowCount; row++) {
      const key = keyOf(counted, row, counted.sale_id[row]);
      if (!unmatched.has(row)) left.set(key, (left.get(key) ?? 0) + Math.abs(counted.passengers[row]));
    }
    return selectRows(inputTables.tickets, tickets, (row) => {
      const count = Math.abs(tickets.passengers[row]);
      const key =
        counted &&
        [tickets.sale_id[row], ""].map((id) => keyOf(tickets, row, id)).find((each) => (left.get(each) ?? 0) >= count);
      if (key) left.set(key, (left.get(key) ?? 0) - count);
      return !key && !(hasBookings && !counted && tickets.booking_date[row] < (this.pricedOn ?? ""));
    });
  }

  /** What selling needs of the night's plan, or of a live one. Its bookings are always the night's. */
  async sheet(live?: string): Promise<{
    sheet: SalesSheet;
    routes: Routes;
    run: Awaited<ReturnType<typeof readPlan>>;
    forecast: ForecastParts;
  }> {
    const plan = live ? await RunFolder.open(live) : this.folder;
    const run = await this.run(live);
    const routes = new Routes(routeTablesOf(run));
    const forecast: ForecastParts = await plan.read(FORECAST_PARTS, run);
    if (forecast.market_tastes.rowCount === 0)
      Object.assign(forecast, await this.folder.read(only(forecastTables, "customer_groups"), { ...run, ...forecast }));
    const bookings = await seatsTaken(this.context, run, this.date);
    const seats = seatsForSale(run, this.settings, { bookings, changes: await this.changes(live) });
    // Without the bookings themselves, those that the plan counted stand for them.
    const { rail_resources: resources } = run;
    for (let resource = 0; this.lacksInputs && resource < resources.rowCount; resource++) {
      const legClass = routes.legClass(resources.leg_id[resource], resources.class_id[resource]);
      seats.booked[legClass] = resources.taken[resource] - seats.held[legClass];
    }
    const { stop_times: calls } = await this.folder.read(only(scheduleTables, "stop_times"), run);
    const { currency = "EUR", warnings = [], lapsed = [] } = plan.record("pricing")?.summary ?? {};
    const { rising, noSplitTickets, ladder, tariff } = this.settings;
    const pricedOn = this.#daysBefore(run.price_periods.first_day[0]);
    const checksums = (["schedule", "network"] as const).flatMap((stage) =>
      Object.entries(plan.record(stage)?.checksums ?? { [stage]: this.id }).filter(
        ([name]) => !name.startsWith("stop_times."),
      ),
    );
    const sheet: SalesSheet = {
      ...trainPlanOf(run, routes, forecast, seats),
      ...pricesOf(run, routes),
      date: this.date,
      id: live ? basename(live).slice(-12) : this.id,
      baseId: this.id,
      networkId: shortHash(JSON.stringify(checksums)),
      pricedOn,
      basePricedOn: this.#stamp?.priced_on ?? this.pricedOn ?? pricedOn,
      stale: await staleWarning(this.folder.path),
      currency: String(currency),
      assumptions: this.folder.assumptions("pricing"),
      warnings: warnings as string[],
      lapsed: lapsed as Lapse[],
      rules: { rising, noSplitTickets, ladder, tariff },
      feed: { stops: calls.feed_stop, trips: calls.feed_trip, parents: run.stations.feed_parents },
    };
    await this.requireUnchanged();
    return { sheet, routes, run, forecast };
  }
}

import { readFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { networkSettings } from "@railyield/ndga";
import { pricingSettings } from "@railyield/pricing";
import { Decisions, type Lapse, type PricedRun, Routes } from "@railyield/railway";
import { countSeats, feedIdsOf, routeTablesOf, ticketFinder } from "@railyield/railway/internal";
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
import { readInput } from "../inputs.ts";
import { usersFiles } from "../lineage.ts";
import { Pilots } from "../pilot/pilots.ts";
import { PRICED_TABLES } from "../priced-run.ts";
import { readTariff } from "../sales-files.ts";
import { runsOf, seatsTaken, ticketsAround } from "../seats-taken.ts";
import { only } from "../stage-tables.ts";

type Tickets = NonNullable<Inputs["tickets"]>;

/** The forecast's tables that a sheet draws on. A live plan stores only these. */
export const FORECAST_PARTS = {
  ...only(forecastTables, "purposes", "periods"),
  ...only(marketTables, "market_tastes", "demand_profiles", "train_pace", "rival_offers"),
};
/** In a live plan: the changes that it was made under. */
export const APPLIED_CHANGES = "applied_changes.arrow";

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
  #runs?: ReturnType<typeof runsOf>;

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

  /** Changes whenever the folder's day is priced again. */
  static async idOf(path: string): Promise<string> {
    return shortHash(await readFile(join(path, "manifest.json"), "utf8").catch(() => "")).slice(0, 12);
  }

  /** A run without a date can be looked at, but not sold from. */
  static async open(path: string, date = ""): Promise<DayFolder> {
    const id = await DayFolder.idOf(path);
    const folder = await RunFolder.open(path);
    if (!folder.record("pricing")) throw new InputError("the folder has no prices", { file: path });
    const { context } = await withContext({ config: { workers: 1 } }, (plain) => withFacts(plain, folder, "pricing"));
    return new DayFolder(date, id, folder, context, await readStamp(path));
  }

  /** Whether it was priced with inputs that it has no copies of. */
  get lacksInputs(): boolean {
    return Boolean(recordedFacts(this.folder)?.lost?.pricing?.length);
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

  /** How many of the rival prices that were posted to the service the night's plan knows. */
  get postedRivals(): number {
    return Number(this.#stamp?.summary.posted_rivals ?? 0);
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
    if ((await DayFolder.idOf(this.folder.path)) !== this.id)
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

  /** Those of these tickets whose seats the night's plan has not taken. It has taken a ticket that its file has under the same
   * id, or without an id as the same journey on the same day. Bookings have neither, so they stand for all of earlier days.
   */
  async uncounted(tickets: Tickets, run: PricedRun & Pick<Network, "capacities">): Promise<Tickets> {
    if (tickets.rowCount === 0) return tickets;
    const counted = await ticketsAround(this.context, this.date);
    const hasBookings = (await readOfDay(this.context, "bookings", this.date)) !== undefined;
    const day = await this.runs(run);
    const find = ticketFinder(day.railway, day);
    const keysOf = (table: Tickets, row: number): string[] => {
      const { rides, comfort } = find(table, row) ?? {};
      const sign = Math.sign(table.passengers[row]);
      return rides
        ? [`${sign} id ${table.sale_id[row]}`, `${sign} ${table.booking_date[row]} ${comfort} ${rides}`]
        : [];
    };
    const left = new Map<string, number>();
    for (let row = 0; counted && row < counted.rowCount; row++) {
      const key = keysOf(counted, row)[counted.sale_id[row] ? 0 : 1];
      if (key) left.set(key, (left.get(key) ?? 0) + Math.abs(counted.passengers[row]));
    }
    const byBookings = (row: number): boolean =>
      hasBookings &&
      !counted &&
      tickets.departure_date[row] === this.date &&
      tickets.booking_date[row] < (this.#stamp?.checked_on ?? this.pricedOn ?? "");
    return selectRows(inputTables.tickets, tickets, (row) => {
      const count = Math.abs(tickets.passengers[row]);
      const key = left.size > 0 && keysOf(tickets, row).find((each) => (left.get(each) ?? 0) >= count);
      if (key) left.set(key, (left.get(key) ?? 0) - count);
      return !key && !byBookings(row);
    });
  }

  /** The ids of the sales that the night's plan has counted. */
  async countedIds(): Promise<Set<string>> {
    return new Set((await ticketsAround(this.context, this.date))?.sale_id.filter(Boolean));
  }

  /** Its trains as runs. */
  runs(run: PricedRun & Pick<Network, "capacities">): ReturnType<typeof runsOf> {
    this.#runs ??= runsOf(this.context, this.folder, run, this.date || undefined);
    return this.#runs;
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
    const { context } = this;
    const bookings = await seatsTaken(context, this.folder, run, this.date || undefined);
    const decisions = {
      ...(await readTariff(context)),
      overrides: await readInput(context, inputTables.overrides, context.config.inputs.overrides),
      changes: await this.changes(live),
      successors: await readInput(context, inputTables.successors, context.config.inputs.successors),
    };
    const ofSeats = new Decisions({ changes: decisions.changes }, { lapseUnmatched: true });
    const { held, room, booked, bookedRides } = countSeats(routes, run.capacities, this.settings, bookings, ofSeats);
    const { rail_resources: resources } = run;
    const plannedBooked = new Float32Array(room.length).fill(NaN);
    for (let resource = 0; resource < resources.rowCount; resource++) {
      const legClass = routes.legClass(resources.leg_id[resource], resources.class_id[resource]);
      plannedBooked[legClass] = resources.taken[resource] - held[legClass];
      // Without the bookings themselves, those that the plan counted stand for them.
      if (this.lacksInputs) booked[legClass] = plannedBooked[legClass];
    }
    const { stop_times: calls } = await this.folder.read(only(scheduleTables, "stop_times"), run);
    const { currency = "EUR", warnings = [], lapsed = [] } = plan.record("pricing")?.summary ?? {};
    const { rising, noSplitTickets, ladder, tariff, flexibleShare, standingRoom, refundShare, noShowShare, oversell } =
      this.settings;
    const pricedOn = this.#daysBefore(run.price_periods.first_day[0]);
    const checksums = (["schedule", "network"] as const).flatMap((stage) =>
      Object.entries(plan.record(stage)?.checksums ?? { [stage]: this.id }).filter(
        ([name]) => !name.startsWith("stop_times."),
      ),
    );
    const sheet: SalesSheet = {
      ...trainPlanOf(run, routes, forecast, { held, room, booked }),
      ...{ decisions, bookedRides, plannedBooked, capacities: run.capacities, isDated: this.pricedOn !== undefined },
      ...pricesOf(run, routes),
      productBookings: bookings && selectRows(inputTables.bookings, bookings, (row) => bookings.product[row] !== ""),
      minTransfer: networkSettings.parse(this.folder.record("network")?.settings ?? {}).minTransfer,
      date: this.date,
      id: live ? basename(live).slice(-12) : this.id,
      baseId: this.id,
      networkId: shortHash(JSON.stringify(checksums)),
      pricedOn,
      basePricedOn: this.#stamp?.priced_on ?? this.pricedOn ?? pricedOn,
      checkedOn: this.#stamp?.checked_on,
      stale: await staleWarning(this.folder.path),
      currency: String(currency),
      assumptions: this.folder.assumptions("pricing"),
      warnings: warnings as string[],
      lapsed: lapsed as Lapse[],
      rules: {
        rising,
        noSplitTickets,
        ladder,
        tariff,
        flexibleShare,
        standingRoom,
        refundShare,
        noShowShare,
        oversell,
      },
      feed: feedIdsOf({ ...run, stop_times: calls }),
      isControl: await Pilots.controlIn(this.folder.path, run),
    };
    await this.requireUnchanged();
    return { sheet, routes, run, forecast };
  }
}

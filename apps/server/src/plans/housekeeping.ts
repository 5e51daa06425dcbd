import { readdir, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { setImmediate as breathe } from "node:timers/promises";
import { sumOf } from "@railyield/numerics/internal";
import { POSTED_RIVALS } from "@railyield/pipeline/selling";
import { OPEN } from "@railyield/selling";
import { dateOfDay, inputTables } from "@railyield/tables";
import { spreadsheetCsv, writeAtomically } from "@railyield/tables/files";
import type { LoggedMarket } from "../journal/offer-log.ts";
import type { JournalWriter } from "../journal/writer.ts";
import type { DayOnSale } from "./day-on-sale.ts";
import type { Days, Setting } from "./days.ts";
import { PLANS_FOLDER, stateFile, writeState } from "./shared-state.ts";

/** The log holds a day's main markets, and others that have sold up to this many in all. */
const MAX_MARKETS = 2000;
const MARKETS_AT_ONCE = 20;
const RIVAL_DAYS_BACK = 35;
const LOG_MILLISECONDS = 5000;
/** Read-only copies get this long to read a plan that is no longer on sale. */
const GRACE_MILLISECONDS = 30_000;

interface Done {
  /** What the shared state and the log last saw of the day. */
  shared?: number;
  logged?: string;
  loggedAt: number;
  /** By market: its id in the journal, and its last prices. */
  markets: Map<number, { id: number; prices: string }>;
}

export function describeMarket({ routes }: DayOnSale, market: number): LoggedMarket {
  const journeys = Array.from(routes.itineraries(market), (id) => routes.ridesOf(id));
  const named = journeys.map((rides) => rides.map((ride) => routes.describe(ride)));
  return {
    origin: named[0][0].from,
    destination: named[0][named[0].length - 1].to,
    products: journeys.flatMap(([[first]], k) =>
      routes.tables.classes.name.map((comfort): LoggedMarket["products"][0] => [
        routes.tables.legs.departure[first],
        named[k].map(({ train }) => train).join(" + "),
        comfort,
      ]),
    ),
  };
}

/** The selling service's chores: the guard's reviews, the log of prices, the shared state, and old plans. */
export class Housekeeping {
  readonly #setting: Setting;
  readonly #journal: JournalWriter;
  readonly #days: Days;
  readonly #done = new WeakMap<DayOnSale, Done>();
  readonly #unusedSince = new Map<string, number>();
  #sharedRivals = 0;

  constructor(setting: Setting, journal: JournalWriter, days: Days) {
    this.#setting = setting;
    this.#journal = journal;
    this.#days = days;
  }

  #doneOn(day: DayOnSale): Done {
    const done: Done = this.#done.get(day) ?? { loggedAt: 0, markets: new Map() };
    this.#done.set(day, done);
    return done;
  }

  /** Reviews the guard's surcharges, and tells the read-only copies how the days stand. */
  async share(): Promise<void> {
    const { root, clock } = this.#setting;
    for (const day of this.#days.all) {
      if (day.counter.guard.sweep(clock.now()).length > 0) day.version++;
      const [done, { version }] = [this.#doneOn(day), day];
      if (done.shared !== version) await writeState(root, day);
      done.shared = version;
    }
    await this.#shareRivals();
  }

  /** Writes the posted rival prices where the night's batch reads them, with those of the days that still tell of the pace. */
  async #shareRivals(): Promise<void> {
    const { root, clock } = this.#setting;
    const count = sumOf([...this.#days.rivalPrices.values()]);
    if (count === this.#sharedRivals) return;
    const table = await this.#journal.call("rivalPrices", dateOfDay(Math.floor(clock.now()) - RIVAL_DAYS_BACK));
    await writeAtomically(join(root, POSTED_RIVALS), spreadsheetCsv(inputTables.rival_trains, table));
    this.#sharedRivals = count;
  }

  /** Logs the prices that have changed, until the signal fires. `isLast` leaves nothing for later. */
  async log(signal: AbortSignal, isLast = false): Promise<void> {
    if (this.#journal.fault) await this.#journal.call("probe");
    for (const day of this.#days.all) {
      const done = this.#doneOn(day);
      // Time alone closes rationed offers and starts periods.
      const { period, elapsed } = day.now(this.#setting.clock);
      const seen = `${day.version} ${period} ${Math.floor(OPEN * elapsed)}`;
      if (signal.aborted || done.logged === seen || (!isLast && Date.now() - done.loggedAt < LOG_MILLISECONDS))
        continue;
      done.loggedAt = Date.now();
      await this.#logPrices(day, done);
      done.logged = seen;
    }
  }

  async #logPrices(day: DayOnSale, { markets: known }: Done): Promise<void> {
    const { clock } = this.#setting;
    const { routes, sheet } = day;
    if (sheet.date < clock.today()) return;
    const isOurs = (market: number): boolean =>
      !sheet.isControl || !routes.itineraries(market).some((id) => day.isControl(routes.ridesOf(id)));
    const markets = [...new Set([...sheet.mainMarkets, ...day.tally.markets])].filter(isOurs).slice(0, MAX_MARKETS);
    for (let first = 0; first < markets.length; first += MARKETS_AT_ONCE) {
      // A train that has left was not closed: its last day counts as a whole.
      const now = { ...day.now(clock), minute: -Infinity };
      const changed = markets.slice(first, first + MARKETS_AT_ONCE).flatMap((market) => {
        const prices = [...routes.itineraries(market)].flatMap((id) =>
          routes.tables.classes.name.map((_, comfort) => {
            const { cents, seats } = this.#days.offer(day, id, comfort, now);
            return seats > 0 ? cents : ~cents;
          }),
        );
        return known.get(market)?.prices === prices.join() ? [] : [{ market, prices }];
      });
      const logged = changed.map(({ market, prices }): [number | LoggedMarket, number[]] => [
        known.get(market)?.id ?? describeMarket(day, market),
        prices,
      ]);
      const ids = changed.length > 0 ? await this.#journal.call("notePrices", sheet.date, logged, clock.now()) : [];
      for (const [k, { market, prices }] of changed.entries()) known.set(market, { id: ids[k], prices: prices.join() });
      await breathe();
    }
  }

  /** Removes the live plans that are neither on sale nor `wanted`, and the state of days that have left. */
  async sweep(wanted: string[]): Promise<void> {
    const { root } = this.#setting;
    const kept = new Set([...wanted, ...this.#days.all.map(({ plan }) => plan?.name)]);
    for (const folder of await readdir(join(root, PLANS_FOLDER)).catch(() => [])) {
      const name = `${PLANS_FOLDER}/${folder}`;
      if (!/^[\d-]{11}[0-9a-f]{12}$/.test(folder)) continue;
      const since = kept.has(name) ? Date.now() : (this.#unusedSince.get(name) ?? Date.now());
      this.#unusedSince.set(name, since);
      if (Date.now() - since < GRACE_MILLISECONDS) continue;
      await rm(join(root, name), { recursive: true, force: true });
      this.#unusedSince.delete(name);
    }
    const states = dirname(stateFile(root, ""));
    for (const name of await readdir(states).catch(() => []))
      if (
        /^[\d-]{10}\.(json|floor\.json|sheet|tally)$/.test(name) &&
        !this.#days.slots.has(name.slice(0, 10)) &&
        name < this.#setting.clock.today()
      )
        await rm(join(states, name), { force: true });
  }
}

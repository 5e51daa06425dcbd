import { dateOfDay, dayNumber, InputError, parseDate, quote } from "@railyield/tables";

const [MINUTE, DAY] = [60_000, 86_400_000];

/** A time zone's distance from UTC. */
export class Zone {
  readonly #format: Intl.DateTimeFormat;
  readonly #known = new Map<number, number>();

  /** Without a name it is this machine's. */
  constructor(name?: string) {
    try {
      this.#format = new Intl.DateTimeFormat("en", { timeZone: name, timeZoneName: "longOffset" });
    } catch {
      throw new InputError(`${quote(name)} is not a time zone; write it as Europe/Berlin`);
    }
  }

  /** Such as +01:00. */
  #suffix(time: number): string {
    return /GMT([+-]\d\d:\d\d)/.exec(this.#format.format(time))?.[1] ?? "+00:00";
  }

  /** In milliseconds. Zones change it only on a quarter of an hour. */
  offset(time: number): number {
    const quarter = Math.floor(time / (15 * MINUTE));
    if (this.#known.size > 10_000) this.#known.clear();
    if (!this.#known.has(quarter)) this.#known.set(quarter, -Date.parse(`1970-01-01T00:00${this.#suffix(time)}`));
    return this.#known.get(quarter) ?? 0;
  }

  /** The instant at which the wall clock shows this, given as if it were UTC. */
  instant(wall: number): number {
    return wall - this.offset(wall - this.offset(wall));
  }

  /** The instant of a timetable's minute. As in GTFS, a service day starts twelve hours before its noon. */
  ofTimetable(date: string, minutes: number): number {
    return this.instant(Date.parse(date) + DAY / 2) - DAY / 2 + Math.round(minutes * 60) * 1000;
  }

  format(time: number): string {
    return new Date(time + this.offset(time)).toISOString().slice(0, 19) + this.#suffix(time);
  }
}

/** The railway's own time. A moment counts days since 1970, with the time of day as its fraction. */
export class Clock {
  readonly zone: Zone;
  readonly #pinned?: () => string;
  #today = { date: "", day: NaN };

  /** `today` pins the date, and leaves the time of day running. */
  constructor(zone: Zone, today?: string | (() => string)) {
    const date = typeof today === "string" ? parseDate(today) : undefined;
    this.zone = zone;
    this.#pinned = typeof today === "function" ? today : date ? () => date : undefined;
  }

  get isPinned(): boolean {
    return this.#pinned !== undefined;
  }

  now(): number {
    const time = Date.now();
    const moment = (time + this.zone.offset(time)) / DAY;
    const date = this.#pinned?.();
    if (date === undefined) return moment;
    if (date !== this.#today.date) this.#today = { date, day: dayNumber(date) };
    return this.#today.day + (moment % 1);
  }

  today(): string {
    const day = Math.floor(this.now());
    if (day !== this.#today.day) this.#today = { date: dateOfDay(day), day };
    return this.#today.date;
  }

  instant(): number {
    return this.zone.instant(Math.round(this.now() * DAY));
  }
}

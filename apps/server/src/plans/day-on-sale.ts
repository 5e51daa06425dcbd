import type { Routes } from "@railyield/railway";
import { decodeRides } from "@railyield/railway/internal";
import type { SalesSheet } from "@railyield/selling";
import { LiveDay, type Now, type Tally } from "@railyield/selling/internal";
import { dateOfDay, dayNumber, type Inputs } from "@railyield/tables";
import type { Change } from "@railyield/workbench";
import type { Clock } from "../clock.ts";
import { changesFor, signatureOf } from "../journal/changes.ts";

/** A live plan's folder within the served one, and the last sale that it knows. */
export interface LivePlan {
  name: string;
  seq: number;
  /** How many posted rival prices it knows. */
  rivals?: number;
}

/** A live day, with where its plan comes from. */
export class DayOnSale extends LiveDay {
  /** Undefined for the night's own plan. */
  readonly plan?: LivePlan;
  /** Of the workbench's changes: those that the plan holds, those of the night's plan, and those that hold now. */
  readonly signature: string;
  readonly baseSignature: string;
  standingSignature: string;
  /** By signature of the changes: every product's highest cents under earlier plans. */
  floors = new Map<string, Int32Array>();
  /** The ids of sales still to come whose seats the night's plan has taken. */
  foreseen = new Set<string>();
  /** The changes and the day of sale that it follows. */
  #followed?: [Change[], number];
  /** How many posted rival prices the night's plan knows. */
  baseRivals = 0;
  #start?: number;
  /** One request asks many times within a millisecond. */
  #latest?: { moment: number; now: Now };

  constructor(sheet: SalesSheet, routes: Routes, tally: Tally, baseSignature: string, plan?: LivePlan) {
    super(sheet, routes, tally);
    this.signature = signatureOf(sheet.decisions.changes);
    this.baseSignature = baseSignature;
    this.standingSignature = this.signature;
    this.plan = plan;
  }

  /** Whether the plan lacks a change, or holds one that has ended. */
  get isBehindChanges(): boolean {
    return this.signature !== this.standingSignature;
  }

  /** A change under the names that its train and stations have on this day now. */
  readonly named = (change: Change): Change => {
    const { runs, stops = ["", ""], origin, destination, train_no } = change;
    const found = runs?.[this.sheet.date] && this.runs.locate(decodeRides(runs[this.sheet.date])[0]);
    const { trains, legs } = this.routes.tables;
    const train = found ? legs.train_id[found.ride[0]] : -1;
    return {
      ...change,
      train_no: train < 0 || this.routes.trains.all(train_no).includes(train) ? train_no : trains.train_no[train],
      origin: origin && this.runs.nameNow(origin, stops[0]),
      destination: destination && this.runs.nameNow(destination, stops[1]),
    };
  };

  /** Those of these changes that hold for it on a day of sale. */
  holding(changes: Change[], today: string): NonNullable<Inputs["changes"]> {
    return changesFor(changes.map(this.named), this.sheet.date, today);
  }

  /** Obeys these changes as they hold on a day of sale, counted from 1970. */
  obey(changes: Change[], today: number): void {
    if (this.#followed?.[0] === changes && this.#followed[1] === today) return;
    const standing = this.holding(changes, dateOfDay(today));
    const signature = signatureOf(standing);
    if (signature !== this.standingSignature) this.follow(standing);
    [this.standingSignature, this.#followed] = [signature, [changes, today]];
  }

  now(clock: Clock): Now {
    const moment = clock.now();
    if (this.#latest?.moment !== moment) this.#latest = { moment, now: this.#nowAt(clock, moment) };
    return this.#latest.now;
  }

  #nowAt(clock: Clock, moment: number): Now {
    // Under a pinned date the time of day is not that date's, so it makes no train leave.
    if (clock.isPinned) return this.at(moment, 1440 * (Math.floor(moment) - dayNumber(this.sheet.date)));
    // A timetable counts minutes that have passed, also on the nights when clocks change.
    this.#start ??= clock.zone.ofTimetable(this.sheet.date, 0);
    return this.at(moment, (Date.now() - this.#start) / 60_000);
  }
}

import type { Routes } from "@railyield/railway";
import type { SalesSheet } from "@railyield/selling";
import { LiveDay, type Now, type Tally } from "@railyield/selling/internal";
import { dayNumber } from "@railyield/tables";
import type { Clock } from "../clock.ts";

/** A live plan's folder within the served one, and the last sale that it knows. */
export interface LivePlan {
  name: string;
  seq: number;
}

/** A live day, with where its plan comes from. */
export class DayOnSale extends LiveDay {
  /** Undefined for the night's own plan. */
  readonly plan?: LivePlan;
  /** Of the workbench's changes that the plan holds. */
  readonly signature: string;

  constructor(sheet: SalesSheet, routes: Routes, tally: Tally, signature: string, plan?: LivePlan) {
    super(sheet, routes, tally);
    this.signature = signature;
    this.plan = plan;
  }

  now(clock: Clock): Now {
    const moment = clock.now();
    // Under a pinned date the time of day is not that date's, so it makes no train leave.
    return this.at(moment, 1440 * ((clock.isPinned ? Math.floor(moment) : moment) - dayNumber(this.sheet.date)));
  }
}

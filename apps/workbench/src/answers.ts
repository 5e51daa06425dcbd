import type { CapacityResult } from "@railyield/pipeline";
import type { ReviewPage } from "@railyield/report";
// What the pages expect of the service.

import type { WhatIfResult } from "@railyield/pipeline/selling";
import type { Explanation } from "@railyield/report";
import type { Departure, TrainResult } from "@railyield/selling";
import type { CHANGE_ACTIONS } from "@railyield/tables";

export interface Change
  extends Record<"origin" | "destination" | "train_no" | "class" | "mode" | "author" | "reason", string> {
  action: (typeof CHANGE_ACTIONS)[number];
  value?: number;
  product?: string;
  /** What its names stood for: the train's run on each day, and the stations' ids. By these it follows a changed timetable. */
  runs?: Record<string, string>;
  stops?: [origin: string, destination: string];
  /** Its departure days, and its days of sale. */
  from_date: string;
  to_date: string;
  starts: string;
  ends: string;
}

export interface LogEntry {
  id: number;
  at: string;
  author: string;
  reason: string;
  /** For an undoing, the change that it undoes. */
  change: Change;
  /** What its preview promised. */
  gain: number | null;
  undoes: number | null;
  undone: boolean;
}

/** A day that a change does not fit, so that it does not hold there. */
export interface DayLeftOut {
  date: string;
  reason: string;
}

export type LogRow = LogEntry & { pending_days: number; days_left_out: DayLeftOut[] };

export interface Preview {
  id: string;
  status: "running" | "ready" | "failed" | "applied";
  /** What it is doing, and roughly how far it is, from 0 to 1. */
  step: string;
  progress: number;
  change: Change;
  /** The standing changes on the same days. The preview counts them on both sides. */
  others: LogEntry[];
  result?: WhatIfResult;
  days_left_out: DayLeftOut[];
  error?: string;
}

export interface Overview {
  today: string;
  /** The railway's clock. */
  time: string;
  currency: string;
  notice: string;
  /** The token's name, where there are tokens. */
  analyst: string | null;
  assumptions: string[];
  problems: { date: string | null; kind: string; detail: string }[];
  days: { date: string; trains: number; alerts: number; stake: number; expected_load: number }[];
}

/** In a pilot, `control` marks what the other system prices. */
export type Row = Departure & {
  date: string;
  revenue_sold: number;
  control?: boolean;
  progress?: "under_way" | "departed";
};

export type TrainPage = Omit<TrainResult, "assumptions"> & {
  date: string;
  revenue_sold: number;
  progress?: Row["progress"];
  control?: boolean;
  /** The prices of its direct journey that earns most: as logged up to today, and as planned from then on. */
  prices: { journey: string; points: { days_before: number; class: string; price: number; planned: boolean }[] };
};

export interface MarketPage {
  date: string;
  origin: string;
  destination: string;
  /** `now` marks the prices that are quoted at the moment. Their parts include the guard's. */
  itineraries: (Pick<Explanation, "departure" | "arrival" | "trains"> & {
    prices: (Explanation["prices"][0] & { now: boolean })[];
  })[];
  rivals: NonNullable<Explanation["rivals"]>;
  control?: boolean;
}

export interface ResultsPage {
  from: string;
  to: string;
  /** Null where there is nothing to review, for this cause. */
  review: ReviewPage | null;
  cause?: string;
}

export interface CapacityPage {
  /** When the advice was written; null if there is none. */
  made: string | null;
  advice: CapacityResult["advice"];
}

// What a program needs to sell from a run or a batch. The price service is built on it.

export { type Ride, Routes, type RouteTables } from "@railyield/railway";
export { explainWholeMarket } from "@railyield/report";
export {
  CLOSED,
  type Departure,
  departureResult,
  departuresOf,
  OPEN,
  type SalesSheet,
  type Standing,
  shareOfPeriods,
  trainMarkets,
  trainResult,
  trainView,
} from "@railyield/selling";
export { NEAR_DAYS } from "../batch/due.ts";
export { findDays, POSTED_RIVALS, SERVICE_FOLDER, WORKBENCH_CHANGES } from "../batch/layout.ts";
export { CAPACITY_FILE, capacityAdvice } from "../capacity/advice-table.ts";
export { changesOn } from "../day-inputs.ts";
export { Pilots } from "../pilot/pilots.ts";
export type { CapacityResult } from "../results/capacity.ts";
export { type WhatIfResult, whatIfResult } from "../results/whatif.ts";
export { describePilot } from "../review/page.ts";
export { reviewViews } from "../review/review.ts";
export { comparePlans } from "./compare-plans.ts";
export { DayFolder } from "./day-folder.ts";
export { reprice } from "./live-plan.ts";

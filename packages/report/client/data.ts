import { clock, dated, storedData } from "@railyield/charts";
import type { ReportData } from "../src/html/data-types.ts";

export const data = storedData<ReportData>();

export const timeName = (minutes: number): string => dated(clock(minutes), data.date);
export const trainName = (train: number): string => dated(data.trains[train], data.date);
export const stationName = (station: number): string => data.stations[station][0];

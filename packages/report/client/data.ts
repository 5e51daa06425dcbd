import { storedData } from "@railyield/charts";
import type { ReportData } from "../src/html/data-types.ts";

export const data = storedData<ReportData>();

export const stationName = (station: number): string => data.stations[station][0];

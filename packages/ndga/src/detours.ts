import { kilometresBetween, type Schedule } from "@railyield/tables";
import type { Settings } from "./settings.ts";

/** Short trips may wind by this much more. */
const ALLOWANCE_KM = 50;

/** Whether a journey's length is out of proportion to the straight line between its ends. */
export type DetourTest = (origin: number, destination: number, kilometres: number) => boolean;

/** The test for long detours, or undefined where only the thesis's rules apply. */
export function detourTest({ stations }: Schedule, { dropPointless, maxDetour }: Settings): DetourTest | undefined {
  if (!(dropPointless ?? stations.latitude.some(Number.isFinite))) return undefined;
  const positions = Array.from(stations.latitude, (latitude, station) => ({
    latitude,
    longitude: stations.longitude[station],
  }));
  return (origin, destination, kilometres) =>
    kilometres > maxDetour * kilometresBetween(positions[origin], positions[destination]) + ALLOWANCE_KM;
}

// What the journal's indexes know of a sale.

import { createHash } from "node:crypto";
import type { SoldRide } from "@railyield/railway/internal";
import type { NamedLeg } from "@railyield/selling/internal";
import { nameKey } from "@railyield/tables";
import { splitDayMark } from "@railyield/tables/internal";

/** Whether a journey takes seats that the plan of another day sells too. */
export const isOvernight = (rides: SoldRide[]): boolean =>
  rides.some(({ day, arrival }) => day !== 0 || arrival > 1440);

/** A number for a journey's names, by which a refund finds what was sold. */
export function journeyKey(legs: Omit<NamedLeg, "departure">[], comfort: string): number {
  const names = [comfort, ...legs.flatMap(({ train, from, to }) => [splitDayMark(train).name, from, to])];
  return createHash("sha256").update(names.map(nameKey).join("\n")).digest().readUIntBE(0, 6);
}

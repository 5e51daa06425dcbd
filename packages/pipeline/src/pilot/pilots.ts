import { basename, dirname, join, resolve } from "node:path";
import { groupBy } from "@railyield/numerics";
import type { InventoryTables } from "@railyield/railway/internal";
import { remembering } from "@railyield/railway/internal";
import { dateOfDay, dayNumber, FORMAT_VERSION, nameKey, parseSettings } from "@railyield/tables";
import { readJson } from "@railyield/tables/files";
import { z } from "zod";
import { namesIn } from "../batch/batch-folder.ts";
import { DAY_NAME } from "../batch/job.ts";
import { marketKey } from "../review/journeys.ts";

const PILOTS = "pilots";

/** One group of trains on one departure day, with the revenue that was still forecast for it at the draw. */
const unit = z.object({ date: z.iso.date(), group: z.int().min(0), forecast: z.number() });

const pilotSchema = z.object({
  format_version: z.literal(FORMAT_VERSION),
  id: z.string(),
  from: z.iso.date(),
  to: z.iso.date(),
  /** Its first day of sale. */
  drawn_on: z.iso.date(),
  seed: z.int(),
  /** The markets of every group but group 0, which has all others. */
  groups: z.array(z.array(z.tuple([z.string(), z.string()]))),
  /** The last may lack a side. */
  pairs: z.array(z.object({ ours: unit.optional(), control: unit.optional() })),
});

export type Pilot = z.output<typeof pilotSchema>;
export type Unit = z.output<typeof unit>;

/** Finds the group of a market. */
export function groupFinder({ groups }: Pick<Pilot, "groups">): (origin: string, destination: string) => number {
  const keyOf = remembering(nameKey);
  const listed = new Map(
    groups.flatMap((markets, k) =>
      markets.map(([origin, destination]) => [marketKey(keyOf(origin), keyOf(destination)), k + 1] as const),
    ),
  );
  return (origin, destination) =>
    listed.size === 0 ? 0 : (listed.get(marketKey(keyOf(origin), keyOf(destination))) ?? 0);
}

/** The pilots of a batch's folder. Their days do not overlap. */
export class Pilots {
  readonly all: Pilot[];

  private constructor(all: Pilot[]) {
    this.all = all;
  }

  static folderIn(root: string): string {
    return join(root, PILOTS);
  }

  static async of(root: string): Promise<Pilots> {
    const files = (await namesIn(Pilots.folderIn(root)))
      .filter((name) => /^[\d-]{10}\.json$/.test(name))
      .sort()
      .map((name) => join(root, PILOTS, name));
    return new Pilots(
      await Promise.all(files.map(async (file) => parseSettings(pilotSchema, await readJson(file), file))),
    );
  }

  /** The control trains of a batch's day, from its own folder. */
  static async controlIn(folder: string, tables: InventoryTables): Promise<Uint8Array | undefined> {
    const path = resolve(folder);
    return DAY_NAME.test(basename(path))
      ? (await Pilots.of(dirname(path))).controlTrains(basename(path), tables)
      : undefined;
  }

  on(date: string): Pilot | undefined {
    return this.all.find(({ from, to }) => from <= date && date <= to);
  }

  /** By train: 1 for a control departure. A night train belongs to the day on which it starts. Undefined if there is none. */
  controlTrains(date: string, { trains, legs, stations }: InventoryTables): Uint8Array | undefined {
    if (this.all.length === 0) return undefined;
    const finders = new Map(this.all.map((pilot) => [pilot, groupFinder(pilot)]));
    const control = new Set(
      this.all.flatMap(({ pairs }) => pairs.map((pair) => `${pair.control?.date} ${pair.control?.group}`)),
    );
    const { start } = groupBy(legs.train_id, trains.rowCount);
    const marks = Uint8Array.from(trains.service_day, (day, train) => {
      const own = dateOfDay(dayNumber(date) + day);
      const groupOf = finders.get(this.on(own) as Pilot);
      const calls = [legs.from_id[start[train]], ...legs.to_id.subarray(start[train], start[train + 1])].map(
        (station) => stations.name[station],
      );
      const group =
        groupOf &&
        calls
          .flatMap((origin, k) => calls.slice(k + 1).map((destination) => groupOf(origin, destination)))
          .find(Boolean);
      return Number(control.has(`${own} ${group ?? 0}`));
    });
    return marks.includes(1) ? marks : undefined;
  }
}

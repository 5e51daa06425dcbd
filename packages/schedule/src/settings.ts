import { type Inputs, type OrArrow, type Sheet, type SheetOrArrow, toColumns, toSheet } from "@railyield/tables";
import { z } from "zod";

const MODES = ["rail", "bus", "tram", "metro", "ferry", "air", "other"] as const;
export type Mode = (typeof MODES)[number];

const seats = z.object({ first: z.number().min(0), second: z.number().min(0) });

function isPattern(text: string): boolean {
  try {
    return Boolean(new RegExp(text));
  } catch {
    return false;
  }
}

export const scheduleSettings = z.strictObject({
  date: z.string().optional().describe("The service date of a GTFS feed. Without it, an ordinary weekday is picked."),
  modes: z
    .array(z.enum(MODES))
    .min(1)
    .default(["rail"])
    .describe("The modes kept from a GTFS feed. Coaches count as bus."),
  agencies: z.array(z.string()).default([]).describe("Keep only these agencies, by id or name."),
  operator: z
    .string()
    .min(1)
    .optional()
    .describe("The agency whose trains are priced, by id or name. The feed's other agencies become its rivals."),
  trainTypes: z.array(z.string()).default([]).describe("Keep only these train types."),
  typeFrom: z
    .strictObject({
      column: z
        .string()
        .min(1)
        .describe("A column of the feed's trips, routes or agency, or of a trip's first stop time or stop."),
      pattern: z
        .string()
        .refine(isPattern, "is not a regular expression")
        .optional()
        .describe("A regular expression, whose first group is the type. By default the whole cell is."),
    })
    .optional()
    .describe(
      "Where a feed has its trains' types or brands. A trip that does not match keeps the type that its names suggest.",
    ),
  platformMetres: z
    .number()
    .min(0)
    .max(5000)
    .default(1000)
    .describe("Stops of one name within this distance are one station."),
  walkMetres: z
    .number()
    .min(0)
    .max(5000)
    .default(400)
    .describe("Stations within this distance allow transfers, and are one if their names differ only by a suffix."),
  throughMinutes: z
    .number()
    .min(0)
    .default(60)
    .describe("The longest halt over which two trips are joined into one train."),
  detourFactor: z
    .number()
    .min(1)
    .default(1.2)
    .describe("Assumed track length over straight-line distance, where a feed has no shapes."),
  assumedSpeed: z
    .number()
    .positive()
    .default(100)
    .describe("Assumed km/h, where there are neither distances nor coordinates."),
  topSpeed: z
    .number()
    .positive()
    .default(350)
    .describe("Coordinates that need more km/h than this between two calls are not believed."),
  faultyShare: z
    .number()
    .min(0)
    .max(1)
    .default(0.01)
    .describe(
      "Up to this share of a day's trips may be faulty, or five if they are fewer than half. They are left out with a warning.",
    ),
  nextDayMinutes: z
    .number()
    .min(0)
    .default(60)
    .describe("The next service day's trains are kept if they leave this soon after an arrival. 0 keeps none."),
  nextDayShare: z
    .number()
    .min(0)
    .max(1)
    .default(0.05)
    .describe("The share of such a train's seats that the plan of the day before sells."),
  assumedSeats: z
    .record(z.string(), seats)
    .default({})
    .describe(
      'Seats by train type where no fleet row applies; "rail" and the other modes cover the remaining types. Built in: ICE 205 + 625, bus 0 + 50, others 70 + 398.',
    ),
});

export type ScheduleSettings = z.input<typeof scheduleSettings>;
export type Settings = z.output<typeof scheduleSettings>;

export interface ScheduleInputs extends Pick<Inputs, "aliases"> {
  /** Seats by train number or type. */
  fleet?: Sheet[];
}

export type GivenInputs = OrArrow<Pick<Inputs, "aliases">> & { fleet?: SheetOrArrow | SheetOrArrow[] };

export function acceptInputs({ aliases, fleet }: GivenInputs): ScheduleInputs {
  return {
    ...toColumns<Pick<Inputs, "aliases">>({ aliases }),
    fleet: fleet && [fleet].flat().map((each) => toSheet(each, "fleet")),
  };
}

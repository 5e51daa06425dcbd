import { dirname, resolve } from "node:path";
import { fitSettings, forecastSettings } from "@railyield/forecast";
import { networkSettings } from "@railyield/ndga";
import { pricingSettings } from "@railyield/pricing";
import { scheduleSettings } from "@railyield/schedule";
import { simulationSettings } from "@railyield/simulator";
import { InputError, parseSettings } from "@railyield/tables";
import { readJson } from "@railyield/tables/files";
import { z } from "zod";
import { columnsSetting } from "./users-tables.ts";

const path = (what: string): z.ZodOptional<z.ZodString> => z.string().min(1).optional().describe(what);

const paths = (what: string): z.ZodOptional<z.ZodUnion<readonly [z.ZodString, z.ZodArray<z.ZodString>]>> =>
  z
    .union([z.string().min(1), z.array(z.string().min(1)).min(1)])
    .optional()
    .describe(`${what} One file or several.`);

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}

export const configSchema = z.strictObject({
  $schema: z.string().optional().describe("For editors."),
  format_version: z.literal(1).default(1).describe("The format of this file."),
  currency: z.string().default("EUR").describe("The name of the money in reports. It converts nothing."),
  timeZone: z
    .string()
    .refine(isTimeZone, "is not a time zone such as Europe/Paris")
    .optional()
    .describe(
      "The timetable's time zone, into which the times of other tables are moved if they name theirs. By default the feed's.",
    ),
  columns: columnsSetting,
  workers: z.int().min(1).max(256).optional().describe("Threads. By default one per core."),
  compact: z
    .boolean()
    .optional()
    .describe(
      "Compress the Arrow tables of forecast and pricing, and store none that only spells out others. By default from 2 million utilities on.",
    ),
  daysToDeparture: z.int().min(0).optional().describe("Sets the same for forecast and pricing."),
  inputs: z
    .strictObject({
      fleet: paths("Seats by train type or number."),
      aliases: paths("Which stop belongs to which station."),
      demand: paths("Market sizes."),
      demandFrom: path("A run folder whose market sizes are reused."),
      stationSizes: paths("Passengers per station."),
      competitors: paths("Rival modes per market."),
      rivalTrains: paths("Other operators' trains and their prices."),
      model: path("A model written by calibrate."),
      fares: paths("Price bounds per market."),
      products: paths("The fare products."),
      reductions: paths("Cards and kinds of passenger."),
      bookings: paths("Bookings on hand."),
      tickets: paths("The sales so far, as tickets or as a sales_history."),
      offered: paths("A log of the prices on offer."),
      incumbent: paths("For batch: the log of another system's prices, which are the ones on sale."),
      successors: paths("Which train takes over the tickets of which."),
      lots: paths("For calibrate: the price_tests.csv of past runs."),
      events: paths("Holidays and events."),
      overrides: paths("Fixes, floors, caps, closures and changes in percent."),
      changes: paths("Changes of prices, demand, seats, units and rivals' fares. A batch adds those of its workbench."),
      policyModule: paths("A JavaScript module with policies to simulate."),
    })
    .prefault({}),
  schedule: scheduleSettings.prefault({}),
  network: networkSettings.prefault({}),
  forecast: forecastSettings.prefault({}),
  pricing: pricingSettings.prefault({}),
  simulation: simulationSettings.prefault({}),
  calibration: fitSettings.prefault({}),
});

export type Config = z.output<typeof configSchema>;
export type GivenConfig = z.input<typeof configSchema>;

/** One setting, such as `forecast.top`, that overrides the file's. Messages call it by `flag`. */
export interface FlagValue {
  flag: string;
  setting: string;
  value: unknown;
}

/** Paths in a file start from its folder. */
async function readConfigFile(file: string): Promise<GivenConfig> {
  const given = (await readJson(file)) as GivenConfig;
  const { inputs } = parseSettings(configSchema, given, file);
  const fromFile = (relative: string): string => resolve(dirname(file), relative);
  return {
    ...given,
    inputs: Object.fromEntries(
      Object.entries(inputs).map(([name, value]) => [
        name,
        Array.isArray(value) ? value.map(fromFile) : fromFile(value),
      ]),
    ),
  };
}

const isSection = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Settings with others on top of them, section by section. */
export function layered<T extends object>(below: T, above: T): T {
  const merged: Record<string, unknown> = { ...(below as object) };
  for (const [name, value] of Object.entries(above)) {
    const earlier = merged[name];
    if (value !== undefined) merged[name] = isSection(earlier) && isSection(value) ? layered(earlier, value) : value;
  }
  return merged as T;
}

/** Gives deprecated settings their present names too, so that a later file wins under either. */
function withTodaysNames(config: GivenConfig): GivenConfig {
  const { refunds, noShows, refundShare = refunds, noShowShare = noShows } = config.simulation?.customers ?? {};
  return (refunds ?? noShows) === undefined
    ? config
    : layered(config, { simulation: { customers: { refundShare, noShowShare } } });
}

/** Reads and checks configuration files, each on top of the one before, and applies single settings on top of them. */
export async function loadConfig(files: string | string[] = [], flags: FlagValue[] = []): Promise<GivenConfig> {
  let given: GivenConfig = {};
  for (const file of [files].flat()) given = layered(given, withTodaysNames(await readConfigFile(file)));
  for (const { setting, value } of flags) {
    const keys = setting.split(".");
    let holder: Record<string, unknown> = given;
    for (const key of keys.slice(0, -1)) {
      holder[key] ??= {};
      holder = holder[key] as Record<string, unknown>;
    }
    holder[keys[keys.length - 1]] = value;
  }
  const [issue] = configSchema.safeParse(given).error?.issues ?? [];
  const culprit = issue && flags.find(({ setting }) => `${issue.path.join(".")}.`.startsWith(`${setting}.`));
  if (culprit) {
    const cause = issue.code === "invalid_union" ? `not a value that it takes; see --help` : issue.message;
    throw new InputError(`${culprit.flag} ${culprit.value}: ${cause}`);
  }
  parseSettings(configSchema, given);
  return given;
}

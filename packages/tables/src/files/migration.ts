// Reads folders of format 1 as if they had today's. Nothing on disk changes until a stage is written.

import { isDeepStrictEqual } from "node:util";
import type { Plan, Solution } from "../schemas/pricing.ts";
import type { Schedule } from "../schemas/schedule.ts";
import { splitDayMark } from "../train-names.ts";

type Fields = Record<string, unknown>;
interface OldManifest {
  stages: Partial<
    Record<string, { files: string[]; settings?: unknown; inputs: object; summary: Fields; assumptions: string[] }>
  >;
  kept?: unknown;
}

/** The settings of the first release that describe the day, with their defaults then. */
const FIRST_DEFAULTS: Fields = {
  tariff: { minFare: 19, base: 5, perKm: 0.25, classFactor: 1.7, classGap: 10 },
  flexibleShare: 0.1,
  standingRoom: 1,
  discountCards: [],
};

/** The first release kept no copies of its inputs, but its fares and its settings can be had from what it stored. */
function factsOfFirstRelease({ forecast, pricing }: OldManifest["stages"]): Fields {
  const settings = (pricing?.settings ?? {}) as Fields;
  const changed = Object.keys(FIRST_DEFAULTS).filter(
    (name) => name in settings && !isDeepStrictEqual(settings[name], FIRST_DEFAULTS[name]),
  );
  const fares = pricing?.files.filter((name) => name.startsWith("applied_fares.")) ?? [];
  // The fares were the first of a pricing's inputs.
  const lost = {
    forecast: Object.keys(forecast?.inputs ?? {}),
    pricing: Object.keys(pricing?.inputs ?? {}).slice(fares.length),
  };
  return {
    settings: {
      daysToDeparture: settings.daysToDeparture,
      pricing: Object.fromEntries(changed.map((name) => [name, settings[name]])),
    },
    inputs: fares.length > 0 ? { fares } : {},
    lost: lost.forecast.length + lost.pricing.length > 0 ? lost : undefined,
  };
}

/** Fills in, in place, what format 1 did not record. */
export function migrateManifest(manifest: OldManifest): void {
  const { forecast } = manifest.stages;
  if (!forecast) return;
  forecast.summary.size_assumptions = forecast.assumptions.filter((text) => /^(Market sizes|The sizes of)/.test(text));
  // A live plan has no facts of its own, and no settings either.
  if (forecast.settings)
    manifest.kept ??= { checksums: {}, notes: JSON.parse(JSON.stringify(factsOfFirstRelease(manifest.stages))) };
}

type OldTables = Partial<Schedule & Plan & Solution>;

/** Fills in, in place, the columns that format 1 lacked. `isOld` tells the tables that were just read from such a stage. */
export function migrateTables(tables: OldTables, isOld: (name: keyof OldTables) => boolean): void {
  const { trains, price_limits: limits, itinerary_prices: list, rail_offers: offers, prices } = tables;
  if (trains && isOld("trains"))
    trains.service_day = Int32Array.from(trains.train_no, (name) => splitDayMark(name).day);
  if (limits && isOld("price_limits"))
    limits.is_decision = Uint8Array.from(limits.label, (label) =>
      Number(/^(fix|floor|cap|close|change)\b/.test(label)),
    );
  // The first release had expected sales only in the core's own table.
  if (list && offers && prices && isOld("itinerary_prices") && Number.isNaN(list.expected_sales[0])) {
    const keyOf = (table: typeof offers, row: number): string =>
      `${table.itinerary_id[row]} ${table.class_id[row]} ${table.price_period_id[row]}`;
    const sales = new Map(
      Array.from(prices.offer_id, (offer, row) => [keyOf(offers, offer), prices.expected_sales[row]]),
    );
    list.expected_sales = list.price.map((_, row) => sales.get(keyOf(list, row)) ?? NaN);
  }
}

import { sumOf } from "@railyield/numerics/internal";
import type { Railway } from "@railyield/railway/internal";
import { dayNumber, InputError, type Inputs, NameIndex, parseDate, placeOf, weekdayOf } from "@railyield/tables";
import { type DemandModel, normalised, periodOfDay, wholePurposes } from "../demand-model.ts";
import type { RailModelFile } from "../model-file.ts";

/** Every market's customers. */
export interface Customers {
  sizes: Float64Array;
  /** For the markets that do not spread as the model says. */
  profiles?: Map<number, Profile>;
  /** For all others, if the day does not spread as the model says. */
  usualProfile?: Profile;
  /** For the markets whose customers have tastes or habits of their own. */
  models?: Map<number, DemandModel>;
  /** For the markets with a sales history: how much they sold. */
  sold?: Map<number, number>;
}

/** Customers by purpose × hour × period, flattened in that order. */
export type Profile = Float64Array;

export const profileIndex = (model: DemandModel, purpose: number, hour: number, period: number): number =>
  (purpose * 24 + hour) * model.periodStarts.length + period;

/** How one customer spreads over purposes, hours and periods. */
export function modelProfile({ purposes }: DemandModel): Profile {
  const shares = normalised(purposes.map(({ share }) => share));
  const periods = purposes[0].bookingCurve.length;
  const profile = new Float64Array(purposes.length * 24 * periods);
  let at = 0;
  for (const [k, { hours, bookingCurve }] of purposes.entries()) {
    const curve = normalised(bookingCurve);
    for (const hour of normalised(hours)) for (let t = 0; t < periods; t++) profile[at++] = shares[k] * hour * curve[t];
  }
  return profile;
}

/** Market totals from the user's table, with an own profile for each market that has more than a total. */
export function readMarketSizes(
  railway: Railway,
  model: DemandModel,
  table: NonNullable<Inputs["market_sizes"]>,
): { sizes: Float64Array; profiles: Map<number, Profile>; unserved: number } {
  const base = modelProfile(model);
  const whole = wholePurposes(model);
  const purposes = new NameIndex(
    whole.map(({ name }) => name),
    "purpose",
  );
  const sizes = new Float64Array(railway.tables.markets.rowCount);
  const profiles = new Map<number, Profile>();
  const choose = (count: number, only: number): number[] => (only < 0 ? [...Array(count).keys()] : [only]);
  let unserved = 0;
  for (let row = 0; row < table.rowCount; row++) {
    const market = railway.marketOfRow(table, row);
    if (table.hour[row] > 23) throw new InputError("the hour must lie between 0 and 23", placeOf(table, row, "hour"));
    if (market < 0) {
      unserved++;
      continue;
    }
    const purpose = table.purpose[row] ? purposes.one(table.purpose[row], placeOf(table, row, "purpose")) : -1;
    const period = table.days_before[row] < 0 ? -1 : periodOfDay(model, table.days_before[row]);
    if (profiles.has(market) || Math.max(purpose, table.hour[row], period) >= 0) {
      const profile = profiles.get(market) ?? base.map((share) => share * sizes[market]);
      const cells = (whole[purpose]?.levels ?? [...model.purposes.keys()]).flatMap((s) =>
        choose(24, table.hour[row]).flatMap((h) =>
          choose(model.periodStarts.length, period).map((t) => profileIndex(model, s, h, t)),
        ),
      );
      const total = sumOf(cells.map((cell) => base[cell]));
      for (const cell of cells) profile[cell] += table.size[row] * (total > 0 ? base[cell] / total : 1 / cells.length);
      profiles.set(market, profile);
    }
    sizes[market] += table.size[row];
  }
  for (const [market, profile] of profiles)
    profiles.set(
      market,
      profile.map((size) => size / sizes[market] || 0),
    );
  return { sizes, profiles, unserved };
}

/** Market sizes of a calibrated model on a date, or on the mean day. Markets without history follow the gravity
 * model: at the model's own scale if that is known, or else at the scale of the markets with a history. */
export function calibratedSizes(
  railway: Railway,
  file: RailModelFile,
  gravity: Float64Array,
  isScaleKnown: boolean,
  date: string | undefined,
): Required<Pick<Customers, "sizes" | "sold">> {
  const mean = (byWeekday: number[]): number => sumOf(byWeekday) / 7;
  const onDate = (byWeekday: number[]): number =>
    date ? byWeekday[weekdayOf(dayNumber(parseDate(date)))] : mean(byWeekday);
  const known = file.markets
    .map((entry) => ({ ...entry, market: railway.marketBetween(entry.origin, entry.destination) }))
    .filter(({ market }) => market >= 0);
  if (known.length === 0 && file.markets.length > 0 && !isScaleKnown)
    throw new InputError("none of the model's markets is in this timetable, so it gives no market sizes; add --demand");
  const ownScale =
    sumOf(known.map((each) => mean(each.customers_by_weekday))) /
    sumOf(known.map(({ market }) => gravity[market])) /
    mean(file.weekday_factors);
  const scale = isScaleKnown || file.gravity_scale === 0 || !Number.isFinite(ownScale) ? file.gravity_scale : ownScale;
  const factor = scale * onDate(file.weekday_factors);
  const sizes = gravity.map((weight) => weight * factor);
  for (const { market, customers_by_weekday: customers } of known) sizes[market] = onDate(customers);
  return { sizes, sold: new Map(known.map((each) => [each.market, each.tickets ?? sumOf(each.customers_by_weekday)])) };
}

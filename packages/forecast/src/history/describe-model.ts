import { sumOf } from "@railyield/numerics/internal";
import { nameKey } from "@railyield/tables";
import { type DemandModel, normalised } from "../demand-model.ts";
import { type MarketEntry, MODEL_FORMAT, type RailModelFile } from "../model-file.ts";
import type { MarketRows } from "../records/records.ts";
import { outsideAttraction } from "../rivals.ts";
import type { TasteFit } from "./fit-tastes.ts";
import { DISLIKES, FAMILIES, type FamilyName, type Layout } from "./layout.ts";
import type { MarketLikelihood } from "./market-likelihood.ts";
import type { FittedTaste } from "./market-start.ts";
import { levelsFor, MAX_SPLIT_SWITCHING, willingnessLevels } from "./willingness.ts";

export interface FittedMarket {
  rows: MarketRows;
  tickets: number;
  likelihood: MarketLikelihood;
  /** Absent where it sold too little to have parameters of its own. */
  theta?: Float64Array;
}

/** The levels of willingness are to hold for prices about this share from those of the records. */
const PRICE_ROOM = 0.12;

/** The file has these as factors, apart from the tastes. */
const isFactor = (name: FamilyName): boolean =>
  FAMILIES[name].by.includes("weekday") || name === "marketHours" || name === "marketPeriods";

/** A market's tastes without those factors. */
export function plainTastes(fit: TasteFit, { likelihood: { start }, theta }: FittedMarket): FittedTaste[] {
  const coordinates = fit.layout.moved(start.coordinates, theta ?? fit.pooled, 0, (name) => !isFactor(name));
  return start.tastesAt(coordinates, fit.isNested, MAX_SPLIT_SWITCHING);
}

/** By purpose, on the days that the tastes rest on: its buyers, and the mean and deviation of the log attraction that they met. */
function buyersOf(
  fit: TasteFit,
  { likelihood, theta }: FittedMarket,
  most: number,
): Record<"count" | "mean" | "spread", number>[] {
  const { start } = likelihood;
  const sums = Array.from({ length: fit.layout.purposes }, () => [0, 0, 0]);
  for (let weekday = 0; fit.isNested && weekday < 7; weekday++) {
    const tastes = start.tastesAt(fit.layout.moved(start.coordinates, theta ?? fit.pooled, weekday), true, most);
    likelihood.forDays(weekday, tastes, ({ day, weight }, logit) => {
      for (const span of day.spans.keys())
        logit.forChoices(day, span, ({ purpose, own, total, scale }) => {
          const buyers = weight * scale * own;
          const log = Math.log(total);
          sums[purpose][0] += buyers;
          sums[purpose][1] += buyers * log;
          sums[purpose][2] += buyers * log * log;
        });
    });
  }
  return sums.map(([count, first, second]) => ({
    count,
    mean: first / count || 0,
    spread: Math.sqrt(second / count - (first / count) ** 2) || 0,
  }));
}

function tastesOf(fit: TasteFit, market: FittedMarket, counts: number[]): NonNullable<MarketEntry["tastes"]> {
  const { rivals } = market.rows;
  const { damping, prices } = market.likelihood.start;
  const tastes = plainTastes(fit, market);
  const shares = normalised(tastes.map(({ periods, hours }) => sumOf(periods) * sumOf(hours)));
  const buyers = buyersOf(fit, market, MAX_SPLIT_SWITCHING);
  const fitted = tastes.some(({ switching }) => switching === MAX_SPLIT_SWITCHING)
    ? buyersOf(fit, market, Infinity)
    : buyers;
  const purposes = buyers.flatMap(({ count, mean, spread }, s) => {
    const { price, travelTime, outside, classes, switching } = tastes[s];
    const room = Math.hypot(spread, PRICE_ROOM * price * prices[0]);
    const levels = fit.isNested ? willingnessLevels(switching, counts[s], mean, room) : [{ share: 1, outside: 0 }];
    const ofRivals = Math.log(outsideAttraction(rivals, 0, price, travelTime));
    return levels.map((level) => ({
      share: shares[s] * level.share * (fitted[s].count / count || 1),
      price,
      outside: outside + level.outside - ofRivals,
      classes: Array.from(classes),
    }));
  });
  return { damping, rivals: rivals.map(({ mode, price, minutes }) => ({ mode, price, minutes })), purposes };
}

function factorsOf(
  layout: Layout,
  theta: Float64Array,
  name: FamilyName,
  axis: string,
  length: number,
  weekday = 0,
): number[] {
  return Array.from({ length }, (_, k) => Math.exp(theta[layout.indexOf(name, { weekday, [axis]: k })]));
}

/** The fit as a model file, still without its customers. Markets without a history get the mean tastes of those with one. */
export function describeModel(
  start: DemandModel,
  classNames: string[],
  fit: TasteFit,
  markets: FittedMarket[],
): RailModelFile {
  const { layout, pooled } = fit;
  const periods = start.periodStarts.length;
  const usual = plainTastes(fit, { ...markets[0], theta: pooled });
  const weights = normalised(markets.map(({ tickets }) => tickets));
  const mean = (of: (m: number) => number): number => sumOf(weights.map((weight, m) => weight * of(m)));
  const all = markets.map((market) => plainTastes(fit, market));
  const counts = usual.map((_, s) => levelsFor(mean((m) => all[m][s].switching)));
  const tastes = markets.map((market) => tastesOf(fit, market, counts));
  const levels = counts.flatMap((count, s) => Array.from({ length: count }, (_, level) => ({ s, level })));
  const weekly = (theta: Float64Array, name: FamilyName, axis: string, length: number): number[][] =>
    Array.from({ length: 7 }, (_, weekday) => factorsOf(layout, theta, name, axis, length, weekday));
  const total = sumOf(levels.map((_, k) => mean((m) => tastes[m].purposes[k].share)));
  const purposes = levels.map(({ s, level }, k) => {
    const { name } = start.purposes[s];
    const own = (m: number): (typeof tastes)[0]["purposes"][0] => tastes[m].purposes[k];
    return {
      ...start.purposes[s],
      ...(counts[s] > 1 && { name: `${name} ${level + 1}`, levelOf: name }),
      ...Object.fromEntries(Object.keys(DISLIKES).map((key) => [key, usual[s][key as keyof typeof DISLIKES]])),
      travelTime: usual[s].travelTime / tastes[0].damping,
      share: mean((m) => own(m).share) / total,
      price: -Math.exp(mean((m) => Math.log(-own(m).price / tastes[m].damping))),
      outside: mean((m) => own(m).outside),
      classes: Object.fromEntries(classNames.map((comfort, c) => [comfort, mean((m) => own(m).classes[c])])),
      hours: normalised(Array.from(usual[s].hours)),
      bookingCurve: normalised(Array.from(usual[s].periods)),
    };
  });
  return {
    format_version: MODEL_FORMAT,
    kind: "rail",
    model: {
      ...start,
      purposes,
      operators: Object.fromEntries(layout.operators.map((name) => [name, usual[0].operators[nameKey(name)]])),
    },
    class_names: classNames,
    gravity_scale: 0,
    gravity_model: 2,
    weekday_factors: Array(7).fill(1),
    weekday_hours: weekly(pooled, "weekdayHours", "hour", 24),
    weekday_purposes: weekly(pooled, "weekdayPurposes", "purpose", layout.purposes).map((own) =>
      levels.map(({ s }) => own[s]),
    ),
    weekday_periods: weekly(pooled, "weekdayPeriods", "period", periods),
    markets: markets.map(({ rows: { origin, destination }, tickets, theta }, m) => ({
      origin,
      destination,
      customers_by_weekday: Array(7).fill(1),
      tickets,
      ...(theta && {
        hours: factorsOf(layout, theta, "marketHours", "hour", 24),
        weekday_hours: weekly(theta, "marketWeekdayHours", "hour", 24),
        periods: factorsOf(layout, theta, "marketPeriods", "period", periods),
      }),
      tastes: tastes[m],
    })),
  };
}

import { clamp, sumOf } from "@railyield/numerics/internal";
import { weekdayOf } from "@railyield/tables";
import type { RailModelFile, SeenPrices } from "../model-file.ts";
import { marketKey } from "../records/records.ts";
import { dayWeights, priceLevels } from "./day-weights.ts";
import type { Known, KnownMarket } from "./known.ts";
import { type Outcome, type Outcomes, totalOutcome } from "./promises.ts";

/**
 * The reach where no forecast has been tried or none left the known prices, where forecasts failed, and where they held at new
 * prices. Chosen on simulated customers who are no logit, so that five calibrations can double a price and one cannot do much harm.
 */
const REACH = { first: 0.1, least: 0.02, most: 0.2 };
/** A promise that was off by this much, on the log scale, has half failed. One that was too low counts half. */
const FAILED = 0.12;
/** New prices have been tried in full once this share of the promise rested on them. */
const TRIED = 0.3;
/** A market and class speaks for itself from this many expected tickets, and leans on the whole network below. */
const OWN_TICKETS = 300;
/**
 * Assumed: the error of a market's elasticity before any price has varied, what stays of it for a wrong form of the model, and
 * the error of a level that no forecast has tried.
 */
const ASSUMED = { slope: 0.7, form: 0.2, level: 0.1 };

/** On the log scale. A miss beyond 1 says no more than that the model failed. */
const missOf = ({ promised, earned }: Outcome): number => clamp(Math.log((promised + 1) / (earned + 1)), -1, 1);

/** The deviation of the elasticity of a class's total, from how far its whole price level varied between days of one weekday. */
function slopeErrors(market: KnownMarket, today: number, dayNoise: number): number[] {
  const { days } = market;
  const { classes } = days[0].shape;
  const weights = dayWeights(market, today);
  const levels = days.map(priceLevels);
  return Array.from({ length: classes }, (_, comfort) => {
    let precision = ASSUMED.slope ** -2;
    for (let weekday = 0; weekday < 7; weekday++) {
      const own = [...days.keys()].filter((d) => weekdayOf(days[d].day) === weekday);
      const cells = own.map((d) => levels[d].filter((_, k) => k % classes === comfort));
      const means = (cells[0] ?? []).map((_, t) => {
        const known = [...own.keys()].filter((k) => Number.isFinite(cells[k][t][0]));
        return sumOf(known.map((k) => weights[own[k]] * cells[k][t][0])) / sumOf(known.map((k) => weights[own[k]]));
      });
      for (const [k, periods] of cells.entries()) {
        const tickets = sumOf(periods.map(([, sold]) => sold));
        const moved = sumOf(periods.map(([level, sold], t) => sold * (level - means[t] || 0))) / tickets;
        precision += (weights[own[k]] * moved ** 2) / (1 / tickets + dayNoise ** 2) || 0;
      }
    }
    return Math.hypot(precision ** -0.5, ASSUMED.form);
  });
}

/** Says for each market and class how far its forecasts can be trusted, from how earlier ones came out. */
export function withTrust(file: RailModelFile, known: Known, outcomes: Outcomes | undefined): RailModelFile {
  const all = totalOutcome([...(outcomes?.values() ?? [])].flat());
  const isTried = all.promised > 0;
  const { day = 0, market: own = 0 } = file.spreads ?? {};
  const departed = known.markets.reduce(
    (most, { days }) => Math.max(most, days.filter((each) => each.day < known.today).length),
    1,
  );
  // Less than four weeks of records show less of how days differ.
  const untried = ASSUMED.level * Math.sqrt(Math.max(1, 28 / departed));
  const markets = file.markets.map((entry, m) => {
    const slopes = slopeErrors(known.markets[m], known.today, Math.hypot(own, 0.05));
    const prices = entry.prices?.map((seen): SeenPrices => {
      const comfort = (file.class_names ?? []).indexOf(seen.class);
      const outcome = outcomes?.get(known.markets[m].source)?.[comfort];
      const weight = outcome ? outcome.tickets / (outcome.tickets + OWN_TICKETS) : 0;
      const mean = (of: (outcome: Outcome) => number): number =>
        (1 - weight) * of(all) + (outcome && weight > 0 ? weight * of(outcome) : 0);
      const miss = mean(missOf);
      const held = 1 / (1 + (Math.max(miss, -miss / 2) / FAILED) ** 4);
      const tried = Math.min(1, mean(({ beyond, promised }) => beyond / promised || 0) / TRIED);
      const best = REACH.first + tried * (REACH.most - REACH.first);
      return {
        ...seen,
        reach: isTried ? Math.round(1000 * (REACH.least + held * (best - REACH.least))) / 1000 : REACH.first,
        slope_error: slopes[comfort],
        level_error: Math.hypot(own, isTried ? miss - missOf(all) : untried, (known.markets[m].tickets + 1) ** -0.5),
      };
    });
    return { ...entry, prices };
  });
  return { ...file, markets, shared_error: Math.hypot(day, isTried ? missOf(all) : untried, ASSUMED.level / 3) };
}

/** Without new promises to check, a model is trusted no further than the one before it. */
export function withEarlierDoubt(file: RailModelFile, earlier: RailModelFile): RailModelFile {
  const entries = new Map(earlier.markets.map((entry) => [marketKey(entry.origin, entry.destination), entry]));
  const markets = file.markets.map((entry) => ({
    ...entry,
    prices: entry.prices?.map((seen) => {
      const before =
        entries.get(marketKey(entry.origin, entry.destination))?.prices?.find((own) => own.class === seen.class) ??
        seen;
      return {
        ...seen,
        reach: Math.min(seen.reach, before.reach),
        level_error: Math.max(seen.level_error, before.level_error),
      };
    }),
  }));
  return { ...file, markets, shared_error: Math.max(file.shared_error ?? 0, earlier.shared_error ?? 0) };
}

import { sumOf } from "@railyield/numerics/internal";
import { normalised, wholePurposes } from "../demand-model.ts";
import { LearntMarket } from "../learnt/learnt-market.ts";
import type { RailModelFile } from "../model-file.ts";
import { classTotals, dayNoise } from "./class-totals.ts";
import type { WeightedDay } from "./market-likelihood.ts";
import { TotalsLikelihood } from "./totals-likelihood.ts";

/**
 * Where days stray by this much for no known reason, the totals count half, and soon after nothing: the operator may have seen why,
 * and priced for it. It lies between simulated customers, who stray by 0.1 to 0.15, and one operator's, who do by 0.25 to 0.3.
 */
const NOISY = 0.21;
const MIN_DAYS = 14;

/**
 * Learns how each market and class's total answers to its price level, apart from how customers choose among trains. The many
 * single offers decide the tastes, and can leave the totals far off where customers are no logit. So the number of customers at
 * each level of willingness to pay is fitted anew to the totals alone, which lets the demand curve level off or end where they do.
 * `samples` are by market, and empty for one that only follows the others.
 */
export function fitTotals(file: RailModelFile, samples: WeightedDay[][], marketShare?: number): RailModelFile {
  const { purposes } = file.model;
  const fitted = [...samples.keys()].filter((m) => samples[m].length >= MIN_DAYS);
  if (fitted.length === 0 || !purposes.some(({ levelOf }) => levelOf)) return file;
  const markets = fitted.map((m) => {
    const market = new LearntMarket(file, file.markets[m]);
    return samples[m].map((day) => classTotals(market, day));
  });
  const sizes = normalised(markets.map((days) => sumOf(days.map(({ sold }) => sumOf(sold)))));
  const trust = 1 / (1 + (sumOf(markets.map((days, m) => sizes[m] * dayNoise(days))) / NOISY) ** 12);
  if (!(trust > 0.2)) return file;
  const levels = wholePurposes(file.model).map((purpose) => purpose.levels);
  const { pooled, own, byWeekday } = new TotalsLikelihood(markets, levels, trust, marketShare).fit();
  const scaled = <T extends { share: number }>(list: T[], factors?: number[]): T[] => {
    const shares = normalised(list.map(({ share }, k) => share * pooled[k] * (factors?.[k] ?? 1)));
    return list.map((each, k) => ({ ...each, share: shares[k] }));
  };
  return {
    ...file,
    model: { ...file.model, purposes: scaled(purposes) },
    weekday_purposes: file.weekday_purposes?.map((factors, w) => factors.map((factor, k) => factor * byWeekday[w][k])),
    markets: file.markets.map((entry, m) => ({
      ...entry,
      tastes: entry.tastes && { ...entry.tastes, purposes: scaled(entry.tastes.purposes, own[fitted.indexOf(m)]) },
    })),
  };
}

import { EIGHTY_PERCENT } from "@railyield/numerics";
import type { ModelFile, RailModelFile } from "../model-file.ts";

/** The 80% interval of a count with this mean. It is even on the scale of square roots, so it reaches further up than down. */
export function intervalOf(mean: number, dispersion: number, spread: number): [low: number, high: number] {
  const margin = (EIGHTY_PERCENT * Math.sqrt(dispersion + spread ** 2 * mean)) / 2;
  return mean > 0 ? [Math.max(0, Math.sqrt(mean) - margin) ** 2, (Math.sqrt(mean) + margin) ** 2] : [0, 0];
}

/** Assumed where a model has no backtest: parties, and how far a train strays from its forecast. */
export const ASSUMED_ERROR = { dispersion: 1.5, spread: 0.3 };

/** The 80% interval of a train's tickets that are forecast to sell so many days ahead on average. */
export function forecastInterval(
  model: ModelFile | undefined,
  tickets: number,
  daysAhead: number,
): [low: number, high: number] {
  const { pace, forecast_spreads: spreads } = model?.kind === "rail" ? model : ({} as Partial<RailModelFile>);
  return intervalOf(
    tickets,
    pace?.dispersion ?? ASSUMED_ERROR.dispersion,
    spreads ? spreadAhead(spreads, daysAhead) : ASSUMED_ERROR.spread,
  );
}

/** The spread of a forecast for sales that lie so many days ahead on average: between those of the backtest, or the nearest. */
export function spreadAhead(spreads: NonNullable<RailModelFile["forecast_spreads"]>, days: number): number {
  const next = spreads.findIndex((each) => each.days >= days);
  if (next <= 0) return (spreads.at(next) as (typeof spreads)[0]).spread;
  const [before, after] = [spreads[next - 1], spreads[next]];
  return before.spread + ((after.spread - before.spread) * (days - before.days)) / (after.days - before.days);
}

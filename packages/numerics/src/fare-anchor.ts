import type { FareChoice } from "./fare-choice.ts";
import { clamp } from "./vectors.ts";

/** A slope that the sales hardly show is not magnified beyond this. */
const MOST_SLOPE = 3;

/**
 * What ties a seat's tickets to a forecast that knows one price: the constant under which they attract as many customers at the
 * usual price. With `fitsSlope`, also the factor on β under which they answer to that price as the forecast does.
 * `choice` must have no constants, and no factors.
 */
export function anchorOf(
  choice: FareChoice,
  { seat, purpose, period, beta, price }: Record<"seat" | "purpose" | "period" | "beta" | "price", number>,
  slope: number,
  fitsSlope = false,
): { shift: number; slope: number } {
  const { kindShare } = choice.data;
  for (let round = fitsSlope ? 0 : 4, factor = slope; ; round++) {
    let [attraction, fall] = [0, 0];
    for (let kind = 0; kind < kindShare.length; kind++) {
      if (kindShare[kind] === 0) continue;
      choice.open(seat, purpose, kind, period, beta * factor, beta * price).evaluate(price);
      attraction += kindShare[kind] * choice.attraction;
      fall += kindShare[kind] * choice.fall;
    }
    if (round === 4 || !(attraction > 0)) return { shift: attraction > 0 ? -Math.log(attraction) : 0, slope: factor };
    factor = clamp((-factor * beta * attraction) / fall, 1, MOST_SLOPE);
  }
}

import type { HistoryFit } from "@railyield/forecast";
import { percent } from "./page.ts";

/** The new model has seen the days that both are judged on, so it is worse only by a clear margin: as a factor, and in points. */
const [WORSE_BY, MIN_POINTS] = [1.1, 0.01];

/** Why a fit should not replace the model before it, if there is a reason. */
export function objectionTo({
  converged,
  predecessor,
}: Pick<HistoryFit, "converged" | "predecessor">): string | undefined {
  const { error = Infinity, new_error: own = 0 } = predecessor ?? {};
  if (!converged) return "the fit did not converge";
  if (own > WORSE_BY * error + MIN_POINTS)
    return `on the latest departures the fit is off by ${percent(own)}, and the model before it by ${percent(error)}`;
  return undefined;
}

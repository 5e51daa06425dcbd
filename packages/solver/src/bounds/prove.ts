import { flat, type Instance, rowCountOf } from "../model/instance.ts";
import type { Session } from "../session.ts";
import type { Outcome } from "../solve/point.ts";
import { withLoadsAllowed } from "./allowed-loads.ts";
import { type EnvelopeResult, envelopeBound, requireFit } from "./envelopes/envelope-bound.ts";
import { solveSegmentRelaxation } from "./segment-relaxation.ts";
import { FEW_ROWS } from "./split/effort.ts";
import { splitBound } from "./split/split-bound.ts";

export type EnvelopeName = "rel2" | "rel3-bnd" | "rel3-log" | "rel3-mccormick";

/** The share of the time that partitions into one and two intervals may take ahead of a finer one. */
const COARSE_TIME = 0.1;

/** Solves P_REL2 or P_REL3. The result is never weaker than P_REL1, which it starts from. */
export async function solveEnvelopes(
  instance: Instance,
  name: EnvelopeName,
  bidPrices: Float64Array | undefined,
  session: Session,
  reservedSeconds = 0,
): Promise<EnvelopeResult> {
  const start = bidPrices ?? new Float64Array(instance.capacity.length);
  const relaxed = solveSegmentRelaxation(instance, start, {
    keepsRowPrices: true,
    maxSteps: 200,
    tolerance: 1e-9,
    shouldStop: session.goal.isOutOfTime,
  });
  const { rowPrices } = relaxed.segments;
  const envelopes = {
    logarithm: name === "rel2" || name === "rel3-log",
    mcCormick: name === "rel2" || name === "rel3-mccormick",
    intervals: name === "rel2" ? 1 : session.settings.intervals,
  };
  requireFit(instance, envelopes.intervals);
  // HiGHS may know less of a fine partition by the time limit than of a coarse one, so it works its way up, and the best bound counts.
  let result: EnvelopeResult = { bound: Infinity, isSolved: false, prices: instance.min.map(() => NaN) };
  for (let intervals = 1; intervals <= envelopes.intervals; intervals++) {
    const isHurried = intervals < Math.min(3, envelopes.intervals);
    const reserved = reservedSeconds + (isHurried ? (1 - COARSE_TIME) * (session.secondsLeft() - reservedSeconds) : 0);
    const secondsLeft = (): number => session.secondsLeft() - reserved;
    const finer =
      intervals === 1 || secondsLeft() > 0
        ? await envelopeBound(
            flat(instance),
            { ...envelopes, intervals },
            { rowPrices, bidPrices: bidPrices ?? relaxed.bidPrices, secondsLeft },
          )
        : undefined;
    result = { ...(finer && finer.bound <= result.bound ? finer : result), isSolved: finer?.isSolved ?? false };
  }
  if (!result.isSolved)
    session.warnings.push(`${name} was not solved to the end; the bound is valid, but the model's own is tighter`);
  const mean = relaxed.segments.meanPrices();
  return {
    ...result,
    bound: Math.min(result.bound, relaxed.bound),
    prices: result.prices.map((price, offer) => (Number.isNaN(price) ? mean[offer] : price)),
  };
}

/** An upper limit on the revenue of any feasible prices, by the method that the settings name. */
export async function proveBound(
  stated: Instance,
  outcome: Outcome,
  session: Session,
): Promise<{ name: string; bound: number }> {
  const { settings, control, goal } = session;
  const name =
    settings.bound !== "auto" ? settings.bound : outcome.merit === outcome.revenue || stated.fares ? "split" : "rel1";
  if (name === "none") return { name, bound: Infinity };
  control.onProgress?.(`bound ${name}`);
  const instance = withLoadsAllowed(stated, outcome);
  const rel1 = (): number => {
    const isSmall = rowCountOf(instance) < 20_000;
    return solveSegmentRelaxation(instance, outcome.bidPrices, {
      maxSteps: isSmall ? 200 : 40,
      tolerance: isSmall ? 1e-9 : 1e-4,
      shouldStop: goal.isOutOfTime,
    }).bound;
  };
  if (name === "rel1") return { name, bound: rel1() };
  if (name === "split") {
    const split = (aim?: number): Promise<number> =>
      splitBound(instance, outcome, {
        aim,
        runTask: control.runTask,
        secondsLeft: () => session.secondsLeft(aim === undefined ? Infinity : undefined),
        onProgress: (done, total) => control.onProgress?.("bound split", done, total),
      });
    let bound = await split();
    // More effort everywhere runs on all threads, and is far cheaper than branching in every market.
    const { gap = Infinity } = settings;
    if (bound - outcome.revenue > gap * Math.abs(outcome.revenue) && rowCountOf(instance) >= FEW_ROWS)
      bound = Math.min(bound, await split(Math.min(0.8 * gap, 0.0002)));
    // Around poor prices, or when the time ran out, P_REL1 may be the tighter one.
    const other = instance.fares || bound - outcome.revenue <= 0.01 * Math.abs(outcome.revenue) ? Infinity : rel1();
    return other < bound ? { name: "rel1", bound: other } : { name, bound };
  }
  const { bound } = await solveEnvelopes(instance, name, outcome.bidPrices, session);
  if (bound >= outcome.revenue - 1e-7 * Math.abs(outcome.revenue)) return { name, bound };
  session.warnings.push(
    `${name} is numerically unreliable on this problem, as it fell below the revenue; reporting rel1`,
  );
  return { name: "rel1", bound: rel1() };
}

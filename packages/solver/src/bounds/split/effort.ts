import type { BoundTask } from "./bound-piece.ts";

export type Effort = Pick<BoundTask, "resolution" | "rounds" | "enough">;

/** Rising effort, with the work per choice row and the gap that it leaves on a railway. Only their ratios matter. */
const LEVELS = [
  { resolution: 0.125, rounds: 1, work: 2.6, gap: 0.0035 },
  { resolution: 0.09, rounds: 2, work: 5.3, gap: 0.0007 },
  { resolution: 0.07, rounds: 3, work: 8.7, gap: 0.00025 },
  { resolution: 0.04, rounds: 6, work: 27, gap: 0.00008 },
  { resolution: 0.025, rounds: 10, work: 70, gap: 0.00004 },
];
/** The levels that are used unless a gap is asked for. */
const USUAL_LEVELS = 3;
/** The work beyond the first level that is then spent, in all and for each row. */
const [SPARE_WORK, SPARE_PER_ROW] = [2.3e6, 0.5];

/** Problems below this many choice rows can afford a fine grid and many rounds everywhere. */
export const FEW_ROWS = 5000;
const FINE: Effort = { resolution: 0.025, rounds: 12, enough: 0 };

/** From this many rows on, the last shares that hold this much of the revenue get a grid that takes half the work and leaves a gap of about 20%. */
const MANY_ROWS = 5e6;
const NEGLIGIBLE_REVENUE = 0.0025;
const COARSE: Effort = { resolution: 1, rounds: 1, enough: 0 };

/**
 * Gives each share of the work its effort. The shares come with the most revenue per row first. The next step always goes where it closes most gap for its work, until the spare work is
 * spent, or with an `aim` until the gap is expected to be that small.
 */
export function shareEffort(shares: { rows: number; revenue: number }[], aim?: number): Effort[] {
  const total = (field: "rows" | "revenue"): number => shares.reduce((sum, share) => sum + share[field], 0);
  if (total("rows") < FEW_ROWS) return shares.map(() => FINE);
  const steps = shares.flatMap(({ rows, revenue }, share) =>
    LEVELS.slice(1, aim === undefined ? USUAL_LEVELS : undefined).map((level, below) => ({
      share,
      work: rows * (level.work - LEVELS[below].work),
      gain: revenue * (LEVELS[below].gap - level.gap),
    })),
  );
  const levels = shares.map(() => 0);
  let spare = SPARE_WORK + SPARE_PER_ROW * total("rows");
  let excess = total("revenue") * (LEVELS[0].gap - (aim ?? 0));
  for (const { share, work, gain } of steps.sort((a, b) => b.gain / b.work - a.gain / a.work)) {
    if (aim === undefined ? spare <= 0 : excess <= 0) break;
    levels[share]++;
    spare -= work;
    excess -= gain;
  }
  const efforts = levels.map((level) => ({
    resolution: LEVELS[level].resolution,
    rounds: LEVELS[level].rounds,
    enough: 0,
  }));
  let negligible = aim === undefined && total("rows") >= MANY_ROWS ? NEGLIGIBLE_REVENUE * total("revenue") : 0;
  for (let share = shares.length - 1; share > 0 && shares[share].revenue < negligible; share--) {
    negligible -= shares[share].revenue;
    efforts[share] = COARSE;
  }
  return efforts;
}

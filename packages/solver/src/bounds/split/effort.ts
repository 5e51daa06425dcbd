import type { BoundTask } from "./bound-piece.ts";

export type Effort = Pick<BoundTask, "resolution" | "rounds" | "enough" | "leastGain">;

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

/** From this many rows on, each share gets the work that pays. All that follows was tuned on the German feed with every market. */
const MANY_ROWS = 5e6;
/** A round over a share's rows must close this much of the gap, for each unit of the revenue that as many rows bring on average. */
const WORTH_OF_ROUND = 0.0035;
/** Each grid with the work of a round on it, in those units, and the gap that no round can close. */
const GRIDS = [
  { resolution: 1, work: 0.5, gap: 0.17 },
  { resolution: 0.18, work: 0.8, gap: 0.004 },
  { resolution: 0.125, work: 0.87, gap: 0.0016 },
  { resolution: 0.09, work: 1, gap: 0.0008 },
  { resolution: 0.07, work: 1.3, gap: 0.0004 },
];
const MOST_ROUNDS = 10;

/** A finer grid costs little, and helps everywhere. Further rounds help only in large markets, so a share ends them itself. */
function effortThatPays(revenue: number, worth: number): Effort {
  const loss = ({ work, gap }: (typeof GRIDS)[0]): number => work * worth + gap * revenue;
  const { resolution, gap } = GRIDS.reduce((best, grid) => (loss(grid) < loss(best) ? grid : best));
  const enough = gap + (1.5 * worth) / revenue;
  return { resolution, rounds: enough < GRIDS[0].gap ? MOST_ROUNDS : 1, enough, leastGain: worth };
}

/**
 * Gives each share of the work its effort. The shares come with the most revenue per row first. The next step always goes where it closes most gap for its work, until the spare work is
 * spent, or with an `aim` until the gap is expected to be that small.
 */
export function shareEffort(shares: { rows: number; revenue: number }[], aim?: number): Effort[] {
  const total = (field: "rows" | "revenue"): number => shares.reduce((sum, share) => sum + share[field], 0);
  if (total("rows") < FEW_ROWS) return shares.map(() => FINE);
  const worthPerRow = (WORTH_OF_ROUND * total("revenue")) / total("rows");
  if (aim === undefined && total("rows") >= MANY_ROWS)
    return shares.map(({ rows, revenue }) => effortThatPays(revenue, worthPerRow * rows));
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
  return levels.map((level) => ({ resolution: LEVELS[level].resolution, rounds: LEVELS[level].rounds, enough: 0 }));
}

import { allIds, pickIds } from "@railyield/numerics/internal";
import type { Instance } from "../../model/instance.ts";
import { findMarkets, type Markets, sumByMarket } from "../../model/markets.ts";
import type { Outcome } from "../../solve/point.ts";
import { type BoundTask, runBoundTask } from "./bound-piece.ts";
import { shareEffort } from "./effort.ts";
import { pieceCutter } from "./piece.ts";

/** Runs `runBoundTask`, on another thread if the caller has one. */
export type TaskRunner = (task: BoundTask) => Promise<number>;

type Centre = Pick<Outcome, "prices" | "bidPrices" | "ruleMultipliers" | "availability"> &
  Partial<Pick<Outcome, "sales">>;

/** Choice rows per task. The cut does not depend on the number of threads, so neither does the bound. */
const TASK_ROWS = 25_000;
const TASKS_IN_FLIGHT = 16;

/** Σ λ_r capacity_r: the Lagrangian's constant. */
export function seatValue({ capacity }: Instance, bidPrices: Float64Array): number {
  return bidPrices.reduce((sum, bidPrice, resource) => sum + bidPrice * capacity[resource], 0);
}

interface Share {
  from: number;
  to: number;
  rows: number;
  revenue: number;
}

/** The markets numbered from the most revenue per choice row down, and cut into shares of about equal size. */
function shareMarkets(instance: Instance, { prices, sales }: Centre): { markets: Markets; shares: Share[] } {
  const { cost } = instance;
  const { rowStart, outside } = instance.rows;
  const found = findMarkets(instance, false);
  const rows = new Int32Array(found.count).fill(1);
  for (let segment = 0; segment < found.ofSegment.length; segment++) {
    const own = segment % outside.length;
    if (found.ofSegment[segment] >= 0) rows[found.ofSegment[segment]] += rowStart[own + 1] - rowStart[own];
  }
  const revenue = sumByMarket(found, (offer) => (sales?.[offer] ?? 1) * Math.abs(prices[offer] - cost[offer]));
  const order = allIds(found.count).sort((a, b) => revenue[b] / rows[b] - revenue[a] / rows[a] || a - b);
  const rank = order.slice();
  const shares: Share[] = [];
  for (const [k, market] of order.entries()) {
    if (!(shares[shares.length - 1]?.rows < TASK_ROWS)) shares.push({ from: k, to: k, rows: 0, revenue: 0 });
    const share = shares[shares.length - 1];
    rank[market] = share.to++;
    share.rows += rows[market];
    share.revenue += revenue[market];
  }

  return {
    markets: { count: found.count, ofOffer: pickIds(rank, found.ofOffer), ofSegment: pickIds(rank, found.ofSegment) },
    shares,
  };
}

/** A proven upper limit on revenue, from any prices within bounds and any multipliers. Infinite if the time runs out. */
export async function splitBound(
  instance: Instance,
  point: Centre,
  work: {
    aim?: number;
    runTask?: TaskRunner;
    secondsLeft: () => number;
    onProgress?: (done: number, total: number) => void;
  },
): Promise<number> {
  const { markets, shares } = shareMarkets(instance, point);
  const cut = pieceCutter(instance, markets, point);
  const efforts = shareEffort(shares, work.aim);
  const parts = new Float64Array(shares.length).fill(Infinity);
  // Threads take longer to start than a few tasks take to run.
  const runTask = shares.length > 8 ? work.runTask : undefined;
  let [next, done] = [0, 0];
  const drain = async (): Promise<void> => {
    while (next < shares.length && work.secondsLeft() > 0) {
      const k = next++;
      const task = {
        piece: cut(shares[k].from, shares[k].to),
        ...efforts[k],
        deadline: Date.now() + 1000 * work.secondsLeft(),
      };
      parts[k] = runTask ? await runTask(task) : runBoundTask(task);
      work.onProgress?.(++done, shares.length);
    }
  };
  await Promise.all(Array.from({ length: runTask ? TASKS_IN_FLIGHT : 1 }, drain));
  return parts.reduce((sum, part) => sum + part, seatValue(instance, point.bidPrices));
}

import { availableParallelism } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { compile, demandInKernel } from "@railyield/solver/internal";

import type { Arguments } from "../arguments.ts";
import { percent, startTable, whole } from "../print.ts";
import { loadNetwork, railProblem } from "../rail-cases.ts";

function fastest(work: () => unknown): number {
  const times = Array.from({ length: 15 }, () => {
    const start = performance.now();
    work();
    return (performance.now() - start) / 1000;
  });
  return Math.min(...times);
}

/** One evaluation of demand and its gradient, on one thread and on all, beside the speed at which one core copies memory. */
export async function kernelSpeed(args: Arguments): Promise<void> {
  const network = await loadNetwork(args);
  const [from, to] = [0, 1].map((value) => new Uint8Array(2 ** 29).fill(value));
  const bandwidth = (2 * from.length) / fastest(() => to.set(from));
  const row = startTable(
    `One evaluation, beside a copy at ${(bandwidth / 1e9).toFixed(1)} GB/s read and written`,
    "core",
    "threads",
    "choice rows",
    "MB moved",
    "ms",
    "GB/s",
    "of bandwidth",
  );
  for (const top of [400, "all"] as const) {
    const problem = await railProblem(network, { top });
    for (const threads of new Set([1, availableParallelism()])) {
      const instance = compile(problem, { threads });
      const { rows, size, max, offerCount } = instance;
      const { lease, address, prices, unitCost } = demandInKernel(instance);
      prices.set(max);
      unitCost.fill(0);
      // The threads need a moment to start.
      await sleep(300);
      const time = fastest(() => lease.kernel.evaluateDemand(address));
      // What comes from memory: a row's term and weight; a term's offer and β; a segment's start, size, outside option and flag;
      // an offer's four inputs, and its five results, which are fetched and written back.
      const bytes = 12 * rows.rowTerm.length + 12 * rows.termOffer.length + 21 * size.length + 112 * offerCount;
      row(
        `top ${top}`,
        String(threads),
        whole(rows.rowTerm.length),
        (bytes / 1e6).toFixed(0),
        (1000 * time).toFixed(1),
        (bytes / time / 1e9).toFixed(1),
        percent(bytes / time / bandwidth, 0),
      );
    }
  }
}

import { Demand } from "../../../packages/pricing/dist/model/demand.js";
import { compile } from "../../../packages/pricing/dist/model/instance.js";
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

/** One evaluation of demand and its gradient, beside the speed at which this core copies memory. */
export async function kernelSpeed(args: Arguments): Promise<void> {
  const network = await loadNetwork(args);
  const [from, to] = [0, 1].map((value) => new Uint8Array(2 ** 29).fill(value));
  const bandwidth = (2 * from.length) / fastest(() => to.set(from));
  const row = startTable(
    `One evaluation, beside a copy at ${(bandwidth / 1e9).toFixed(1)} GB/s read and written`,
    "core",
    "choice rows",
    "MB moved",
    "ms",
    "GB/s",
    "of bandwidth",
  );
  for (const top of [400, "all"] as const) {
    const instance = compile(await railProblem(network, { top }));
    const demand = new Demand(instance);
    demand.evaluate(instance.max, instance.cost);
    const { lease, address } = demand.inKernel();
    const time = fastest(() => lease.kernel.evaluateDemand(address));
    // A row is a term and a weight. A term's offer and β are read twice, its factors written once and read twice, and its
    // sums read and written twice. A segment has a start, a size, an outside option, a flag and two results; an offer
    // has four inputs and four results.
    const bytes =
      12 * instance.rowTerm.length +
      (24 + 48 + 64) * instance.termOffer.length +
      37 * instance.size.length +
      64 * instance.offerCount;
    row(
      `top ${top}`,
      whole(instance.rowTerm.length),
      (bytes / 1e6).toFixed(0),
      (1000 * time).toFixed(1),
      (bytes / time / 1e9).toFixed(1),
      percent(bytes / time / bandwidth, 0),
    );
  }
}

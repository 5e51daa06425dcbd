import { expect, test, vi } from "vitest";
import { sum } from "../../../test-data/support.ts";
import { priceNetwork } from "../src/index.ts";
import { compile } from "../src/model/instance.ts";
import { ascend } from "../src/solve/block-ascent.ts";
import { climb, startingPoint } from "../src/solve/optimise.ts";
import { withClosing } from "../src/solve/ration.ts";
import { withDemand } from "./railway.ts";

vi.mock("../src/solve/block-ascent.ts", { spy: true });
const { ascend: realAscend } = await vi.importActual("../src/solve/block-ascent.ts");

const goal = { capacityTolerance: 0.001, priceTolerance: Infinity, isOutOfTime: () => false };
const price = (top, loadFactor) => priceNetwork(withDemand({ top, loadFactor }), { bound: "none" });
const whole = await price("all", 3);
const instance = withClosing(compile(whole.problem));
const start = startingPoint(instance);
const optimum = ascend(instance, start, goal, 150);
const seatWorth = ({ bidPrices }) => sum(bidPrices.map((bid, resource) => bid * instance.capacity[resource]));

test("with three customers for every seat, the climb settles by itself", () => {
  expect(optimum.converged).toBe(true);
  expect(optimum.revenue / whole.revenue).toBeCloseTo(1, 3);
});

test("a core that shares crowded trains with other markets earns nearly the whole network's optimum", async () => {
  expect((await price(20, 3)).networkRevenue).toBeGreaterThan(0.99 * whole.revenue);
});

test("wherever the polish is cut off, an optimum once reached is kept", async () => {
  const core = withClosing(compile((await price(40, 3)).problem));
  const reached = ascend(core, startingPoint(core), goal, 400);
  for (let steps = 1; steps <= 24; steps++)
    expect(ascend(core, reached, { ...goal, priceTolerance: 0 }, steps).converged).toBe(true);
});

test("when the careful search takes over, seats keep the worth that they have where offers may close", () => {
  const cutShort = (steps) => (own, from) => realAscend(own, from, goal, steps);
  vi.mocked(ascend).mockImplementationOnce(cutShort(15)).mockImplementationOnce(cutShort(1));
  expect(seatWorth(climb(instance, start, goal)) / seatWorth(optimum)).toBeCloseTo(1, 1);
});

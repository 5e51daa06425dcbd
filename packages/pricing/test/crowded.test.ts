import { ascend, compile, startingPoint, withClosing } from "@railyield/solver/internal";
import { expect, test } from "vitest";
import { priceNetwork } from "../src/index.ts";
import { withDemand } from "./railway.ts";

const goal = { capacityTolerance: 0.001, priceTolerance: Infinity, isOutOfTime: () => false };
const price = (top, loadFactor) => priceNetwork(withDemand({ top, loadFactor }), { bound: "none" });
const whole = await price("all", 3);
const instance = withClosing(compile(whole.problem));
const start = startingPoint(instance);
const optimum = ascend(instance, start, goal, 150);

test("with three customers for every seat, the climb settles by itself", () => {
  expect(optimum.converged).toBe(true);
  expect(optimum.revenue / whole.revenue).toBeCloseTo(1, 3);
});

test.each([20, 30, 50, 80])("on crowded trains, a core of %d earns 99% of what all markets do", async (top) => {
  expect((await price(top, 3)).networkRevenue / whole.revenue).toBeGreaterThan(0.99);
});

test("wherever the polish is cut off, an optimum once reached is kept", async () => {
  const core = withClosing(compile((await price(40, 3)).problem));
  const reached = ascend(core, startingPoint(core), goal, 400);
  for (let steps = 1; steps <= 24; steps++)
    expect(ascend(core, reached, { ...goal, priceTolerance: 0 }, steps).converged).toBe(true);
});

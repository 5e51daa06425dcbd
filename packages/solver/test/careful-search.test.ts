import { problemTables } from "@railyield/tables";
import { RunFolder } from "@railyield/tables/files";
import { expect, test, vi } from "vitest";
import { exampleRun, sum } from "../../../test-data/support.ts";
import { compile } from "../src/model/instance.ts";
import { ascend } from "../src/solve/block-ascent.ts";
import { climb, startingPoint } from "../src/solve/optimise.ts";
import { withClosing } from "../src/solve/ration.ts";

vi.mock("../src/solve/block-ascent.ts", { spy: true });
const { ascend: realAscend } = await vi.importActual("../src/solve/block-ascent.ts");

test("when the careful search takes over, seats keep the worth that they have where offers may close", async () => {
  const problem = await (await RunFolder.open(exampleRun)).read(problemTables);
  problem.segments.size = problem.segments.size.map((size) => 60 * size);
  const instance = withClosing(compile(problem));
  const goal = { capacityTolerance: 0.001, priceTolerance: Infinity, isOutOfTime: () => false };
  const start = startingPoint(instance);
  const seatWorth = ({ bidPrices }) => sum(bidPrices.map((bid, resource) => bid * instance.capacity[resource]));
  const optimum = realAscend(instance, start, goal, 150);
  expect(Math.min(...optimum.availability)).toBe(0);
  const cutShort = (steps) => (own, from) => realAscend(own, from, goal, steps);
  vi.mocked(ascend).mockImplementationOnce(cutShort(15)).mockImplementationOnce(cutShort(1));
  expect(seatWorth(climb(instance, start, goal)) / seatWorth(optimum)).toBeCloseTo(1, 1);
});

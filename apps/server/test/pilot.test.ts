import { expect, test, vi } from "vitest";
import { folderWith, until } from "../../../test-data/support.ts";
import { pilotPlan, review } from "../src/index.ts";
import { DATE, NEXT, started } from "./service.ts";
import { applied, night, ticket } from "./small-railway.ts";

vi.mock("../src/plans/helper-process.ts", () => import("./helpers-in-process.ts"));

test("a running service gives no price for a control departure, records its sales, and reviews them from its journal", async () => {
  const folder = await night();
  let today = "2030-02-25";
  const service = await started(folder, { today: () => today });
  const { departures } = await pilotPlan(folder, { from: DATE, to: NEXT });
  const [control, ours] = ["control", "ours"].map((arm) => departures.find((own) => own.arm === arm).date);
  const offersOn = (date) => service.offers({ date, from: "Birch", to: "Cedar" });
  const byTrain = async (date) =>
    Object.fromEntries((await offersOn(date)).map(({ legs, price }) => [legs[0].train, price === null]));
  await until(
    async () => (await byTrain(control))["IC 11"] && (await byTrain(NEXT))["NJ 41 (day -1)"] === (control === DATE),
  );
  expect((await byTrain(ours))["IC 11"]).toBe(false);
  expect((await offersOn(control)).at(-1)).toMatchObject({ control: true, available: false });
  const quote = await service.request("/v1/quotes", { date: control, legs: ticket("", 1).legs });
  expect([quote.status, quote.body.code]).toEqual([409, "control_departure"]);

  await service.sell(
    ticket("a", 3, "IC 11", "Alder", "Cedar", control),
    ticket("b", 2, "IC 11", "Alder", "Cedar", ours),
  );
  await applied(service, { action: "cap", value: 25, train_no: "IC 11", from_date: ours, to_date: ours });
  const result = await review(folder, { from: DATE, to: NEXT, out: folderWith() });
  expect(result).toMatchObject({ tickets: 5, revenue: 150, pilots: [{ verdict: "too_early" }] });
  today = "2030-03-07";
  const { review: page } = await service.ok("/v1/results");
  expect(page.figures[0].value).toBe("150 EUR");
  expect(page.sections.find(({ id }) => id === "changes").rows[0][0]).toBe("cap 25 IC 11");
  expect(await service.get("/v1/results", { to: "2030-01-31" })).toMatchObject({
    review: null,
    cause: expect.stringMatching(/no departure/),
  });
});

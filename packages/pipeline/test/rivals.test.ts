import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { example, fileWith, folderWith } from "../../../test-data/support.ts";
import { capacity, explain, explainTrain, run, simulate } from "../src/index.ts";

const HEAD = "operator,origin,destination,departure,arrival,class,price,booking_date";
const rivalAt = (...prices) =>
  fileWith(
    "rivals.csv",
    [HEAD, ...prices.map((price, k) => `Rapid,Hannover,Fulda,07:20,08:55,second,${price},2030-02-${10 + 14 * k}`)].join(
      "\n",
    ),
  );
const stations = ["Hannover", "Kassel", "Fulda"];

async function priced(inputs = {}, more = {}, options = {}) {
  const out = folderWith();
  const config = {
    workers: 1,
    daysToDeparture: 8,
    schedule: { date: "2030-03-05" },
    forecast: { stations },
    inputs,
    ...more,
    pricing: { bound: "none", ...more.pricing },
  };
  return { out, result: await run(example(), { out, config, ...options }) };
}
const morning = (out) => explain(out, { from: "Hannover", to: "Fulda", at: "07:17", class: "second" });
const [alone, beside] = [await priced(), await priced({ rivalTrains: rivalAt(45, 15) })];

test("a rival at 15 beside our 07:17 lowers that train's revenue, and leaves the evening's", async () => {
  const change = async (at) => {
    const [before, after] = await Promise.all(
      [alone, beside].map(({ out }) => explain(out, { from: "Hannover", to: "Fulda", at })),
    );
    const revenue = ({ prices }) => prices.reduce((sum, { price, expected_sales }) => sum + price * expected_sales, 0);
    return revenue(after) / revenue(before) - 1;
  };
  expect(await change("07:17")).toBeLessThan(-0.1);
  expect(Math.abs(await change("18:17"))).toBeLessThan(0.01);
});

test("an explanation names the rival, with about the effect that it has, and still adds up", async () => {
  const [before, after] = [(await morning(alone.out)).prices[1], await morning(beside.out)];
  const { parts, price } = after.prices[1];
  const part = parts.find(({ kind }) => kind === "rivals");
  expect(part.detail).toMatch(/Rapid 07:20 at 15.00/);
  expect(Math.abs(part.amount / (price - before.price) - 1)).toBeLessThan(0.4);
  expect(parts.reduce((sum, { amount }) => sum + amount, 0)).toBeCloseTo(price, 2);
  expect(after.rivals).toMatchObject([{ operator: "Rapid", price: 15, earlier_price: 45, seen_on: "2030-02-24" }]);
});

test("an alert says what a rival's move costs, on the train that it costs", async () => {
  const inputs = { demand: fileWith("demand.csv", "origin,destination,size\nHannover,Fulda,2000\n") };
  const [still, moved] = [
    await priced({ ...inputs, rivalTrains: rivalAt(45) }),
    await priced({ ...inputs, rivalTrains: rivalAt(45, 15) }),
  ];
  const alertOn = async ({ out }, train) =>
    (await explainTrain(out, train)).alerts.find(({ kind }) => kind === "rival_move");
  const { text, stake } = await alertOn(moved, "ICE 101");
  expect(text).toBe("A rival's move: Rapid 07:20 from 45.00 to 15.00");
  expect(Math.abs(stake / (still.result.network_revenue - moved.result.network_revenue) - 1)).toBeLessThan(0.3);
  expect([await alertOn(moved, "ICE 109"), await alertOn(still, "ICE 101")]).toEqual([undefined, undefined]);
});

test("a rival that answers our price is not followed down, unless the rule is off", async () => {
  const first = await priced({ rivalTrains: rivalAt(90) });
  const [{ price: ours }] = (await morning(first.out)).prices;
  const next = async (pricing, price = (0.9 * ours).toFixed(2)) =>
    (await morning((await priced({ rivalTrains: rivalAt(90, price) }, { pricing }, { warmStart: first.out })).out))
      .prices[0];
  const held = await next({});
  expect([held.price, held.parts.map(({ detail }) => detail)]).toEqual([
    ours,
    expect.arrayContaining(["no price war with Rapid 07:20"]),
  ]);
  expect((await next({ holdAgainstRivals: false })).price).toBeLessThan(ours);
  expect((await next({}, 15)).price).toBeLessThan(ours);
});

test("in simulation a rival that undercuts costs more than one that matches, and needs rival trains", async () => {
  const earned = async (out, reaction) =>
    (
      await simulate(out, {
        out: folderWith(),
        config: {
          workers: 1,
          simulation: { rival: { reaction, undercut: 0.8 }, policies: ["network"], replications: 2, demand: 3 },
        },
      })
    ).result.policies.network;
  const [matched, undercut] = [await earned(beside.out, "match"), await earned(beside.out, "undercut")];
  expect(undercut.revenue).toBeLessThan(matched.revenue);
  expect(matched.fares_by_period).toHaveLength(9);
  await expect(earned(alone.out, "match")).rejects.toThrow(/needs a run with rival trains/);
});

test("the ten best pieces of advice are those of trying every train, and a fleet with that unit earns what was promised", async () => {
  const demand = fileWith(
    "demand.csv",
    "origin,destination,size\nHamburg,München,40000\nBerlin,Köln,30000\nHannover,Fulda,9000\n",
  );
  const fleetWith = (row = "") => fileWith("fleet.csv", `train_no,units\nICE 102,2\n${row}`);
  const base = await priced({ demand, fleet: fleetWith() }, { forecast: { top: "all" } });
  const advise = (solves, workers) => capacity(base.out, { unitCost: 5, solves, config: { workers } });
  const [all, quick] = [await advise("all", 2), await advise(undefined, 1)];
  expect(quick.advice).toEqual(all.advice);
  expect([quick.complete, quick.solved < all.solved, all.candidates]).toEqual([true, true, 41]);
  expect(quick.advice.find(({ units }) => units < 0)).toMatchObject({ train: "ICE 102", seats: -700 });
  const best = quick.advice.find(({ units }) => units > 0);
  const larger = await priced({ demand, fleet: fleetWith(`${best.train},2`) }, { forecast: { top: "all" } });
  expect(Math.abs((larger.result.network_revenue - base.result.network_revenue) / best.revenue - 1)).toBeLessThan(0.01);
  expect(best.cost).toBeCloseTo(5 * best.kilometres, -1);
  expect(readFileSync(quick.file, "utf8").trim().split("\n")).toHaveLength(42);
  await expect(capacity(base.out, { unitCost: NaN })).rejects.toThrow(/--unit-cost/);
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { example, fileWith, folderWith, sum } from "../../../test-data/support.ts";
import * as pipeline from "../src/index.ts";
import runTask from "../src/thread.ts";
import { copyOf, editColumn, listening, manifestOf } from "./folders.ts";

const {
  calibrate,
  diff,
  explain,
  exportTables,
  forecast,
  ingest,
  loadConfig,
  network,
  price,
  report,
  resultSchemas,
  run,
  simulate,
  simulateHistory,
} = pipeline;
const config = { workers: 1, forecast: { top: 6 } };
const folder = folderWith();
let result;
beforeAll(async () => {
  result = await run(example(), { out: folder, format: "csv", config });
});

/** A result, once it has matched its schema as the command would print it. */
function checked(command, value) {
  resultSchemas[command].parse(JSON.parse(JSON.stringify(value)));
  return value;
}

test("the stages one by one give what run gives, and print nothing", async () => {
  const written = [vi.spyOn(process.stdout, "write"), vi.spyOn(process.stderr, "write"), vi.spyOn(console, "log")];
  const [own, other] = [folderWith(), folderWith()];
  expect(checked("ingest", await ingest(example(), { out: own }))).toEqual(checked("run", result).schedule);
  expect(checked("network", await network(own))).toEqual(result.network);
  expect(checked("forecast", await forecast(own, { config, out: other }))).toEqual(result.forecast);
  expect(checked("price", await price(other)).network_revenue).toBe(result.network_revenue);
  expect(written.flatMap((spy) => spy.mock.calls)).toEqual([]);
  vi.restoreAllMocks();
});

test("every stage records the versions that made it", () => {
  const { version } = JSON.parse(readFileSync(new URL("../../pricing/package.json", import.meta.url), "utf8"));
  for (const { versions } of [result, ...Object.values(manifestOf(folder).stages)])
    expect(versions["@railyield/pricing"]).toBe(version);
});

test("business rules and a warm start reach the pricing", async () => {
  const inputs = { fares: example("fares.csv"), overrides: example("overrides.csv") };
  const pricing = { ladder: 10, noSplitTickets: true, method: "three-step" };
  const ruled = checked(
    "price",
    await price(folder, { out: folderWith(), warmStart: folder, config: { inputs, pricing } }),
  );
  expect([ruled.ladder.loss > 0, ruled.network_overrides_cost > 0, ruled.steps.length > 2]).toEqual([true, true, true]);
});

test("an overfull plan names its trains", async () => {
  const { status, overloaded } = checked(
    "run",
    await run(example("gtfs"), {
      out: folderWith(),
      config: { forecast: { top: 2, loadFactor: 4 }, pricing: { ration: false } },
    }),
  );
  expect([status, overloaded[0].name]).toEqual(["overloaded", expect.stringMatching(/^IC.* from .* class$/)]);
});

test("a smaller fleet is compared on the same customers", async () => {
  const inputs = {
    fleet: fileWith("fleet.csv", "train_type,capacity_first,capacity_second\n,20,100\n"),
    demandFrom: folder,
  };
  const smaller = await run(example(), { out: folderWith(), config: { ...config, inputs } });
  expect(smaller.forecast.network_customers).toBeCloseTo(result.forecast.network_customers, 6);
  expect([smaller.network_revenue < result.network_revenue, smaller.assumptions.join()]).toEqual([
    true,
    expect.stringMatching(/Market sizes are assumed/),
  ]);
});

test("a run's exported problem is a bare problem with the same optimum, and AMPL data", async () => {
  const out = folderWith();
  const tables = ["offers", "segments", "choices", "resources", "usage", "price_rules"];
  expect(checked("export", await exportTables(folder, { out, tables })).files).toHaveLength(6);
  expect(checked("price", await price(out)).revenue / result.revenue).toBeCloseTo(1, 3);
  expect((await price(out, { warmStart: out })).revenue / result.revenue).toBeCloseTo(1, 3);
  await expect(price(out, { config: { pricing: { ladder: 10 } } })).rejects.toThrow(
    /ladder can only be applied to a run folder/,
  );
  await expect(report(out)).rejects.toThrow(/bare problem/);
  const { files } = await exportTables(folder, { out: folderWith(), format: "ampl" });
  expect(readFileSync(files.at(-1), "utf8")).toMatch(/param : OFFERS : min_price max_price cost :=\n0 19 /);
  expect(readFileSync(files[1], "utf8")).toContain("0 'Hamburg'\n");
});

test("simulate is the same on one thread and on two, and reaches the report", async () => {
  const policyModule = fileWith("p.mjs", "export default { name: 'own', start: () => ({ plan() {} }) };");
  const on = (workers, out) =>
    simulate(folder, { out, config: { workers, inputs: { policyModule }, simulation: { replications: 2 } } });
  const out = folderWith();
  expect(checked("simulate", (await on(2, out)).result)).toEqual((await on(1, folderWith())).result);
  expect(readFileSync(join(out, "report.html"), "utf8")).toContain('"policy":"own"');
  await expect(
    simulate(folder, { config: { inputs: { policyModule: fileWith("q.mjs", "export default 3") } } }),
  ).rejects.toThrow(/must be a policy/);
});

test("calibrate tells choices, sales and a history apart", async () => {
  const choices = checked(
    "calibrate",
    await calibrate(example("choices.csv"), { config: { calibration: { attributes: ["time", "cost"] } } }),
  );
  expect([choices.observations, choices.model_file]).toEqual([300, undefined]);
  const sales = fileWith("s.csv", "period,product,sales,available\n1,a,9,1\n1,b,4,1\n2,a,0,0\n2,b,7,1\n");
  expect(
    checked("calibrate", await calibrate(sales, { spec: fileWith("spec.json", '{"marketShare": 0.5}') }))
      .outside_option,
  ).toBe("anchored");
  const out = folderWith();
  const history = checked(
    "simulate --history",
    await simulateHistory(folder, { out, config: { simulation: { history: { days: 3 } } } }),
  );
  const fit = checked("calibrate", await calibrate(history.file, { network: folder }));
  expect([fit.observations, fit.model_file]).toEqual([history.tickets, join(out, "model.json")]);
  expect(
    (await forecast(folder, { out: folderWith(), config: { ...config, inputs: { model: fit.model_file } } })).markets,
  ).toBe(6);
});

test("explain, diff and report read a folder", async () => {
  const [{ price: amount, parts }] = checked("explain", await explain(folder, { from: "hannov", to: "fuld" })).prices;
  expect(sum(parts.map((part) => part.amount))).toBeCloseTo(amount, 2);
  expect(checked("diff", await diff(folder, folder)).network_revenue.after).toBeCloseTo(result.network_revenue, 4);
  expect(checked("report", await report(folder, { out: folderWith() })).bytes).toBeGreaterThan(100_000);
});

test("a configuration's paths start from its folder, and single settings override it", async () => {
  const file = fileWith("c.json", '{"inputs": {"fares": "f.csv"}, "forecast": {"top": 1}}');
  const top = (value) => [{ flag: "--top", setting: "forecast.top", value }];
  expect(await loadConfig(file, top(2))).toEqual({ inputs: { fares: join(file, "../f.csv") }, forecast: { top: 2 } });
  await expect(loadConfig(undefined, top(-3))).rejects.toThrow(/^--top -3: /);
});

test("bad input in a thread comes back as its message", async () => {
  expect(await runTask({ name: "job", input: { folder: folderWith(), key: "a".repeat(32) } })).toEqual({
    badInput: expect.stringMatching(/no such job/),
  });
});

describe("when a user replaces tables", () => {
  test("of the pricing, nothing is shown as optimal, and the new prices are the ones shown", async () => {
    const own = copyOf(folder);
    await simulate(own, { config: { workers: 1, simulation: { replications: 1 } } });
    editColumn(join(own, "prices.csv"), "price", () => 77);
    const options = listening({ out: folderWith() });
    const html = readFileSync((await report(own, options)).report, "utf8");
    const shown = ["Status replaced", "the simulation is left out", "optimal", "Willingness to pay"].map((text) =>
      html.includes(text),
    );
    expect(shown).toEqual([true, true, false, false]);
    expect(options.warnings).toEqual([expect.stringMatching(/^prices.csv replaced what railyield wrote/)]);
    const [, first] = readFileSync(join(own, "price_list.csv"), "utf8").split("\n");
    const [from, to] = first.split(",");
    expect((await explain(own, { from, to })).prices[0]).toMatchObject({
      price: 77,
      parts: [{ kind: "replaced", amount: 77 }],
    });
    await expect(exportTables(own, { tables: ["policy_results"] })).rejects.toThrow(
      /prices.csv was replaced after the simulation/,
    );
  });

  test("of an earlier stage, later ones are refused until they are made again, and then use them", async () => {
    const own = copyOf(folder);
    editColumn(join(own, "seats.csv"), "seats", (seats) => 2 * seats);
    for (const action of [report, price, forecast, simulate, exportTables])
      await expect(action(own)).rejects.toThrow(
        /seats.csv was replaced after the network tables were made.*`railyield network`/,
      );
    await network(own);
    expect((await forecast(own, { config })).network_customers).toBeCloseTo(2 * result.forecast.network_customers, 4);
    await price(own);
    expect((await report(own)).bytes).toBeGreaterThan(0);
    editColumn(join(own, "seats.csv"), "seats", (seats) => seats + 1);
    await expect(report(own)).rejects.toThrow(/seats.csv was replaced/);
  });
});

test("a change holds in price and in a simulation as it does in a run", async () => {
  const config = (changes) => ({ workers: 1, forecast: { top: 2 }, pricing: { bound: "none" }, inputs: { changes } });
  const changes = fileWith("c.csv", "action,value,class\ndemand,3,\nclose,,second\n");
  const [whole, out] = [folderWith(), folderWith()];
  const wanted = await run(example(), { out: whole, config: config(changes) });
  await run(example(), { out, config: config() });
  const { forecast: _, ...again } = config(changes);
  expect((await price(out, { config: again })).revenue).toBeCloseTo(wanted.revenue, 2);
  const simulation = { asPriced: true, replications: 1, policies: ["network"] };
  const { result } = await simulate(out, { config: { workers: 1, simulation } });
  expect(result.policies.network.revenue / wanted.revenue).toBeCloseTo(1, 0);
});

import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@railyield/tables";
import fc from "fast-check";
import { expect, test } from "vitest";
import { example, fileWith, folderWith, runs } from "../../../test-data/support.ts";
import {
  exportTables,
  forecast,
  ingest,
  network,
  price,
  report,
  run,
  simulate,
  simulateHistory,
} from "../src/index.ts";
import { copyOf, listening } from "./folders.ts";

const config = {
  workers: 1,
  forecast: { top: 2 },
  pricing: { bound: "none" },
  simulation: { replications: 2, policies: ["network"], demand: 1 },
};
const small = fileWith(
  "small.csv",
  "train_no,station,departure,km\n1,A,7:00,0\n1,B,8:00,100\n1,C,9:00,220\n2,A,9:00,0\n2,C,10:30,220\n",
);
const priced = folderWith();
await run(small, { out: priced, config });

test("no sequence of commands changes a foreign file, whatever its name", async () => {
  const commands = {
    run: (out, options) => run(small, { ...options, out }),
    ingest: (out, options) => ingest(small, { ...options, out }),
    network,
    forecast,
    price,
    report,
    simulate,
    "price into": (out, options) => price(priced, { ...options, out }),
    export: (out, options) => exportTables(priced, { ...options, out }),
    ampl: (out) => exportTables(priced, { out, format: "ampl" }),
    history: (out, options) => simulateHistory(priced, { ...options, out, days: 1 }),
  };
  const name = fc.constantFrom(
    ..."demand.csv Stations.CSV prices.arrow legs.parquet report.html price_list.csv network.mod model.json history.csv notes.txt export.json manifest.json simulation_summary.csv".split(
      " ",
    ),
  );
  const step = fc.oneof(
    {
      weight: 3,
      arbitrary: fc.record({
        command: fc.constantFrom(...Object.keys(commands)),
        format: fc.constantFrom("arrow", "csv"),
      }),
    },
    fc.record({ name }),
  );
  const outcomes = { done: 0, refused: 0 };
  await fc.assert(
    fc.asyncProperty(fc.boolean(), fc.array(step, { minLength: 3, maxLength: 7 }), async (isRun, steps) => {
      const folder = isRun ? copyOf(priced) : folderWith();
      const foreign = new Map();
      for (const [k, { name, command, format }] of steps.entries()) {
        if (name) writeFileSync(join(folder, name), foreign.set(name, `mine,${k}\n1,2\n`).get(name));
        else
          await commands[command](folder, { config, format }).then(
            () => outcomes.done++,
            (error) => (error instanceof InputError ? outcomes.refused++ : Promise.reject(error)),
          );
        for (const [own, text] of foreign) expect(readFileSync(join(folder, own), "utf8")).toBe(text);
        expect(readdirSync(folder).filter((each) => each.endsWith(".tmp"))).toEqual([]);
      }
    }),
    { numRuns: runs(30) },
  );
  expect(Math.min(outcomes.done, outcomes.refused)).toBeGreaterThan(runs(30) / 2);
});

test("an input in the output folder is refused before any work", async () => {
  const out = folderWith({ "demand.csv": "origin,destination,size\nA,C,100\n" });
  await expect(
    run(small, { out, format: "csv", config: { ...config, inputs: { demand: join(out, "demand.csv") } } }),
  ).rejects.toThrow(/demand.csv: this file is an input/);
  expect(readdirSync(out)).toEqual(["demand.csv"]);
});

test("a stage run again keeps the facts after their files have gone, until new ones or a fresh start replace them", async () => {
  const files = folderWith({
    "fix.csv": "action,price,origin,destination,class\nfix,21,A,B,second\n",
    "close.csv": "action,train_no\nclose,2\n",
    "sold.csv": "train_no,origin,destination,class,seats\n1,B,C,second,200\n",
  });
  const inputs = { overrides: [join(files, "fix.csv"), join(files, "close.csv")], bookings: join(files, "sold.csv") };
  const out = folderWith();
  const pricing = await run(small, { out, config: { ...config, daysToDeparture: 9, inputs } });
  const onlyFirst = await run(small, {
    out: folderWith(),
    config: { ...config, daysToDeparture: 9, inputs: { ...inputs, overrides: inputs.overrides[0] } },
  });
  expect(onlyFirst.revenue).not.toBe(pricing.revenue);
  rmSync(files, { recursive: true });

  await forecast(out, { config });
  expect(await price(out, { config })).toMatchObject({
    revenue: pricing.revenue,
    kept: ["--bookings sold.csv", "--overrides fix.csv, close.csv", "--days-to-departure 9"],
  });
  expect((await simulate(out, { config })).result.left_out.join()).toMatch(/bookings.*overrides/);
  const overrides = fileWith("cap.csv", "action,price\ncap,500\n");
  expect((await price(out, { config: { ...config, inputs: { overrides } } })).kept).toEqual([
    "--bookings sold.csv",
    "--days-to-departure 9",
  ]);
  await forecast(out, { config, fresh: true });
  expect((await price(out, { config })).revenue).toBe((await price(copyOf(priced), { config })).revenue);
  expect(readdirSync(out).filter((name) => name.startsWith("kept-"))).toEqual([]);
});

test("bookings of other dates and doubled rows are named", async () => {
  const row = (date) => `1,A,B,second,10,${date}\n`;
  const bookings = fileWith(
    "sold.csv",
    `train_no,origin,destination,class,seats,departure_date\n${row("2030-03-01")}${row("2030-03-01")}${row("2030-03-02")}`,
  );
  const options = listening({ config: { ...config, pricing: { date: "2030-03-01" }, inputs: { bookings } } });
  await price(copyOf(priced), options);
  expect(options.warnings).toEqual(
    expect.arrayContaining([expect.stringMatching(/row 4.*other days/), expect.stringMatching(/row 3.*row 2/)]),
  );
});

test("the next run removes the drafts of a dead one", async () => {
  const out = copyOf(priced);
  const { temporaryName } = await import("@railyield/tables/files");
  const draft = temporaryName(join(out, "prices.arrow")).replace(String(process.pid), "4194303");
  writeFileSync(draft, "half");
  await price(out, { config });
  expect(existsSync(draft)).toBe(false);
});

test("the example's stages can go to another folder", async () => {
  const [first, second] = [folderWith(), folderWith()];
  await ingest(example(), { out: first });
  await network(first, { out: second });
  expect([existsSync(join(first, "markets.arrow")), existsSync(join(second, "stop_times.arrow"))]).toEqual([
    false,
    true,
  ]);
});

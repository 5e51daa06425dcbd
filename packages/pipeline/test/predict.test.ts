import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "@railyield/numerics";
import { dateOfDay, dayNumber } from "@railyield/tables";
import { describe, expect, test } from "vitest";
import { fileWith, folderWith, root, sum } from "../../../test-data/support.ts";
import { objectionTo } from "../src/calibration/succession.ts";
import { batch, calibrate, predict, resultSchemas, run } from "../src/index.ts";
import { copyOf, listening } from "./folders.ts";

const TIMES = ["08:00", "09:00", "23:50"];
const network = fileWith(
  "timetable.csv",
  `train_no,train_type,station,arrival,departure,capacity_second,distance\n${TIMES.map(
    (time, k) => `T${k},IC,Aston,${time},${time},5000,0\nT${k},IC,Brill,${["10:00", "11:00", "25:50"][k]},,5000,300\n`,
  ).join("")}`,
);
const first = dayNumber("2030-01-07");
const [today, later] = [28, 42].map((days) => dateOfDay(first + days));

const random = new Random(1);
const rows = Array.from({ length: 56 }, (_, d) =>
  TIMES.flatMap((time, k) =>
    Array.from({ length: 15 }, (_, before) => {
      const price = Math.round(random.between(40, 60));
      const sales = Math.round(random.between(0.7, 1.3) * (20 - before) * (price / 50) ** -1.5);
      return {
        day: first + d,
        before,
        k,
        sales,
        price,
        product: `${dateOfDay(first + d)},Aston,Brill,${time},T${k},second,${before}`,
      };
    }),
  ),
).flat();
const HEAD = "departure_date,origin,destination,departure,trains,class,days_before,price";
const offersOf = (own) =>
  fileWith("offers.csv", `${HEAD}\n${own.map((row) => `${row.product},${row.price}\n`).join("")}`);
const historyOf = (own) =>
  fileWith("history.csv", `${HEAD},sales\n${own.map((row) => `${row.product},${row.price},${row.sales}\n`).join("")}`);
const tickets = historyOf(rows);
const asOf = (date, more) => listening({ network, config: { calibration: { today: date } }, ...more });
const stored = folderWith();
const { model_file: model } = await calibrate(tickets, asOf(today, { out: stored }));
const tableOf = (file) => {
  const [head, ...lines] = readFileSync(file, "utf8")
    .replace("\ufeff", "")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return lines.map((line) => Object.fromEntries(head.map((name, k) => [name, line[k]])));
};

test("predict keeps the offers' order, and a run with the same prices fixed expects the same tickets", async () => {
  const day = first + 33;
  const offers = rows
    .filter((row) => row.day === day && row.before <= 5)
    .map((row) => ({ ...row, price: 45 + 5 * row.k }))
    .reverse();
  const options = listening({
    network,
    today,
    out: folderWith(),
    format: "csv",
    config: { inputs: { model, tickets } },
  });
  const { files } = resultSchemas.predict.parse(await predict(offersOf(offers), options));
  expect(tableOf(files.predictions).map((row) => [row.trains, Number(row.days_before)])).toEqual(
    offers.map((row) => [`T${row.k}`, row.before]),
  );
  expect(options.warnings.join()).toMatch(/or later, and are left out/);

  const overrides = fileWith(
    "fix.csv",
    `action,price,train_no\n${TIMES.map((_, k) => `fix,${45 + 5 * k},T${k}\n`).join("")}`,
  );
  const out = folderWith();
  const config = {
    workers: 1,
    schedule: { date: dateOfDay(day) },
    daysToDeparture: 5,
    inputs: { model, tickets, overrides },
  };
  const result = await run(network, { out, config });
  const planned = tableOf(join(out, "price_list.csv"));
  for (const { trains, expected_sales: expected } of tableOf(files.predicted_totals))
    expect(
      sum(planned.filter((row) => row.trains === trains).map((row) => Number(row.expected_sales))) / expected,
    ).toBeCloseTo(1, 2);
  expect([result.revenue_interval.low < result.network_revenue, result.reach_cost]).toEqual([true, 0]);
});

test("a history's rows from today on take no seats", async () => {
  const day = first + 33;
  const revenueWith = async (history) =>
    (
      await run(network, {
        out: folderWith(),
        config: {
          workers: 1,
          schedule: { date: dateOfDay(day) },
          daysToDeparture: 5,
          inputs: { model, tickets: history },
        },
      })
    ).revenue;
  const swollen = historyOf(
    rows.map((row) => ({ ...row, sales: row.sales * (row.day === day && row.before <= 5 ? 100 : 1) })),
  );
  expect(await revenueWith(swollen)).toBe(await revenueWith(tickets));
});

test("a batch takes one history for all days, and alerts only the departure that has left its pace", async () => {
  const isSlow = (row) => row.day === first + 30 && row.k === 1;
  const inputs = {
    model,
    tickets: historyOf(rows.map((row) => ({ ...row, sales: row.sales * (isSlow(row) ? 0.2 : 1) }))),
  };
  const options = { out: folderWith(), today, from: dateOfDay(first + 29), to: dateOfDay(first + 32) };
  const { departures } = await batch(network, {
    ...options,
    config: { workers: 1, inputs, pricing: { bound: "none" } },
  });
  const alerted = readFileSync(departures, "utf8")
    .split("\n")
    .filter((line) => /early|behind/i.test(line));
  expect(alerted).toEqual([expect.stringMatching(new RegExp(`${dateOfDay(first + 30)}.*T1`))]);
});

describe("the model before", () => {
  test("is held to its promises, and replaced", async () => {
    const out = copyOf(stored);
    const fit = resultSchemas.calibrate.parse(
      JSON.parse(JSON.stringify(await calibrate(tickets, asOf(later, { out })))),
    );
    const since = rows.filter(({ day, before }) => day < dayNumber(later) && day - before >= dayNumber(today));
    const earned = sum(since.map(({ price, sales }) => price * sales));
    expect([fit.predecessor.earned / earned, fit.predecessor.promised / earned]).toEqual([
      expect.closeTo(1, 1.5),
      expect.closeTo(1, 1),
    ]);
    expect([fit.rejected, JSON.parse(readFileSync(join(out, "model.json"), "utf8")).today]).toEqual([undefined, later]);
    expect(readFileSync(fit.report_file, "utf8")).toMatch(/Pickup average.*Promised.*Coefficient/s);
  });

  test("stays if the new one forecasts worse, unless the user insists", async () => {
    // The night train's rows of the first weeks are another train's.
    const isWrong = (row) => row.k === 2 && row.day < first + 14;
    const spoilt = historyOf(rows.map((row) => ({ ...row, sales: row.sales * (isWrong(row) ? 8 : 1) })));
    const out = copyOf(stored);
    const fit = await calibrate(spoilt, asOf(later, { out }));
    expect([fit.rejected, readFileSync(join(out, "model.json"), "utf8")]).toEqual([
      expect.stringMatching(/is off by/),
      readFileSync(model, "utf8"),
    ]);
    expect([fit.model_file, existsSync(fit.model_file)]).toEqual([join(out, "rejected-model.json"), true]);
    expect((await calibrate(spoilt, asOf(later, { out, replace: true }))).model_file).toBe(join(out, "model.json"));
    expect(objectionTo({ converged: false })).toMatch(/converge/);
  });

  test("of an earlier release prices as before, with a warning, and one of a later release is refused", async () => {
    const oldLine = fileWith(
      "timetable.csv",
      readFileSync(network, "utf8").replaceAll("Aston", "Wolfsburg").replaceAll("Brill", "Mannheim"),
    );
    const old = join(root, "test-data/format-1/model.json");
    const options = listening({ out: folderWith(), config: { workers: 1, inputs: { model: old } } });
    expect((await run(oldLine, options)).reach_cost).toBeUndefined();
    expect(options.warnings.join()).toMatch(/earlier release.*prices it has seen/);
    const following = asOf(today, { out: folderWith(), previous: old });
    await calibrate(tickets, following);
    expect(following.warnings.join()).toMatch(/promises cannot be checked/);
    const future = join(folderWith(), "model.json");
    writeFileSync(future, JSON.stringify({ ...JSON.parse(readFileSync(model, "utf8")), format_version: 3 }));
    await expect(run(network, { out: folderWith(), config: { inputs: { model: future } } })).rejects.toThrow(/format/);
  });
});

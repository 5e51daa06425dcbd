import { Random } from "@railyield/numerics";
import { evaluate } from "@railyield/numerics/internal";
import { readSheet } from "@railyield/tables/files";
import { describe, expect, test } from "vitest";
import { fileWith, hasShared, shared } from "../../../test-data/support.ts";
import { choiceLikelihood } from "../src/choices/likelihood.ts";
import { readObservations } from "../src/estimation/observations.ts";
import { Parameters } from "../src/estimation/parameters.ts";
import { forecastDays } from "../src/history/day-forecast.ts";
import { fitChoices, fitHeadings, fitSales, fitSettings } from "../src/index.ts";
import { SalesModel } from "../src/sales/likelihood.ts";

const open = (file, settings = {}) => readSheet(file, fitHeadings(settings));
const sheetOf = (lines) => open(fileWith("data.csv", lines.join("\n")));
const estimates = (fitted, field = "estimate") =>
  Object.values(fitted.coefficients).map((coefficient) => coefficient[field]);
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

/** Periods with 40 expected customers, three products at varying prices, and one of them sometimes closed. */
function simulatedSales(seed, periods, betas = [-0.05]) {
  const random = new Random(seed);
  const lines = ["period,person,product,available,sales,price,quality"];
  for (let period = 0; period < periods; period++) {
    const rows = [0, 1, 2].map((product) => ({
      product,
      open: Number(product > 0 || random.uniform() < 0.7),
      price: random.between(5, 90),
      quality: random.uniform(),
      sales: 0,
    }));
    const wait = () => -Math.log(random.uniform());
    for (let time = wait(); time < 40; time += wait()) {
      const beta = betas[random.integer(betas.length)];
      const appeal = [...rows.map((row) => row.open * Math.exp(1.5 + beta * row.price + row.quality)), 1].map(
        (weight) => weight / -Math.log(random.uniform()),
      );
      const chosen = rows[appeal.indexOf(Math.max(...appeal))];
      if (chosen) chosen.sales++;
    }
    lines.push(
      ...rows.map(
        (row) => `${period},${period % 7},${row.product},${row.open},${row.sales},${row.price},${row.quality}`,
      ),
    );
  }
  return sheetOf(lines);
}

test("every likelihood's gradient matches finite differences", async () => {
  const sheet = await simulatedSales(1, 20);
  const settings = fitSettings.parse({
    attributes: ["price", "quality"],
    shared: ["quality"],
    chosen: "sales",
    classes: 2,
  });
  const choices = (more) => readObservations(sheet, { ...settings, ...more }, "chosen");
  const sales = readObservations(sheet, { ...settings, market: "person" }, "sales");
  const models = [
    [choices({}), 0, choiceLikelihood],
    [choices({ panel: "person", weight: "price" }), 0, choiceLikelihood],
    ...[
      ["estimated", true],
      [{ marketShare: 0.4 }, true],
      [{ marketShare: 0.4 }, false],
      ["absent", false],
    ].map(([outside, isShared]) => [
      sales,
      outside === "estimated" ? 2 : 0,
      (data, parameters) => new SalesModel(data, outside, isShared).likelihood(parameters),
    ]),
  ];
  for (const [data, extras, likelihoodOf] of models) {
    const parameters = new Parameters(data.attributes, 2, settings, extras);
    const likelihood = likelihoodOf(data, parameters);
    const theta = parameters.lower.map((_, k) => -0.02 * (1 + (k % 3)));
    const numeric = [...theta].map(
      (value, k) =>
        (evaluate(likelihood, theta.with(k, value + 1e-6)).value -
          evaluate(likelihood, theta.with(k, value - 1e-6)).value) /
        2e-6,
    );
    expect([...evaluate(likelihood, theta).gradient]).toEqual(near(numeric, 1));
  }
});

describe("choices", () => {
  const COUNTS = ["case,alternative,chosen,x,w", "1,a,30,1,2", "1,b,10,0,2"];

  test("counts and weights give the closed-form log odds and its error", async () => {
    const [counted] = fitChoices(await sheetOf(COUNTS), { attributes: ["x"] }).classes;
    expect(Object.values(counted.coefficients.x)).toEqual(
      near([Math.log(3), Math.sqrt(1 / 30 + 1 / 10), Math.sqrt(1 / 30 + 1 / 10)], 5),
    );
    const weighted = fitChoices(await sheetOf(COUNTS), { attributes: ["x"], weight: "w" });
    expect([weighted.log_likelihood, weighted.classes[0].coefficients.x.robust_std_error]).toEqual(
      near([30 * Math.log(0.75) + 10 * Math.log(0.25), counted.coefficients.x.std_error], 5),
    );
  });

  test("bounds and interactions", async () => {
    const fit = fitChoices(await sheetOf(COUNTS), {
      interactions: { xw: ["x", "w"] },
      bounds: [{ attribute: "xw", max: 0.25 }],
    });
    expect(fit.classes[0].coefficients.xw).toMatchObject({ estimate: 0.25, std_error: null });
    expect(estimates(fitChoices(await sheetOf(COUNTS), { attributes: ["x*w"] }).classes[0])).toEqual(
      near([Math.log(3) / 2], 5),
    );
  });

  const random = new Random(2);
  const rows = Array.from({ length: 200 }, (_, row) => [
    row >> 1,
    row % 2,
    Number((row >> 1) % 2 === row % 2),
    random.uniform(),
  ]);

  test.each([
    [["x", "double"], /x, double are collinear/],
    [["x", "income"], /income does not vary among the alternatives/],
    [["x", "giveaway"], /no finite estimate exists for giveaway/],
    [["x", "hint"], /no finite estimate exists for hint/],
  ])("names the trouble with %j", async (attributes, message) => {
    const sheet = await sheetOf([
      "case,alternative,chosen,x,double,income,giveaway,hint",
      ...rows.map(([id, j, chosen, x]) => [id, j, chosen, x, 2 * x + 1, id, chosen, id < 6 ? chosen : 0]),
    ]);
    expect(() => fitChoices(sheet, { attributes })).toThrow(message);
  });
});

describe("sales alone", () => {
  const settings = { attributes: ["price", "quality"], constants: false };

  test("95% intervals cover the true sensitivity and outside option about 95% of the time", async () => {
    const covered = [0, 0];
    for (let seed = 0; seed < 100; seed++) {
      const [{ coefficients, outside_utility }] = fitSales(await simulatedSales(seed, 150), settings).classes;
      for (const [k, [{ estimate, std_error }, truth]] of [
        [coefficients.price, -0.05],
        [outside_utility, -1.5],
      ].entries())
        covered[k] += Number(Math.abs(estimate - truth) < 1.96 * std_error);
    }
    for (const count of covered) expect(Math.abs(count - 95)).toBeLessThanOrEqual(5);
  });

  test("arrivals are recovered, and two classes are told apart", async () => {
    expect(fitSales(await simulatedSales(1, 2000), settings).arrival_rates.all / 40).toBeCloseTo(1, 1);
    const { classes } = fitSales(await simulatedSales(1, 3000, [-0.02, -0.15]), {
      ...settings,
      classes: 2,
      shared: ["quality"],
      starts: 3,
    });
    expect(classes.map(({ coefficients }) => coefficients.price.estimate).sort()).toEqual(near([-0.02, -0.15], 1.5));
  });

  test("a positive sensitivity and prices that hardly vary are warned of", async () => {
    expect(fitSales(await simulatedSales(1, 200, [0.01]), { ...settings, marketShare: 0.9 }).warnings.join()).toMatch(
      /is positive/,
    );
    const flat = await sheetOf(["period,product,sales,price", "1,a,20,50", "1,b,21,60", "2,a,21,50.01", "2,b,20,60"]);
    expect(fitSales(flat, { attributes: ["price"], marketShare: 0.5 }).warnings.join()).toMatch(/vary too little/);
  });
});

test("a thin market is shrunk toward similar ones, and weekday effects are found", () => {
  const market = (ticketsOn, buying) => ({
    gravity: 1,
    distance: 100,
    days: Array.from({ length: 28 }, (_, day) => ({ day: day + 4, tickets: ticketsOn(day), buying })),
  });
  const busy = [900, 1000, 1100].map((level) => market((day) => level * (day % 7 === 4 ? 1 : 0.5), 0.5));
  const { customers } = forecastDays([...busy, market((day) => (day === 0 ? 3 : 0), 1e-5)]);
  expect([customers[0][0] / 900, customers[0][4] / 1800]).toEqual(near([1, 1], 2));
  // Its own three tickets alone would say 10,000 customers a day.
  expect(customers[3][1]).toBeLessThan(1500);
});

describe.skipIf(!hasShared)("published estimates", () => {
  const metro = { attributes: ["asc_train", "asc_car", "time", "cost"] };
  const routes = { attributes: ["asc_1", "time", "cost", "headway", "changes"] };
  const fit = async (name, settings, method = fitChoices) =>
    method(await open(shared(`choice/${name}.csv`), settings), settings);

  test("Swissmetro, MNL", async () => {
    const { log_likelihood, classes } = await fit("swissmetro", metro);
    expect(log_likelihood).toBeCloseTo(-5331.252, 2);
    expect(estimates(classes[0])).toEqual(near([-0.701187, -0.154633, -1.277859, -1.08379], 4));
    expect(estimates(classes[0], "std_error")).toEqual(near([0.054874, 0.043236, 0.056883, 0.05183], 4));
    expect(estimates(classes[0], "robust_std_error")).toEqual(near([0.0826, 0.0582, 0.104, 0.0682], 3));
  });

  test("Swissmetro, two classes", async () => {
    const { log_likelihood, classes } = await fit("swissmetro", {
      ...metro,
      classes: 2,
      shared: metro.attributes,
      fixed: [{ attribute: "time", class: 1, value: 0 }],
    });
    expect([log_likelihood, classes[0].share, ...estimates(classes[1])]).toEqual(
      near([-5208.498, 0.250792, -0.397586, 0.124605, -2.797932, -1.264065], 3),
    );
  });

  test("Swiss routes, MNL", async () => {
    const { log_likelihood, classes } = await fit("swiss-routes", routes);
    expect([log_likelihood, ...estimates(classes[0])]).toEqual(
      near([-1665.62, -0.015873, -0.059752, -0.131732, -0.037447, -1.152118], 3),
    );
  });

  test("Swiss routes, two classes per person: the published peak is reached, and a slightly higher one", async () => {
    const { log_likelihood, local_maxima, classes } = await fit("swiss-routes", {
      ...routes,
      classes: 2,
      panel: "person",
    });
    const published = local_maxima.find((peak) => Math.abs(peak.log_likelihood + 1551.589) < 0.01);
    expect(Math.min(...published.shares)).toBeCloseTo(0.306, 3);
    expect(log_likelihood).toBeGreaterThan(-1551.589);
    // The higher peak's likelihood, worked out afresh from the file.
    const sheet = await open(shared("choice/swiss-routes.csv"));
    const [, person, , chosen, ...x] = sheet.headings.map((_, column) => sheet.numbers(column));
    const people = new Map();
    for (let row = 0; row < sheet.rowCount; row += 2) {
      const advantage = (fitted) =>
        (chosen[row] ? 1 : -1) *
        estimates(fitted).reduce((sum, taste, a) => sum + taste * (x[a][row] - x[a][row + 1]), 0);
      people.set(
        person[row],
        classes.map((fitted, c) => (people.get(person[row])?.[c] ?? fitted.share) / (1 + Math.exp(-advantage(fitted)))),
      );
    }
    expect([...people.values()].reduce((sum, [a, b]) => sum + Math.log(a + b), 0)).toBeCloseTo(log_likelihood, 6);
  });

  test("censored sales", async () => {
    const { classes, arrivals } = await fit("censored-sales", { marketShare: 0.7 }, fitSales);
    expect(Object.values(classes[0].weights)).toEqual(near([0.94086, 0.77122, 0.3582, 0.20531, 0.05774], 4));
    expect(arrivals).toBeCloseTo(726.27, 1.5);
  });

  test("hotel bookings, by naming the columns", async () => {
    const result = await fit(
      "hotel-sales",
      { case: "Booking_ID", alternative: "Room_Type", sales: "Purchase", attributes: ["Price"] },
      fitSales,
    );
    expect([result.classes[0].coefficients.Price.estimate, result.outside_option, result.arrivals]).toEqual([
      expect.closeTo(-0.014852, 5),
      "unknown",
      null,
    ]);
  });
});

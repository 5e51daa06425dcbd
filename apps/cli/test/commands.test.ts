import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { example, fileWith, folderWith, isOnPath, root, sum, twoTrains } from "../../../test-data/support.ts";
import { json, railyield, tablesIn } from "./command.ts";

const run = folderWith();
let result;
beforeAll(() => {
  result = json("run", example(), "--top", "20", "--out", run);
});

test("run prices the example within its bound, and says what it assumed", () => {
  expect(result).toMatchObject({
    status: "optimal",
    gap: expect.closeTo(result.upper_bound / result.revenue - 1, 9),
    schedule: { trains: 40 },
    itineraries_priced: result.network.itineraries,
  });
  expect(result.gap).toBeGreaterThan(0);
  expect(result.assumptions.join()).toMatch(/Market sizes are assumed.*Fares are assumed/);
  expect(readFileSync(join(run, "price_list.csv"), "utf8").split("\n")).toHaveLength(result.offers + 2);
});

test.each(["arrow", "csv", "parquet"])("the stages one by one give the same prices, through %s", (format) => {
  const [folder, other] = [folderWith(), folderWith()];
  expect(json("ingest", example(), "--out", folder, "--format", format)).toMatchObject({
    trains: 40,
    stations: 25,
    legs: 274,
  });
  expect(json("network", folder, "--format", format)).toEqual(result.network);
  expect(json("forecast", folder, "--top", "20", "--format", format, "--out", other)).toEqual(result.forecast);
  expect(json("price", other, "--format", format).revenue).toBe(result.revenue);
  expect(tablesIn(other)["price_list.csv"]).toBe(tablesIn(run)["price_list.csv"]);
});

test("a run's six problem tables are a bare problem with the same optimum, also from a warm start", () => {
  const bare = folderWith();
  json("export", run, "--table", "offers,segments,choices,resources,usage,price_rules", "--out", bare);
  expect(json("price", bare).revenue / result.revenue).toBeCloseTo(1, 4);
  expect(json("price", bare, "--warm-start", bare, "--format", "csv").revenue / result.revenue).toBeCloseTo(1, 4);
});

test("options override the configuration, whose paths start from its folder", () => {
  const folder = folderWith({
    "sizes.csv": "origin,destination,size\nUlm,Köln,100\nKöln,Ulm,90\nBerlin,Köln,80\n",
    "config.json": '{"inputs": {"demand": "sizes.csv"}, "forecast": {"top": 1}}',
  });
  const markets = (...more) =>
    json("forecast", run, "--config", join(folder, "config.json"), "--out", folderWith(), ...more).markets;
  expect([markets(), markets("--top", "2")]).toEqual([1, 2]);
});

test("a seed gives the same simulation on one worker and on two, with a policy of the user's", () => {
  const policy = fileWith(
    "half.mjs",
    "export default { name: 'half', start: ({ problem }) => ({ plan: (_, prices) => prices.set(problem.offers.max_price.map((fare) => fare / 2)) }) };",
  );
  const simulate = (workers, seed) =>
    json(
      "simulate",
      run,
      "--replications",
      "3",
      "--forecast",
      "imperfect",
      "--policy-module",
      policy,
      "--workers",
      workers,
      "--seed",
      seed,
      "--out",
      folderWith(),
    );
  const single = simulate("1", "5");
  expect(Object.keys(single.policies)).toEqual(["network", "discount", "emsrb", "half"]);
  expect(simulate("2", "5")).toEqual(single);
  expect(simulate("2", "6").policies.network.revenue).not.toBe(single.policies.network.revenue);
});

test("the split bound is the same on one worker and on two", () => {
  const bound = (workers) =>
    json(
      "run",
      example(),
      "--top",
      "all",
      "--periods",
      "all",
      "--bound",
      "split",
      "--workers",
      workers,
      "--out",
      folderWith(),
    ).upper_bound;
  expect(bound("2")).toBe(bound("1"));
});

test("explain adds up, and diff finds nothing between equal runs", () => {
  const [{ price, parts }] = json("explain", run, "--from", "hannov", "--to", "fuld", "--at", "8:00").prices;
  expect([parts[0].kind, sum(parts.map(({ amount }) => amount))]).toEqual(["willingness", expect.closeTo(price, 2)]);
  expect(json("diff", run, run)).toMatchObject({ prices_changed: 0, markets: [], itineraries_added: 0 });
});

describe("bad input exits 2 with one line", () => {
  const problem = (change) =>
    folderWith({
      "offers.csv": "offer_id,min_price,max_price\na,1,9\nb,1,9\n",
      "segments.csv": "segment_id,size,outside_attraction\ns,1,1\n",
      "choices.csv": "segment_id,offer_id,utility,price_sensitivity\ns,a,0,-1\n",
      ...change,
    });
  const choices = (row) => ({ "choices.csv": `segment_id,offer_id,utility,price_sensitivity\ns,a,0,-1\n${row}\n` });
  const damaged = (name, change) => {
    const folder = folderWith();
    cpSync(run, folder, { recursive: true });
    writeFileSync(join(folder, name), change(readFileSync(join(folder, name))));
    return folder;
  };

  test.each([
    [
      /choices.csv, row 3, column price_sensitivity: 0.1 must be below zero/,
      () => ["price", problem(choices("s,b,0,0.1"))],
    ],
    [/choices.csv, row 3, column offer_id: "c" is not an id in offers/, () => ["price", problem(choices("s,c,0,-1"))]],
    [/choices.csv, row 3, column utility: .*NaN/, () => ["price", problem(choices("s,b,NaN,-1"))]],
    [
      /price_rules.csv, row \d: the rules contradict each other/,
      () => ["price", problem({ "price_rules.csv": "lower_offer_id,higher_offer_id,gap\na,b,1\nb,a,0\n" })],
    ],
    [/ladder can only be applied to a run folder/, () => ["price", problem(), "--ladder", "10"]],
    [
      /legs.arrow: the Arrow file is damaged or cut short/,
      () => ["price", damaged("legs.arrow", (bytes) => bytes.subarray(0, 900))],
    ],
    [
      /manifest.json: format version 9 is newer/,
      () => ["report", damaged("manifest.json", () => '{"format_version": 9}')],
    ],
    [/table stations is missing; `railyield ingest` writes it/, () => ["network", folderWith()]],
    [
      /feed.zip: the zip file is damaged or cut short/,
      () => ["ingest", fileWith("feed.zip", "PK\x03\x04abc"), "--out", folderWith()],
    ],
    [/nowhere.csv: no such file/, () => ["run", "nowhere.csv", "--out", folderWith()]],
    [/--top -3: /, () => ["forecast", run, "--top", "-3"]],
    [/--method best: /, () => ["price", run, "--method", "best"]],
    [
      /c.json: .*Unrecognized key: "tpo"/,
      () => ["forecast", run, "--config", fileWith("c.json", '{"forecast": {"tpo": 1}}')],
    ],
    [/unknown station "Atlantis"/, () => ["explain", run, "--from", "Atlantis", "--to", "Ulm"]],
    [
      /overrides conflict: .*o.csv, row 2.*o.csv, row 3/,
      () => ["price", run, "--overrides", fileWith("o.csv", "action,price\nfloor,60\ncap,40\n")],
    ],
  ])("%s", (message, args) => {
    const { status, stdout, stderr } = railyield(...args());
    expect([status, stdout, stderr.trim().split("\n").length]).toEqual([2, "", 1]);
    expect(stderr).toMatch(message);
  });

  test("and a run that fails halfway leaves the earlier one whole", () => {
    const before = tablesIn(run);
    const fares = fileWith("fares.csv", "origin,destination,max_price\nRoma,Milano,9\n");
    expect(railyield("run", twoTrains, "--out", run, "--fares", fares).status).toBe(2);
    expect(tablesIn(run)).toEqual(before);
  });
});

describe("exports keep text as text", () => {
  const folder = folderWith();
  beforeAll(() =>
    json(
      "run",
      fileWith("t.tsv", readFileSync(twoTrains, "utf8").replace("Berlin", "=1+1").replace("Koeln", "O'Hare; x")),
      "--top",
      "all",
      "--out",
      folder,
    ),
  );

  test("in CSV", () => {
    json("export", folder, "--table", "price_list");
    expect(readFileSync(join(folder, "export/price_list.csv"), "utf8")).toContain(
      `\n'=1+1,"O'Hare; x",08:30,15:05,ICE279 + ICE108,Mannheim,second,`,
    );
  });

  test.skipIf(!isOnPath("glpsol"))("in AMPL data, which glpsol loads", () => {
    json("export", folder, "--format", "ampl");
    const show = (name, statement) => {
      // glpsol reads AMPL's sets and parameters, but not a nonlinear model.
      const [declarations] = readFileSync(join(folder, `export/${name}.mod`), "utf8").split(/^var /m);
      const { status, stdout } = spawnSync(
        "glpsol",
        [
          "--check",
          "-m",
          fileWith("check.mod", `${declarations}\n${statement}\nend;\n`),
          "-d",
          join(folder, `export/${name}.dat`),
        ],
        { encoding: "utf8" },
      );
      expect(status, stdout).toBe(0);
      return stdout;
    };
    const network = show(
      "network",
      'printf {s in STATIONS} "<%s>", station_name[s]; printf "%d %d %d\\n", card(ITINERARIES), card(LEG_USE), card(CONTAINMENTS);',
    );
    expect(network).toMatch(/<=1\+1>.*<O'Hare; x>100 438 168/);
    expect(
      show("problem", 'printf "%d %d %d\\n", card(OFFERS), card(RULES), sum {(j, r) in USAGE} units[j, r];'),
    ).toContain(`400 ${2 * (2 * 168 + 100)} ${4 * 438}`);
  });
});

test("a run folder, model and configuration of format version 1 open whole", () => {
  const stored = join(root, "test-data/format-1");
  const { revenue } = JSON.parse(readFileSync(join(stored, "run/manifest.json"), "utf8")).stages.pricing.summary;
  const tables = Object.keys(tablesIn(join(stored, "run"))).filter((name) => name.endsWith(".arrow"));
  expect(json("export", join(stored, "run"), "--out", folderWith()).files).toHaveLength(tables.length);
  expect(json("diff", join(stored, "run"), join(stored, "run")).revenue.before).toBeCloseTo(revenue, 6);
  expect(json("report", join(stored, "run"), "--out", folderWith()).bytes).toBeGreaterThan(100_000);
  expect(json("price", join(stored, "run"), "--out", folderWith()).revenue / revenue).toBeCloseTo(1, 3);
  expect(
    json("forecast", join(stored, "run"), "--config", join(stored, "config.json"), "--out", folderWith()).markets,
  ).toBe(2);
});

test("a fit that forecasts worse than the model in its folder exits with 1, and that model goes on predicting", () => {
  const [past, out] = [folderWith(), folderWith()];
  json("run", example(), "--top", "1", "--out", past);
  json("simulate", past, "--history", "42", "--format", "csv");
  const history = join(past, "sales_history.csv");
  json("calibrate", history, "--network", past, "--out", out);
  const [head, ...rows] = readFileSync(history, "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  const sales = head.indexOf("sales");
  const textOf = (lines) => lines.map((line) => `${line.join()}\n`).join("");
  const spoilt = rows.map((row, k) => row.with(sales, row[sales] * (k < rows.length / 3 ? 9 : 1)));
  const { status, stdout } = railyield(
    "calibrate",
    fileWith("spoilt.csv", textOf([head, ...spoilt])),
    "--network",
    past,
    "--out",
    out,
  );
  expect([status, stdout]).toEqual([1, expect.stringMatching(/Not taken.*--replace/)]);

  const lastDay = rows.slice(-rows.length / 42);
  const offers = fileWith("offers.csv", textOf([head, ...lastDay].map((row) => row.toSpliced(sales, 1))));
  const model = join(out, "model.json");
  const predicted = json(
    "predict",
    offers,
    "--network",
    past,
    "--model",
    model,
    "--today",
    "2029-06-01",
    "--out",
    folderWith(),
  );
  expect(predicted.expected_sales / sum(lastDay.map((row) => Number(row[sales])))).toBeCloseTo(1, 0.2);
});

test("a rule that was switched off stays off when the folder is priced again, and --no-compact beats the configuration", () => {
  const out = folderWith();
  const config = fileWith("config.json", JSON.stringify({ compact: true }));
  const first = json(
    "run",
    example(),
    "--top",
    "2",
    "--no-class-rule",
    "--no-compact",
    "--config",
    config,
    "--out",
    out,
  );
  expect(Object.keys(tablesIn(out))).toContain("utilities.arrow");
  expect(json("price", out)).toMatchObject({ revenue: first.revenue, kept: ["pricing.tariff"] });
});

import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { fileWith, folderWith, root, sum } from "../../../test-data/support.ts";
import { isFeed, Owner, openFeed, RunFolder, removeDeadDrafts, temporaryName } from "../src/files/index.ts";
import { readTable } from "../src/files/read.ts";
import { column, createTable, defineTable, scheduleTables } from "../src/index.ts";
import { InputError } from "../src/input-error.ts";
import { inputTables } from "../src/schemas/inputs.ts";
import { planTables, solutionTables } from "../src/schemas/pricing.ts";

const { classes } = scheduleTables;
const set = { classes };
const stage = (name, more) => ({
  set,
  tables: { classes: createTable(classes, { name: [name] }) },
  format: "csv",
  record: { assumptions: [name] },
  ...more,
});

test("a run that fails leaves the earlier one whole, and one that succeeds takes its place", async () => {
  const path = folderWith({ "notes.txt": "mine" });
  await RunFolder.replace(path, (folder) =>
    folder.write("schedule", stage("old", { documents: { "page.html": "old" } })),
  );
  const failing = async (folder) => {
    await folder.write("schedule", stage("half"));
    throw new Error("stopped");
  };
  await expect(RunFolder.replace(path, failing)).rejects.toThrow("stopped");
  expect((await RunFolder.open(path)).assumptions()).toEqual(["old"]);
  await RunFolder.replace(path, (folder) => folder.write("schedule", stage("new", { format: "arrow" })));
  expect(readdirSync(path).sort()).toEqual(["classes.arrow", "manifest.json", "notes.txt"]);
});

test("kept copies outlast a stage, attachments go with it, and another folder can adopt it", async () => {
  const folder = await RunFolder.open(folderWith());
  await folder.keep({ "kept-fares.csv": fileWith("fares.csv", "a") }, { day: 3 });
  await folder.write("schedule", stage("one"));
  await folder.attach("page.html", "one");
  await folder.write("schedule", stage("two"));
  expect([folder.kept, existsSync(join(folder.path, "page.html"))]).toEqual([
    { files: ["kept-fares.csv"], notes: { day: 3 } },
    false,
  ]);
  const other = await RunFolder.open(folderWith());
  await other.adopt(folder, "schedule", set);
  expect((await other.read(set)).classes.name).toEqual(["two"]);
});

test("a table that the user has edited is noticed, and never overwritten", async () => {
  const folder = await RunFolder.open(folderWith());
  await folder.write("schedule", stage("ours"));
  expect(await folder.replacedFiles("schedule", set)).toEqual({});
  writeFileSync(join(folder.path, "classes.csv"), "class_id,name\n0,theirs\n");
  expect(Object.keys(await folder.replacedFiles("schedule", set))).toEqual(["classes.csv"]);
  await expect(folder.write("schedule", stage("again"))).rejects.toThrow(/changed after railyield wrote it/);
  expect((await folder.read(set)).classes.name).toEqual(["theirs"]);
});

test("a loose file is ours only as we wrote it, or as the first release began it", async () => {
  const path = folderWith({ "report.html": "<title>railyield report</title>", "model.json": "{}" });
  await (await Owner.of(path)).write("history.csv", "a");
  const owner = await Owner.of(path);
  expect(await Promise.all(["history.csv", "report.html", "model.json"].map((name) => owner.owns(name)))).toEqual([
    true,
    true,
    false,
  ]);
  await expect(owner.check(["MODEL.json"])).rejects.toThrow(/did not write this file/);
  await expect(owner.check(["history.csv"], [join(path, "history.csv")])).rejects.toThrow(/is an input/);
  const bare = await RunFolder.open(path);
  rmSync(join(path, "report.html"));
  await bare.attach("report.html", "new");
  expect(readFileSync(join(path, "report.html"), "utf8")).toBe("new");
});

test("drafts go once their process is dead", async () => {
  const path = folderWith();
  const living = temporaryName(join(path, "a"));
  for (const name of [living, living.replace(`-${process.pid}-`, "-4194303-")]) writeFileSync(name, "");
  await removeDeadDrafts(path);
  expect(readdirSync(path).map((name) => join(path, name))).toEqual([living]);
});

test("a feed is found in a subfolder, and a zip of one table is none", async () => {
  const stops = defineTable({ name: "stops", description: "", columns: { stop_id: column.text("") } });
  const path = folderWith({ "gtfs/stop_times.txt": "trip_id\n", "gtfs/STOPS.txt": "stop_id\n007\n" });
  expect((await (await openFeed(path)).read(stops)).stop_id).toEqual(["007"]);
  const zipped = fileWith("fares.zip", zipSync({ "fares.csv": strToU8("a") }));
  expect([await isFeed(path), await isFeed(zipped), await isFeed("fares.csv")]).toEqual([true, false, false]);
  await expect(openFeed(folderWith({ "a/stop_times.txt": "", "b/stop_times.txt": "" }))).rejects.toThrow(
    /several feeds/,
  );
});

describe("a folder of format 1", () => {
  const open = (path) => RunFolder.open(join(root, "test-data/format-1", path));

  test("of the first release gets its facts, and its sales in the price list", async () => {
    const folder = await open("run");
    expect(folder.kept.notes).toMatchObject({ settings: { pricing: {} } });
    const { prices, itinerary_prices: list } = await folder.read({ ...solutionTables, ...planTables });
    expect(sum(list.expected_sales.filter((sold) => sold >= 0))).toBeCloseTo(sum(prices.expected_sales), 6);
  });

  test("of the second gets each train's service day, and which limits are decisions", async () => {
    const folder = await open("batch/2030-03-06");
    const { trains } = await folder.read(scheduleTables);
    expect([...trains.service_day]).toEqual([0, 0, 0, -1]);
    expect(folder.record("forecast").summary.size_assumptions).toHaveLength(1);
    const [plan] = readdirSync(join(root, "test-data/format-1/batch/service/plans"));
    const { price_limits: limits } = await (await open(`batch/service/plans/${plan}`)).read({
      price_limits: planTables.price_limits,
    });
    expect(new Set(limits.is_decision)).toEqual(new Set([1]));
  });
});

test("bad input is known as such by a second copy of the package", async () => {
  const second = await import("../dist/index.js");
  expect(second.InputError).not.toBe(InputError);
  expect(new second.InputError("wrong")).toBeInstanceOf(InputError);
  expect(new Error("wrong")).not.toBeInstanceOf(InputError);
});

test.each(["train_type", "Valid from", "weekday"])(
  "an unknown column %s of rivals’ fares is refused, as it would select rows",
  async (heading) => {
    const fares = (column) =>
      readTable(
        inputTables.competitors,
        fileWith("c.csv", `origin,destination,mode,price,minutes,${column}\nA,B,car,9,60,x\n`),
      );
    await expect(fares(heading)).rejects.toThrow(/could apply more widely/);
    expect((await fares("colour")).source.remarks).toHaveLength(1);
  },
);

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as arrow from "apache-arrow";
import fc from "fast-check";
import { zipSync } from "fflate";
import { parquetWriteBuffer } from "hyparquet-writer";
import { compressFrameSync } from "lz4-napi";
import { expect, test } from "vitest";
import { fileWith, folderWith, runs, sum } from "../../../test-data/support.ts";
import { openFeed, RunFolder, readTable, writeTable } from "../src/files/index.ts";
import { loadZstd, unpackZstd } from "../src/files/zstd.ts";
import {
  createTable,
  createTables,
  fromArrow,
  InputError,
  inputTables,
  problemTables,
  scheduleTables,
  solutionTables,
  toArrow,
} from "../src/index.ts";

const { stations } = scheduleTables;
const FORMATS = ["arrow", "csv", "parquet"];

test.each(FORMATS)("any text and number survives %s", async (format) => {
  const name = fc.oneof(
    fc.constantFrom("=1+1", "O'Hare; x", '"', "'=x", "-5", "@a,b", "a\nb", "NA"),
    fc.string({ unit: "grapheme-ascii", minLength: 1 }).filter((text) => text === text.trim()),
  );
  const file = join(folderWith(), `stations.${format}`);
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(name, fc.double({ min: 1e-9, max: 1e9 })), { maxLength: 6 }), async (rows) => {
      const table = createTable(stations, {
        name: rows.map(([text]) => text),
        latitude: rows.map(([, value]) => value),
      });
      await writeTable(stations, table, file);
      expect(await readTable(stations, file)).toMatchObject(table);
    }),
    { numRuns: runs(60) },
  );
});

test("CSV cells cannot run as formulas", async () => {
  const file = join(folderWith(), "stations.csv");
  await writeTable(stations, createTable(stations, { name: ["=1+1", "O'Hare; x"] }), file);
  expect(readFileSync(file, "utf8")).toMatch(/^0,'=1\+1,.*\n1,"O'Hare; x",/m);
});

test("Arrow conversion shares numeric memory", () => {
  const table = createTable(problemTables.resources, { capacity: [1, 2] });
  expect(fromArrow(problemTables.resources, toArrow(problemTables.resources, table)).capacity.buffer).toBe(
    table.capacity.buffer,
  );
});

/** A Zstandard frame of run-length blocks: valid, and shorter than data with long runs. */
function zstdRuns(data) {
  const frame = [0x28, 0xb5, 0x2f, 0xfd, 0xa0, ...new Uint8Array(Uint32Array.of(data.length).buffer)];
  for (let at = 0, end = 0; at < data.length; at = end) {
    while (end < data.length && data[end] === data[at]) end++;
    frame.push(
      ...new Uint8Array(Uint32Array.of(((end - at) << 3) | 2 | Number(end === data.length)).buffer).subarray(0, 3),
      data[at],
    );
  }
  return Uint8Array.from(frame);
}

test.each([
  ["file", "LZ4_FRAME"],
  ["stream", "LZ4_FRAME"],
  ["file", "ZSTD"],
  ["stream", "ZSTD"],
  ["stream", undefined],
])("Arrow %s with %s, 64-bit integers, dictionary and large strings", async (layout, codec) => {
  const count = 3000;
  const table = new arrow.Table({
    origin: arrow.vectorFromArray(Array(count).fill("Köln"), new arrow.Dictionary(new arrow.Utf8(), new arrow.Int32())),
    destination: arrow.vectorFromArray(Array(count).fill("zzzzzzzzzzzz"), new arrow.LargeUtf8()),
    min_price: arrow.vectorFromArray(
      Array.from({ length: count }, (_, k) => (k === 1 ? null : 0)),
      new arrow.Float32(),
    ),
    max_price: arrow.vectorFromArray(
      Array.from({ length: count }, (_, k) => (k === 2 ? 7n : 0n)),
      new arrow.Int64(),
    ),
  });
  if (codec)
    arrow.compressionRegistry.set(arrow.CompressionType[codec], {
      encode: codec === "ZSTD" ? zstdRuns : (data) => compressFrameSync(Buffer.from(data)),
    });
  const bytes = arrow.tableToIPC(table, layout, codec ? arrow.CompressionType[codec] : null);
  expect(bytes.length < 60_000).toBe(Boolean(codec));
  const read = await readTable(inputTables.fares, fileWith("fares.arrow", bytes));
  expect([
    read.origin[count - 1],
    read.destination[0],
    read.min_price[0],
    read.min_price[1],
    read.max_price[2],
  ]).toEqual(["Köln", "zzzzzzzzzzzz", 0, NaN, 7]);
});

test("LZ4 frames with block checksums, as polars writes them", async () => {
  const encode = (data) => compressFrameSync(Buffer.from(data), { blockChecksums: true, contentChecksum: true });
  arrow.compressionRegistry.set(arrow.CompressionType.LZ4_FRAME, { encode });
  const table = arrow.tableFromArrays({
    capacity: new Float64Array(90_000).fill(7),
    resource_id: Int32Array.from(Array(90_000).keys()),
  });
  const bytes = arrow.tableToIPC(table, "file", arrow.CompressionType.LZ4_FRAME);
  expect(sum((await readTable(problemTables.resources, fileWith("r.arrow", bytes))).capacity)).toBe(630_000);
});

test("Zstandard frames one after another, and without a stated length", async () => {
  const codec = await loadZstd();
  const unstated = Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd, 0, 0x50, 0x03, 0x20, 0, 9);
  const bytes = unpackZstd(codec, Buffer.concat([codec.compress(Buffer.from("ab"), 1), unstated]), () => undefined);
  expect([bytes.length, bytes[0], bytes[1025]]).toEqual([1026, 97, 9]);
});

test("Parquet with 64-bit ids in any order", async () => {
  const columnData = [
    { name: "resource_id", data: [1n, 0n], type: "INT64" },
    { name: "capacity", data: [5, 9], type: "INT32" },
  ];
  expect(
    (
      await readTable(
        problemTables.resources,
        fileWith("r.parquet", new Uint8Array(parquetWriteBuffer({ columnData }))),
      )
    ).capacity,
  ).toEqual(Float64Array.of(9, 5));
});

test.each(["arrow", "parquet"])("a %s file cut short anywhere is bad input", async (format) => {
  const file = join(folderWith(), `stations.${format}`);
  await writeTable(stations, createTable(stations, { name: ["A", "B"] }), file);
  const bytes = readFileSync(file);
  for (let length = 0; length < bytes.length; length += 23) {
    writeFileSync(file, bytes.subarray(0, length));
    await expect(readTable(stations, file)).rejects.toThrow(InputError);
  }
});

test("a zip that is cut short, corrupt or too large when unpacked is refused", async () => {
  const zip = Buffer.from(
    zipSync(
      { "stop_times.txt": Buffer.from("x"), "stations.txt": Buffer.from("station_id,name\n0,Abcdef\n") },
      { level: 0 },
    ),
  );
  await expect(openFeed(fileWith("f.zip", zip.subarray(0, zip.length - 30)))).rejects.toThrow(/damaged or cut short/);
  const corrupt = await openFeed(
    fileWith("f.zip", Buffer.from(zip.toString("latin1").replace("Abcdef", "Abcdeg"), "latin1")),
  );
  await expect(corrupt.read(stations)).rejects.toThrow(/wrong checksum/);
  const bomb = Buffer.from(zipSync({ "stop_times.txt": Buffer.alloc(1000) }));
  bomb.writeUInt32LE(2 ** 31, bomb.indexOf("PK\x01\x02", 0, "latin1") + 24);
  await expect(openFeed(fileWith("f.zip", bomb))).rejects.toThrow(/unpacks to 2048 MiB, above the limit of 1024 MiB/);
});

const PROBLEM = {
  "offers.csv": "offer_id,min_price,max_price\n007,1,2\n7,3,4\n",
  "segments.csv": "segment_id,size,outside_attraction\n1,10,1\n0,20,1\n",
  "choices.csv": "segment_id,offer_id,utility,price_sensitivity\n1,7,0,-1\n",
};

test("ids are opaque text, rows come in any order, and results keep the user's ids", async () => {
  const folder = await RunFolder.open(folderWith(PROBLEM));
  const problem = await folder.read(problemTables);
  expect([
    problem.choices.offer_id[0],
    problem.segments.size[problem.choices.segment_id[0]],
    problem.usage.rowCount,
  ]).toEqual([1, 10, 0]);
  await folder.write("pricing", {
    set: solutionTables,
    tables: createTables(solutionTables, { prices: { offer_id: [0, 1], price: [2, 4] } }),
    format: "csv",
    record: {},
    related: problem,
  });
  expect(readFileSync(join(folder.path, "prices.csv"), "utf8")).toMatch(/\n007,2,.*\n7,4,/);
});

test("a stage replaces its own and later files, never the user's, and a failure loses nothing", async () => {
  const path = folderWith({ "notes.txt": "mine" });
  const folder = await RunFolder.open(path);
  const write = (target, stage, name, format) =>
    target.write(stage, {
      set: { [name]: scheduleTables[name] },
      tables: { [name]: createTable(scheduleTables[name]) },
      format,
      record: {},
    });
  await write(folder, "schedule", "stations", "arrow");
  await write(folder, "pricing", "trains", "arrow");
  await write(folder, "schedule", "stations", "csv");
  const failing = RunFolder.replace(path, (draft) =>
    write(draft, "schedule", "classes", "csv").then(() => Promise.reject(new Error("halfway"))),
  );
  await expect(failing).rejects.toThrow("halfway");
  expect(readdirSync(path).sort()).toEqual(["manifest.json", "notes.txt", "stations.csv"]);
});

test.each([
  [{ "manifest.json": '{"format_version": 3}' }, /format version 3 is newer/],
  [
    { "manifest.json": '{"format_version": 1, "stages": {"pricing": {"files": ["../x"]}}}' },
    /must be a plain file name/,
  ],
  [{ "offers.csv": PROBLEM["offers.csv"] }, /table segments is missing/],
  [{ ...PROBLEM, "offers.arrow": "" }, /table offers is here twice/],
])("a folder that cannot be trusted is refused: %#", async (files, message) => {
  await expect(RunFolder.open(folderWith(files)).then((folder) => folder.read(problemTables))).rejects.toThrow(message);
});

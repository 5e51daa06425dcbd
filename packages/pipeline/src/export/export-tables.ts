import { join } from "node:path";
import {
  type Definition,
  FORMAT_VERSION,
  InputError,
  inputTables,
  NameIndex,
  networkTables,
  problemTables,
  type Table,
} from "@railyield/tables";
import { Owner, RunFolder, tableContent } from "@railyield/tables/files";
import { type Context, formatOf, type Options, withContext } from "../context.ts";
import { readTables } from "../folders.ts";
import { requireCurrent } from "../lineage.ts";
import { isSameFolder } from "../output.ts";
import { Pilots } from "../pilot/pilots.ts";
import { readPricedRun, replacedPricing } from "../priced-run.ts";
import type { ExportResult } from "../results/insight.ts";
import { NAMING_TABLES, STAGE_TABLES, stageOf } from "../stage-tables.ts";
import { priceListFiles } from "../stages/pricing.ts";
import { NETWORK_MODEL, networkData, PROBLEM_MODEL, problemData } from "./ampl.ts";
import { exportControls } from "./controls.ts";

const PRICE_LIST = "price_list";
const OUR_PRICES = ["prices", "itinerary_prices", "product_prices", "price_parts"];

const WITHOUT_PROBLEM = "`--lean` has stored this day without the problem that `railyield price DAY --out DIR` writes";

async function amplFiles({ warn }: Context, folder: RunFolder): Promise<Record<string, string | Iterable<string>>> {
  const hasProblem = await folder.find(problemTables.offers);
  const hasNetwork = !hasProblem || (await folder.find(networkTables.itineraries));
  if (hasProblem) await requireCurrent(folder, "pricing");
  else if (folder.record("pricing")?.summary.offers) warn([`${WITHOUT_PROBLEM}, so only the network is exported`]);
  if (folder.record("pricing")?.summary.products)
    throw new InputError("the AMPL model knows one price for a seat, and this run has fare products or reductions", {
      file: folder.path,
    });
  return {
    ...(hasNetwork && {
      "network.mod": NETWORK_MODEL,
      "network.dat": networkData(await readTables(folder, { ...NAMING_TABLES, ...networkTables })),
    }),
    ...(hasProblem && { "problem.mod": PROBLEM_MODEL, "problem.dat": problemData(await folder.read(problemTables)) }),
  };
}

async function writeFiles(
  out: Owner,
  files: Record<string, string | Iterable<string | Uint8Array>>,
): Promise<string[]> {
  await out.check(Object.keys(files));
  for (const [name, content] of Object.entries(files)) await out.write(name, content);
  return Object.keys(files);
}

async function convertTables(context: Context, folder: RunFolder, out: Owner, names?: string[]): Promise<string[]> {
  const format = formatOf(context, "csv");
  const present = new Map<string, Definition>();
  for (const definition of [
    ...Object.values(STAGE_TABLES).flatMap((set) => Object.values<Definition>(set)),
    inputTables.sales_history,
  ])
    if (await folder.has(definition)) present.set(definition.name, definition);
  if (present.size === 0) throw new InputError("the folder holds no tables", { file: folder.path });
  const known = [...present.keys(), ...(present.has("itinerary_prices") ? [PRICE_LIST] : [])];
  const isLean = present.has("prices") && !present.has("offers");
  if (isLean && names?.some((name) => Object.hasOwn(problemTables, name.toLowerCase())))
    throw new InputError(WITHOUT_PROBLEM, { file: folder.path });
  const index = new NameIndex(known, "table");
  const asked = names?.map((name) => known[index.one(name)]) ?? [...present.keys()];
  const hasControl =
    present.has("legs") &&
    (await Pilots.controlIn(folder.path, await folder.read({ ...NAMING_TABLES, legs: networkTables.legs })));
  const withheld = hasControl ? asked.filter((name) => OUR_PRICES.includes(name)) : [];
  const wanted =
    withheld.length > 0 ? [...new Set([...asked.filter((name) => !withheld.includes(name)), PRICE_LIST])] : asked;
  if (withheld.length > 0)
    context.warn([
      `this day has control departures of a pilot, so price_list, which marks them, takes the place of ${withheld.join(", ")}`,
    ]);
  await out.check([...wanted.map((name) => `${name}.${name === PRICE_LIST ? "csv" : format}`), "export.json"]);
  const stages = new Set(wanted.map(stageOf));
  for (const stage of stages) if (stage) await requireCurrent(folder, stage);
  if (folder.record("pricing")?.summary.products && wanted.includes("choices"))
    context.warn(["the tables offers, segments and choices leave out the fare products and reductions"]);
  const replaced = stages.has("pricing") && (await replacedPricing(folder));
  if (replaced) context.warn([replaced]);

  const related: Record<string, Table<Definition>> = {};
  const load = async (definition: Definition): Promise<Table<Definition>> => {
    for (const { target = "" } of Object.values(definition.columns)) {
      const other = present.get(target);
      if (other && other !== definition) await load(other);
    }
    related[definition.name] ??= (await folder.read({ [definition.name]: definition }, related))[definition.name];
    return related[definition.name];
  };
  const files: string[] = [];
  for (const name of wanted) {
    context.control.onProgress?.("tables", files.length, wanted.length);
    const definition = present.get(name);
    if (definition) {
      await out.write(`${name}.${format}`, await tableContent(definition, await load(definition), format, related));
      files.push(`${name}.${format}`);
    } else
      files.push(...(await writeFiles(out, await priceListFiles(await readPricedRun(folder, context.warn), "all"))));
  }
  // CSV has no place for a format version.
  const manifest = { format_version: FORMAT_VERSION, versions: context.versions, assumptions: folder.assumptions() };
  await out.write("export.json", `${JSON.stringify(manifest, null, 2)}\n`);
  return files;
}

/** Writes a folder's `tables`, or all of them, in another format. The format `ampl` gives its network and problem, and `controls` the booking limits and bid prices of a run or a batch. */
export function exportTables(path: string, options: Options & { tables?: string[] } = {}): Promise<ExportResult> {
  return withContext(options, async (context) => {
    if (context.format?.toLowerCase() === "controls") return exportControls(context, path);
    const folder = await RunFolder.open(path);
    const out = context.out ?? join(path, "export");
    const isAmpl = context.format?.toLowerCase() === "ampl";
    if (!isAmpl && (await isSameFolder(out, path)))
      throw new InputError("a folder holds each table once; export into another one", { file: out });
    const owner = await Owner.of(out);
    const names = isAmpl
      ? await writeFiles(owner, await amplFiles(context, folder))
      : await convertTables(context, folder, owner, options.tables);
    return { files: names.map((name) => join(out, name)) };
  });
}

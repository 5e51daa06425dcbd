import { basename, join } from "node:path";
import { parseSettings } from "@railyield/tables";
import { type RunFolder, splitSheetPath } from "@railyield/tables/files";
import { z } from "zod";
import { configSchema, type GivenConfig, layered } from "./config.ts";
import type { Context } from "./context.ts";
import { inZone } from "./day-tables.ts";
import { demandFilesOf } from "./earlier-demand.ts";
import { listOf } from "./inputs.ts";

/** The inputs that describe the day, with their options. How it is priced is not among them. */
const FACT_FILES = {
  demand: "--demand",
  demandFrom: "--demand-from",
  stationSizes: "--station-sizes",
  model: "--model",
  competitors: "--competitors",
  rivalTrains: "--rival-trains",
  fares: "--fares",
  products: "--products",
  reductions: "--reductions",
  bookings: "--bookings",
  tickets: "--tickets",
  offered: "--offered",
  incumbent: "--incumbent",
  successors: "--successors",
  events: "--events",
  overrides: "--overrides",
  changes: "--changes",
} as const;
type FactFile = keyof typeof FACT_FILES;
const FACT_NAMES = Object.keys(FACT_FILES) as FactFile[];
/** A new one of these replaces whichever was kept. */
const SIZE_SOURCES: FactFile[] = ["demand", "demandFrom", "stationSizes"];

/** What each stage draws on. */
const USED_BY = {
  forecast: [
    ...SIZE_SOURCES,
    "model",
    "competitors",
    "rivalTrains",
    "products",
    "reductions",
    "events",
    "bookings",
    "tickets",
    "offered",
    "incumbent",
    "changes",
    "daysToDeparture",
    "forecast",
  ],
  pricing: [
    "fares",
    "products",
    "reductions",
    "bookings",
    "tickets",
    "successors",
    "overrides",
    "changes",
    "daysToDeparture",
    "currency",
    "pricing",
    "forecast.date",
  ],
};

const notesSchema = z.object({
  settings: z.record(z.string(), z.unknown()),
  inputs: z.record(z.string(), z.array(z.string())),
  /** By stage: the names of inputs that it was made with, and that have no copy. */
  lost: z.record(z.string(), z.array(z.string())).optional(),
});

/** The settings among the facts. */
function factSettings({
  currency,
  columns,
  timeZone,
  daysToDeparture,
  forecast = {},
  pricing = {},
}: GivenConfig): GivenConfig {
  const { date, weekdays, loadFactor, referenceFare, gravityKm, cityKm, model } = forecast;
  const { tariff, flexibleShare, standingRoom, discountCards, lapseUnmatched } = pricing;
  return JSON.parse(
    JSON.stringify({
      currency,
      columns,
      timeZone,
      daysToDeparture: daysToDeparture ?? pricing.daysToDeparture ?? forecast.daysToDeparture,
      forecast: {
        date,
        weekdays,
        loadFactor,
        referenceFare,
        gravityKm,
        cityKm,
        model,
        lapseUnmatched: forecast.lapseUnmatched,
      },
      pricing: { tariff, flexibleShare, standingRoom, discountCards, lapseUnmatched },
    }),
  );
}

/** The facts that a folder records, with the paths of its copies. */
export function recordedFacts(folder: RunFolder): { facts: GivenConfig; lost?: Record<string, string[]> } | undefined {
  if (!folder.kept) return undefined;
  const { settings, inputs, lost } = parseSettings(notesSchema, folder.kept.notes, join(folder.path, "manifest.json"));
  const paths = Object.entries(inputs).map(([name, files]) => {
    const copies = files.map((file) => join(folder.path, basename(file)));
    return [name, name === "model" ? copies[0] : name === "demandFrom" ? folder.path : copies];
  });
  return { facts: { ...(settings as GivenConfig), inputs: Object.fromEntries(paths) }, lost };
}

/** Facts in words, such as "--fares fares.csv" and "pricing.standingRoom 1.2". */
export function describeFacts(
  { inputs = {}, ...settings }: GivenConfig,
  isWanted: (name: string) => boolean = () => true,
): string[] {
  const files = FACT_NAMES.filter((name) => inputs[name] && isWanted(name)).map((name) => {
    const names = listOf(inputs[name]).map((path) => basename(path).replace(/^kept-\w+-\d+-/, ""));
    return name === "demandFrom" ? "the market sizes of --demand-from" : `${FACT_FILES[name]} ${names.join(", ")}`;
  });
  const flat = Object.entries(settings).flatMap(([section, value]): [string, unknown][] =>
    typeof value === "object"
      ? Object.entries(value).map(([name, inner]) => [`${section}.${name}`, inner])
      : [[section, value]],
  );
  const wanted = flat.filter(([name]) => isWanted(name) || isWanted(name.split(".")[0]));
  return [
    ...files,
    ...wanted.map(([name, value]) =>
      name === "daysToDeparture"
        ? `--days-to-departure ${value}`
        : typeof value === "object"
          ? name
          : `${name} ${value}`,
    ),
  ];
}

/** The context with the facts that a folder records, wherever the user gave no new ones, and those facts in words. */
export async function withFacts(
  context: Context,
  folder: RunFolder,
  stage: "forecast" | "pricing",
): Promise<{ context: Context; kept: string[] }> {
  if (context.fresh) return { context, kept: [] };
  const { facts = {}, lost } = recordedFacts(folder) ?? {};
  const { inputs: files = {}, ...settings } = facts;
  const { inputs: own = {} } = context.given;
  const missing = lost?.[stage] ?? [];
  if (missing.length > USED_BY[stage].flatMap((name) => (name === "fares" ? [] : listOf(own[name as FactFile]))).length)
    context.warn([
      `${folder.path} was made with ${missing.join(", ")}, but an earlier release kept no copies; give them again if they still hold`,
    ]);
  const hasNewSizes = SIZE_SOURCES.some((name) => own[name]);
  const inputs = Object.fromEntries(
    FACT_NAMES.filter((name) => files[name] && !own[name] && !(hasNewSizes && SIZE_SOURCES.includes(name))).map(
      (name) => [name, files[name]],
    ),
  );
  // A batch forgives a decision that one of its days lacks. Those given by hand are meant for this day.
  if (own.overrides ?? own.changes)
    for (const section of [settings.forecast, settings.pricing]) delete section?.lapseUnmatched;
  const stated = layered(context.given, factSettings(context.given));
  // A table's new description replaces its old one as a whole.
  const columns = (settings.columns ?? stated.columns) && { columns: { ...settings.columns, ...stated.columns } };
  const given = { ...layered<GivenConfig>({ ...settings, inputs }, stated), ...columns };
  const renewed = describeFacts(factSettings(stated)).map((text) => text.split(" ")[0]);
  const kept = describeFacts({ ...settings, inputs }, (name) => USED_BY[stage].includes(name)).filter(
    (text) => !renewed.includes(text.split(" ")[0]),
  );
  const keptDemand = inputs.demandFrom
    ? folder.kept?.files.filter((name) => name.startsWith("kept-demandFrom-")).map((name) => join(folder.path, name))
    : undefined;
  const completed = { ...context, keptDemand, given, config: parseSettings(configSchema, given) };
  return { context: inZone(completed, folder.record("schedule")?.summary.time_zone), kept };
}

/** The files with the market sizes of `--demand-from`: that run's own, or the copies that were kept of them. */
export async function demandFromFiles({ config, keptDemand }: Context): Promise<string[] | undefined> {
  return keptDemand ?? (config.inputs.demandFrom === undefined ? undefined : demandFilesOf(config.inputs.demandFrom));
}

/** Stores the facts of a context in a folder, so that its stages can be run again after the inputs have moved. */
export async function keepFacts(context: Context, folder: RunFolder): Promise<void> {
  const { given } = context;
  const copies: Record<string, string> = {};
  const inputs: Record<string, string[]> = {};
  for (const name of FACT_NAMES.filter((each) => given.inputs?.[each])) {
    inputs[name] = listOf(name === "demandFrom" ? await demandFromFiles(context) : given.inputs?.[name]).map(
      (path, k) => {
        const { file, sheet } = splitSheetPath(path);
        const copy = `kept-${name}-${k + 1}-${basename(file).replace(/^kept-\w+-\d+-/, "")}`;
        copies[copy] = file;
        return sheet === undefined ? copy : `${copy}#${sheet}`;
      },
    );
  }
  const notes = { settings: factSettings(given), inputs };
  // A batch never changes its stored inputs, so its days can share them.
  await folder.keep(copies, notes, (file) => /[/\\]inputs[/\\][0-9a-f]{32}[/\\]/.test(file));
}

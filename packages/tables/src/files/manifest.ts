import { basename, join } from "node:path";
import { z } from "zod";
import { InputError } from "../input-error.ts";
import { FOLDER_FORMAT } from "../limits.ts";
import { parseSettings } from "../settings.ts";
import { readJson } from "./disk.ts";
import { migrateManifest } from "./migration.ts";

export const MANIFEST = "manifest.json";
/** In order: writing a stage outdates the later ones. */
export const STAGES = ["schedule", "network", "forecast", "pricing", "simulation"] as const;
export type Stage = (typeof STAGES)[number];

export const fileName = z
  .string()
  .refine((name) => name === basename(name) && !name.startsWith("."), "must be a plain file name");
const checksums = z.record(fileName, z.string());

export const stageRecord = z.looseObject({
  /** The format that its tables were written in. Stages of an older folder keep theirs when later ones are written again. */
  format_version: z.int().default(1),
  files: z.array(fileName),
  settings: z.unknown().optional(),
  /** SHA-256 of each input file. */
  inputs: z.record(z.string(), z.string()).default({}),
  summary: z.record(z.string(), z.unknown()).default({}),
  /** What the stage assumed for want of data. */
  assumptions: z.array(z.string()).default([]),
  /** The version of each package that made the results. */
  versions: z.record(z.string(), z.string()).optional(),
  /** Of each file, as it was written. A folder without them is taken at its word. */
  checksums: checksums.optional(),
  /** Files that the user put in place of the stage's tables, and that later stages have built on, with their checksums. */
  replaced: checksums.optional(),
  /** The tables that have no file, as they follow from others, with the checksums that those had. */
  derived: z.record(z.string(), z.record(z.string(), z.string())).optional(),
  /** Files of the user's that were there first and happen to be named like the stage's tables. */
  namesakes: z.array(fileName).optional(),
});

const manifestSchema = z.looseObject({
  format_version: z.int().min(1),
  stages: z.partialRecord(z.enum(STAGES), stageRecord).default({}),
  /** What outlasts a stage that is run again: copies of inputs, and whatever their keeper notes about them. */
  kept: z.object({ checksums, notes: z.unknown() }).optional(),
});

export type StageRecord = z.output<typeof stageRecord>;
export type Manifest = z.output<typeof manifestSchema>;

/** A folder's manifest, or an empty one if `names` lacks it. */
export async function readManifest(folder: string, names: string[]): Promise<Manifest> {
  return names.includes(MANIFEST)
    ? readManifestFile(join(folder, MANIFEST))
    : { format_version: FOLDER_FORMAT, stages: {} };
}

/** In today's format, whichever it was written in. */
export async function readManifestFile(file: string): Promise<Manifest> {
  const json = (await readJson(file, FOLDER_FORMAT)) as { stages?: unknown } | null;
  if (!json?.stages)
    throw new InputError(
      "railyield did not write this file, and needs its name for a run folder; choose another folder",
      { file },
    );
  const manifest = parseSettings(manifestSchema, json, file);
  if (manifest.format_version === 1) migrateManifest(manifest);
  return { ...manifest, format_version: FOLDER_FORMAT };
}

/** Each file that a manifest lists, with its checksum if that is known. */
export function listedFiles({ stages, kept }: Manifest): Map<string, string | undefined> {
  const ofStages = Object.values(stages).flatMap(({ files, checksums: known }) =>
    files.map((name): [string, string | undefined] => [name, known?.[name]]),
  );
  return new Map([...ofStages, ...Object.entries(kept?.checksums ?? {})]);
}

/** The table that a file would hold, by its name. */
export const tableOf = (name: string): string | undefined =>
  /^(.+)\.(?:arrows?|feather|parquet|xlsx|[ct]sv(?:\.gz|\.zip)?)$/.exec(name.toLowerCase())?.[1];

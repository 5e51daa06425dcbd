// A day's tally as the service left it, so that a restart need not read the sales since its plan was loaded.
import { readFile } from "node:fs/promises";
import { deserialize, serialize } from "node:v8";
import { writeAtomically } from "@railyield/tables/files";
import { type Loaded, ownArrays } from "./sheet-file.ts";

const TALLY_FORMAT = 1;

type Counted = Pick<Loaded, "tally" | "lastSale">;

/** `key` is that of the sheet that it belongs to. */
export const writeTally = (file: string, key: string, counted: Counted): Promise<void> =>
  writeAtomically(file, [serialize({ format_version: TALLY_FORMAT, key, counted })]);

/** It can be made again, so one that cannot be read counts as absent. */
export async function readTally(file: string, key: string): Promise<Counted | undefined> {
  try {
    const stored: { format_version: number; key: string; counted: Counted } = deserialize(await readFile(file));
    return stored.format_version === TALLY_FORMAT && stored.key === key ? ownArrays(stored.counted) : undefined;
  } catch {
    return undefined;
  }
}

// Where prices may never fall, a day remembers what it has charged. It does so apart for each set of changes, so that an undoing
// takes back what was charged under its change.

import { promisify } from "node:util";
import { deflate, inflate } from "node:zlib";
import type { Now } from "@railyield/selling/internal";
import { readJson, writeAtomically } from "@railyield/tables/files";
import type { Change } from "@railyield/workbench";
import { changesTable, keysOf } from "../journal/changes.ts";
import type { DayOnSale } from "./day-on-sale.ts";
import { dayFile } from "./shared-state.ts";

type Floors = DayOnSale["floors"];

const FLOORS_FORMAT = 2;
const floorFile = dayFile("floor.json");
const higher = (a: Int32Array | undefined, b: Int32Array): Int32Array =>
  a ? b.map((cents, k) => Math.max(cents, a[k])) : b;

/** The floors with what a day charges at the moment. */
export function floorsAfter(day: DayOnSale, now: Now): Floors {
  return new Map(day.floors).set(day.signature, higher(day.floors.get(day.signature), day.charged(now)));
}

/** Gives a day those floors that owe nothing to a change that has been undone. */
export function setFloors(day: DayOnSale, floors: Floors, standing: Change[] | undefined): void {
  const keys = standing && new Set(keysOf(changesTable([...standing, ...standing.map(day.named)])));
  day.floors = new Map(
    [...floors].filter(([signature]) => (JSON.parse(signature) as string[]).every((key) => keys?.has(key) ?? true)),
  );
  day.floor = [...day.floors.values()].reduce<Int32Array | undefined>(higher, undefined);
}

export async function writeFloors(root: string, { sheet }: DayOnSale, floors: Floors): Promise<void> {
  const packed = await Promise.all(
    [...floors].map(async ([signature, cents]) => [signature, (await promisify(deflate)(cents)).toString("base64")]),
  );
  const content = { format_version: FLOORS_FORMAT, network: sheet.networkId, floors: packed };
  await writeAtomically(floorFile(root, sheet.date), JSON.stringify(content));
}

/** The stored floors, if they are for the same itineraries. Format 1 had one, as `cents`. */
export async function readFloors(root: string, { sheet }: DayOnSale): Promise<Floors> {
  const stored = (await readJson(floorFile(root, sheet.date), FLOORS_FORMAT).catch(() => undefined)) as
    | { network: string; cents: string; floors?: [string, string][] }
    | undefined;
  const floors: Floors = new Map();
  for (const [signature, text] of stored?.network === sheet.networkId ? (stored.floors ?? [["[]", stored.cents]]) : [])
    floors.set(signature, new Int32Array(new Uint8Array(await promisify(inflate)(Buffer.from(text, "base64"))).buffer));
  return floors;
}

import { join } from "node:path";
import { promisify } from "node:util";
import { deflate, inflate } from "node:zlib";
import { SERVICE_FOLDER } from "@railyield/pipeline/selling";
import { FORMAT_VERSION } from "@railyield/tables";
import { readJson, writeAtomically } from "@railyield/tables/files";
import type { DayOnSale, LivePlan } from "./day-on-sale.ts";

/** What the selling service tells its read-only copies, and itself after a restart, about one day. */
export interface SharedState {
  /** The ids of the night's plan and of the one on sale. */
  base: string;
  id: string;
  plan?: LivePlan;
  added: [legClass: number, tickets: number][];
  surcharges: [legClass: number, [amount: number, since: number]][];
  rationed: [product: number, tickets: number][][];
}

export const stateFile = (root: string, date: string): string => join(root, SERVICE_FOLDER, "days", `${date}.json`);
export const floorFile = (root: string, date: string): string =>
  join(root, SERVICE_FOLDER, "days", `${date}.floor.json`);

const write = (file: string, content: object): Promise<void> =>
  writeAtomically(file, JSON.stringify({ format_version: FORMAT_VERSION, ...content }));
/** Either file can be made again, so one that cannot be read counts as absent. */
const read = <T>(file: string): Promise<T | undefined> => (readJson(file) as Promise<T>).catch(() => undefined);

export const readState = (root: string, date: string): Promise<SharedState | undefined> => read(stateFile(root, date));

export function writeState(root: string, { sheet, plan, tally }: DayOnSale): Promise<void> {
  const added: SharedState["added"] = [];
  for (let legClass = 0; legClass < tally.added.length; legClass++)
    if (tally.added[legClass] !== 0) added.push([legClass, tally.added[legClass]]);
  const state: SharedState = {
    base: sheet.baseId,
    id: sheet.id,
    plan,
    added,
    surcharges: [...tally.surcharges],
    rationed: tally.rationed.map((sold) => [...sold]),
  };
  return write(stateFile(root, sheet.date), state);
}

/** Makes a read-only copy's day follow the state, if that is of the same plan. */
export function follow(day: DayOnSale, state: SharedState | undefined): void {
  if (state?.id !== day.sheet.id) return;
  const { tally } = day;
  tally.added.fill(0);
  for (const [legClass, tickets] of state.added) tally.added[legClass] = tickets;
  tally.surcharges = new Map(state.surcharges);
  tally.rationed = state.rationed.map((sold) => new Map(sold));
  day.version++;
}

export async function writeFloor(root: string, { sheet }: DayOnSale, floor: Int32Array): Promise<void> {
  await write(floorFile(root, sheet.date), {
    network: sheet.networkId,
    cents: (await promisify(deflate)(floor)).toString("base64"),
  });
}

/** The prices that a day has charged, if they are for the same itineraries. */
export async function readFloor(root: string, { sheet }: DayOnSale): Promise<Int32Array | undefined> {
  const stored = await read<{ network: string; cents: string }>(floorFile(root, sheet.date));
  if (stored?.network !== sheet.networkId) return undefined;
  return new Int32Array(new Uint8Array(await promisify(inflate)(Buffer.from(stored.cents, "base64"))).buffer);
}

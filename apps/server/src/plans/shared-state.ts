import { join } from "node:path";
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
  /** The last sale that it counts. */
  seq?: number;
  ofProducts?: [key: string, tickets: number][];
  connecting?: [legClass: number, tickets: number][];
  added: [legClass: number, tickets: number][];
  surcharges: [legClass: number, [amount: number, since: number]][];
  rationed: [product: number, tickets: number][][];
}

export const PLANS_FOLDER = `${SERVICE_FOLDER}/plans`;

/** One of the files that the service keeps for each day. */
export const dayFile =
  (ending: string) =>
  (root: string, date: string): string =>
    join(root, SERVICE_FOLDER, "days", `${date}.${ending}`);
export const stateFile = dayFile("json");
export const sheetFile = dayFile("sheet");
export const tallyFile = dayFile("tally");

/** It can be made again, so one that cannot be read counts as absent. */
export const readState = (root: string, date: string): Promise<SharedState | undefined> =>
  (readJson(stateFile(root, date)) as Promise<SharedState>).catch(() => undefined);

export function writeState(root: string, { sheet, plan, tally }: DayOnSale): Promise<void> {
  const added: SharedState["added"] = [];
  for (let legClass = 0; legClass < tally.added.length; legClass++)
    if (tally.added[legClass] !== 0) added.push([legClass, tally.added[legClass]]);
  const state: SharedState = {
    base: sheet.baseId,
    id: sheet.id,
    plan,
    seq: tally.seq,
    connecting: [...tally.connecting],
    ofProducts: [...tally.ofProducts],
    added,
    surcharges: [...tally.surcharges],
    rationed: tally.rationed.map((sold) => [...sold]),
  };
  return writeAtomically(stateFile(root, sheet.date), JSON.stringify({ format_version: FORMAT_VERSION, ...state }));
}

/** Makes a read-only copy's day follow the state, if that is of the same plan and no older than what the day knows. */
export function followState(day: DayOnSale, state: SharedState | undefined): void {
  const { tally } = day;
  if (state?.id !== day.sheet.id || (state.seq ?? Infinity) < tally.seq) return;
  tally.added.fill(0);
  for (const [legClass, tickets] of state.added) tally.added[legClass] = tickets;
  tally.connecting = new Map(state.connecting);
  tally.ofProducts = new Map(state.ofProducts);
  tally.surcharges = new Map(state.surcharges);
  tally.rationed = state.rationed.map((sold) => new Map(sold));
  day.version++;
}

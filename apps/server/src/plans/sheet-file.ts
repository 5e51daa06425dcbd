// A loaded day as one file. Its prices and itineraries stay on disk until they are asked for, so that memory grows little with the days.
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { deserialize, serialize } from "node:v8";
import type { RouteTables } from "@railyield/railway";
import type { SalesSheet } from "@railyield/selling";
import type { Tally } from "@railyield/selling/internal";
import { writeAtomically } from "@railyield/tables/files";

const SHEET_FORMAT = 2;
/** What all days together keep in memory of them. A German day needs 7 MB, and 5 MB for each price period in use. */
const RESIDENT_BYTES = 512e6;
/**
 * An array is in demand once it has been read this often, each time soon after the last; a start alone reads it twice.
 * It then stays beyond the limit while it is used and the machine has memory to spare, as reading it costs a hundred offers.
 */
const [READS_IN_DEMAND, SOON_MILLISECONDS, SPARE_BYTES] = [3, 60_000, 1e9];
const ARRAYS = { Float64Array, Int32Array, Uint8Array };
type Values = Float64Array | Int32Array | Uint8Array;

export interface Loaded {
  sheet: SalesSheet;
  /** Left out where the caller has this network already. */
  routes?: RouteTables;
  tally: Tally;
  baseSignature: string;
  baseRivals: number;
  /** The id of the last sale that the tally counts. */
  lastSale: string;
  /** The sales that the night's plan has counted, but that the journal does not have yet. */
  foreseen: Set<string>;
  /** Whether the live plan that was asked for is the one loaded. */
  isLive: boolean;
}

/** Where some bytes lie, counted from the end of the head. */
interface Span {
  at: number;
  bytes: number;
}
type Page = Span & { type: keyof typeof ARRAYS; reads?: number; readAt?: number };

interface Head {
  format_version: number;
  /** All that the day was made from. */
  key: string;
  loaded: Omit<Loaded, "routes">;
  routes: Span;
}

/** The objects that hold a day's large arrays. */
const holdersOf = ({ prices, fares }: SalesSheet, routes?: RouteTables): Record<string, unknown>[] =>
  [...prices, fares, routes ?? {}] as unknown as Record<string, unknown>[];

export async function writeSheet(file: string, key: string, { routes, ...loaded }: Required<Loaded>): Promise<void> {
  const parts: Uint8Array[] = [];
  let end = 0;
  const add = ({ buffer, byteOffset, byteLength: bytes }: ArrayBufferView): Span => {
    parts.push(new Uint8Array(buffer, byteOffset, bytes));
    end += bytes;
    return { at: end - bytes, bytes };
  };
  const sheet = {
    ...loaded.sheet,
    prices: loaded.sheet.prices.map((own) => ({ ...own })),
    fares: { ...loaded.sheet.fares },
  };
  const network = { ...routes };
  const pages = new Map<unknown, Page>();
  for (const holder of holdersOf(sheet, network)) {
    for (const [name, values] of Object.entries(holder)) {
      if (!ArrayBuffer.isView(values)) continue;
      holder[name] = pages.get(values) ?? { ...add(values), type: values.constructor.name };
      pages.set(values, holder[name] as Page);
    }
  }
  const head = serialize({
    format_version: SHEET_FORMAT,
    key,
    loaded: { ...loaded, sheet },
    routes: add(serialize(network)),
  } satisfies Head);
  await writeAtomically(file, [new Uint8Array(Float64Array.of(head.length, end).buffer), head, ...parts]);
}

/** The arrays in memory, each with whether it was used since the last search for room, and when a search last found it so. */
const resident = new Map<Page, { values: Values; isUsed: boolean; usedAt: number }>();
let residentBytes = 0;

function makeRoom(bytes: number, limit: number): void {
  if (residentBytes + bytes <= limit) return;
  const [now, mayGrow] = [performance.now(), process.availableMemory() > SPARE_BYTES];
  for (const entry of resident.values()) if (entry.isUsed) [entry.isUsed, entry.usedAt] = [false, now];
  for (const [page, { usedAt }] of [...resident].sort(([, a], [, b]) => a.usedAt - b.usedAt)) {
    if (residentBytes + bytes <= limit) return;
    if (mayGrow && (page.reads ?? 0) >= READS_IN_DEMAND && now - usedAt < SOON_MILLISECONDS) continue;
    resident.delete(page);
    residentBytes -= page.bytes;
  }
}

/** A file stays open, and so readable after it was replaced, for as long as anything can ask for its prices. */
const open = new FinalizationRegistry<{ descriptor: number; pages: Set<Page> }>(({ descriptor, pages }) => {
  closeSync(descriptor);
  for (const page of pages) if (resident.delete(page)) residentBytes -= page.bytes;
});

/** The same data with arrays that have their own memory. Those that were read are views of one buffer, which any of them keeps alive. */
export function ownArrays<T>(value: T, copies = new Map<unknown, unknown>()): T {
  if (ArrayBuffer.isView(value))
    return (copies.get(value) ?? copies.set(value, (value as unknown as Int32Array).slice()).get(value)) as T;
  if (Array.isArray(value))
    return (typeof value[0] === "object" ? value.map((each) => ownArrays(each, copies)) : value) as T;
  if (typeof value !== "object" || value === null || value instanceof Map || value instanceof Set) return value;
  return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, ownArrays(each, copies)])) as T;
}

/** The day in a file, if that is whole and has this key. The routes of a network that `isKnown` are left out. */
export function readSheet(
  file: string,
  key: string,
  isKnown: (network: string) => boolean,
  limit = RESIDENT_BYTES,
): Loaded | undefined {
  let descriptor = -1;
  const read = <T extends ArrayBufferView & NodeJS.ArrayBufferView>(into: T, at: number): T => {
    if (readSync(descriptor, into, 0, into.byteLength, at) < into.byteLength) throw new Error(`${file} was cut short`);
    return into;
  };
  try {
    descriptor = openSync(file, "r");
    const [headBytes, rest] = read(new Float64Array(2), 0);
    const start = 16 + headBytes;
    if (start + rest !== fstatSync(descriptor).size) throw new Error("it is not whole");
    const head: Head = deserialize(read(Buffer.alloc(headBytes), 16));
    if (head.format_version !== SHEET_FORMAT || head.key !== key) throw new Error("it is of another plan");
    const loaded: Loaded = ownArrays(head.loaded);
    if (!isKnown(loaded.sheet.networkId))
      loaded.routes = ownArrays(deserialize(read(Buffer.alloc(head.routes.bytes), start + head.routes.at)));
    const pages = new Map<number, Page>();
    const valuesOf = (page: Page): Values => {
      const entry = resident.get(page);
      if (entry) {
        entry.isUsed = true;
        return entry.values;
      }
      makeRoom(page.bytes, limit);
      const { reads = 0, readAt = -Infinity } = page;
      page.readAt = performance.now();
      page.reads = page.readAt - readAt < SOON_MILLISECONDS ? reads + 1 : 1;
      const values = read(new ARRAYS[page.type](page.bytes / ARRAYS[page.type].BYTES_PER_ELEMENT), start + page.at);
      resident.set(page, { values, isUsed: true, usedAt: 0 });
      residentBytes += page.bytes;
      return values;
    };
    for (const holder of holdersOf(loaded.sheet, loaded.routes)) {
      for (const [name, stored] of Object.entries(holder as Record<string, Page>)) {
        if (typeof stored.type !== "string") continue;
        const page = pages.get(stored.at) ?? stored;
        pages.set(page.at, page);
        Object.defineProperty(holder, name, { get: () => valuesOf(page), enumerable: true });
      }
    }
    open.register(valuesOf, { descriptor, pages: new Set(pages.values()) });
    return loaded;
  } catch {
    if (descriptor >= 0) closeSync(descriptor);
    return undefined;
  }
}

import type { PreviousRun } from "@railyield/pricing";
import { type PricedRun, Products } from "@railyield/railway";
import { withControl } from "@railyield/railway/internal";
import {
  createTable,
  InputError,
  marketTables,
  networkTables,
  planTables,
  problemTables,
  scheduleTables,
  solutionTables,
  type TableSet,
  type Tables,
} from "@railyield/tables";
import type { RunFolder } from "@railyield/tables/files";
import { staleWarning } from "./batch/stamp.ts";
import { readTables } from "./folders.ts";
import { requireCurrent, usersFiles } from "./lineage.ts";
import { Pilots } from "./pilot/pilots.ts";
import { NAMING_TABLES, only } from "./stage-tables.ts";

const { price_parts, part_kinds, ...plan } = planTables;
export const PRICED_TABLES = {
  ...NAMING_TABLES,
  ...only(networkTables, "legs", "markets", "itineraries", "itinerary_legs"),
  ...only(marketTables, "rival_offers"),
  ...plan,
  part_kinds,
  price_parts,
  ...solutionTables,
};

/** What a warm start reads. */
export const EARLIER_TABLES = {
  ...NAMING_TABLES,
  ...only(networkTables, "legs", "markets", "itineraries"),
  ...only(planTables, "price_periods", "rail_resources", "price_limits", "itinerary_prices"),
  ...only(solutionTables, "bid_prices"),
};

async function readPricedTables<S extends TableSet>(folder: RunFolder, set: S, isChecked: boolean): Promise<Tables<S>> {
  if (!(await folder.find(scheduleTables.stations)) && (await folder.find(problemTables.offers)))
    throw new InputError("this is a bare problem without stations and trains; this command needs a run folder", {
      file: folder.path,
    });
  return readTables(folder, set, isChecked);
}

/** The run with the user's core prices in its price list, and without the explanations of the prices that they replaced. */
function withOwnPrices(run: PricedRun, isReplaced: (table: string) => boolean): PricedRun {
  const { prices, rail_offers: offers } = run;
  const products = new Products(run);
  const priceRows = new Map(Array.from(prices.offer_id, (offer, row) => [products.slotOf(offers, offer), row]));
  if (priceRows.size !== offers.rowCount)
    throw new InputError(`the table needs one row for each of the ${offers.rowCount} offers`, {
      file: prices.source?.file,
    });
  const list = run.itinerary_prices;
  const merged = (own: Float64Array, listed: Float64Array): Float64Array =>
    listed.map((value, row) => own[priceRows.get(products.slotOf(list, row)) ?? -1] ?? value);
  const availability = merged(prices.availability, list.availability);
  const parts = {
    part_kinds: createTable(planTables.part_kinds, { name: ["replaced"], label: ["Set outside railyield"] }),
    price_parts: createTable(planTables.price_parts, {
      offer_id: prices.offer_id,
      kind: prices.offer_id.map(() => 0),
      amount: prices.price,
    }),
  };
  return {
    ...run,
    ...(!isReplaced("price_parts") && parts),
    // The fare products followed the prices that were replaced.
    product_prices: undefined,
    rival_effects: undefined,
    itinerary_prices: {
      ...list,
      price: merged(prices.price, list.price),
      expected_sales: merged(prices.expected_sales, list.expected_sales),
      availability,
      paid: list.paid.map(() => NaN),
      limit_id: list.limit_id.map(() => -1),
      is_open: list.is_open.map((_, row) => Number(availability[row] > 0)),
    },
  };
}

/** The warning that a folder's pricing tables are not all railyield's own, if so. */
export async function replacedPricing(folder: RunFolder): Promise<string | undefined> {
  const names = await usersFiles(folder, "pricing");
  if (names.length === 0) return undefined;
  return `${names.join(", ")} replaced what railyield wrote, so its status, gap and explanations no longer apply. Sales, loads and the prices outside the core are shown as the tables hold them, and were not worked out again`;
}

export const CONTROL_WARNING =
  "this day has control departures of a pilot; another system prices those, and our prices for them must not be sold";

/** A folder's prices, for people. Where the user has replaced some, nothing is shown as if it still belonged to them. */
export async function readPricedRun(folder: RunFolder, warn: (warnings: string[]) => void): Promise<PricedRun> {
  const tables = await readPricedTables(folder, PRICED_TABLES, true);
  const run = withControl<PricedRun>(tables, await Pilots.controlIn(folder.path, tables));
  if (run.trains.is_control) warn([CONTROL_WARNING]);
  const stale = await staleWarning(folder.path);
  if (stale) warn([stale]);
  const warning = await replacedPricing(folder);
  if (!warning) return run;
  warn([warning]);
  const names = await usersFiles(folder, "pricing");
  const isReplaced = (table: string): boolean => names.some((name) => name.toLowerCase().startsWith(`${table}.`));
  return isReplaced("prices") ? withOwnPrices(run, isReplaced) : run;
}

/** An earlier run's prices, as a start. They may be out of date, as long as they still name the right itineraries. */
export async function readEarlierPrices(folder: RunFolder): Promise<PreviousRun> {
  const run = await readPricedTables(folder, EARLIER_TABLES, false);
  await requireCurrent(folder, "network");
  return run;
}

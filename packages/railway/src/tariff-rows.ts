// The tables `products` and `reductions`, checked and in our own terms.

import { sumOf } from "@railyield/numerics/internal";
import {
  failTogether,
  InputError,
  type Inputs,
  NameIndex,
  nameKey,
  type Place,
  placeOf,
  quote,
  type TableHead,
} from "@railyield/tables";
import { collectErrors, parseNumberText } from "@railyield/tables/internal";
import { toCents } from "./units.ts";

export const FLEXIBILITIES = ["non_flexible", "semi_flexible", "full_flexible"] as const;
export type Flexibility = (typeof FLEXIBILITIES)[number];
export type TariffTables = Pick<Inputs, "products" | "reductions">;

/** The choice among tickets goes through every set of open quotas, and holds a seat's products as bits. */
const [MAX_QUOTAS, MAX_PRODUCTS, MAX_REDUCTIONS] = [3, 12, 16];

export interface ProductRow {
  row: number;
  product: number;
  /** At the optimised price p it costs the least of p + supplement, its ceiling and the flexible fare. */
  supplement: number;
  ceiling: number;
  closes: number;
  /** Infinity without one. */
  quota: number;
}

export interface ReductionRow {
  row: number;
  /** The share of the list price that is paid, and the most. */
  pays: number;
  cap: number;
  products?: number[];
  class: string;
}

export interface Reduction {
  name: string;
  /** NaN where the table leaves it to the model. */
  share: number;
  ages?: [min: number, max: number];
  rows: ReductionRow[];
}

export interface TariffRows {
  /** Without a table of products there is one, which has no name. */
  products: { name: string; flexibility: Flexibility }[];
  rows: ProductRow[];
  reductions: Reduction[];
}

const SELECTORS = ["class", "train_type", "origin", "destination", "from_date", "to_date", "weekdays"] as const;
const rowsText = (table: TableHead, rows: number[]): string =>
  `rows ${rows.map((row) => placeOf(table, row).row).join(", ")}`;

function readProducts(
  table: NonNullable<Inputs["products"]>,
  faults: InputError[],
): Pick<TariffRows, "products" | "rows"> {
  const products: TariffRows["products"] = [];
  const rows: ProductRow[] = [];
  const [levels, seen] = [new NameIndex([...FLEXIBILITIES], "flexibility"), new Map<string, number>()];
  const read = (row: number): void => {
    const [name, price, supplement] = [table.product[row], table.price[row], table.supplement[row]];
    const place = (column?: string): Place => placeOf(table, row, column);
    if (!name) throw new InputError("the product needs a name", place("product"));
    if (price && !Number.isNaN(supplement))
      throw new InputError("give a supplement or a price, not both", place("price"));
    const isFlexibleFare = /^flex(?:ible)?$/i.test(price);
    const ceiling =
      !price || isFlexibleFare
        ? Infinity
        : toCents(
            parseNumberText(
              price,
              () => undefined,
              () => place("price"),
            ),
          );
    if (!(ceiling >= 0)) throw new InputError(`${quote(price)} is neither a fare nor "flexible"`, place("price"));
    const stated = table.flexibility[row]
      ? FLEXIBILITIES[levels.one(table.flexibility[row].replace(/^fully/i, "full"), place("flexibility"))]
      : undefined;
    let product = products.findIndex((known) => nameKey(known.name) === nameKey(name));
    if (product < 0)
      product = products.push({ name, flexibility: stated ?? (isFlexibleFare ? "full_flexible" : "non_flexible") }) - 1;
    const first = rows.find((earlier) => earlier.product === product)?.row ?? row;
    if (stated && stated !== products[product].flexibility)
      throw new InputError(
        `${rowsText(table, [first, row])} give ${quote(name)} two flexibilities`,
        place("flexibility"),
      );
    const key = [product, ...SELECTORS.map((column) => nameKey(table[column][row]))].join("\n");
    if (seen.has(key))
      throw new InputError(
        `${rowsText(table, [seen.get(key) ?? 0, row])} both say what ${quote(name)} costs there`,
        place(),
      );
    seen.set(key, row);
    const quota = table.quota[row] < 0 ? Infinity : table.quota[row];
    rows.push({
      row,
      product,
      supplement: price ? Infinity : toCents(supplement || 0),
      ceiling,
      closes: table.closes[row],
      quota,
    });
  };
  for (let row = 0; row < table.rowCount; row++) collectErrors(faults, () => read(row));
  const limited = new Set(rows.filter(({ quota }) => quota < Infinity).map(({ product }) => product));
  if (table.rowCount === 0) faults.push(new InputError("the table has no product", { file: table.source?.file }));
  if (products.length > MAX_PRODUCTS || limited.size > MAX_QUOTAS)
    faults.push(
      new InputError(`there may be at most ${MAX_PRODUCTS} products, ${MAX_QUOTAS} of them with a quota`, {
        file: table.source?.file,
      }),
    );
  return { products, rows };
}

function readReductions(
  table: NonNullable<Inputs["reductions"]>,
  products: NameIndex,
  faults: InputError[],
): Reduction[] {
  const reductions: Reduction[] = [];
  const read = (row: number): void => {
    const [name, share, cap] = [table.reduction[row], table.share[row], table.cap[row]];
    const place = (column?: string): Place => placeOf(table, row, column);
    if (!name) throw new InputError("the reduction needs a name", place("reduction"));
    if (!(table.percent[row] > 0 || cap >= 0)) throw new InputError("give a percent or a cap", place("percent"));
    if (table.percent[row] > 0 && table.percent[row] < 1)
      throw new InputError(`write a percentage such as 25, not ${table.percent[row]}`, place("percent"));
    const ages: [number, number] = [
      Math.max(0, table.min_age[row]),
      table.max_age[row] < 0 ? Infinity : table.max_age[row],
    ];
    if (ages[0] > ages[1]) throw new InputError(`min_age ${ages[0]} is above max_age ${ages[1]}`, place("min_age"));
    const text = table.products[row];
    const named =
      products.all(text).length > 0
        ? [text]
        : text.split(/[,;|+]/).flatMap((part) => (products.all(part).length > 0 ? part : part.trim().split(/\s+/)));
    const ids = text ? named.map((part) => products.one(part.trim(), place("products"))) : undefined;
    const reduction: Reduction = reductions.find((known) => nameKey(known.name) === nameKey(name)) ?? {
      name,
      share,
      rows: [],
    };
    if (reduction.rows.length === 0) reductions.push(reduction);
    if (Math.abs(share - reduction.share) > 0)
      throw new InputError(
        `${rowsText(table, [reduction.rows[0].row, row])} give ${quote(name)} two shares`,
        place("share"),
      );
    const overlaps = (other: ReductionRow): boolean =>
      nameKey(other.class) === nameKey(table.class[row]) &&
      (ids && other.products ? ids.some((id) => other.products?.includes(id)) : ids === other.products);
    const twin = reduction.rows.find(overlaps);
    if (twin)
      throw new InputError(`${rowsText(table, [twin.row, row])} both say what ${quote(name)} takes off there`, place());
    if (!Number.isNaN(share)) reduction.share = share;
    if (table.min_age[row] >= 0 || table.max_age[row] >= 0) reduction.ages = ages;
    reduction.rows.push({
      row,
      pays: 1 - table.percent[row] / 100,
      cap: cap >= 0 ? toCents(cap) : Infinity,
      products: ids,
      class: table.class[row],
    });
  };
  for (let row = 0; row < table.rowCount; row++) collectErrors(faults, () => read(row));
  const stated = reductions.filter(({ share }) => share > 0);
  const [total, file] = [sumOf(stated.map(({ share }) => share)), table.source?.file];
  if (total > 1 + 1e-9)
    faults.push(
      new InputError(
        `the shares of ${rowsText(
          table,
          stated.map(({ rows }) => rows[0].row),
        )} add up to ${Number(total.toPrecision(6))}, which is above 1`,
        { file },
      ),
    );
  if (reductions.length > MAX_REDUCTIONS)
    faults.push(new InputError(`there may be at most ${MAX_REDUCTIONS} reductions`, { file }));
  return reductions;
}

/** All rows that contradict themselves or each other are named in one error. */
export function tariffRows({ products, reductions }: TariffTables): TariffRows {
  const faults: InputError[] = [];
  const read: Pick<TariffRows, "products" | "rows"> = products
    ? readProducts(products, faults)
    : {
        products: [{ name: "", flexibility: "non_flexible" }],
        rows: [{ row: -1, product: 0, supplement: 0, ceiling: Infinity, closes: 0, quota: Infinity }],
      };
  failTogether(faults);
  const names = new NameIndex(
    read.products.map(({ name }) => name),
    "product",
  );
  const all = { ...read, reductions: reductions ? readReductions(reductions, names, faults) : [] };
  failTogether(faults);
  return all;
}

/** Whether a fully flexible ticket is on sale. Its passengers are then planned for, and no share of the seats is held for them. */
export const sellsFlexibleTickets = ({ products }: TariffTables): boolean =>
  products !== undefined &&
  tariffRows({ products }).products.some(({ flexibility }) => flexibility === "full_flexible");

import { sumOf } from "@railyield/numerics/internal";
import { remembering, type TariffRows, type TariffTables, tariffRows } from "@railyield/railway/internal";
import { describePlace, type Inputs, nameKey, placeOf, quote } from "@railyield/tables";

type Tickets = NonNullable<Inputs["tickets"]>;

/** Reductions are looked for in so many rows. A ratio is one if it has this many tickets, this share of the cheaper ones, and this many prices. */
const [SEARCHED_ROWS, MIN_TICKETS, MIN_SHARE, MIN_PRICES] = [200_000, 10, 0.3, 3];

/** A warning if tickets for one offer on one day often cost the same share less than others. */
function unexplainedReductions(tickets: Tickets): string[] {
  const { departure_date, booking_date, origin, destination, departure, trains, class: comfort, price } = tickets;
  const rows = Array.from({ length: Math.min(SEARCHED_ROWS, tickets.rowCount) }, (_, row) => row).filter(
    (row) => tickets.passengers[row] > 0 && price[row] > 0,
  );
  const keys = rows.map(
    (row) =>
      `${departure_date[row]}${booking_date[row]}${origin[row]}\n${destination[row]}\n${departure[row]}\n${trains[row]}\n${comfort[row]}`,
  );
  const highest = new Map<string, number>();
  for (const [k, row] of rows.entries()) highest.set(keys[k], Math.max(highest.get(keys[k]) ?? 0, price[row]));
  const byPercent = new Map<number, number[]>();
  for (const [k, row] of rows.entries()) {
    const percent = Math.round(100 * (1 - price[row] / (highest.get(keys[k]) ?? 0)));
    if (percent > 0) (byPercent.get(percent) ?? byPercent.set(percent, []).get(percent))?.push(row);
  }
  const cheaper = sumOf([...byPercent.values()].map(({ length }) => length));
  const isReduction = ([percent, found]: [number, number[]]): boolean =>
    percent >= 10 &&
    found.length >= Math.max(MIN_TICKETS, MIN_SHARE * cheaper) &&
    new Set(found.map((row) => price[row])).size >= MIN_PRICES;
  return [...byPercent]
    .filter(isReduction)
    .map(
      ([percent, found]) =>
        `${describePlace(placeOf(tickets, found[0]))}: ${found.length} tickets cost ${percent}% less than another for the same offer on the same day. If that is a reduction, give the column list_price or reduction, as they are otherwise read as low prices`,
    );
}

/** Each ticket's price before its reduction; NaN where that cannot be told. */
function listPrices(tickets: Tickets, { products, reductions }: TariffRows): Float64Array {
  const termsOf = remembering((key) => {
    const [name, product, comfort] = key.split("\n").map(nameKey);
    const id = products.findIndex((each) => nameKey(each.name) === product);
    const rows = reductions.find((each) => nameKey(each.name) === name)?.rows;
    const fitting = rows?.filter(
      (row) => (id < 0 || (row.products?.includes(id) ?? true)) && (nameKey(row.class) || comfort) === comfort,
    );
    return fitting && fitting.length <= 1
      ? (fitting[0] ?? { pays: 1, cap: Infinity })
      : fitting?.findLast((row) => id >= 0 && row.products);
  });
  return tickets.price.map((paid, row) => {
    if (!Number.isNaN(tickets.list_price[row])) return Math.abs(tickets.list_price[row]);
    if (!tickets.reduction[row]) return Math.abs(paid);
    const terms = termsOf(`${tickets.reduction[row]}\n${tickets.product[row]}\n${tickets.class[row]}`);
    return terms && terms.pays > 0 && Math.abs(paid) < terms.cap ? Math.abs(paid) / terms.pays : NaN;
  });
}

/**
 * Tickets with the optimised price that was on offer in place of the price paid, as that is what demand answers to.
 * It is NaN for a ticket that does not tell, such as one at a fixed fare.
 */
export function atOptimisedPrices(tickets: Tickets, tables: TariffTables, warnings: string[]): Tickets {
  const named = new Set(tickets.product.filter(Boolean));
  const isExplained = tickets.reduction.some(Boolean) || tickets.list_price.some((price) => !Number.isNaN(price));
  if (!isExplained && named.size === 0) warnings.push(...unexplainedReductions(tickets));
  if (!isExplained && !(tables.products && named.size > 0)) {
    if (named.size > 1)
      warnings.push(
        `the tickets are of ${named.size} products, but there is no --products table, so all their prices are read as one`,
      );
    return tickets;
  }
  const tariff = tariffRows(tables);
  const supplementOf = remembering((key) => {
    const [name, comfort] = key.split("\n");
    if (!name || !tables.products) return 0;
    const { class: classes } = tables.products;
    const rows = tariff.rows.filter(
      ({ product, row }) =>
        nameKey(tariff.products[product].name) === nameKey(name) &&
        nameKey(classes[row] || comfort) === nameKey(comfort),
    );
    return new Set(rows.map(({ supplement }) => supplement)).size === 1 && rows[0].supplement < Infinity
      ? rows[0].supplement
      : NaN;
  });
  const unknown = tables.products
    ? [...named].filter((name) => !tariff.products.some((each) => nameKey(each.name) === nameKey(name)))
    : [];
  if (unknown.length > 0)
    warnings.push(
      `the tickets have products that the table lacks, such as ${quote(unknown[0])}; they count, but their prices do not`,
    );
  const list = listPrices(tickets, tariff);
  const price = list.map((amount, row) => amount - supplementOf(`${tickets.product[row]}\n${tickets.class[row]}`));
  const keyOf = (row: number): string => `${tickets.origin[row]}\n${tickets.destination[row]}\n${tickets.class[row]}`;
  const told = new Set<string>();
  for (const [row, amount] of price.entries()) if (amount >= 0) told.add(keyOf(row));
  // Where no ticket of a market and class tells, its own price has to do.
  return {
    ...tickets,
    price: price.map((amount, row) =>
      amount >= 0 ? amount : told.has(keyOf(row)) ? NaN : list[row] || Math.abs(tickets.price[row]),
    ),
  };
}

import {
  failTogether,
  InputError,
  type Inputs,
  inputTables,
  NameIndex,
  nameKey,
  type Place,
  placeOf,
  selectRows,
} from "@railyield/tables";
import { collectErrors } from "@railyield/tables/internal";
import type { Decision } from "./decisions.ts";
import type { Inventory } from "./inventory.ts";
import { remembering } from "./named-rows.ts";
import { bookedSeats } from "./seats.ts";
import { namedBy } from "./selectors.ts";
import {
  type ProductRow,
  type Reduction,
  type ReductionRow,
  type TariffRows,
  type TariffTables,
  tariffRows,
} from "./tariff-rows.ts";
import { toCents } from "./units.ts";
import { type Day, holdsOn } from "./validity.ts";

/** A fare product as it is sold for one seat. `quota` is its place among `FareMenu.quotas`, or -1. One that a decision has closed `closes` at Infinity. */
export type MenuEntry = Pick<ProductRow, "product" | "supplement" | "ceiling" | "closes"> & { quota: number };

/** What a seat is, as far as selectors go. */
export interface SeatFacts {
  from: number;
  to: number;
  trains: number[];
  comfort: number;
}

type Named = ReturnType<typeof namedBy>;
type SoldRow = ProductRow & Named & { trainType: string; selectors: number };
type ProductDecision = Named & Pick<Decision, "action" | "value"> & { product: number };

const isAt = ({ from, to, comfort }: Named, seat: SeatFacts): boolean =>
  (from ?? seat.from) === seat.from && (to ?? seat.to) === seat.to && (comfort ?? seat.comfort) === seat.comfort;

/** A product's price before any reduction. */
export const listPriceOf = ({ supplement, ceiling }: MenuEntry, price: number, flexible: number): number =>
  Math.min(price + supplement, ceiling, flexible);

/** The fare products and reductions of one departure day, under the decisions that name a product. */
export class FareMenu {
  readonly products: TariffRows["products"];
  readonly reductions: Reduction[];
  readonly productNames: NameIndex;
  readonly reductionNames: NameIndex;
  /** The products that have a quota. */
  readonly quotas: number[];
  /** Each distinct set of products that `menuOf` has met.  */
  readonly menus: { comfort: number; entries: MenuEntry[] }[] = [];
  readonly #inventory: Inventory;
  readonly #rows: SoldRow[] = [];
  /** The rows by `origin` and `destination`, with -1 for all. */
  readonly #byMarket = new Map<number, SoldRow[]>();
  readonly #decisions: ProductDecision[] = [];
  readonly #known = new Map<string, number>();
  readonly #types: string[];

  static of(
    inventory: Inventory,
    tables: TariffTables,
    day: Day & { lapseUnmatched?: boolean },
    warnings: string[] = [],
  ): FareMenu | undefined {
    return tables.products || tables.reductions ? new FareMenu(inventory, tables, day, warnings) : undefined;
  }

  private constructor(
    inventory: Inventory,
    tables: TariffTables,
    day: Day & { lapseUnmatched?: boolean },
    warnings: string[],
  ) {
    const { products, rows, reductions } = tariffRows(tables);
    const { products: table, reductions: cards } = tables;
    const faults: InputError[] = [];
    this.#inventory = inventory;
    this.#types = inventory.tables.trains.train_type.map(nameKey);
    this.products = products;
    this.reductions = reductions;
    this.productNames = new NameIndex(
      products.map(({ name }) => name),
      "product",
    );
    this.reductionNames = new NameIndex(
      reductions.map(({ name }) => name),
      "reduction",
    );

    for (const sold of rows) {
      if (!table) this.#add({ ...sold, trainType: "", selectors: 0 });
      if (!table || table.source?.skipped?.has(sold.row) || !holdsOn(table, sold.row, day, "product")) continue;
      const [{ row }, place] = [sold, (column?: string): Place => placeOf(table, sold.row, column)];
      const selector = {
        origin: table.origin[row],
        destination: table.destination[row],
        class: table.class[row],
        train_no: "",
        mode: "",
        daysBefore: -1,
      };
      const cells = [
        table.origin,
        table.destination,
        table.class,
        table.train_type,
        table.from_date,
        table.to_date,
        table.weekdays,
      ];
      collectErrors(faults, () => {
        if (table.train_type[row]) inventory.types.require(table.train_type[row], place("train_type"));
        const named = namedBy(inventory, { selector, placeOf: place });
        this.#add({
          ...sold,
          ...named,
          trainType: nameKey(table.train_type[row]),
          selectors: cells.filter((column) => column[row]).length,
        });
      });
    }
    for (const { row, class: comfort } of reductions.flatMap((reduction) => reduction.rows))
      if (cards && comfort) collectErrors(faults, () => inventory.classes.one(comfort, placeOf(cards, row, "class")));
    if (!day.lapseUnmatched) failTogether(faults);
    warnings.push(...faults.map(({ message }) => `${message}; the row is left out`));
    this.quotas = [...new Set(this.#rows.filter(({ quota }) => quota < Infinity).map(({ product }) => product))];
  }

  #marketKey(from = -1, to = -1): number {
    return (from + 1) * (this.#inventory.tables.stations.rowCount + 1) + to + 1;
  }

  #add(row: SoldRow): void {
    const key = this.#marketKey(row.from, row.to);
    this.#rows.push(row);
    this.#byMarket.set(key, [...(this.#byMarket.get(key) ?? []), row]);
  }

  /**
   * Takes up a decision on prices. Returns the value that it has for the optimised price, or nothing where it concerns its product alone.
   * Call it before `menuOf`.
   */
  static decide(menu: FareMenu | undefined, decision: Decision): number | undefined {
    const { action, value, selector } = decision;
    if (!selector.product) return value;
    if (!menu?.products[0].name)
      throw new InputError("it names a product, but there are none; give --products", decision.placeOf("product"));
    const product = menu.productNames.one(selector.product, decision.placeOf("product"));
    const named = namedBy(menu.#inventory, decision);
    const agrees = (row: SoldRow, key: "from" | "to" | "comfort"): boolean =>
      (row[key] ?? named[key]) === (named[key] ?? row[key]);
    const met = menu.#rows.filter(
      (row) => row.product === product && agrees(row, "from") && agrees(row, "to") && agrees(row, "comfort"),
    );
    // A row that holds for all that the decision names hides the less particular ones.
    const covers = (row: SoldRow): boolean =>
      !row.trainType &&
      (["from", "to", "comfort"] as const).every((key) => row[key] === undefined || row[key] === named[key]);
    const rows = met.filter((row) => !met.some((other) => covers(other) && other.selectors > row.selectors));
    const supplement = Math.min(...rows.map((row) => row.supplement));
    const isAlike = rows.every((row) => row.supplement === supplement);
    if (supplement < Infinity && action === "change") return value;
    if (action !== "close" && ((supplement === 0 && isAlike) || (supplement < Infinity && action === "floor")))
      return toCents(value - supplement);
    if (selector.daysBefore >= 0)
      throw new InputError(
        `a ${action} of ${selector.product} alone holds on all days of sale`,
        decision.placeOf("days_before"),
      );
    if (action === "change" && rows.some(({ ceiling }) => ceiling === Infinity))
      throw new InputError(
        `${selector.product} costs the flexible fare; change that in the table of fares, or fix or cap it`,
        decision.placeOf("product"),
      );
    menu.#decisions.push({ ...named, action, value, product });
    return undefined;
  }

  /** The place in `menus` of what is sold for a seat. */
  menuOf(seat: SeatFacts): number {
    const { from, to, trains, comfort } = seat;
    const rows: SoldRow[] = [];
    for (const key of this.#byMarket.size === 1 && this.#byMarket.has(0)
      ? [0]
      : [0, this.#marketKey(from), this.#marketKey(-1, to), this.#marketKey(from, to)])
      for (const row of this.#byMarket.get(key) ?? [])
        if (isAt(row, seat) && (!row.trainType || trains.every((train) => this.#types[train] === row.trainType)))
          rows.push(row);
    let key = String(comfort);
    for (const { row } of rows) key += ` ${row}`;
    const decisions = this.#decisions.filter((decision, k) => {
      const holds =
        isAt(decision, seat) && (!decision.trains || trains.some((train) => decision.trains?.includes(train)));
      if (holds) key += ` d${k}`;
      return holds;
    });
    if (!this.#known.has(key))
      this.#known.set(key, this.menus.push({ comfort, entries: this.#entriesOf(rows, decisions) }) - 1);
    return this.#known.get(key) as number;
  }

  #entriesOf(rows: SoldRow[], decisions: ProductDecision[]): MenuEntry[] {
    return this.products.flatMap((_, product) => {
      const [row] = rows
        .filter((each) => each.product === product)
        .sort((a, b) => b.selectors - a.selectors || b.row - a.row);
      const decided = decisions.filter((decision) => decision.product === product);
      if (!row || (row.quota === 0 && (row.from ?? row.to) !== undefined)) return [];
      let { supplement, ceiling, closes } = row;
      for (const { action, value } of decided) {
        if (action === "close") closes = Infinity;
        else if (action === "fix") [supplement, ceiling] = [Infinity, value];
        else if (action === "change") ceiling = toCents(ceiling * (1 + value / 100));
        else ceiling = action === "cap" ? Math.min(ceiling, value) : Math.max(ceiling, value);
      }
      return [
        {
          product,
          supplement,
          ceiling,
          closes,
          quota: row.quota < Infinity ? this.quotas.indexOf(product) : -1,
        },
      ];
    });
  }

  /** What the holders of a reduction pay for a product. With -1, or where it does not hold, that is the whole price. */
  termsOf(reduction: number, product: number, comfort: number): Pick<ReductionRow, "pays" | "cap"> {
    const holds = (row: ReductionRow): boolean =>
      (row.products?.includes(product) ?? true) &&
      (!row.class || this.#inventory.classes.all(row.class)[0] === comfort);
    const selectors = (row: ReductionRow): number => 2 * Number(row.products !== undefined) + Number(row.class !== "");
    return (
      this.reductions[reduction]?.rows.filter(holds).sort((a, b) => selectors(b) - selectors(a))[0] ?? {
        pays: 1,
        cap: Infinity,
      }
    );
  }

  /** The reductions that a passenger of this age gets unasked. */
  reductionsAt(age: number): number[] {
    return [...this.reductions.keys()].filter((id) => {
      const [min, max] = this.reductions[id].ages ?? [Infinity, Infinity];
      return age >= min && age <= max;
    });
  }

  /** By leg class: the tickets that one of `quotas` still allows after these bookings. */
  quotaLeft(quota: number, bookings: Inputs["bookings"]): Float64Array {
    const [inventory, product] = [this.#inventory, this.quotas[quota]];
    const isLocal = (row: SoldRow): boolean => (row.from ?? row.to) !== undefined;
    // A market's quota of 0 takes the product off sale there, and leaves the legs to others.
    const rows = this.#rows.filter(
      (row) => row.product === product && row.quota < Infinity && !(isLocal(row) && row.quota === 0),
    );
    const isOfProduct = (row: number): boolean => this.productNames.all(bookings?.product?.[row] ?? "")[0] === product;
    const booked = bookedSeats(
      inventory,
      bookings && selectRows(inputTables.bookings, bookings, isOfProduct),
      new Map(),
    );
    const { train_id: trainOf } = inventory.tables.legs;
    const ridesOn = remembering((train) =>
      rows.map((row) => (isLocal(row) ? inventory.rideOn([Number(train)], row.from, row.to) : undefined)),
    );
    return booked.map((count, id) => {
      const [leg, comfort] = [inventory.legOf(id), inventory.comfortOf(id)];
      const [type, rides] = [this.#types[trainOf[leg]], ridesOn(String(trainOf[leg]))];
      // A market's row comes first on the legs of its direct rides. Elsewhere it holds only where no other does.
      const rank = (k: number): number =>
        !isLocal(rows[k]) || (leg >= (rides[k]?.[0] ?? Infinity) && leg <= (rides[k]?.[1] ?? -1))
          ? rows[k].selectors
          : -1;
      const fitting = [...rows.keys()].filter(
        (k) => (rows[k].comfort ?? comfort) === comfort && (rows[k].trainType || type) === type,
      );
      return (
        (rows[fitting.sort((a, b) => rank(b) - rank(a) || rows[b].quota - rows[a].quota)[0]]?.quota ?? Infinity) - count
      );
    });
  }
}

import { groupBy, minimise, NetworkDemand, type Objective } from "@railyield/numerics";
import {
  addScaled,
  anchorOf,
  FareChoice,
  type FareChoices,
  FLEXIBILITY_LEVELS,
  membersOf,
  type OnBuyers,
  sumOf,
  TICKET,
} from "@railyield/numerics/internal";
import {
  FareMenu,
  FLEXIBILITIES,
  periodOfDay,
  productFinder,
  remembering,
  type TariffTables,
  withoutPromotions,
} from "@railyield/railway/internal";
import { dayNumber, type Inputs, type MarketForecast, type OrArrow, parseSettings, toColumns } from "@railyield/tables";
import type { Catalogue, RailTables } from "../catalogue.ts";
import { fareBounds } from "../fares.ts";
import { pricePeriods } from "../price-periods.ts";
import { catalogueOf } from "../rules/all-rules.ts";
import { reachRanges } from "../seen-ranges.ts";
import { type PricingSettings, pricingSettings } from "../settings.ts";
import { fareChoicesOf, usualPrices } from "./fare-choices.ts";

type Tickets = NonNullable<Inputs["tickets"]>;

/** The tickets of one market, class and booking period at about one price, by `kind × 3 + level`. */
interface Cell {
  seat: number;
  period: number;
  price: number;
  tickets: number;
  counts: Float64Array;
}

export interface FareTastes {
  /** By purpose. */
  flexibility: Record<"semi" | "full", number>[];
  reductionShares: Record<string, number>;
  /** Those that it rests on. */
  tickets: number;
}

const MAX_CELLS = 2000;
/** Prices within this factor share a cell. */
const PRICE_STEP = 1.06;
/** How far a value of flexibility is believed to lie from the assumed one, before any ticket is seen. */
const PRIOR_SPREAD = 0.15;
/** The chance of a ticket that the model rules out, such as one sold after its last day. */
const STRAY = 1e-4;

/** Finds the optimised price on offer when a ticket was sold: in the log, or else from the tickets of that offer and period that tell it. */
function priceFinder(
  catalogue: Catalogue,
  tickets: Tickets,
  offered: Inputs["offered"],
  periodOf: (row: number) => number,
): (row: number, seat: number) => number {
  const [find, dayOf] = [productFinder(catalogue), remembering(dayNumber)];
  const logged = new Map<string, [day: number, price: number][]>();
  for (let row = 0; offered && row < offered.rowCount; row++) {
    const key = `${offered.departure_date[row]} ${find(offered, row)}`;
    const day = offered.booking_date[row]
      ? dayOf(offered.booking_date[row])
      : dayOf(offered.departure_date[row]) - offered.days_before[row];
    (logged.get(key) ?? logged.set(key, []).get(key))?.push([day, offered.price[row]]);
  }
  for (const rows of logged.values()) rows.sort(([a], [b]) => b - a);
  const told = new Map<string, number>();
  const keysOf = (row: number, seat: number): string[] =>
    [seat, `market ${catalogue.marketClassOf(seat)}`].map(
      (what) => `${tickets.departure_date[row]} ${periodOf(row)} ${what}`,
    );
  for (const [row, price] of tickets.price.entries())
    if (price >= 0) for (const key of keysOf(row, find(tickets, row))) told.set(key, price);
  return (row, seat) =>
    logged
      .get(`${tickets.departure_date[row]} ${seat}`)
      ?.find(([day]) => day <= dayOf(tickets.booking_date[row]))?.[1] ??
    (tickets.price[row] >= 0
      ? tickets.price[row]
      : (keysOf(row, seat)
          .map((key) => told.get(key))
          .find(Boolean) ?? NaN));
}

function cellsOf(catalogue: Catalogue, menu: FareMenu, tickets: Tickets, offered: Inputs["offered"]): Cell[] {
  const [find, dayOf, { periods }] = [productFinder(catalogue), remembering(dayNumber), catalogue.tables];
  const periodOf = (row: number): number =>
    Math.max(0, periodOfDay(periods, dayOf(tickets.departure_date[row]) - dayOf(tickets.booking_date[row])));
  const priceOf = priceFinder(catalogue, tickets, offered, periodOf);
  const cells = new Map<string, Cell>();
  for (const [row, count] of tickets.passengers.entries()) {
    const seat = count > 0 ? find(tickets, row) : -1;
    const product = menu.products[0].name ? menu.productNames.all(tickets.product[row])[0] : 0;
    const kind = tickets.reduction[row] ? menu.reductionNames.all(tickets.reduction[row])[0] + 1 : 0;
    const price = seat < 0 ? NaN : priceOf(row, seat);
    if (!(price > 0 && kind >= 0 && product >= 0)) continue;
    const key = `${catalogue.marketClassOf(seat)} ${periodOf(row)} ${Math.round(Math.log(price) / Math.log(PRICE_STEP))}`;
    const cell = cells.get(key) ?? {
      seat,
      period: periodOf(row),
      price: 0,
      tickets: 0,
      counts: new Float64Array(FLEXIBILITY_LEVELS * (menu.reductions.length + 1)),
    };
    cell.tickets += count;
    cell.price += ((price - cell.price) * count) / cell.tickets;
    cell.counts[FLEXIBILITY_LEVELS * kind + FLEXIBILITIES.indexOf(menu.products[product].flexibility)] += count;
    cells.set(key, cell);
  }
  const all = [...cells.values()];
  // An even sample, as the largest cells would be those of low prices.
  return all.filter((_, k) => k % Math.ceil(all.length / MAX_CELLS) === 0);
}

/** For each cell and purpose: its β, and how many of its customers the forecast has buy at the cell's price, up to a factor. */
function buyersOf(
  catalogue: Catalogue,
  choices: FareChoices,
  cells: Cell[],
  usual: Float64Array,
): { beta: number; weight: number }[][] {
  const { tables } = catalogue;
  const demand = new NetworkDemand(tables as RailTables & MarketForecast);
  const sizes = new Float64Array(tables.markets.rowCount);
  const buyers = cells.map(() => Array.from({ length: choices.purposes }, () => ({ beta: 0, weight: 0 })));
  for (const { seat } of cells) sizes[catalogue.marketOf(seat)] = 1;
  for (let period = 0; period < tables.periods.rowCount; period++) {
    const byMarketClass = groupBy(
      Int32Array.from(cells, (cell) => (cell.period === period ? catalogue.marketClassOf(cell.seat) : -1)),
      sizes.length * catalogue.classCount,
    );
    const onBuyers: OnBuyers = (seat, purpose, _kind, _period, beta, offset, reach) => {
      for (const k of membersOf(byMarketClass, catalogue.marketClassOf(seat)))
        buyers[k][purpose] = {
          beta,
          weight: buyers[k][purpose].weight + reach * Math.exp(beta * cells[k].price - offset),
        };
    };
    const periodShares = Array.from(tables.periods.first_day, (_, k) => Number(k === period));
    demand.evaluate({
      sizes,
      periodShares,
      prices: usual,
      availability: usual.map(() => 1),
      fares: { choices, period, onBuyers },
    });
  }
  return buyers;
}

/**
 * The values of flexibility and the shares of the reductions under which the tickets' products and reductions are most likely, given
 * who buys by the forecast in `given`. The tickets must be at their optimised prices. Undefined where they tell nothing.
 */
export function learnFareTastes(
  given: OrArrow<RailTables>,
  options: PricingSettings,
  inputs: TariffTables & Pick<Inputs, "fares" | "offered"> & { tickets: Tickets },
): FareTastes | undefined {
  const settings = parseSettings(pricingSettings, {
    ...options,
    periods: "all",
    daysToDeparture: undefined,
    lapseUnmatched: true,
  });
  const catalogue = catalogueOf(toColumns<RailTables>(given), settings);
  const menu = FareMenu.of(catalogue, inputs, settings);
  const isTold = inputs.tickets.product.some(Boolean) || inputs.tickets.reduction.some(Boolean);
  const cells = menu && isTold ? cellsOf(catalogue, menu, inputs.tickets, inputs.offered) : [];
  if (!menu || cells.length === 0) return undefined;
  const [fares, periods] = [
    fareBounds(catalogue, settings.tariff, inputs.fares),
    pricePeriods(catalogue.tables, settings),
  ];
  const kinds = menu.reductions.length + 1;
  const choices = withoutPromotions(
    fareChoicesOf(catalogue, menu, new Float64Array(kinds).fill(1 / kinds), fares.flexible, periods.table),
  );
  const seen = reachRanges(catalogue, periods, 0);
  const usual = usualPrices(fares).map((price, seat) => Math.min(seen?.[0].usual[seat] || price, fares.max[seat]));
  const buyers = buyersOf(catalogue, choices, cells, usual);
  const [choice, assumed, chances] = [
    new FareChoice(choices),
    choices.values.slice(),
    new Float64Array(FLEXIBILITY_LEVELS * kinds),
  ];
  let slopes = buyers.map((purposes) => purposes.map(() => 1));
  const take = (x: Float64Array): void => {
    for (let k = 0; k < 2 * choices.purposes; k++) choices.values[FLEXIBILITY_LEVELS * (k >> 1) + 1 + (k & 1)] = x[k];
    const odds = [1, ...x.subarray(2 * choices.purposes).map(Math.exp)];
    choices.kindShare.set(odds.map((each) => each / sumOf(odds)));
  };
  const loss = (x: Float64Array): number => {
    take(x);
    let sum = sumOf(choices.values.map((value, k) => ((value - assumed[k]) / PRIOR_SPREAD) ** 2 / 2));
    for (const [k, { seat, period, price, counts }] of cells.entries()) {
      const mixed = new Float64Array(chances.length);
      for (const [purpose, { beta, weight }] of buyers[k].entries()) {
        chances.fill(0);
        for (let kind = 0; weight > 0 && kind < kinds; kind++)
          choice
            .open(seat, purpose, kind, period, beta * slopes[k][purpose], beta * price)
            .evaluate(price, (ticket, attraction) => {
              chances[FLEXIBILITY_LEVELS * kind + choices.tickets[ticket * TICKET.size]] +=
                choices.kindShare[kind] * attraction;
            });
        addScaled(mixed, weight / sumOf(chances) || 0, chances);
      }
      const total = sumOf(mixed);
      for (const [at, count] of counts.entries())
        if (count > 0) sum -= count * Math.log(STRAY + (mixed[at] / total || 0));
    }
    return sum;
  };
  const objective: Objective = (at, gradient) => {
    const value = loss(at);
    for (let k = 0; k < at.length; k++) gradient[k] = (loss(at.with(k, at[k] + 1e-6)) - value) / 1e-6;
    return value;
  };
  const tickets = sumOf(cells.map((cell) => cell.tickets));
  const x = Float64Array.of(...assumed.filter((_, k) => k % FLEXIBILITY_LEVELS > 0), ...Array(kinds - 1).fill(-1.5));
  const ofValues = (value: number, other: number): Float64Array =>
    x.map((_, k) => (k < 2 * choices.purposes ? value : other));
  for (let round = 0; round < 3; round++) {
    take(x);
    slopes = cells.map(({ seat }, k) =>
      buyers[k].map(({ beta }, purpose) =>
        beta < 0 ? anchorOf(choice, { seat, purpose, period: 0, beta, price: usual[seat] }, 1, true).slope : 1,
      ),
    );
    minimise(objective, x, {
      lower: ofValues(0, -12),
      upper: ofValues(1, 12),
      curvature: ofValues(tickets, tickets / 6),
      maxSteps: 15,
      tolerance: 0.01,
    });
  }
  take(x);
  return {
    flexibility: Array.from({ length: choices.purposes }, (_, k) => ({ semi: x[2 * k], full: x[2 * k + 1] })),
    reductionShares: Object.fromEntries(menu.reductions.map(({ name }, k) => [name, choices.kindShare[k + 1]])),
    tickets,
  };
}

// A menu of fare products in the form in which customers choose from it.

import type { FareChoices } from "@railyield/numerics/internal";
import { TICKET } from "@railyield/numerics/internal";
import type { FareMenu } from "./fare-menu.ts";
import { FLEXIBILITIES } from "./tariff-rows.ts";

/** Assumed: what a semi-flexible and a fully flexible ticket are worth, as shares of the flexible fare. Other purposes count as leisure. */
const ASSUMED_VALUES: [RegExp, number, number][] = [
  [/^premium/i, 0.15, 0.4],
  [/^business/i, 0.12, 0.3],
  [/^/, 0.04, 0.08],
];

export const assumedValues = (purpose: string): number[] =>
  ASSUMED_VALUES.find(([name]) => name.test(purpose))?.slice(1) as number[];

/** Every menu's tickets for each kind of customer, with each ticket's last day of sale. Kind k has the reduction k - 1. */
export function fareTickets(menu: FareMenu): Pick<FareChoices, "menuStart" | "tickets"> & { closes: number[] } {
  const [starts, tickets, closes] = [[0], [] as number[], [] as number[]];
  for (const { comfort, entries } of menu.menus) {
    for (let reduction = -1; reduction < menu.reductions.length; reduction++) {
      for (const { product, supplement, ceiling, quota, closes: lastDay } of entries) {
        const { pays, cap } = menu.termsOf(reduction, product, comfort);
        tickets.push(
          FLEXIBILITIES.indexOf(menu.products[product].flexibility),
          pays,
          supplement,
          ceiling,
          cap,
          quota,
          product,
        );
        closes.push(lastDay);
      }
      starts.push(closes.length);
    }
  }
  return { menuStart: Int32Array.from(starts), tickets: Float64Array.from(tickets), closes };
}

/** A core's fare products, as a simulation sells them. The periods of `choices` are the booking periods. */
export interface MarketTariff {
  choices: FareChoices;
  /** By ticket. */
  closes: number[];
  products: string[];
  /** By kind of customer. */
  reductions: string[];
  /** For each quota, by resource. */
  quotaLeft: Float64Array[];
}

/** The same tickets without the fixed fares that have a quota, as few customers find those. */
export function withoutPromotions(choices: FareChoices): FareChoices {
  const { tickets, onSale } = choices;
  const isPromotion = (row: number): boolean =>
    tickets[row + TICKET.quota] >= 0 && tickets[row + TICKET.supplement] === Infinity;
  return {
    ...choices,
    onSale: onSale.map((share, at) => (isPromotion((at * TICKET.size) % tickets.length) ? 0 : share)),
  };
}

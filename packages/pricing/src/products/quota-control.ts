// A quota goes to whoever comes first, so it is open to the share of the customers at which it just fills. Its bid price lets the
// optimiser raise prices instead, up to what one more of its seats would bring.

import { clamp, FareChoice, TICKET } from "@railyield/numerics/internal";
import type { Found } from "@railyield/solver/internal";
import type { PricingDay } from "../pricing-day.ts";
import { type Completion, repriced, type SalesPlan } from "../sales-plan.ts";
import type { DayTariff } from "./day-tariff.ts";
import { LEAST_OPEN } from "./day-tariff.ts";
import { forEachBuyer, type PlanAtPrices } from "./product-sales.ts";

/** A quota may be overfilled, or left unused while it is rationed, by this share. */
export const QUOTA_TOLERANCE = 0.002;

/** The share of its Newton step that a bid price takes, as neighbouring legs move together. */
const BID_STEP = 0.6;

/** By leg class: one quota's tickets in all and in the core, and summed over its tickets, their worth and their buyers' |β|. */
export type QuotaUse = Record<"tickets" | "core" | "worth" | "sensitivity", Float64Array>;

export function quotaUse(day: PricingDay, { choices, quotas }: DayTariff, plan: PlanAtPrices): QuotaUse[] {
  const { catalogue, core } = day.constraints;
  const bySeat = quotas.map(() => ({
    tickets: new Float64Array(catalogue.size),
    worth: new Float64Array(catalogue.size),
    sensitivity: new Float64Array(catalogue.size),
  }));
  const fullLegs = quotas.map(({ open, bid }) =>
    catalogue.sumOverLegs(open.map((share, id) => Number(share < 1 || bid[id] > 0))),
  );
  const quotaOf = (ticket: number): number => choices.tickets[ticket * TICKET.size + TICKET.quota];
  const choice = new FareChoice(choices);
  forEachBuyer(day, plan, choices, (seat, purpose, kind, period, beta, offset, reach, forgone) => {
    const price = plan.rest.periods[period].prices[seat];
    const opened = (): FareChoice => choice.open(seat, purpose, kind, period, beta, offset);
    const surplusOf = ({ takings, attraction }: FareChoice): number =>
      reach * takings - (reach * plan.rest.bids[seat] + forgone) * attraction;
    const now = surplusOf(
      opened().evaluate(price, (ticket, attraction) => {
        if (quotaOf(ticket) < 0) return;
        bySeat[quotaOf(ticket)].tickets[seat] += reach * attraction;
        bySeat[quotaOf(ticket)].sensitivity[seat] -= reach * attraction * choice.beta;
      }),
    );
    for (let quota = 0, at = seat * quotas.length; quota < quotas.length; quota++, at++) {
      const open = choices.quotaOpen[at];
      choices.quotaOpen[at] = 0;
      bySeat[quota].worth[seat] += now - surplusOf(opened().evaluate(price));
      choices.quotaOpen[at] = open;
    }
  });
  return bySeat.map(({ tickets, worth, sensitivity }, quota) => ({
    tickets: catalogue.sumOntoLegs(tickets),
    core: catalogue.sumOntoLegs(tickets.map((sold, seat) => (core.offerOf[seat] < 0 ? 0 : sold))),
    // That worth is net of the quota's bid prices, and shared among the legs on which it is full.
    worth: catalogue.sumOntoLegs(worth.map((sum, seat) => sum / Math.max(1, fullLegs[quota][seat]))),
    sensitivity: catalogue.sumOntoLegs(sensitivity),
  }));
}

/**
 * Moves each quota toward being just full. With `mayOpen` it also opens further, and with `setsBids` its bid prices move.
 * Returns whether all fitted already.
 */
export function fitQuotas(tariff: DayTariff, uses: QuotaUse[], { mayOpen = true, setsBids = false } = {}): boolean {
  const misfits = tariff.quotas.some(({ left, open }, quota) =>
    uses[quota].tickets.some((sold, id) => {
      const excess = (sold - left[id]) / Math.max(1, left[id]);
      return excess > QUOTA_TOLERANCE || (mayOpen && excess < -10 * QUOTA_TOLERANCE && open[id] < 1 && sold > 0);
    }),
  );
  if (!misfits && !setsBids) return true;
  for (const [quota, { left, open, bid }] of tariff.quotas.entries()) {
    const { tickets, worth, sensitivity } = uses[quota];
    for (const [id, sold] of tickets.entries()) {
      if (!(sold > 0 && left[id] < Infinity)) continue;
      if (setsBids) {
        const wanted = bid[id] + (BID_STEP * Math.log(sold / open[id] / left[id]) * sold) / sensitivity[id];
        bid[id] = Math.max(0, Math.min(wanted, bid[id] + (BID_STEP * worth[id]) / sold));
      }
      // Customers who find it closed try it on other trains, so the last cuts go deeper.
      const factor = mayOpen ? left[id] / sold : Math.min(1, left[id] / sold) ** 2;
      open[id] = clamp(open[id] * factor, LEAST_OPEN, 1);
    }
  }
  tariff.applyQuotas();
  return !misfits;
}

/** A quota that nobody takes at these prices is open to all. */
function openUnused(tariff: DayTariff, uses: QuotaUse[]): void {
  for (const [quota, { left, open }] of tariff.quotas.entries())
    for (const [id, sold] of uses[quota].tickets.entries()) if (sold === 0 && left[id] > 0) open[id] = 1;
  tariff.applyQuotas();
}

/** After so many rounds quotas only close further. */
const [OPENING_ROUNDS, MAX_ROUNDS] = [6, 40];

/** Completes a plan at its prices, with each quota open just as far as it lasts. */
export function withinQuotas<F extends Found>(
  day: PricingDay,
  sales: SalesPlan,
  first: F,
): { plan: F; rest: Completion } {
  const { tariff, session } = day;
  for (let round = 0, plan = first; ; round++) {
    const rest = sales.complete(plan.outcome);
    if (!tariff?.quotas.length || round === MAX_ROUNDS) return { plan, rest };
    const uses = quotaUse(day, tariff, { outcome: plan.outcome, rest });
    if (round === 0) openUnused(tariff, uses);
    if (fitQuotas(tariff, uses, { mayOpen: round < OPENING_ROUNDS })) return { plan, rest };
    plan = repriced(first, first.outcome.prices, session.goal);
  }
}

/** The solver counts a quota's bid prices as a cost. These are what the core pays of them, and what it could with the seats that the others leave it. */
export function quotaCharges(day: PricingDay, plan: PlanAtPrices): Record<"paid" | "allowed", number> {
  const { tariff } = day;
  const sums = { paid: 0, allowed: 0 };
  for (const [quota, { tickets, core }] of (tariff?.quotas.length ? quotaUse(day, tariff, plan) : []).entries()) {
    const { bid, left } = (tariff as DayTariff).quotas[quota];
    for (const [id, price] of bid.entries()) {
      if (price === 0) continue;
      sums.paid += price * core[id];
      sums.allowed += price * (core[id] + Math.max(0, left[id] - tickets[id]));
    }
  }
  return sums;
}

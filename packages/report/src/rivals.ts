import type { PricedRun } from "@railyield/railway";
import { describeRival } from "@railyield/railway/internal";
import { formatClock } from "@railyield/tables";
import type { Part } from "./run-view.ts";
/** One class of another operator's train. */
export interface RivalOffer {
  operator: string;
  train: string;
  departure: string;
  arrival: string;
  class: string;
  price: number;
  available: boolean;
  /** Its price a week before, or null if it was sold out then. */
  earlier_price: number | null;
  seen_on: string;
  assumed: boolean;
}

/** A market's rival offers in the order of their departure, if it has any. `near` keeps those within three hours of a time. */
export function rivalsIn(
  { rival_offers: rivals, classes }: PricedRun,
  market: number,
  near?: number,
): { rivals?: RivalOffer[] } {
  const rows = rivals
    ? [...rivals.market_id.keys()].filter(
        (id) => rivals.market_id[id] === market && !(Math.abs(rivals.departure[id] - (near ?? NaN)) > 180),
      )
    : [];
  if (!rivals || rows.length === 0) return {};
  return {
    rivals: rows.map((id) => ({
      ...{
        operator: rivals.operator[id],
        train: rivals.train[id],
        departure: formatClock(rivals.departure[id]),
        arrival: formatClock(rivals.arrival[id]),
      },
      ...{ class: classes.name[rivals.class_id[id]], price: rivals.price[id], available: rivals.available[id] > 0 },
      ...{
        earlier_price: rivals.earlier_available[id] > 0 ? rivals.earlier_price[id] : null,
        seen_on: rivals.seen_on[id],
        assumed: rivals.is_assumed[id] === 1,
      },
    })),
  };
}

/** Gives the rival trains a part of their own in a row's price. It comes out of the margin, which they have lowered. */
export function rivalParts({
  rival_effects: effects,
  rival_offers: rivals,
}: PricedRun): (row: number, parts: Part[]) => Part[] {
  const effectOf = new Map(Array.from(effects?.price_row ?? [], (row, at) => [row, at]));
  return (row, parts) => {
    const at = effectOf.get(row);
    const margin = parts.findLastIndex(({ kind }) => ["willingness", "alternatives", "derived"].includes(kind));
    if (!effects || !rivals || at === undefined || margin < 0 || !(effects.tickets_lost[at] > 0)) return parts;
    const [id, amount] = [effects.rival_id[at], effects.markup[at]];
    const price = `${rivals.price[id].toFixed(2)}${rivals.is_assumed[id] ? " (assumed)" : ""}`;
    const detail = `most of all ${describeRival(rivals, id)} at ${price}; they take ${effects.tickets_lost[at].toFixed(1)} tickets`;
    return parts.toSpliced(
      margin,
      1,
      { ...parts[margin], amount: parts[margin].amount - amount },
      { kind: "rivals", label: "Rival trains", detail, amount },
    );
  };
}

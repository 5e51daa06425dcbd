import { anchorOf, type Bounds, FareChoice, type FareChoices, sumOf, TICKET } from "@railyield/numerics/internal";
import { assumedValues, type FareMenu, fareTickets, withoutPromotions } from "@railyield/railway/internal";
import { InputError, type Inputs, nameKey, type Plan, placeOf } from "@railyield/tables";
import type { Catalogue, RailTables } from "../catalogue.ts";
import type { Range } from "../limits.ts";

type Spans = Plan["price_periods"];

/** Assumed: the usual price as a share of the flexible fare, which is about that of the forecast's reference fare. */
const USUAL_SHARE = 0.55;

export const usualPrices = ({ min, max }: Bounds): Float64Array =>
  max.map((flexible, seat) => Math.max(min[seat], USUAL_SHARE * flexible));

/** The shares of the customers without a reduction and with each: as stated, or else as a calibration found them. */
export function kindShares(
  { reductions }: FareMenu,
  { reduction_shares: learnt }: RailTables,
  table: Inputs["reductions"],
): Float64Array {
  const shares = reductions.map(({ name, share, rows }) => {
    const known = learnt?.share[learnt.reduction.findIndex((other) => nameKey(other) === nameKey(name))];
    if (!Number.isNaN(share) || known !== undefined) return Number.isNaN(share) ? (known as number) : share;
    throw new InputError(
      `give the share of the customers who have ${name}, or a model that was calibrated on its tickets`,
      table && placeOf(table, rows[0].row, "share"),
    );
  });
  if (sumOf(shares) > 1 + 1e-9)
    throw new InputError("the stated and the learnt shares add up to more than 1", { file: table?.source?.file });
  return Float64Array.of(Math.max(0, 1 - sumOf(shares)), ...shares);
}

/** By period, purpose and ticket: the share of the customers who come no later than its last day of sale. */
function sharesOnSale(
  { periods, purposes, demand_profiles: profiles }: RailTables,
  spans: Spans,
  closes: number[],
): Float64Array {
  const weights = new Float64Array(purposes.rowCount * periods.rowCount).fill(1e-12);
  for (let row = 0; profiles && row < profiles.rowCount; row++)
    weights[profiles.purpose_id[row] * periods.rowCount + profiles.period_id[row]] += profiles.share[row];
  const customers = (purpose: number, first: number, last: number): number =>
    periods.first_day.reduce((sum, from, k) => {
      const days = Math.max(0, Math.min(first, from) - Math.max(last, periods.last_day[k]) + 1);
      return sum + (weights[purpose * periods.rowCount + k] * days) / (from - periods.last_day[k] + 1);
    }, 0);
  return new Float64Array(spans.rowCount * purposes.rowCount * closes.length).map((_, at) => {
    const row = Math.floor(at / closes.length);
    const [period, purpose, lastDay] = [
      Math.floor(row / purposes.rowCount),
      row % purposes.rowCount,
      closes[at % closes.length],
    ];
    const [first, last] = [spans.first_day[period], spans.last_day[period]];
    return lastDay <= last ? 1 : customers(purpose, first, lastDay) / customers(purpose, first, last);
  });
}

/** A menu's tickets for every seat of a day, with all quotas open and no tie to the forecast yet. */
export function fareChoicesOf(
  catalogue: Catalogue,
  menu: FareMenu,
  kindShare: Float64Array,
  flexible: Float64Array,
  spans: Spans,
): FareChoices {
  const { tables, products, size } = catalogue;
  const { itineraries, markets, purposes } = tables;
  const menuOf = new Int32Array(size).map((_, seat) => {
    const id = products.itineraryOf(seat);
    const [market, first, second] = [
      itineraries.market_id[id],
      itineraries.first_train_id[id],
      itineraries.second_train_id[id],
    ];
    const trains = second < 0 ? [first] : [first, second];
    return menu.menuOf({
      from: markets.origin_id[market],
      to: markets.destination_id[market],
      trains,
      comfort: products.classOf(seat),
    });
  });
  const { closes, ...tickets } = fareTickets(menu);
  const values = purposes.name.flatMap((name, k) => {
    const [semi, full] = [purposes.semi_flexible?.[k], purposes.full_flexible?.[k]].map((value, level) =>
      value >= 0 ? value : assumedValues(name)[level],
    );
    return [0, semi, full];
  });
  const quotas = menu.quotas.length;
  return {
    ...{
      ...tickets,
      purposes: purposes.rowCount,
      values: Float64Array.from(values),
      kindShare,
    },
    ...{ onSale: sharesOnSale(tables, spans, closes), menuOf, flexible, periodOf: new Int32Array() },
    ...{ quotas, quotaOpen: new Float64Array(size * quotas).fill(1), quotaCharge: new Float64Array(size * quotas) },
    ...{ shift: new Float64Array(size * purposes.rowCount), slope: new Float64Array() },
  };
}

/**
 * Ties the tickets to the forecast, so that describing fares in more detail creates no passengers: at the usual price, the `usual`
 * tickets attract as many as one price would. A forecast that has learnt from sales has counted the passengers whom reductions bring.
 * One that was calibrated on sales of these products has also seen their last days of sale, and their blunted answer to the price.
 */
export function anchorsOf(
  catalogue: Catalogue,
  usual: FareChoices,
  fares: Bounds,
  seen?: Range[],
): Pick<FareChoices, "shift" | "slope"> {
  const { market_tastes, customer_groups, markets, reduction_shares, train_pace } = catalogue.tables;
  const { purposes, tickets } = usual;
  const isLearnt = Boolean(reduction_shares?.rowCount);
  const betas = new Float64Array(markets.rowCount * purposes);
  for (const tastes of [customer_groups, market_tastes])
    for (let row = 0; tastes && row < tastes.rowCount; row++)
      betas[tastes.market_id[row] * purposes + tastes.purpose_id[row]] = tastes.price_sensitivity[row];
  const count = tickets.length / TICKET.size;
  const choice = new FareChoice(
    withoutPromotions({
      ...usual,
      onSale: isLearnt ? usual.onSale : usual.onSale.map(() => 1),
      kindShare:
        isLearnt || train_pace?.rowCount ? usual.kindShare : usual.kindShare.map((_, kind) => Number(kind === 0)),
    }),
  );
  const periods = isLearnt ? usual.onSale.length / (purposes * count) : 1;
  const [assumed, perPeriod] = [usualPrices(fares), catalogue.size * purposes];
  const [shift, slope] = [new Float64Array(periods * perPeriod), new Float64Array(isLearnt ? perPeriod : 0).fill(1)];
  for (let at = 0; at < shift.length; at++) {
    const [period, taste] = [(at / perPeriod) | 0, at % perPeriod];
    const [seat, purpose] = [(taste / purposes) | 0, taste % purposes];
    const beta = betas[catalogue.marketOf(seat) * purposes + purpose];
    if (beta === 0) continue;
    const price = Math.min(seen?.[period].usual[seat] || assumed[seat], fares.max[seat]);
    const anchor = anchorOf(
      choice,
      { seat, purpose, period, beta, price },
      slope[taste] ?? 1,
      isLearnt && period === 0,
    );
    shift[at] = anchor.shift;
    if (isLearnt) slope[taste] = anchor.slope;
  }
  return { shift, slope };
}

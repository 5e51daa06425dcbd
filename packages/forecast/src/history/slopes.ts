import { logistic } from "@railyield/numerics/internal";
import { nameKey } from "@railyield/tables";
import type { MarketLogit } from "../learnt/market-logit.ts";
import type { Offers } from "../records/cells.ts";
import type { Shape } from "../records/shape.ts";
import {
  EARLY,
  FIRST_CLASS,
  LATE,
  type Layout,
  RESPONSE,
  STAYING,
  SWITCHING,
  TRANSFER,
  TRAVEL_TIME,
  WAITING,
} from "./layout.ts";
import type { FittedTaste, MarketStart } from "./market-start.ts";

/**
 * Adds the slopes of one span's expected tickets to `slopes`, by product × coordinate. A row's log sales move with its own
 * utility, less a share of the mean utility of its hour's trains: all of it if nobody stays away, and none if nearly all do.
 */
export function addSlopes(
  logit: MarketLogit,
  layout: Layout,
  start: MarketStart,
  offers: Offers,
  span: number,
  slopes: Float64Array,
): void {
  const { classes, hourStart } = logit.shape;
  const { product, early, late } = logit.shape.rows;
  const { block, coordinates, firstHour } = layout;
  const period = layout.firstPeriod + offers.periods[span];
  const traitsOf = ({ products, rides }: Shape, price: Float32Array): Float64Array => {
    const own = new Float64Array(4 * products);
    for (let k = 0; k < products; k++) {
      const { minutes, transfers, waiting } = rides[Math.floor(k / classes)];
      own[4 * k] = price[span * products + k] - start.prices[k % classes];
      own[4 * k + 1] = start.damping * (minutes - start.minutes);
      own[4 * k + 2] = transfers;
      own[4 * k + 3] = waiting;
    }
    return own;
  };
  const traits = traitsOf(logit.shape, offers.price);
  const rivals = offers.rivals && {
    ...offers.rivals.shape,
    traits: traitsOf(offers.rivals.shape, offers.rivals.price),
    operatorOf: offers.rivals.shape.rides.map(({ trains }) =>
      layout.operators.findIndex((name) => nameKey(name) === trains),
    ),
  };
  const meanOperator = new Float64Array(rivals ? layout.operators.length : 0);
  const meanClass = new Float64Array(classes);
  const usualBuying = (logit.tastes as FittedTaste[]).map(({ staying }) => logistic(-staying));
  logit.forChoices(offers, span, ({ purpose, hour, weights, rivalWeights, total, buying, scale }) => {
    const { price: beta, switching, staying, bySwitching } = logit.tastes[purpose] as FittedTaste;
    const from = hourStart[hour];
    const to = hourStart[hour + 1];
    const kept = (1 - (1 - buying) / switching) / total;
    let price = 0;
    let minutes = 0;
    let transfers = 0;
    let waiting = 0;
    let before = 0;
    let after = 0;
    for (let c = 0; c < classes; c++) meanClass[c] = 0;
    for (let row = from; row < to; row++) {
      const share = kept * weights[row];
      const k = 4 * product[row];
      price += share * traits[k];
      minutes += share * traits[k + 1];
      transfers += share * traits[k + 2];
      waiting += share * traits[k + 3];
      before += share * early[row];
      after += share * late[row];
      meanClass[product[row] % classes] += share;
    }
    meanOperator.fill(0);
    for (let row = rivals?.hourStart[hour] ?? 0; rivals && row < rivals.hourStart[hour + 1]; row++) {
      const [share, k] = [kept * rivalWeights[row], rivals.rows.product[row]];
      price += share * rivals.traits[4 * k];
      minutes += share * rivals.traits[4 * k + 1];
      before += share * rivals.rows.early[row];
      after += share * rivals.rows.late[row];
      meanClass[k % classes] += share;
      meanOperator[rivals.operatorOf[Math.floor(k / classes)]] += share;
    }
    const flatter = bySwitching && (1 - buying) * (Math.log(total) / switching + staying);
    for (let row = from; row < to; row++) {
      const sold = scale * weights[row];
      if (sold === 0) continue;
      const k = 4 * product[row];
      const at = product[row] * coordinates + purpose * block;
      const byPrice = beta * (traits[k] - price);
      slopes[at + RESPONSE] += sold * byPrice;
      slopes[at + TRAVEL_TIME] += sold * (traits[k + 1] - minutes);
      slopes[at + TRANSFER] += sold * (traits[k + 2] - transfers);
      slopes[at + WAITING] += sold * (traits[k + 3] - waiting);
      slopes[at + EARLY] += sold * (early[row] - before);
      slopes[at + LATE] += sold * (late[row] - after);
      slopes[at + STAYING] += sold * (buying - usualBuying[purpose]);
      slopes[at + SWITCHING] += sold * bySwitching * (byPrice - flatter);
      for (let c = 1; c < classes; c++)
        slopes[at + FIRST_CLASS + c] += sold * (Number(product[row] % classes === c) - meanClass[c]);
      for (let o = 0; o < meanOperator.length; o++) slopes[at + layout.firstOperator + o] -= sold * meanOperator[o];
      slopes[at + period] += sold;
      slopes[at + firstHour + (hour >> 1)] += sold;
    }
  });
}

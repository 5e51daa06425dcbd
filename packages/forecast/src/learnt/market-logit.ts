import type { Purpose } from "../demand-model.ts";
import type { Offers } from "../records/cells.ts";
import type { Shape } from "../records/shape.ts";
import type { RivalOffers } from "../rival-trains/market-rivals.ts";
import { valuesByName } from "../utility.ts";

/** One purpose's customers in one market. The price and time coefficients are the market's own. */
export interface Taste
  extends Pick<Purpose, "price" | "travelTime" | "transfer" | "waiting" | "early" | "late" | "trainTypes"> {
  classes: Float64Array;
  /** The constants of rival operators, by the keys of their names. */
  operators: Record<string, number>;
  /** The log of the outside option's attraction. */
  outside: number;
  /** How many times more readily they switch trains than they stay away: 1 / λ of a nested logit, and 1 in a plain one. */
  switching: number;
  /** In place of that: levels of willingness to pay, each with its share and the attraction of its own outside option over the above. */
  levels?: { shares: Float64Array; outsides: Float64Array };
  /** Customers are the product of their period's and their hour's weight. */
  periods: Float64Array;
  hours: Float64Array;
}

/** The choice of one purpose's customers who want one hour. Row r sells `scale × weights[r]`. The object is reused. */
export interface Choice {
  purpose: number;
  hour: number;
  /** Each row's attraction over the outside option's: of ours, and of the rival trains. */
  weights: Float64Array;
  rivalWeights: Float64Array;
  /** The sum over our rows, and over both. */
  own: number;
  total: number;
  /** The share who take any train. */
  buying: number;
  scale: number;
}

/** Offers are taken to close in the order of their availability. A span is cut into spells where they do, to the nearest such part. */
const PARTS = 4;

/** By row: the attraction apart from price, over the outside option's. `appealOf` is added to a ride's utility. */
function attractionsIn(
  { rides, classes, rows }: Shape,
  taste: Taste,
  appealOf: (ride: number) => number,
): Float64Array {
  const hasTypes = Object.keys(taste.trainTypes).length > 0;
  const journeys = rides.map(({ minutes, transfers, waiting, types }, ride) => {
    let utility = taste.travelTime * minutes + taste.transfer * transfers + taste.waiting * waiting;
    for (const [type, share] of hasTypes ? types : []) utility += share * valuesByName(taste.trainTypes, [type])[0];
    return utility + appealOf(ride) - taste.outside;
  });
  return rows.share.map((share, row) => {
    const product = rows.product[row];
    const delay = taste.early * rows.early[row] + taste.late * rows.late[row];
    return share * Math.exp(journeys[Math.floor(product / classes)] + taste.classes[product % classes] + delay);
  });
}

const [NO_ROWS, NO_RIVALS] = [new Float64Array(), new Float64Array(24)];

/** What one market's customers buy under one timetable. */
export class MarketLogit {
  readonly shape: Shape;
  readonly tastes: Taste[];
  /** By purpose and row: the attraction apart from price, over the outside option's. */
  readonly #attraction: Float64Array[];
  readonly #byPrice: Float64Array;
  readonly #open: Float64Array;
  readonly #choice: Choice;
  /** The same as `attraction`, for each timetable of rivals. */
  readonly #ofRivals = new Map<Shape, Float64Array[]>();

  /** `appeal` is added to each ride's utility. */
  constructor(shape: Shape, tastes: Taste[], appeal?: ArrayLike<number>) {
    const { rows } = shape;
    this.shape = shape;
    this.tastes = tastes;
    this.#attraction = tastes.map((taste) => attractionsIn(shape, taste, (ride) => appeal?.[ride] ?? 0));
    this.#byPrice = new Float64Array(shape.products);
    this.#open = new Float64Array(shape.products);
    this.#choice = {
      purpose: 0,
      hour: 0,
      weights: new Float64Array(rows.share.length),
      rivalWeights: NO_ROWS,
      own: 0,
      total: 0,
      buying: 0,
      scale: 0,
    };
  }

  /** Sets the choice's `rivalWeights`, and returns their sums by hour. */
  #weighRivals({ shape, price, available }: RivalOffers, span: number, purpose: number): Float64Array {
    const known =
      this.#ofRivals.get(shape) ??
      this.tastes.map((taste) => attractionsIn(shape, taste, (ride) => taste.operators[shape.rides[ride].trains] ?? 0));
    this.#ofRivals.set(shape, known);
    const [first, beta, sums] = [span * shape.products, this.tastes[purpose].price, new Float64Array(24)];
    const byPrice = Array.from(
      { length: shape.products },
      (_, k) => available[first + k] && available[first + k] * Math.exp(beta * price[first + k]),
    );
    const weights = known[purpose].map((attraction, row) => attraction * byPrice[shape.rows.product[row]]);
    for (let hour = 0; hour < 24; hour++)
      for (let row = shape.hourStart[hour]; row < shape.hourStart[hour + 1]; row++) sums[hour] += weights[row];
    this.#choice.rivalWeights = weights;
    return sums;
  }

  /** Visits the choice of each purpose and hour in one span. */
  forChoices(offers: Offers, span: number, visit: (choice: Choice) => void): void {
    const { products, hourStart } = this.shape;
    const { product } = this.shape.rows;
    const { price, available } = offers;
    const byPrice = this.#byPrice;
    const open = this.#open;
    const choice = this.#choice;
    const { weights } = choice;
    const first = span * products;
    if (!(offers.exposure[span] > 0)) return;
    let ends = 1 << PARTS;
    for (let k = 0; k < products; k++) ends |= 1 << Math.round(PARTS * available[first + k]);
    for (let purpose = 0; purpose < this.tastes.length; purpose++) {
      const { price: beta, switching, levels, periods, hours } = this.tastes[purpose];
      const attraction = this.#attraction[purpose];
      for (let k = 0; k < products; k++) byPrice[k] = available[first + k] && Math.exp(beta * price[first + k]);
      choice.purpose = purpose;
      const rivals = offers.rivals ? this.#weighRivals(offers.rivals, span, purpose) : NO_RIVALS;
      for (let from = 0, to = 1; to <= PARTS; to++) {
        if (!((ends >> to) & 1)) continue;
        const customers = (periods[offers.periods[span]] * offers.exposure[span] * (to - from)) / PARTS;
        for (let k = 0; k < products; k++)
          open[k] = byPrice[k] * Math.max(0, Math.min(1, (available[first + k] * PARTS - from) / (to - from)));
        from = to;
        for (let hour = 0; hour < 24 && customers > 0; hour++) {
          let total = 0;
          for (let row = hourStart[hour], end = hourStart[hour + 1]; row < end; row++)
            total += weights[row] = attraction[row] * open[product[row]];
          if (!(total > 1e-200)) continue;
          choice.own = total;
          total += rivals[hour];
          const odds = switching === 1 ? total : Math.exp(Math.log(total) / switching);
          let buying = levels ? 0 : odds / (1 + odds);
          for (let k = 0; levels && k < levels.shares.length; k++)
            buying += (levels.shares[k] * odds) / (levels.outsides[k] + odds);
          choice.hour = hour;
          choice.total = total;
          choice.buying = buying;
          choice.scale = (customers * hours[hour] * (offers.hours?.[hour] ?? 1) * buying) / total;
          visit(choice);
        }
      }
    }
  }

  /** Tickets by cell. */
  expect(offers: Offers): Float64Array {
    const { products, hourStart } = this.shape;
    const { product } = this.shape.rows;
    const expected = new Float64Array(offers.price.length);
    let first = 0;
    const add = ({ hour, weights, scale }: Choice): void => {
      for (let row = hourStart[hour], end = hourStart[hour + 1]; row < end; row++)
        expected[first + product[row]] += scale * weights[row];
    };
    for (let span = 0; span < offers.exposure.length; span++, first += products) this.forChoices(offers, span, add);
    return expected;
  }
}

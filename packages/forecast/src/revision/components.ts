import { groupBy } from "@railyield/numerics";

/** A day's demand, spelt out: who chooses among what. */
export interface Choices {
  segments: { market_id: Int32Array; purpose_id: Int32Array; hour: Int32Array; outside_attraction: Float64Array };
  choices: { segment_id: Int32Array; offer_id: Int32Array; utility: Float64Array; price_sensitivity: Float64Array };
}

/** A stretch of the booking horizon that has passed. */
export interface Observation {
  /** By segment: the customers forecast for it. */
  sizes: Float64Array;
  /** By segment: the outside attraction then, if it was not today's. */
  outside?: Float64Array;
  /** By offer. */
  prices: Float64Array;
  availability: Float64Array;
  sales: Float64Array;
  /** By market, for those that are not spelt out: the tickets forecast and sold. */
  others?: { expected: Float64Array; sold: Float64Array };
}

/** Demand may be off in each four hours of the day. */
export const TIMES = 6;

/**
 * Expected sales split by component: a market, purpose and time of day. With its log size up by s and its price sensitivity
 * up by a share δ, each part grows by exp(s + slope × δ). Cells that sold keep their parts; all others are only summed.
 */
export class Components {
  /** Per segment. */
  readonly of: Int32Array;
  /** Per component. */
  readonly market: number[] = [];
  readonly purpose: number[] = [];
  readonly time: number[] = [];
  /** Per component: Σ expected, and that times the slope and its square. */
  readonly totals: Float64Array[];
  /** The cells that sold. Cell k has parts `start[k]` to `start[k + 1] - 1`. */
  readonly cells = { sales: [] as number[], start: [0] };
  readonly parts = { component: [] as number[], expected: [] as number[], slope: [] as number[] };
  readonly #model: Choices;
  readonly #byOffer: ReturnType<typeof groupBy>;

  constructor(model: Choices) {
    const { market_id, purpose_id, hour } = model.segments;
    const purposes = purpose_id.reduce((most, id) => Math.max(most, id + 1), 0);
    const ids = new Map<number, number>();
    this.of = market_id.map((market, segment) => {
      const time = Math.floor((hour[segment] * TIMES) / 24);
      const key = (market * purposes + purpose_id[segment]) * TIMES + time;
      if (!ids.has(key)) {
        ids.set(key, ids.size);
        this.market.push(market);
        this.purpose.push(purpose_id[segment]);
        this.time.push(time);
      }
      return ids.get(key) ?? 0;
    });
    this.totals = [0, 1, 2].map(() => new Float64Array(ids.size));
    this.#model = model;
    this.#byOffer = groupBy(
      model.choices.offer_id,
      model.choices.offer_id.reduce((most, id) => Math.max(most, id + 1), 0),
    );
  }

  add({ sizes, outside, prices, availability, sales }: Observation): void {
    const { segment_id: segmentOf, offer_id: offerOf, utility, price_sensitivity: beta } = this.#model.choices;
    const total = (outside ?? this.#model.segments.outside_attraction).slice();
    const meanCost = new Float64Array(total.length);
    const attraction = new Float64Array(utility.length);
    for (let row = 0; row < utility.length; row++) {
      const offer = offerOf[row];
      if (availability[offer] === 0) continue;
      const cost = beta[row] * prices[offer];
      attraction[row] = availability[offer] * Math.exp(utility[row] + cost);
      total[segmentOf[row]] += attraction[row];
      meanCost[segmentOf[row]] += attraction[row] * cost;
    }
    const { start, members } = this.#byOffer;
    const { parts, cells } = this;
    const [sum, first, second] = this.totals;
    for (let offer = 0; offer + 1 < start.length; offer++) {
      const own = parts.component.length;
      for (let at = start[offer]; at < start[offer + 1]; at++) {
        const row = members[at];
        const segment = segmentOf[row];
        const expected = (sizes[segment] * attraction[row]) / total[segment];
        if (!(expected > 0)) continue;
        const slope = beta[row] * prices[offer] - meanCost[segment] / total[segment];
        const component = this.of[segment];
        sum[component] += expected;
        first[component] += expected * slope;
        second[component] += expected * slope * slope;
        if (!(sales[offer] > 0)) continue;
        const known = parts.component.indexOf(component, own);
        const part = known < 0 ? parts.component.push(component) - 1 : known;
        const before = parts.expected[part] ?? 0;
        parts.slope[part] = (before * (parts.slope[part] ?? 0) + expected * slope) / (before + expected);
        parts.expected[part] = before + expected;
      }
      if (parts.component.length === own) continue;
      cells.sales.push(sales[offer]);
      cells.start.push(parts.component.length);
    }
  }
}

/** By rival offer. */
export interface RivalPrices {
  price: ArrayLike<number>;
  available: ArrayLike<number>;
}

/** The columns of the tables of these names. */
export interface RivalTables {
  rival_offers?: RivalPrices & { market_id: Int32Array };
  rival_choices?: {
    rival_id: Int32Array;
    purpose_id: Int32Array;
    hour: Int32Array;
    utility: Float64Array;
    price_sensitivity: Float64Array;
  };
}

/** By `market × purposes + purpose`, and then by preferred hour: the attraction of all rival trains, at their own prices or at others. */
export function rivalAttractions(
  { rival_offers: offers, rival_choices: choices }: RivalTables,
  purposes: number,
  prices: RivalPrices | undefined = offers,
): Map<number, Float64Array> {
  const sums = new Map<number, Float64Array>();
  for (let row = 0; offers && choices && prices && row < choices.rival_id.length; row++) {
    const rival = choices.rival_id[row];
    const key = offers.market_id[rival] * purposes + choices.purpose_id[row];
    const byHour = sums.get(key) ?? new Float64Array(24);
    byHour[choices.hour[row]] +=
      prices.available[rival] * Math.exp(choices.utility[row] + choices.price_sensitivity[row] * prices.price[rival]);
    sums.set(key, byHour);
  }
  return sums;
}

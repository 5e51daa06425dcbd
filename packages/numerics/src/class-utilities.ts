/** The columns of the table of that name. A row without a market holds for all that have none of their own. */
export interface ClassUtilities {
  class_id: Int32Array;
  purpose_id: Int32Array;
  utility: Float64Array;
  market_id?: Int32Array;
}

/** Finds a market's utilities by class × purpose. */
export function classUtilities(
  { class_id, purpose_id, utility, market_id }: ClassUtilities,
  classes: number,
  purposes: number,
): (market: number) => Float64Array {
  const usual = new Float64Array(classes * purposes);
  const byMarket = new Map([[-1, usual]]);
  for (let row = 0; row < utility.length; row++) {
    const market = market_id?.[row] ?? -1;
    const own = byMarket.get(market) ?? new Float64Array(usual.length);
    own[class_id[row] * purposes + purpose_id[row]] = utility[row];
    byMarket.set(market, own);
  }
  return (market) => byMarket.get(market) ?? usual;
}

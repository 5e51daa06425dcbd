import jStat from "jstat";

/**
 * EMSR-b with normal demand. Classes come dearest first, and entry j is the seats protected for classes 0..j against
 * class j + 1: the quantile 1 - f_{j+1} / (their mean fare) of their joint demand.
 */
export function protectionLevels(fares: number[], means: number[], variances: number[]): number[] {
  let [mean, variance, revenue, level] = [0, 0, 0, 0];
  return fares.slice(1).map((next, j) => {
    mean += means[j];
    variance += variances[j];
    revenue += fares[j] * means[j];
    const probability = 1 - (next * mean) / revenue;
    if (next <= 0) level = Infinity;
    else if (mean > 1e-6 && probability > 0)
      level = Math.max(level, jStat.normal.inv(probability, mean, Math.sqrt(variance)));
    return level;
  });
}

/**
 * The fare transformation of Fiig et al. (2010), for customers who buy the cheapest open class. An adjusted fare is the
 * revenue that opening a class adds, per extra ticket. Classes under the concave hull of revenue over demand are left out.
 */
export function transformFares(
  fares: number[],
  means: number[],
): { classes: number[]; fares: number[]; means: number[] } {
  const hull = [{ index: -1, demand: 0, revenue: 0 }];
  const slope = (from: (typeof hull)[0], to: (typeof hull)[0]): number =>
    (to.revenue - from.revenue) / (to.demand - from.demand);
  let demand = 0;
  fares.forEach((fare, index) => {
    demand += means[index];
    const point = { index, demand, revenue: fare * demand };
    if (!(demand > hull[hull.length - 1].demand)) return;
    while (
      hull.length > 1 &&
      slope(hull[hull.length - 2], hull[hull.length - 1]) <= slope(hull[hull.length - 1], point)
    )
      hull.pop();
    hull.push(point);
  });
  const corners = hull.slice(1);
  return {
    classes: corners.map(({ index }) => index),
    fares: corners.map((point, k) => slope(hull[k], point)),
    means: corners.map((point, k) => point.demand - hull[k].demand),
  };
}

import fc from "fast-check";
import { expect, test } from "vitest";
import { runs, sum } from "../../../test-data/support.ts";
import { priceNetwork } from "../src/index.ts";
import { customersOf, input, oneRide, withDemand } from "./railway.ts";

const THREE = [
  { product: "saver", supplement: 0 },
  { product: "semi", flexibility: "semi_flexible", supplement: 12 },
  { product: "flex", price: "flexible" },
];
const rail = withDemand({ top: 4 });
const price = (products, more = {}, tables = rail) =>
  priceNetwork(tables, { bound: "none" }, { products: input("products", ...products), ...more });
const ticketsOf = ({ plan }) => sum(plan.itinerary_prices.expected_sales);

/** The model written out plainly, for two trains in one market. */
function plainModel({ groups, supplement, promotion, card, flexible, seats }) {
  const attraction = (group, base, pays, cap, hasPromotion) => {
    const lists = [
      Math.min(base, hasPromotion ? promotion.price : Infinity),
      Math.min(base + supplement, flexible),
      flexible,
    ];
    const paid = lists.map((list) => Math.min(cap, pays * list));
    const weights = paid.map((amount, level) => Math.exp(4 * group.beta * (amount - group.values[level] * flexible)));
    const isPromotion = hasPromotion && Math.min(cap, pays * promotion.price) < Math.min(cap, pays * base);
    return {
      total: sum(weights) ** 0.25,
      paid: sum(weights.map((weight, k) => weight * paid[k])) / sum(weights),
      promoted: isPromotion ? weights[0] / sum(weights) : 0,
    };
  };
  const sell = (prices, open) => {
    const result = { revenue: 0, loads: [0, 0], promoted: [0, 0] };
    for (const group of groups) {
      const usual = Math.max(19, 0.55 * flexible);
      const anchor = Math.exp(group.beta * usual) / attraction(group, usual, 1, Infinity, false).total;
      for (const [share, pays, cap] of [
        [1 - card.share, 1, Infinity],
        [card.share, 1 - card.percent / 100, card.cap],
      ]) {
        const states = prices.flatMap((base, train) =>
          [true, false].map((isOpen) => {
            const choice = attraction(group, base, pays, cap, isOpen);
            return {
              ...choice,
              train,
              total:
                (isOpen ? open[train] : 1 - open[train]) * anchor * Math.exp(group.utilities[train]) * choice.total,
            };
          }),
        );
        for (const { train, total, paid, promoted } of states) {
          const tickets = (group.size * share * total) / (1 + sum(states.map((state) => state.total)));
          result.revenue += tickets * paid;
          result.loads[train] += tickets;
          result.promoted[train] += tickets * promoted;
        }
      }
    }
    return result;
  };
  return (prices) => {
    let open = [0, 1].map(() => Number(promotion.quota > 0));
    for (let round = 0; promotion.quota > 0 && round < 25; round++)
      open = sell(prices, open).promoted.map((sold, train) => Math.min(1, (open[train] * promotion.quota) / sold || 1));
    const result = sell(prices, open);
    return { ...result, fits: result.loads.every((load) => load <= seats) };
  };
}

const between = (min, max) =>
  fc.integer({ min: Math.round(100 * min), max: Math.round(100 * max) }).map((value) => value / 100);
const group = fc.record({
  size: between(50, 300),
  beta: between(0.02, 0.07).map((value) => -value),
  utilities: fc.tuple(between(0, 2), between(0, 2)),
  values: fc.tuple(fc.constant(0), between(0, 0.2), between(0.1, 0.4)),
});
const tiny = fc.record({
  groups: fc.array(group, { minLength: 1, maxLength: 2 }),
  supplement: fc.integer({ min: 3, max: 25 }),
  promotion: fc.record({ price: fc.constantFrom(15, 25), quota: fc.constantFrom(0, 4, 15) }),
  card: fc.record({
    share: between(0.1, 0.6),
    percent: fc.constantFrom(25, 50),
    cap: fc.constantFrom(Infinity, 25, 40),
  }),
  flexible: fc.integer({ min: 60, max: 110 }),
  seats: fc.constantFrom(70, 500),
});

test("on tiny problems with cards, caps and quotas, prices earn what brute force finds, and no bound is beaten", async () => {
  const property = fc.asyncProperty(tiny, async (world) => {
    const { groups, supplement, promotion, card, flexible, seats } = world;
    const result = await priceNetwork(
      { ...oneRide(seats), ...customersOf(groups) },
      { ration: false },
      {
        fares: input("fares", { origin: "A", destination: "B", min_price: 19, max_price: flexible }),
        products: input("products", THREE[0], { ...THREE[1], supplement }, THREE[2], {
          product: "promo",
          price: String(promotion.price),
          quota: promotion.quota,
        }),
        reductions: input("reductions", {
          reduction: "card",
          ...card,
          cap: Number.isFinite(card.cap) ? card.cap : NaN,
        }),
      },
    );
    const earned = plainModel(world);
    const grid = Array.from({ length: 41 }, (_, k) => 19 + ((flexible - 19) * k) / 40);
    const best = Math.max(
      ...grid.flatMap((a) => grid.map((b) => earned([a, b]))).map(({ revenue, fits }) => (fits ? revenue : 0)),
    );
    if (best === 0) return;
    expect(result.revenue / earned([...result.tables.prices.price]).revenue).toBeCloseTo(1, 2);
    expect(result.upperBound).toBeGreaterThanOrEqual(best);
    // A quota is fitted after the prices, which costs a little.
    expect(result.revenue / best).toBeGreaterThan(promotion.quota > 0 ? 0.98 : 0.998);
  });
  await fc.assert(property, { numRuns: runs(60) });
});

test("a twin of a product changes nothing, and one product alone prices as none does", async () => {
  const [usual, twinned] = [await price(THREE), await price([...THREE, { ...THREE[1], product: "twin" }])];
  expect(twinned.networkRevenue / usual.networkRevenue).toBeCloseTo(1, 4);
  expect(ticketsOf(twinned) / ticketsOf(usual)).toBeCloseTo(1, 4);
  const none = await priceNetwork(rail, { bound: "none" });
  expect((await price([THREE[0]])).networkRevenue / none.networkRevenue).toBeCloseTo(1, 3);
});

test("the markets outside a small core earn what they would in it", async () => {
  const more = { reductions: input("reductions", { reduction: "card", percent: 25, share: 0.3 }) };
  const [small, whole] = [await price(THREE, more), await price(THREE, more, withDemand({ top: 500 }))];
  expect(small.networkRevenue / whole.networkRevenue).toBeGreaterThan(0.995);
  expect(sum(small.plan.product_prices.expected_sales) / ticketsOf(small)).toBeCloseTo(1, 6);
});

test("raising the saver sends customers to the flexible fare, and decisions reach their product alone", async () => {
  const under = (...rows) => price(THREE, { overrides: input("overrides", ...rows) });
  const flexTickets = ({ tariff }) => tariff.products[2].tickets;
  const [usual, raised] = [await price(THREE), await under({ action: "change", percent: 20, product: "saver" })];
  expect(flexTickets(raised)).toBeGreaterThan(1.1 * flexTickets(usual));
  const { plan, tariff } = await under(
    { action: "close", product: "semi" },
    { action: "cap", price: 80, product: "flex" },
  );
  expect(tariff.products[1].tickets).toBe(0);
  expect(Math.max(...plan.product_prices.price.filter((_, row) => plan.product_prices.product_id[row] === 2))).toBe(80);
});

test("a product is not sold after its last day, and a quota counts the bookings", async () => {
  const { plan } = await priceNetwork(
    rail,
    { bound: "none", daysToDeparture: 2 },
    { products: input("products", { ...THREE[0], closes: 3 }, THREE[2]) },
  );
  expect(
    Math.max(...plan.product_prices.availability.filter((_, row) => plan.product_prices.product_id[row] === 0)),
  ).toBe(0);
  const products = input("products", THREE[0], { product: "promo", price: "9,90", quota: 10 });
  const bookings = input("bookings", { train_no: "1", origin: "A", destination: "B", product: "Promo", seats: 4 });
  const { tariff } = await priceNetwork(
    { ...oneRide(500), ...customersOf([{ size: 300, beta: -0.03, utilities: [1, 1], values: [0, 0, 0] }]) },
    {},
    { products, bookings },
  );
  expect(tariff.quotas[0]).toMatchObject({ tickets: expect.closeTo(16, 1), full_legs: 2 });
});

test.each([
  [
    [
      { reduction: "a", percent: 20, share: 0.7 },
      { reduction: "b", percent: 20, share: 0.4 },
    ],
    /rows 1, 2 add up to 1.1/,
  ],
  [[{ reduction: "a", percent: 20, share: 0.1, cap: 2 }], /row 1.*cap 2 is below the lowest fare/],
  [[{ reduction: "a", percent: 20, share: 0.1, products: "sever" }], /unknown product "sever"/],
  [[{ reduction: "a", percent: 20 }], /give the share/],
])("a contradiction among reductions is named: %#", async (rows, message) => {
  await expect(price(THREE, { reductions: input("reductions", ...rows) })).rejects.toThrow(message);
});

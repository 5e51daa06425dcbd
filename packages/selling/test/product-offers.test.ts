import { expect, test } from "vitest";
import { productOffers, reductionsOf } from "../src/internal.ts";
import { AB, AC, BC, input, OPENING, offerOf, onSale, sell } from "./day.ts";

const decisions = {
  products: input(
    "products",
    { product: "Saver", closes: 3 },
    { product: "Semi", flexibility: "semi_flexible", supplement: 9.9 },
    { product: "Flex", price: "flexible" },
    { product: "Promo", price: "19.90", quota: 3 },
  ),
  reductions: input("reductions", { reduction: "Card", percent: 25 }, { reduction: "Child", cap: 25, max_age: 14 }),
};
const offersOf = (day, id, today = OPENING) => productOffers(day, day.routes.ridesOf(id), 0, offerOf(day, id), today);

test("without products a seat is one offer that no reduction helps", () => {
  const day = onSale();
  const offers = offersOf(day, AC);
  expect(offers).toMatchObject([{ product: "", cents: 3000, seats: 10 }]);
  expect(offers[0].centsWith([0])).toEqual({ cents: 3000, reduction: -1 });
  expect(reductionsOf(day, { age: 5 })).toEqual([]);
  expect(() => reductionsOf(day, { reduction: "Card" })).toThrow("priced without any");
});

test("each product has its price and flexibility, and is sold until its last day", () => {
  const day = onSale({ decisions });
  expect(offersOf(day, AC)).toMatchObject([
    { product: "Saver", flexibility: "non_flexible", cents: 3000, seats: 10 },
    { product: "Semi", flexibility: "semi_flexible", cents: 3990, seats: 10 },
    { product: "Flex", flexibility: "full_flexible", cents: 10_000, seats: 10 },
    { product: "Promo", flexibility: "non_flexible", cents: 1990, seats: 3 },
  ]);
  expect([27, 28].map((days) => offersOf(day, AC, OPENING + days)[0].seats)).toEqual([10, 0]);
});

test("a quota falls with its own product's sales on each leg, and comes back with refunds", () => {
  const day = onSale({ decisions });
  const left = () => [AB, AC, BC].map((id) => offersOf(day, id)[3].seats);
  sell(day, AB, 3, { product: "promo" });
  sell(day, BC, 2, { product: "Saver" });
  expect(left()).toEqual([0, 0, 3]);
  sell(day, AB, -1, { product: "Promo" });
  expect(left()).toEqual([1, 1, 3]);
});

test("a passenger pays the cheapest of their reductions, with half a cent rounded up", () => {
  const day = onSale({ decisions });
  const both = reductionsOf(day, { reduction: "card", age: 10 });
  expect(offersOf(day, AC).map((offer) => offer.centsWith(both))).toEqual([
    { cents: 2250, reduction: 0 },
    { cents: 2500, reduction: 1 },
    { cents: 2500, reduction: 1 },
    { cents: 1493, reduction: 0 },
  ]);
  expect(() => reductionsOf(day, { reduction: "Child", age: 15 })).toThrow("not for a passenger aged 15");
});

test("closing a product leaves the others on sale", () => {
  const day = onSale({ decisions });
  day.follow(input("changes", { action: "close", product: "Semi" }));
  expect(offersOf(day, AC).map(({ seats }) => seats)).toEqual([10, 0, 10, 3]);
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { exportTables } from "@railyield/pipeline";
import { inputTables, tableFromRows } from "@railyield/tables";
import { beforeAll, expect, test, vi } from "vitest";
import { fileWith } from "../../../test-data/support.ts";
import { offersAnswer } from "../src/http/offers.ts";
import { exportJournal, whatIf } from "../src/index.ts";
import { copyOf, DATE, started, TODAY } from "./service.ts";
import { applied, night, ticket } from "./small-railway.ts";

vi.mock("../src/plans/helper-process.ts", () => import("./helpers-in-process.ts"));

const inputs = {
  products: fileWith(
    "products.csv",
    "product,flexibility,supplement,price,quota,closes\nsaver,non_flexible,0,,,3\nsemi,semi_flexible,5,,,\nflex,full_flexible,,flexible,,\npromo,non_flexible,,9.90,10,\n",
  ),
  reductions: fileWith(
    "reductions.csv",
    "reduction,percent,cap,share,products,max_age\ncard,25,30,0.2,saver|semi,\ncard,50,,0.2,flex,\nchild,50,,0.1,,14\n",
  ),
};
let priced;
beforeAll(async () => {
  priced = await night({ inputs, to: DATE });
});

const offersOf = async (service, query = {}) => {
  const answer = offersAnswer.parse(await service.answer({ from: "Alder", to: "Cedar", ...query }));
  return Object.fromEntries(answer.offers.slice(0, 4).map((offer) => [offer.product, offer]));
};
const JOURNEY = { date: DATE, legs: ticket().legs };

test("offers list each product, with a reduction where it holds, until its last day", async () => {
  let today = TODAY;
  const service = await started(copyOf(priced), { today: () => today });
  const [{ saver, semi, flex, promo }, reduced] = [
    await offersOf(service),
    await offersOf(service, { reduction: "Card" }),
  ];
  expect(semi.price).toBeCloseTo(Math.min(saver.price + 5, flex.price));
  expect(flex).toMatchObject({ flexibility: "full_flexible", seats_left: 398 });
  expect(reduced.saver).toMatchObject({
    reduction: "card",
    list_price: saver.price,
    price: expect.closeTo(Math.min(30, 0.75 * saver.price), 1),
  });
  expect(reduced.flex.price).toBeCloseTo(flex.price / 2, 1);
  expect(reduced.promo).toEqual(promo);
  today = "2030-03-03";
  expect(await offersOf(service)).toMatchObject({ saver: { available: false }, semi: { available: true } });
});

test("a quota counts down, through a refund, a restart and a night's batch", async () => {
  const out = copyOf(priced);
  const service = await started(out);
  await service.sell({
    ...ticket("a", 8, "IC 11", "Alder", "Birch"),
    product: "promo",
    price: 4.95,
    reduction: "child",
    list_price: 9.9,
  });
  await service.sell({ id: "r", refunds: "a", passengers: -1 });
  expect((await offersOf(service)).promo.seats_left).toBe(3);
  expect((await service.ok("/v1/quotes", { ...JOURNEY, passengers: 3 })).product).toBe("promo");
  expect((await service.ok("/v1/quotes", { ...JOURNEY, passengers: 4 })).product).toBe("saver");
  expect((await service.sell(ticket("b", 1))).notes).toMatchObject([{ code: "unknown_product" }]);
  await service.close();
  const { files } = await exportJournal(out);
  expect(readFileSync(files[0], "utf8")).toContain("4.95,8,promo,child,9.9,a");
  await night({ out, to: DATE, inputs: { ...inputs, tickets: files[0] } });
  expect((await offersOf(await started(out))).promo.seats_left).toBe(3);
  await exportTables(out, { format: "controls" });
  expect(readFileSync(join(out, "export/booking_limits.csv"), "utf8")).toMatch(
    /IC 11,t1,Alder,A,Cedar,C,08:10,second,9.9,3,promo/,
  );
});

test("quotes and OSDM price each passenger by card or age", async () => {
  const service = await started(copyOf(priced));
  const { flex } = await offersOf(service);
  const quote = await service.ok("/v1/quotes", {
    ...JOURNEY,
    product: "flex",
    passengers: [{}, { age: 9 }, { reduction: "card" }],
  });
  expect(quote.prices.map(({ reduction }) => reduction)).toEqual([undefined, "child", "card"]);
  expect(quote.total).toBeCloseTo(2 * flex.price, 1);
  const place = (id) => ({ objectType: "StopPlaceRef", stopPlaceRef: id });
  const { offers, problems } = await service.ok("/osdm/offers", {
    tripSearchCriteria: {
      origin: place("A"),
      destination: place("C"),
      departureTime: `${DATE}T08:00:00`,
      parameters: { numberOfResults: 1 },
    },
    offerSearchCriteria: { flexibilities: ["FULL_FLEXIBLE"], travelClasses: ["SECOND"] },
    anonymousPassengerSpecifications: [
      { externalRef: "a", type: "PERSON", dateOfBirth: "2015-03-05" },
      { externalRef: "b", type: "PERSON", dateOfBirth: "2015-03-06" },
      { externalRef: "c", type: "PERSON", cards: [{ type: "REDUCTION_CARD", code: "CARD" }] },
    ],
  });
  expect(problems).toBeUndefined();
  expect(offers).toMatchObject([
    {
      products: [{ code: "flex", isTrainBound: false }],
      offerSummary: { minimalPrice: { amount: Math.round(100 * quote.total) } },
    },
  ]);
});

test("a change may name a product, and whatif values another card", async () => {
  const service = await started(copyOf(priced));
  await applied(service, { action: "close", product: "promo", train_no: "IC 11" });
  await applied(service, { action: "fix", value: 44, product: "flex", class: "second" });
  expect(await offersOf(service)).toMatchObject({
    promo: { available: false },
    saver: { available: true },
    flex: { price: 44 },
  });
  const reductions = tableFromRows(inputTables.reductions, [{ reduction: "card", percent: 90, share: 0.5 }]);
  expect((await whatIf(priced, tableFromRows(inputTables.changes, []), { reductions })).gain).toBeLessThan(0);
});

import { expect, test } from "vitest";
import { anchorOf, FareChoice, mergePeriods, selectSeats } from "../src/internal.ts";
import { QuickFares, RESULT } from "../src/quick-fares.ts";
import { list, opened, plainChoice, randomCustomer, randomFares } from "./fares.ts";
import { forSeeds, near } from "./seeds.ts";

const SEATS = 3;
const resultsOf = ({ attraction, takings, fall, rise, curvature }) => [attraction, takings, fall, rise, curvature];
const resultsAt = (data, customer, price) => resultsOf(opened(new FareChoice(data), customer).evaluate(price));

/** One seat with a flexible fare of 100, for one purpose and one kind of customer. */
const oneSeat = (...tickets) => ({
  ...{ purposes: 1, kindShare: [1], values: [0, 0.1, 0.3], menuStart: [0, tickets.length], menuOf: [0] },
  ...{ tickets: Float64Array.from(tickets.flat()), onSale: tickets.map(() => 1), flexible: [100], periodOf: [] },
  ...{ quotas: 0, quotaOpen: [], quotaCharge: [], shift: [0], slope: [] },
});
const SAVER = [0, 1, 0, Infinity, Infinity, -1, 0];

test("a single ticket is the plain logit, and a twin of it changes nothing", () => {
  const e = Math.exp(-2);
  for (const data of [oneSeat(SAVER), oneSeat(SAVER, SAVER)])
    expect(resultsOf(new FareChoice(data).open(0, 0, 0, 0, -0.05).evaluate(40))).toEqual(
      near([e, 40 * e, 0.05 * e, -e, 0.05 * e]),
    );
});

test("two tickets that are worth the same to a customer share the nest evenly", () => {
  const heard = [];
  new FareChoice(oneSeat(SAVER, [1, 1, 10, Infinity, Infinity, -1, 1]))
    .open(0, 0, 0, 0, -0.05)
    .evaluate(40, (...ticket) => heard.push(ticket));
  const half = (Math.exp(-2) * 2 ** 0.25) / 2;
  expect(heard).toEqual([near([0, half, 40]), near([1, half, 50])]);
});

test("attraction and takings equal the nested logit written out over all sets of open tickets", () => {
  forSeeds(400, (random) => {
    const [data, customer, price] = [randomFares(random, SEATS), randomCustomer(random, SEATS), random.between(5, 110)];
    const { attraction, takings } = plainChoice(data, customer, price);
    expect(resultsAt(data, customer, price).slice(0, 2)).toEqual(near([attraction, takings]));
  });
});

test("between kinks, the derivatives equal finite differences", () => {
  forSeeds(400, (random) => {
    const [data, customer, price] = [randomFares(random, SEATS), randomCustomer(random, SEATS), random.between(5, 110)];
    const choice = opened(new FareChoice(data), customer).evaluate(price);
    const step = 1e-4;
    if (choice.kinks().some((kink) => Math.abs(kink - price) < 2 * step)) return;
    const [below, above] = [-step, step].map((move) => plainChoice(data, customer, price + move));
    expect([choice.fall, choice.rise]).toEqual(
      near([(below.attraction - above.attraction) / (2 * step), (above.takings - below.takings) / (2 * step)], 6),
    );
  });
});

test("the kinks are where a ticket reaches the flexible fare or a fixed fare undercuts it", () => {
  const choice = new FareChoice(
    oneSeat(SAVER, [0, 1, Infinity, 30, Infinity, -1, 1], [1, 0.5, 15, Infinity, Infinity, -1, 2]),
  );
  expect(new Set(choice.open(0, 0, 0, 0, -0.05).kinks())).toEqual(new Set([30, 85, 100]));
});

test("a quota that is forced open or shut acts as one that all or none find open", () => {
  forSeeds(100, (random) => {
    const [data, customer] = [randomFares(random, SEATS), randomCustomer(random, SEATS)];
    data.quotaOpen.fill(0.5);
    for (const open of [0, 1])
      expect(opened(new FareChoice(data), customer, open).evaluate(50).takings).toBeCloseTo(
        plainChoice({ ...data, quotaOpen: list(SEATS, () => open) }, customer, 50).takings,
        8,
      );
  });
});

test.each([
  ["plain menus", true],
  ["any menu", false],
])("the quick way equals the general one on %s", (_, isPlain) => {
  forSeeds(400, (random) => {
    const [data, customer] = [randomFares(random, SEATS, isPlain), randomCustomer(random, SEATS)];
    const { seat, purpose, kind, period, beta, offset } = customer;
    const [price, into] = [random.between(5, 110), new Float64Array(2 + RESULT.size)];
    new QuickFares(data, period).evaluate(seat, purpose, kind, beta, offset, price, into, 2);
    expect([...into]).toEqual(near([0, 0, ...resultsAt(data, customer, price)]));
  });
});

test("selected seats keep their choices, also when each stands for one period", () => {
  forSeeds(100, (random) => {
    const [data, customer] = [randomFares(random, SEATS), randomCustomer(random, 2)];
    const [seats, periods] = [Int32Array.of(2, 0), Int32Array.of(1, 0)];
    const seat = seats[customer.seat];
    expect(resultsAt(selectSeats(data, seats), customer, 40)).toEqual(resultsAt(data, { ...customer, seat }, 40));
    expect(resultsAt(selectSeats(data, seats, periods), customer, 40)).toEqual(
      resultsAt(data, { ...customer, seat, period: periods[customer.seat] }, 40),
    );
  });
});

test("merged periods take the mean of their shares on sale and of their constants", () => {
  const data = { ...oneSeat(SAVER), onSale: Float64Array.of(1, 0.5, 0), shift: Float64Array.of(1, 2, 6) };
  const { onSale, shift } = mergePeriods(data, 3, [[0], [1, 2]]);
  expect([...onSale, ...shift]).toEqual([1, 0.25, 1, 4]);
  expect(mergePeriods({ ...data, shift: [7] }, 3, [[0], [1, 2]]).shift).toEqual([7]);
});

test("anchored tickets attract as many customers at the usual price as the one price did", () => {
  forSeeds(100, (random) => {
    const data = { ...randomFares(random, 1), shift: [0, 0], slope: [] };
    data.onSale.fill(1);
    const at = { seat: 0, purpose: 1, period: 0, beta: -0.03, price: random.between(20, 60) };
    const { shift, slope } = anchorOf(new FareChoice(data), at, 1, true);
    const anchored = { ...data, shift: [0, shift], slope: [1, slope] };
    const [full, reduced] = [0, 1].map((kind) => plainChoice(anchored, { ...at, kind, offset: 0 }, at.price));
    expect(0.7 * full.attraction + 0.3 * reduced.attraction).toBeCloseTo(Math.exp(-0.03 * at.price), 9);
  });
});

test("customers who pay half get twice the slope, and none gets more than three times", () => {
  const at = { seat: 0, purpose: 0, period: 0, beta: -0.05, price: 40 };
  const paying = (share) => new FareChoice(oneSeat(SAVER.with(1, share)));
  expect(anchorOf(paying(0.5), at, 1, true)).toEqual({ slope: expect.closeTo(2, 9), shift: expect.closeTo(0, 9) });
  expect(anchorOf(paying(0.1), at, 1, true).slope).toBe(3);
  expect(anchorOf(paying(0.5), at, 1)).toEqual({ slope: 1, shift: expect.closeTo(-1, 9) });
});

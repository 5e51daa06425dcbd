// Random sequences of all that can happen to a service, against a plain count of seats.
import { rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { DayFolder } from "@railyield/pipeline/selling";
import { dateOfDay, dayNumber } from "@railyield/tables";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { TRIPS } from "../../../test-data/small-feed.ts";
import { exportJournal } from "../src/index.ts";
import { copyOf, DATE, NEXT, started, TODAY } from "./service.ts";
import { night, ROOM } from "./small-railway.ts";

vi.mock("../src/plans/helper-process.ts", () => import("./helpers-in-process.ts"));

/** Milliseconds between two checks, so that the work goes on. */
const PAUSE = 100;
const DATES = [DATE, NEXT];
const STOPS = ["A", "B", "C"];
const RIDES = [
  [0, 1],
  [1, 2],
  [0, 2],
];
const { t1, ...withoutT1 } = TRIPS;
const TIMETABLES = [
  { trips: TRIPS },
  { trips: { ...TRIPS, t1: "IC 711: A 8:20, B 9:20, C 10:20", n1: "NJ 43: A 22:10, B 25:45, C 29:10" } },
  { trips: { ...TRIPS, t1: t1.replace("11", "13"), t2: TRIPS.t2.replace("13", "11") } },
  { trips: TRIPS, stops: { C: "Fir Central" } },
  { trips: withoutT1 },
  { trips: { ...TRIPS, n1: "NJ 41: A 23:00, B 26:35, C 30:00" } },
];

/** Otherwise a plan may close an offer that has seats, where that earns more. */
const pricing = { ration: false };
const count = fc.constantFrom(2, 40, 150, 358);
const market = fc.constantFrom([0, 1], [0, 2]);
const steps = fc.oneof(
  { weight: 5, arbitrary: fc.record({ step: fc.constant("sell"), day: fc.nat(1), pick: fc.nat(), passengers: count }) },
  {
    weight: 3,
    arbitrary: fc.record({ step: fc.constant("refund"), pick: fc.nat(), passengers: count, byId: fc.boolean() }),
  },
  {
    weight: 2,
    arbitrary: fc.record({
      step: fc.constant("batch"),
      timetable: fc.nat(TIMETABLES.length - 1),
      withTickets: fc.boolean(),
    }),
  },
  {
    weight: 3,
    arbitrary: fc.record({
      step: fc.constant("change"),
      action: fc.constantFrom("cap", "floor", "fix", "close"),
      value: fc.constantFrom(22, 26, 30),
      market,
    }),
  },
  { weight: 1, arbitrary: fc.record({ step: fc.constant("undo"), pick: fc.nat() }) },
  { weight: 1, arbitrary: fc.record({ step: fc.constant("restart") }) },
  { weight: 1, arbitrary: fc.record({ step: fc.constant("midnight") }) },
);

class World {
  today = TODAY;

  sales = [];
  /** By trip, service date and leg. */
  taken = new Map();
  /** Those that hold for sure, and those that may or may not during this step. */
  changes = [];
  unsure = [];
  ids = 0;

  async start() {
    this.service = await started(this.folder, { today: () => this.today, repriceEvery: 0 });
  }

  /** Every direct offer in the second class, with the legs of its run. */
  async offers() {
    const queries = DATES.flatMap((date) => RIDES.map(([from, to]) => ({ date, from, to })));
    const answers = await Promise.all(
      queries.map(({ date, from, to }) => this.service.offers({ date, from: STOPS[from], to: STOPS[to] })),
    );
    return queries.flatMap(({ date, from, to }, k) =>
      answers[k]
        .filter((offer) => offer.class === "second" && offer.legs.length === 1)
        .map((offer) => {
          const [{ train, trip_id }] = offer.legs;
          const run = dateOfDay(dayNumber(date) + Number(/\(day (.\d)\)/.exec(train)?.[1] ?? 0));
          return { offer, date, run, from, to, legs: [0, 1].slice(from, to).map((leg) => `${trip_id} ${run} ${leg}`) };
        }),
    );
  }

  take(legs, passengers) {
    for (const leg of legs) this.taken.set(leg, (this.taken.get(leg) ?? 0) + passengers);
  }

  async check() {
    const changes = [...this.changes];
    const offers = await this.offers();
    expect(offers.length).toBeGreaterThanOrEqual(12);
    for (const { offer, date, run, from, to, legs } of offers) {
      const what = `${legs} under ${date}`;
      const holding = (list) =>
        list.filter(
          (change) =>
            change && [date, run].includes(change.date) && change.market[0] === from && change.market[1] === to,
        );
      const mayClose = holding([...changes, ...this.unsure]).some(({ action }) => action === "close");
      const left = Math.max(0, Math.min(...legs.map((leg) => ROOM - (this.taken.get(leg) ?? 0))));
      if (!(offer.seats_left === 0 && mayClose)) expect(offer.seats_left, what).toBe(left);
      for (const { action, value } of holding(changes).filter((change) => this.changes.includes(change))) {
        if (action === "close") expect(offer.available, what).toBe(false);
        if (action === "cap" || action === "fix") expect(offer.price, what).toBeLessThanOrEqual(value);
        if (action === "floor" || action === "fix") expect(offer.price, what).toBeGreaterThanOrEqual(value);
      }
    }
  }

  /** Keeps checking while some work is under way, and sells a little. */
  async during(work) {
    let isDone = false;
    const done = work.finally(() => {
      isDone = true;
    });
    done.catch(() => undefined);
    for (let round = 0; !isDone; round++) {
      if (round % 3 === 1) await this.sell({ day: round % 2, pick: round, passengers: 2 });
      await this.check();
      await Promise.race([sleep(PAUSE), done]);
    }
    return done;
  }

  async sell({ day, pick, passengers }) {
    const offers = (await this.offers()).filter(({ date }) => date === DATES[day]);
    const { offer, date, legs } = offers[pick % offers.length];
    const sale = { id: `s${++this.ids}`, date, legs: offer.legs, class: "second", price: offer.price, passengers };
    await this.service.sell(sale);
    this.take(legs, passengers);
    this.sales.push({ sale, legs, left: passengers });
  }

  async refund({ pick, passengers, byId }) {
    const open = this.sales.filter(({ left }) => left > 0);
    const sold = open[pick % open.length];
    if (!sold) return;
    const [id, back] = [`r${++this.ids}`, Math.min(passengers, sold.left)];
    await this.service.sell({ ...(byId ? { refunds: sold.sale.id } : sold.sale), id, passengers: -back });
    this.take(sold.legs, -back);
    sold.left -= back;
  }

  async batch({ timetable, withTickets }) {
    const { files } = await exportJournal(this.folder);
    const next = TIMETABLES[timetable];

    await this.during(
      night({
        ...next,
        pricing,
        out: this.folder,
        today: this.today,
        inputs: withTickets ? { tickets: files[0] } : {},
      }),
    );
    const ids = await Promise.all(DATES.map((date) => DayFolder.idOf(`${this.folder}/${date}`)));
    const isTakenUp = (date, k) =>
      this.service.lines
        .findLast((line) => line.includes(`"date":"${date}"`) && line.includes("plan on sale"))
        .includes(`"base":"${ids[k]}"`);
    while (!DATES.every(isTakenUp)) await this.check().then(() => sleep(PAUSE));
  }

  async change({ action, value, market: [from, to] }) {
    const selector = { origin: STOPS[from], destination: STOPS[to], class: "second" };
    const preview = await this.during(
      this.service.preview({ action, ...(action !== "close" && { value }), ...selector }),
    );
    if (preview.status === "failed") return expect(preview.error).toMatch(/conflict/);
    const change = { action, value, date: DATE, market: [from, to] };
    this.unsure = [change];
    change.id = (await this.during(this.service.ok("/v1/changes", { preview: preview.id }))).id;
    this.changes = [...this.changes, change];
  }

  async undo({ pick }) {
    const change = this.changes[pick % this.changes.length];
    if (!change) return;
    [this.changes, this.unsure] = [this.changes.filter((other) => other !== change), [change]];
    await this.during(this.service.ok(`/v1/changes/${change.id}/undo`, { author: "analyst", reason: "a test" }));
  }

  async restart() {
    await this.service.close();
    await this.start();
  }

  async midnight() {
    if (this.today < DATE) this.today = dateOfDay(dayNumber(this.today) + 1);
  }
}

test("after every step, and while days are priced again, seats left agree with a plain count and quotes obey the decisions", {
  timeout: 0,
}, async () => {
  const base = await night({ pricing });
  const property = fc.asyncProperty(fc.array(steps, { minLength: 6, maxLength: 14 }), async (sequence) => {
    const world = Object.assign(new World(), { folder: copyOf(base) });
    await world.start();
    try {
      for (const step of sequence) {
        await world[step.step](step);
        world.unsure = [];
        await world.check();
      }
    } finally {
      await world.service.close();
      rmSync(world.folder, { recursive: true, force: true });
    }
  });
  await fc.assert(property, {
    numRuns: process.env.PROPERTY_RUNS === "full" ? 1000 : 5,
    endOnFailure: true,
  });
});

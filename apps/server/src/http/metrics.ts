import { Counter, Gauge, Histogram, Registry } from "prom-client";
import type { Days } from "../plans/days.ts";

/** What Prometheus reads. */
export class Metrics {
  readonly registry = new Registry();
  readonly requests = new Histogram({
    name: "railyield_request_seconds",
    help: "Time to answer, by route and status.",
    labelNames: ["route", "status"],
    buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10],
    registers: [this.registry],
  });
  readonly sales = new Counter({
    name: "railyield_sales_total",
    help: "Sales received, by whether they were sold, refunded or repeated.",
    labelNames: ["kind"],
    registers: [this.registry],
  });
  readonly repricings = new Histogram({
    name: "railyield_repricing_seconds",
    help: "Time to price a day again, by outcome.",
    labelNames: ["outcome"],
    buckets: [1, 2.5, 5, 10, 30, 120],
    registers: [this.registry],
  });

  watch(days: Days): void {
    const gauge = (name: string, help: string, read: () => number): Gauge =>
      new Gauge({
        name: `railyield_${name}`,
        help,
        registers: [this.registry],
        collect() {
          this.set(read());
        },
      });
    gauge("days", "Departure days on sale.", () => days.all.length);
    gauge("days_stale", "Those whose plan is out of date.", () => days.all.filter((day) => days.staleness(day)).length);
    gauge(
      "days_faulty",
      "Days that cannot be read or priced again.",
      () => [...days.slots.values()].filter((slot) => slot.fault ?? slot.repricingFault).length,
    );
    gauge("surcharges", "Classes on legs that the guard has made dearer.", () =>
      days.all.reduce((sum, day) => sum + day.tally.surcharges.size, 0),
    );
    gauge("resident_memory_bytes", "Of the process that answers requests.", () => process.memoryUsage.rss());
  }
}

import type { Loader } from "../plans/loader.ts";
import type { App } from "./app.ts";

const NEED_NO_DAY = ["/", "/health", "/metrics", "/openapi.json", "/v1/results"];
const NAME_THEIR_DAYS = [
  "/v1/offers",
  "/v1/quotes",
  "/v1/sales",
  "/osdm/offers",
  "/v1/trains",
  "/v1/markets",
  "/v1/names",
];

/** After a start, a request waits for the days that it needs, so that its answer is the same as later. */
export function waitForDays(app: App, loader: Loader): void {
  app.addHook("preHandler", ({ routeOptions: { url = "/" }, query, body }, _, done) => {
    if (loader.waiting === 0 || NEED_NO_DAY.includes(url)) return done();
    const dates = [...new Set(JSON.stringify([query, body]).match(/\d{4}-\d\d-\d\d/g))];
    const known = dates.filter((date) => !Number.isNaN(Date.parse(date)));
    loader.need(NAME_THEIR_DAYS.includes(url) ? known : undefined).then(() => done(), done);
  });
}

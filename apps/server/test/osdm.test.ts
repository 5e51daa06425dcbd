import { readFileSync } from "node:fs";
import Ajv from "ajv";
import addFormats from "ajv-formats";
import { beforeAll, expect, test, vi } from "vitest";
import { hasShared, shared } from "../../../test-data/support.ts";
import { Zone } from "../src/clock.ts";
import { priceOf } from "../src/osdm/money.ts";
import { copyOf, DATE, NEXT, priced, saleOf, started } from "./service.ts";
import { night } from "./small-railway.ts";

vi.mock("../src/plans/helper-process.ts", () => import("./helpers-in-process.ts"));

let batch;
beforeAll(async () => {
  batch = await priced({}, { to: NEXT });
});

const place = (id) => ({ objectType: "StopPlaceRef", stopPlaceRef: `urn:uic:stn:${id}` });
const search = (criteria = {}, more = {}) => ({
  tripSearchCriteria: {
    origin: place("S2"),
    destination: place("S5"),
    departureTime: `${DATE}T06:00:00Z`,
    ...criteria,
  },
  anonymousPassengerSpecifications: ["a", "b"].map((externalRef) => ({ externalRef, type: "PERSON" })),
  ...more,
});

/** The published schemas, with each `allOf` merged and each base type resolved by its `objectType`, as they are meant. */
function validatorOf(name) {
  const { schemas } = JSON.parse(readFileSync(shared("osdm/online-api-3.9.0.json"), "utf8")).components;
  const merged = (schema) => {
    const parts = (schema.allOf ?? []).map((part) => merged(part.$ref ? schemas[part.$ref.split("/").at(-1)] : part));
    if (parts.length === 0) return schema;
    const properties = Object.assign({}, ...parts.map((part) => part.properties));
    return {
      type: "object",
      additionalProperties: false,
      properties,
      required: [...new Set(parts.flatMap((part) => part.required ?? []))],
    };
  };
  const plain = Object.fromEntries(Object.entries(schemas).map(([own, schema]) => [own, merged(schema)]));
  const text = JSON.stringify({ ...plain, PlaceRef: plain.StopPlaceRef }, (key, value) =>
    ["discriminator", "nullable"].includes(key) ? undefined : value,
  );
  const ajv = addFormats(new Ajv({ strict: false, logger: false, allErrors: true }));
  const validate = ajv.compile({ $ref: `#/components/schemas/${name}`, components: { schemas: JSON.parse(text) } });
  return (value) => (validate(value) ? [] : validate.errors);
}

test.skipIf(!hasShared)("answers and refusals validate against the published schema", async () => {
  const { ok, request } = await started(copyOf(batch));
  const [faultsOf, problemFaultsOf] = ["OfferCollectionResponse", "Problem"].map(validatorOf);
  const answer = await ok(
    "/osdm/offers",
    search({ origin: place("S9"), destination: place("S17") }, { promotionCodes: [{ code: "x" }] }),
  );
  expect([faultsOf(answer), answer.offers.length > 5, answer.problems.length]).toEqual([[], true, 1]);
  expect(faultsOf({ ...answer, offers: [{ ...answer.offers[0], price: 1 }] })).not.toEqual([]);
  expect(problemFaultsOf((await request("/osdm/offers", search({ origin: place("none") }))).body)).toEqual([]);
});

test("offers have the prices of /v1/offers, in the railway's time, and need seats for the party", async () => {
  const service = await started(copyOf(batch));
  const offers = await service.offers();
  const before = await service.ok("/osdm/offers", search());
  const cents = offers.slice(0, 2).map(({ price }) => 2 * Math.round(100 * price));
  expect(before.trips[0]).toMatchObject({ startTime: `${DATE}T07:17:00+01:00`, transfers: 0 });
  expect(before.offers.slice(0, 2).map(({ offerSummary }) => offerSummary.minimalPrice.amount)).toEqual(cents);
  await service.sell(saleOf(offers[0], offers[0].seats_left - 1));
  expect((await service.ok("/osdm/offers", search())).offers[0].offerSummary.overallTravelClass).toBe("FIRST");
});

test("a search goes on into the next day or back from an arrival, and a trip that it gave can be specified", async () => {
  const { ok, request } = await started(copyOf(batch));
  expect((await ok("/osdm/offers", search({ departureTime: `${DATE}T23:30:00` }))).trips[0].startTime).toBe(
    `${NEXT}T07:17:00+01:00`,
  );
  const { trips, offers } = await ok(
    "/osdm/offers",
    search({ departureTime: undefined, arrivalTime: `${DATE}T10:00:00+01:00` }),
  );
  const specified = (legs) => search({}, { tripSearchCriteria: undefined, tripSpecifications: [{ legs }] });
  expect(trips.map(({ startTime }) => startTime)).toEqual([`${DATE}T07:17:00+01:00`]);
  expect((await ok("/osdm/offers", specified(trips[0].legs))).offers.map((own) => own.offerSummary)).toEqual(
    offers.map((own) => own.offerSummary),
  );
  const late = JSON.parse(JSON.stringify(trips[0].legs).replace("07:17", "07:27"));
  expect((await request("/osdm/offers", specified(late))).body.detail).toMatch(/101 does not leave Hannover/);
  expect((await request("/osdm/offers", search({ vias: [{}] }))).body.detail).toMatch(/vias.*not supported/);
});

test("a service day starts twelve hours before its noon, also when the clocks change", () => {
  const zone = new Zone("Europe/Berlin");
  const times = [
    ["2030-03-31", 480],
    ["2030-03-30", 1440 + 210],
    ["2030-07-01", 0],
  ].map(([date, minutes]) => zone.format(zone.ofTimetable(date, minutes)));
  expect(times).toEqual(["2030-03-31T08:00:00+02:00", "2030-03-31T04:30:00+02:00", "2030-07-01T00:00:00+02:00"]);
  expect(new Zone("Asia/Kolkata").offset(0)).toBe(330 * 60_000);
});

test("filters and counts are applied, other parameters are named, and passengers are echoed", async () => {
  const service = await started(await night());
  const ask = (parameters, more = {}) =>
    service.ok(
      "/osdm/offers",
      search({ origin: place("A"), destination: place("C"), departureTime: `${DATE}T10:00:00`, parameters }, more),
    );
  const numbers = async (parameters) =>
    (await ask({ transferLimit: 0, ...parameters })).trips.map(
      ({ legs }) => legs[0].timedLeg.service.vehicleNumbers[0],
    );
  expect(await numbers({ numberOfResultsBefore: 1, numberOfResultsAfter: 2 })).toEqual(["11", "13", "41"]);
  expect(await numbers({ dataFilter: { vehicleFilter: { vehicleNumbers: ["13", "11"] } } })).toEqual(["41"]);
  expect(await numbers({ dataFilter: { vehicleFilter: { exclude: false, vehicleNumbers: ["13"] } } })).toEqual(["13"]);
  const party = [
    { externalRef: "a", type: "PERSON" },
    { externalRef: "b", type: "MOTOCYCLE" },
  ];
  const answer = await ask(
    { dataFilter: { carrierFilter: { carriers: ["x"] } } },
    { anonymousPassengerSpecifications: party },
  );
  expect(answer.anonymousPassengerSpecifications).toEqual(party);
  expect(answer.offers[0].passengerRefs).toEqual(["a"]);
  expect(answer.problems).toMatchObject([
    { code: "urn:uic:problem:PARTIAL_SUCCESS" },
    {
      code: "urn:uic:problem:PARAMETER_NOT_SUPPORTED",
      detail: "tripSearchCriteria.parameters.dataFilter.carrierFilter is not applied",
    },
  ]);
  const codeOf = async (request) => (await service.request("/osdm/offers", request)).body.code.split(":").at(-1);
  expect(await Promise.all([{}, search({ vias: [{}] }), search()].map(codeOf))).toEqual([
    "MALFORMED_REQUEST",
    "PARAMETER_NOT_SUPPORTED",
    "VALIDATION_ERROR",
  ]);
});

test.each([
  ["€", { currency: "EUR", amount: 9020, scale: 2 }],
  ["jpy", { currency: "JPY", amount: 90, scale: 0 }],
  ["TND", { currency: "TND", amount: 90_200, scale: 3 }],
])("two tickets at 45.10 %s go out in that currency's code and decimals", (name, price) => {
  expect(priceOf(name, 4510, 4510)).toEqual(price);
});

import { z } from "zod";
import { name } from "../http/schemas.ts";
import { LIMITS } from "../limits.ts";
import { Problem } from "../problem.ts";

const MAX_TRIPS = 20;
const MAX_PASSENGERS = 99;

const place = z.looseObject({
  objectType: z.string(),
  stopPlaceRef: name("The feed's stop id or a station's name, bare or at the end of a URN."),
});
const time = z.iso.datetime({ offset: true, local: true }).describe("Without an offset, the time at the stop.");
const stop = z.looseObject({ stopPlaceRef: place });
/** A part of the standard without which the answer would be to another question. */
const refused = z.unknown().optional().describe("Not supported, and refused.");
const count = z.int().min(0).nullish();
const names = z.array(z.string().max(LIMITS.nameLength)).max(100).nullish();

const timedLeg = z.looseObject({
  start: stop.extend({ serviceDeparture: z.looseObject({ timetabledTime: time }) }),
  end: stop,
  service: z.looseObject({ vehicleNumbers: z.array(name("A train's name or number.")).min(1).max(10) }),
});

/** The part of an OfferCollectionRequest that we read. */
export const offerRequest = z.looseObject({
  tripSearchCriteria: z
    .looseObject({
      origin: place,
      destination: place,
      departureTime: time.nullish(),
      arrivalTime: time.nullish(),
      vias: refused,
      notVias: refused,
      returnSearchParameters: refused,
      parameters: z
        .looseObject({
          numberOfResults: z.int().min(1).nullish(),
          numberOfResultsBefore: count,
          numberOfResultsAfter: count,
          transferLimit: count,
          dataFilter: z
            .looseObject({
              vehicleFilter: z.looseObject({ exclude: z.boolean().nullish(), vehicleNumbers: names }).nullish(),
            })
            .nullish(),
        })
        .nullish(),
    })
    .nullish(),
  tripSpecifications: z
    .array(
      z.looseObject({
        externalRef: z.string().max(LIMITS.nameLength).nullish(),
        legs: z.array(z.looseObject({ timedLeg: timedLeg.nullish() })).max(2 * LIMITS.ridesPerJourney),
      }),
    )
    .max(MAX_TRIPS)
    .nullish(),
  anonymousPassengerSpecifications: z
    .array(
      z.looseObject({
        externalRef: name("The caller's name for the passenger."),
        type: z.string(),
        age: z.int().min(0).nullish(),
        dateOfBirth: z.iso.date().nullish(),
        cards: z.array(z.looseObject({ code: z.string().max(LIMITS.nameLength).nullish() })).nullish(),
      }),
    )
    .min(1)
    .max(MAX_PASSENGERS),
  offerSearchCriteria: z
    .looseObject({
      travelClasses: names,
      serviceClassTypes: names,
      flexibilities: names,
      currency: z.string().nullish(),
    })
    .nullish(),
  promotionCodes: z.array(z.unknown()).nullish(),
  corporateCodes: z.array(z.unknown()).nullish(),
  tripIds: refused,
  inboundTripIds: refused,
  inboundTripSpecifications: refused,
  nonTripSearchCriteria: refused,
  requestedSections: refused,
});
export type OfferRequest = z.output<typeof offerRequest>;

/** The paths of what a request gives beyond the part that we read. Lists are not looked into. */
function unread(given: object, schema: z.ZodType, path: string): string[] {
  const { shape } = schema as z.ZodObject;
  return Object.entries(given).flatMap(([name, value]) => {
    if (value === null || value?.length === 0 || name === "objectType") return [];
    if (!Object.hasOwn(shape, name)) return [path + name];
    if (shape[name] === refused) throw new Problem(400, "not_supported", `${path}${name}: this is not supported`);
    let inner: z.ZodType = shape[name];
    while (inner instanceof z.ZodOptional || inner instanceof z.ZodNullable) inner = inner.unwrap() as z.ZodType;
    return inner instanceof z.ZodObject ? unread(value, inner, `${path}${name}.`) : [];
  });
}

/** The parameters that are not applied. It is an error if one of them is essential. */
export function ignoredParameters(request: OfferRequest): string[] {
  const { element } = offerRequest.shape.anonymousPassengerSpecifications;
  const ofPassengers = request.anonymousPassengerSpecifications.flatMap((each) =>
    unread(each, element, "anonymousPassengerSpecifications."),
  );
  return [...new Set([...unread(request, offerRequest, ""), ...ofPassengers])].slice(0, MAX_TRIPS);
}

import { z } from "zod";
import { name } from "../http/schemas.ts";
import { LIMITS } from "../limits.ts";

const MAX_TRIPS = 20;
const MAX_PASSENGERS = 99;

const place = z.looseObject({
  objectType: z.string(),
  stopPlaceRef: name("The feed's stop id or a station's name, bare or at the end of a URN."),
});
const time = z.iso.datetime({ offset: true, local: true }).describe("Without an offset, the railway's own time.");
const stop = z.looseObject({ stopPlaceRef: place });
/** A part of the standard that would change the answer, and that we do not offer. */
const unsupported = z.union([z.null(), z.tuple([])], "this is not supported").optional();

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
      parameters: z
        .looseObject({ numberOfResults: z.int().min(1).nullish(), transferLimit: z.int().min(0).nullish() })
        .nullish(),
      vias: unsupported,
      notVias: unsupported,
      returnSearchParameters: unsupported,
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
        cards: z.array(z.unknown()).nullish(),
      }),
    )
    .min(1)
    .max(MAX_PASSENGERS),
  offerSearchCriteria: z
    .looseObject({ travelClasses: z.array(z.string()).nullish(), currency: z.string().nullish() })
    .nullish(),
  promotionCodes: z.array(z.unknown()).nullish(),
  corporateCodes: z.array(z.unknown()).nullish(),
  tripIds: unsupported,
  inboundTripIds: unsupported,
  inboundTripSpecifications: unsupported,
  nonTripSearchCriteria: unsupported,
  requestedSections: unsupported,
});

export type OfferRequest = z.output<typeof offerRequest>;

import type { Ride } from "@railyield/railway";
import { quoteJourney } from "@railyield/selling/internal";
import { InputError } from "@railyield/tables";
import type { Clock } from "../clock.ts";
import type { App } from "../http/app.ts";
import { legOf } from "../http/offers.ts";
import type { Days } from "../plans/days.ts";
import { offerRequest } from "./request.ts";
import { searchTrips, specifiedTrip, type Trip } from "./trips.ts";

/** Kinds of passenger that take no seat, and that we do not price. */
const THINGS = /DOG|PET|LUGGAGE|BICYCLE|PRAM|CAR$|MOTORCYCLE|TRAILER/;
/** Prices may move with any sale, so an offer is not held for long. */
const VALID_MILLISECONDS = 15 * 60_000;

interface Seller {
  clock: Clock;
  /** The operator's URN. */
  carrier: string;
}

const placeOf = (id: string, name: string): object => ({
  stopPlaceRef: {
    objectType: "StopPlaceRef",
    stopPlaceRef: /^\d{7}$/.test(id) ? `urn:uic:stn:${id}` : `urn:x_railyield:stn:${encodeURIComponent(id || name)}`,
  },
  stopPlaceName: name,
});

function describeTrip(
  { clock: { zone }, carrier }: Seller,
  { day, rides, start, end, externalRef }: Trip,
  id: string,
): object {
  const { departure, arrival } = day.routes.tables.legs;
  const time = (minutes: number): object => ({
    timetabledTime: zone.format(zone.ofTimetable(day.sheet.date, minutes)),
  });
  const describeLeg = (ride: Ride, k: number): object => {
    const { train, from, from_id, to, to_id } = legOf(day, ride);
    const timedLeg = {
      start: { ...placeOf(from_id, from), serviceDeparture: time(departure[ride[0]]) },
      end: { ...placeOf(to_id, to), serviceArrival: time(arrival[ride[1]]) },
      service: {
        publishedServiceName: train,
        vehicleNumbers: [/(?:^| )(\d+)(?: |$)/.exec(train)?.[1] ?? train],
        carriers: [{ ref: carrier }],
      },
    };
    return { id: `${id}-leg-${k + 1}`, timedLeg };
  };
  const minutes = Math.round((end - start) / 60_000);
  return {
    id,
    externalRef,
    duration: `PT${Math.floor(minutes / 60)}H${minutes % 60}M`,
    startTime: zone.format(start),
    endTime: zone.format(end),
    transfers: rides.length - 1,
    legs: rides.map(describeLeg),
  };
}

const travelClassOf = (comfort: number): string => (comfort === 0 ? "SECOND" : "FIRST");

/** One offer for the whole party, with an admission for each passenger. None where the seats are too few. */
function describeOffer(
  { clock, carrier }: Seller,
  { day, rides, start, end }: Trip,
  tripId: string,
  comfort: number,
  party: string[],
): object[] {
  const { cents, seats } = quoteJourney(day, rides, comfort, day.now(clock));
  if (seats < party.length) return [];
  const name = day.routes.tables.classes.name[comfort];
  const [id, createdOn] = [`${tripId}-${comfort}-${day.sheet.id}`, clock.zone.format(clock.instant())];
  const price = (amount: number): object => ({ currency: day.sheet.currency, amount, scale: 2 });
  const serviceClass = { type: ["STANDARD", "HIGH"][comfort] ?? "BEST", name };
  const product = {
    id: `class-${comfort}`,
    code: name,
    owner: carrier,
    flexibility: "NON_FLEXIBLE",
    isTrainBound: true,
    serviceClass,
    travelClass: travelClassOf(comfort),
  };
  const admission = (passenger: string, k: number): object => ({
    objectType: "AdmissionOfferPart",
    id: `${id}-${k + 1}`,
    createdOn,
    validFrom: clock.zone.format(start),
    validUntil: clock.zone.format(end),
    price: price(cents),
    offerMode: "INDIVIDUAL",
    passengerRefs: [passenger],
    numericAvailability: seats,
    refundable: "NO",
    exchangeable: "NO",
    products: [{ productId: product.id }],
    availableFulfillmentOptions: [{ type: "ETICKET", media: "PDF_A4" }],
  });
  return [
    {
      offerId: id,
      createdOn,
      preBookableUntil: clock.zone.format(clock.instant() + VALID_MILLISECONDS),
      passengerRefs: party,
      tripCoverage: { coveredTripId: tripId },
      offerSummary: {
        minimalPrice: price(cents * party.length),
        overallServiceClass: serviceClass,
        overallTravelClass: product.travelClass,
        overallFlexibility: "NON_FLEXIBLE",
      },
      products: [product],
      admissionOfferParts: party.map(admission),
    },
  ];
}

export function osdmRoutes(app: App, days: Days, seller: Seller): void {
  app.post(
    "/osdm/offers",
    { config: { role: "quote" }, schema: { summary: "An OfferCollectionResponse of OSDM 3.9", body: offerRequest } },
    async ({ body }) => {
      const {
        tripSearchCriteria: criteria,
        tripSpecifications: specified,
        anonymousPassengerSpecifications: all,
        offerSearchCriteria: wishes,
      } = body;
      const party = all.filter(({ type }) => !THINGS.test(type)).map(({ externalRef }) => externalRef);
      if (party.length === 0) throw new InputError("the request has no passenger who takes a seat");
      if (Boolean(criteria) === Boolean(specified?.length))
        throw new InputError("give either tripSearchCriteria or tripSpecifications");
      const trips = criteria
        ? searchTrips(days, seller.clock, criteria)
        : (specified ?? []).map((own) => specifiedTrip(days, seller.clock, own));
      const ids = trips.map(({ day, rides }) => `${day.sheet.date}-${rides.flat().join("-")}`);
      const classes = wishes?.travelClasses?.length ? wishes.travelClasses : ["ANY_CLASS"];
      const offers = trips.flatMap((trip, k) =>
        trip.day.routes.tables.classes.name.flatMap((_, comfort) =>
          classes.includes("ANY_CLASS") || classes.includes(travelClassOf(comfort))
            ? describeOffer(seller, trip, ids[k], comfort, party)
            : [],
        ),
      );
      const unheeded = [
        party.length < all.length && "animals, luggage and vehicles are not priced",
        (body.promotionCodes?.length || body.corporateCodes?.length || all.some(({ cards }) => cards?.length)) &&
          "cards and codes are not applied",
        wishes?.currency &&
          trips.some(({ day }) => day.sheet.currency !== wishes.currency) &&
          "prices are not converted to another currency",
      ].filter((text) => typeof text === "string");
      return {
        trips: trips.map((trip, k) => describeTrip(seller, trip, ids[k])),
        offers,
        ...(unheeded.length > 0 && {
          problems: unheeded.map((title) => ({
            code: "not_applied",
            type: "urn:railyield:problem:not_applied",
            title,
          })),
        }),
      };
    },
  );
}

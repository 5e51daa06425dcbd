import type { Ride } from "@railyield/railway";
import type { ProductOffer } from "@railyield/selling/internal";
import { InputError } from "@railyield/tables";
import type { Clock } from "../clock.ts";
import type { App } from "../http/app.ts";
import { legOf } from "../http/offers.ts";
import type { Days } from "../plans/days.ts";
import { currencyCode, priceOf } from "./money.ts";
import { entitlementsOf, type Passenger, takesSeat } from "./passengers.ts";
import { osdmProblem } from "./problems.ts";
import { ignoredParameters, offerRequest } from "./request.ts";
import { searchTrips, specifiedTrip, type Trip, vehicleOf, zoneAt } from "./trips.ts";

/** Whether a ticket can be refunded or exchanged. */
const AFTER_SALES = { non_flexible: "NO", semi_flexible: "WITH_CONDITION", full_flexible: "YES" };
/** Prices may move with any sale, so an offer is not held for long. */
const VALID_MILLISECONDS = 15 * 60_000;

interface Provider {
  clock: Clock;
  /** The operator's URN. */
  carrier: string;
}

const placeOf = (id: string, name: string): object => ({
  stopPlaceRef: {
    objectType: "StopPlaceRef",
    stopPlaceRef: /^0*[1-9]\d{6}$/.test(id)
      ? `urn:uic:stn:${id.slice(-7)}`
      : `urn:x_railyield:stn:${encodeURIComponent(id || name)}`,
  },
  stopPlaceName: name,
});

function describeTrip({ clock, carrier }: Provider, { day, rides, start, end, externalRef }: Trip, id: string): object {
  const { legs } = day.routes.tables;
  const at = (station: number, minutes: number): string =>
    zoneAt(clock, day, station).format(clock.zone.ofTimetable(day.sheet.date, minutes));
  const leaves = ([first]: Ride): string => at(legs.from_id[first], legs.departure[first]);
  const arrives = ([, last]: Ride): string => at(legs.to_id[last], legs.arrival[last]);
  const describeLeg = (ride: Ride, k: number): object => {
    const { from, from_id, to, to_id } = legOf(day, ride);
    const { name, number } = vehicleOf(day, ride);
    const timedLeg = {
      start: { ...placeOf(from_id, from), serviceDeparture: { timetabledTime: leaves(ride) } },
      end: { ...placeOf(to_id, to), serviceArrival: { timetabledTime: arrives(ride) } },
      service: {
        publishedServiceName: name,
        vehicleNumbers: [number],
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
    startTime: leaves(rides[0]),
    endTime: arrives(rides[rides.length - 1]),
    transfers: rides.length - 1,
    legs: rides.map(describeLeg),
  };
}

const travelClassOf = (comfort: number): string => (comfort === 0 ? "SECOND" : "FIRST");

const serviceClassOf = (comfort: number): string => ["STANDARD", "HIGH"][comfort] ?? "BEST";
const isAmong = (wanted: string[] | null | undefined, type: string): boolean =>
  !wanted?.length || wanted.includes("ANY_CLASS") || wanted.includes(type);

/** One offer for the whole party, with an admission for each passenger. None where the seats are too few. */
function describeOffer(
  { clock, carrier }: Provider,
  { day, start, end }: Trip,
  tripId: string,
  comfort: number,
  offer: ProductOffer,
  passengers: Passenger[],
): object[] {
  const [{ seats }, party] = [offer, passengers.map(({ externalRef }) => externalRef)];
  const cents = passengers.map((passenger) => offer.centsWith(entitlementsOf(day, passenger).reductions).cents);
  const [suffix, flexibility] = [
    offer.product && `-${encodeURIComponent(offer.product)}`,
    offer.flexibility.toUpperCase(),
  ];
  if (seats < party.length) return [];
  const name = day.routes.tables.classes.name[comfort];
  const [id, createdOn] = [`${tripId}-${comfort}${suffix}-${day.sheet.id}`, clock.zone.format(clock.instant())];
  const { currency } = day.sheet;
  const serviceClass = { type: serviceClassOf(comfort), name };
  const product = {
    id: `class-${comfort}${suffix}`,
    code: offer.product || name,
    owner: carrier,
    flexibility,
    isTrainBound: offer.flexibility !== "full_flexible",
    serviceClass,
    travelClass: travelClassOf(comfort),
  };
  const admission = (passenger: string, k: number): object => ({
    objectType: "AdmissionOfferPart",
    id: `${id}-${k + 1}`,
    createdOn,
    validFrom: clock.zone.format(start),
    validUntil: clock.zone.format(end),
    price: priceOf(currency, cents[k]),
    offerMode: "INDIVIDUAL",
    passengerRefs: [passenger],
    numericAvailability: seats,
    refundable: AFTER_SALES[offer.flexibility],
    exchangeable: AFTER_SALES[offer.flexibility],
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
        minimalPrice: priceOf(currency, ...cents),
        overallServiceClass: serviceClass,
        overallTravelClass: product.travelClass,
        overallFlexibility: flexibility,
      },
      products: [product],
      admissionOfferParts: party.map(admission),
    },
  ];
}

export function osdmRoutes(app: App, days: Days, provider: Provider): void {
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
      const ignored = ignoredParameters(body);
      const party = all.filter(takesSeat);
      if (party.length === 0) throw new InputError("the request has no passenger who takes a seat");
      if (Boolean(criteria) === Boolean(specified?.length))
        throw new InputError("give either tripSearchCriteria or tripSpecifications");
      const trips = criteria
        ? searchTrips(days, provider.clock, criteria)
        : (specified ?? []).map((trip) => specifiedTrip(days, provider.clock, trip));
      const ids = trips.map(({ day, rides }) => `${day.sheet.date}-${rides.flat().join("-")}`);
      const offers = trips.flatMap((trip, k) =>
        trip.day.routes.tables.classes.name.flatMap((_, comfort) =>
          !trip.day.isControl(trip.rides) &&
          isAmong(wishes?.travelClasses, travelClassOf(comfort)) &&
          isAmong(wishes?.serviceClassTypes, serviceClassOf(comfort))
            ? days
                .products(trip.day, trip.rides, comfort)
                .filter(
                  ({ product, flexibility }) => !product || isAmong(wishes?.flexibilities, flexibility.toUpperCase()),
                )
                .flatMap((offer) => describeOffer(provider, trip, ids[k], comfort, offer, party))
            : [],
        ),
      );
      const hasCodes =
        body.promotionCodes?.length ||
        body.corporateCodes?.length ||
        trips.some(({ day }) => all.some((each) => entitlementsOf(day, each).hasOtherCards));
      if (wishes?.flexibilities?.length && trips.some(({ day }) => !day.sheet.decisions.products))
        ignored.push("offerSearchCriteria.flexibilities");
      if (
        all.some(({ age, dateOfBirth }) => (age ?? dateOfBirth ?? undefined) !== undefined) &&
        trips.some(({ day }) => !day.sheet.decisions.reductions)
      )
        ignored.push("a passenger's age");
      const currency = trips[0] && currencyCode(trips[0].day.sheet.currency);
      const problems = [
        party.length < all.length && osdmProblem("PARTIAL_SUCCESS", "animals, luggage and vehicles are not priced"),
        trips.some(({ day, rides }) => day.isControl(rides)) &&
          osdmProblem("PARTIAL_SUCCESS", "a pilot's control departures have no offer of ours"),
        hasCodes &&
          osdmProblem("PARAMETER_NOT_SUPPORTED", "codes, and cards that the tariff does not have, are not applied"),
        currency &&
          (wishes?.currency ?? currency) !== currency &&
          osdmProblem("PROPERTY_SUBSTITUTED", "prices are not converted to another currency"),
        currency === "XXX" && osdmProblem("PROPERTY_SUBSTITUTED", "the setting currency is no ISO 4217 code"),
        ...ignored.map((path) => osdmProblem("PARAMETER_NOT_SUPPORTED", `${path} is not applied`)),
      ].filter((problem) => typeof problem === "object");
      return {
        trips: trips.map((trip, k) => describeTrip(provider, trip, ids[k])),
        offers,
        anonymousPassengerSpecifications: all,
        ...(problems.length > 0 && { problems }),
      };
    },
  );
}

import type { DayOnSale } from "../plans/day-on-sale.ts";
import type { OfferRequest } from "./request.ts";

export type Passenger = OfferRequest["anonymousPassengerSpecifications"][0];

/** Kinds of passenger that take no seat, and that we do not price. */
const THINGS = /DOG|PET|LUGGAGE|BICYCLE|PRAM|CAR$|MOTOR?CYCLE|TRAILER/;

export const takesSeat = ({ type }: Passenger): boolean => !THINGS.test(type);

function ageOn(date: string, { age, dateOfBirth: born }: Passenger): number | undefined {
  return born
    ? Number(date.slice(0, 4)) - Number(born.slice(0, 4)) - Number(date.slice(5) < born.slice(5))
    : (age ?? undefined);
}

/** A passenger's reductions: by each card's code, by age on the day of travel, and without an age by a type such as CHILD. */
export function entitlementsOf(
  { decisions: { menu }, sheet }: DayOnSale,
  passenger: Passenger,
): { reductions: number[]; hasOtherCards: boolean } {
  const age = ageOn(sheet.date, passenger);
  const fitsAge = (id: number): boolean =>
    age === undefined || !menu?.reductions[id].ages || menu.reductionsAt(age).includes(id);
  const named = (name?: string | null): number[] => menu?.reductionNames.all(name ?? "").filter(fitsAge) ?? [];
  const cards = (passenger.cards ?? []).map(({ code }) => named(code));
  const ofPerson = age === undefined ? named(passenger.type) : (menu?.reductionsAt(age) ?? []);
  return { reductions: [...cards.flat(), ...ofPerson], hasOtherCards: cards.some(({ length }) => length === 0) };
}

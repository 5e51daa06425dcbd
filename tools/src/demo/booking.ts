import type { Random } from "@railyield/numerics";
import type { Wish } from "./crowd.ts";

export interface ServedOffer {
  legs: { train: string; from: string; to: string; departure: string }[];
  class: string;
  product?: string;
  reduction?: string;
  list_price?: number;
  price: number;
  available: boolean;
  seats_left: number;
}

async function ask<T>(url: string, body?: object): Promise<T> {
  const response = await fetch(
    url,
    body && { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) },
  );
  if (!response.ok) throw new Error(`${url}: ${await response.text()}`);
  return (await response.json()) as T;
}

/** A party asks the service for its journey, and buys it unless it is gone or too dear. Returns the offer that it saw. */
export async function book(
  url: string,
  date: string,
  id: string,
  wish: Wish,
  random: Random,
): Promise<{ offer?: ServedOffer; isSold: boolean }> {
  const { legs, passengers } = wish;
  const query = new URLSearchParams({ date, from: legs[0].from, to: legs[legs.length - 1].to });
  if (wish.reduction) query.set("reduction", wish.reduction);
  const keyOf = (own: Pick<ServedOffer, "legs" | "class" | "product">): string =>
    `${own.class} ${own.product} ${own.legs.map(({ train, departure }) => train + departure)}`;
  const offer = (await ask<{ offers: ServedOffer[] }>(`${url}/v1/offers?${query}`)).offers.find(
    (each) => keyOf(each) === keyOf(wish),
  );
  const isSold =
    offer !== undefined &&
    offer.seats_left >= passengers &&
    random.uniform() < Math.exp(-wish.beta * (offer.price - wish.price));
  if (isSold) {
    const { legs: rides, class: comfort, price, product, reduction, list_price } = offer;
    await ask(`${url}/v1/sales`, [
      { id, date, legs: rides, class: comfort, price, passengers, product, reduction, list_price },
    ]);
  }
  return { offer, isSold };
}

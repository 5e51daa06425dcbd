/** Beyond these, a request is refused before any work. */
export const LIMITS = {
  bodyBytes: 1 << 20,
  salesPerRequest: 1000,
  ridesPerJourney: 8,

  passengers: 1000,
  price: 1_000_000,
  nameLength: 200,
  /** Per token, or without one per address. */
  requestsPerSecond: 50_000,
  requestSeconds: 30,
  waitingPreviews: 4,
};

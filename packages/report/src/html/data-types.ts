/** What the page's script receives. Rows are tuples, to keep the file small. */
export interface ReportData {
  title: string;
  /** The departure day, if the run has one. */
  date?: string;
  currency: string;
  figures: { label: string; value: string; note: string }[];
  assumptions: string[];
  warnings: string[];
  hasCoordinates: boolean;
  stations: [name: string, x: number, y: number][];
  trains: string[];
  classes: string[];
  periods: string[];
  legs: LegRow[];
  bottlenecks: [leg: number, comfort: number, seats: number, passengers: number, bidPrice: number][];
  /** The busiest corridors: their stations, with the kilometres at each and the revenue that it sees. */
  lines: { name: string; stations: number[]; kilometres: number[]; weights: number[] }[];
  markets: MarketRow[];
  marketsLeftOut: number;
  /** With fare products or reductions: what each sells in all markets. */
  tariff?: { name: string; tickets: number; revenue: number; cost?: number }[][];
  /** The texts that parts refer to. */
  texts: string[];
  simulation?: SimulationData;
}

/** Passengers include booked and held seats. `peak` is the load of the fullest class. */
export type LegRow = [
  train: number,
  from: number,
  to: number,
  departure: number,
  arrival: number,
  seats: number,
  passengers: number,
  peak: number,
  kilometres: number,
  /** By class. */
  classes: ([seats: number, passengers: number, bidPrice: number] | null)[],
];
export type OfferRow = [
  comfort: number,
  period: number,
  price: number,
  sales: number,
  status: number,
  parts: [label: number, detail: number, amount: number, kind: number][],
  products?: [name: number, price: number, sales: number, status: number][],
];
export type ItineraryRow = [departure: number, arrival: number, trains: string, via: number, offers: OfferRow[]];
export type MarketRow = [origin: number, destination: number, revenue: number, itineraries: ItineraryRow[]];

export interface SimulationData {
  replications: number;
  /** What was simulated and left out. */
  notes: string[];
  customers: { kind: string; description: string };
  policies: {
    policy: string;
    revenue: number;
    margin: number | null;
    shareOfBound: number;
    meanFare: number;
    loadFactor: number;
    bottleneckShare: number;
    turnedAway: number;
    description: string;
  }[];
  gains: { policy: string; baseline: string; gain: number; margin: number | null }[];
  curves: { policy: string; daysBefore: number; tickets: number; revenue: number }[];
}

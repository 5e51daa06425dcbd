import type { DemandModel } from "../demand-model.ts";

/**
 * The order of a purpose's coordinates. RESPONSE is the log of how its total answers to the price level, STAYING the log odds
 * against buying at usual prices, and SWITCHING how much more readily it changes trains. Then come a constant for each class, and
 * the log weight of each booking period, a log factor on each two hours, and a constant for each rival operator.
 */
export const [RESPONSE, TRAVEL_TIME, TRANSFER, WAITING, EARLY, LATE, STAYING, SWITCHING, FIRST_CLASS] = [
  0, 1, 2, 3, 4, 5, 6, 7, 8,
];

/** Tastes that nobody has in favour, each with its coordinate and the deviation of its prior. */
export const DISLIKES = {
  travelTime: [TRAVEL_TIME, 0.006],
  transfer: [TRANSFER, 0.45],
  waiting: [WAITING, 0.0075],
  early: [EARLY, 0.0075],
  late: [LATE, 0.0075],
} as const;

/** What a parameter may differ by. Hours go in pairs. */
type Axis = "purpose" | "weekday" | "class" | "period" | "hour" | "operator";

/** Parameters with one normal prior around zero. Each is added to all the coordinates that fit its axes. */
export interface Family {
  /** A coordinate's position, or which weights or constants. */
  moves: number | "classes" | "periods" | "hours" | "operators";
  by: Axis[];
  spread: number;
  /** If given, the spread is learnt from the records, and stays above this. */
  least?: number;
}

/**
 * Shared by all markets. What the records do not fix for one purpose falls back on what they say of all. The spreads are assumed;
 * that of a purpose's response was chosen on one operator's line.
 */
const POOLED = {
  response: { moves: RESPONSE, by: [], spread: 0.8 },
  purposeResponse: { moves: RESPONSE, by: ["purpose"], spread: 0.5 },
  staying: { moves: STAYING, by: [], spread: 0.8 },
  purposeStaying: { moves: STAYING, by: ["purpose"], spread: 0.6 },
  switching: { moves: SWITCHING, by: [], spread: 2 },
  purposeSwitching: { moves: SWITCHING, by: ["purpose"], spread: 0.8 },
  ...(Object.fromEntries(
    Object.entries(DISLIKES).map(([name, [moves, spread]]): [string, Family] => [
      name,
      { moves, by: ["purpose"], spread },
    ]),
  ) as Record<keyof typeof DISLIKES, Family>),
  classes: { moves: "classes", by: ["class"], spread: 1 },
  purposeClasses: { moves: "classes", by: ["purpose", "class"], spread: 1 },
  operators: { moves: "operators", by: ["operator"], spread: 2 },
  shares: { moves: "periods", by: ["purpose"], spread: 0.7 },
  periods: { moves: "periods", by: ["period"], spread: 2 },
  purposePeriods: { moves: "periods", by: ["purpose", "period"], spread: 0.7 },
  purposeHours: { moves: "hours", by: ["purpose", "hour"], spread: 0.7 },
  weekdayPurposes: { moves: "periods", by: ["weekday", "purpose"], spread: 0.4, least: 0.1 },
  weekdayPeriods: { moves: "periods", by: ["weekday", "period"], spread: 0.1, least: 0.02 },
  // Managers price by weekday and hour. A narrow prior would explain their calendar by customers who do not mind prices.
  weekdayHours: { moves: "hours", by: ["weekday", "hour"], spread: 0.25, least: 0.15 },
} satisfies Record<string, Family>;

/** Each market has these for itself. */
const OWN = {
  level: { moves: "periods", by: [], spread: 30 },
  weekdays: { moves: "periods", by: ["weekday"], spread: 0.3, least: 0.1 },
  marketResponse: { moves: RESPONSE, by: [], spread: 0.15, least: 0.02 },
  marketPurposeResponse: { moves: RESPONSE, by: ["purpose"], spread: 0.1, least: 0.02 },
  marketStaying: { moves: STAYING, by: ["purpose"], spread: 0.3, least: 0.05 },
  marketSwitching: { moves: SWITCHING, by: [], spread: 0.4, least: 0.05 },
  marketClasses: { moves: "classes", by: ["class"], spread: 0.5, least: 0.05 },
  marketPurposeClasses: { moves: "classes", by: ["purpose", "class"], spread: 0.3, least: 0.05 },
  marketShares: { moves: "periods", by: ["purpose"], spread: 0.3, least: 0.05 },
  marketPeriods: { moves: "periods", by: ["period"], spread: 0.15, least: 0.02 },
  marketHours: { moves: "hours", by: ["hour"], spread: 0.25, least: 0.04 },
  marketWeekdayHours: { moves: "hours", by: ["weekday", "hour"], spread: 0.15, least: 0.02 },
} satisfies Record<string, Family>;

export const FAMILIES: Record<keyof typeof POOLED | keyof typeof OWN, Family> = { ...POOLED, ...OWN };
export type FamilyName = keyof typeof FAMILIES;
export const FAMILY_NAMES = Object.keys(FAMILIES) as FamilyName[];
type Place = Record<Axis, number>;

/**
 * How the parameters move the demand model. They are deviations from the starting model: first those of all markets, then one
 * market's own. A market's customers on a weekday have coordinates, in one block for each purpose.
 */
export class Layout {
  readonly purposes: number;
  readonly firstPeriod: number;
  readonly firstHour: number;
  readonly firstOperator: number;
  /** The names of the rival operators. */
  readonly operators: string[];
  readonly block: number;
  readonly coordinates: number;
  /** The number of parameters that all markets share, and of those with one market's own. */
  readonly pooled: number;
  readonly size: number;
  /** By parameter. */
  readonly familyOf: FamilyName[] = [];
  /** By weekday: a parameter and a coordinate that it is added to, in turn. */
  readonly links: Int32Array[];
  readonly #counts: Place;

  constructor({ purposes, periodStarts }: DemandModel, classes: number, operators: string[] = []) {
    this.operators = operators;
    this.purposes = purposes.length;
    this.firstPeriod = FIRST_CLASS + classes;
    this.firstHour = this.firstPeriod + periodStarts.length;
    this.firstOperator = this.firstHour + 12;
    this.block = this.firstOperator + operators.length;
    this.coordinates = this.block * purposes.length;
    // The plainest class is the reference for the others.
    const counts = { purpose: purposes.length, weekday: 7, class: classes - 1, period: periodStarts.length };
    this.#counts = { ...counts, hour: 12, operator: operators.length };
    for (const name of FAMILY_NAMES)
      this.familyOf.push(...Array(FAMILIES[name].by.reduce((count, axis) => count * this.#counts[axis], 1)).fill(name));
    this.pooled = this.familyOf.indexOf("level");
    this.size = this.familyOf.length;
    this.links = Array.from({ length: 7 }, (_, weekday) =>
      Int32Array.from(FAMILY_NAMES.flatMap((name) => this.#linksOf(name, weekday))),
    );
  }

  #linksOf(name: FamilyName, weekday: number): number[] {
    const { moves } = FAMILIES[name];
    const ranges = {
      classes: [FIRST_CLASS + 1, this.firstPeriod],
      periods: [this.firstPeriod, this.firstHour],
      hours: [this.firstHour, this.firstOperator],
      operators: [this.firstOperator, this.block],
    };
    const [from, to] = typeof moves === "number" ? [moves, moves + 1] : ranges[moves];
    const links: number[] = [];
    for (let purpose = 0; purpose < this.purposes; purpose++)
      for (let k = 0; k < to - from; k++)
        links.push(
          this.indexOf(name, { purpose, weekday, class: k, period: k, hour: 2 * k, operator: k }),
          purpose * this.block + from + k,
        );
    return links;
  }

  /** The position of a family's parameter for this purpose, weekday, hour and so on. */
  indexOf(name: FamilyName, given: Partial<Place> = {}): number {
    const place = { ...given, hour: (given.hour ?? 0) >> 1 };
    const own = FAMILIES[name].by.reduce((index, axis) => index * this.#counts[axis] + (place[axis] ?? 0), 0);
    return this.familyOf.indexOf(name) + own;
  }

  /** The coordinates on a weekday. `counts` picks the families that take part. */
  moved(
    start: Float64Array,
    theta: Float64Array,
    weekday: number,
    counts?: (name: FamilyName) => boolean,
  ): Float64Array {
    const coordinates = start.slice();
    const links = this.links[weekday];
    for (let at = 0; at < links.length; at += 2)
      if (!counts || counts(this.familyOf[links[at]])) coordinates[links[at + 1]] += theta[links[at]];
    return coordinates;
  }
}

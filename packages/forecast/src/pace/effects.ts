import { weekdayOf } from "@railyield/tables";
import type { RailModelFile } from "../model-file.ts";
import type { Effect, Variation } from "./count-process.ts";
import type { Placement } from "./covariance.ts";

/** Some days of sale of one departure in one market. */
export interface Place {
  market: number;
  /** The departure's day, and its minute. */
  day: number;
  departure: number;
  /** The day of sale, its days before departure, and its booking period. Of several days, about their mean. */
  soldOn: number;
  before: number;
  period: number;
}

interface Kind extends Effect {
  /** Places of different groups share nothing of this effect. */
  group: (place: Place) => number;
  axes: (keyof Place)[];
  /** Whether it moves early and late sales alike. */
  isEven?: boolean;
}

const all = (): number => 0;
const market = (place: Place): number => place.market;
const marketDay = (place: Place): number => place.market * 1e5 + place.day;
const marketWeekday = (place: Place): number => place.market * 7 + weekdayOf(place.day);
const marketHour = (place: Place): number => place.market * 100 + Math.floor(place.departure / 60);
const departure = (place: Place): number => marketDay(place) * 1e4 + Math.round(place.departure);

/**
 * The ways in which sales stray from the model, with the spreads and memories that learning starts from. A memory is the distance
 * along an axis, in days, minutes or booking periods, over which the effect fades to 1/e.
 */
export const EFFECTS: Record<string, Kind> = {
  sale_day: { group: all, axes: ["soldOn"], spread: 0.1, memories: [2], isEven: true },
  trend: { group: all, axes: ["soldOn"], spread: 0.1, memories: [60], isEven: true },
  day: { group: all, axes: ["day", "soldOn"], spread: 0.07, memories: [3, 60] },
  market_day: { group: market, axes: ["day", "soldOn"], spread: 0.15, memories: [2, 40] },
  time_of_day: { group: marketDay, axes: ["departure", "soldOn"], spread: 0.1, memories: [180, 40] },
  departure: { group: departure, axes: [], spread: 0.1, memories: [] },
  drift: { group: departure, axes: ["soldOn"], spread: 0.15, memories: [10] },
  train: { group: market, axes: ["departure", "day"], spread: 0.1, memories: [60, 40] },
  train_weekday: { group: marketWeekday, axes: ["departure", "day"], spread: 0.1, memories: [120, 60] },
  curve: { group: market, axes: ["period", "day"], spread: 0.1, memories: [3, 30] },
  train_curve: { group: marketHour, axes: ["period", "day"], spread: 0.1, memories: [3, 60] },
  weekday_curve: { group: marketWeekday, axes: ["period", "day"], spread: 0.1, memories: [3, 60] },
};

/** The effects that set one departure apart from those of the days around it. */
export const OWN_EFFECTS = ["day", "market_day", "time_of_day", "departure", "drift"];

export type StoredVariation = NonNullable<RailModelFile["pace"]>;

export const FIRST_VARIATION: StoredVariation = {
  dispersion: 1.3,
  effects: Object.fromEntries(
    Object.entries(EFFECTS).map(([name, { spread, memories }]) => [name, { spread, memories }]),
  ),
};

/** In the order of `EFFECTS`. One that a model does not name is absent. */
export const variationOf = ({ dispersion, effects }: StoredVariation): Variation => ({
  dispersion,
  effects: Object.entries(EFFECTS).map(([name, { memories }]) => effects[name] ?? { spread: 0, memories }),
});

/**
 * Early sales stray further than late ones, as few of the customers book early and they have much in common. So what sets departures
 * apart acts with ((days before + 5) / 20) to this power. The best of 0, 0.12 and 0.25 on one operator's line, rounded.
 */
const EARLY_POWER = 0.15;

export function placementsOf(places: Place[]): Placement[] {
  const columnOf = (of: (place: Place) => number): Float64Array => {
    const values = new Float64Array(places.length);
    for (let k = 0; k < values.length; k++) values[k] = of(places[k]);
    return values;
  };
  const even = new Float64Array(places.length).fill(1);
  const early = columnOf(({ before }) => ((before + 5) / 20) ** EARLY_POWER);
  const positions: Partial<Record<keyof Place, Float64Array>> = {};
  return Object.values(EFFECTS).map(({ group, axes, isEven }) => ({
    group: columnOf(group),
    axes: axes.map((axis) => {
      positions[axis] ??= columnOf((place) => place[axis]);
      return positions[axis];
    }),
    loads: isEven ? even : early,
  }));
}

/** How far a departure's tickets so far stray from what the other departures suggest. Its drift partly cancels over the days. */
export const departureSpread = ({ effects }: StoredVariation): number =>
  Math.hypot(...OWN_EFFECTS.map((name) => (effects[name]?.spread ?? 0) * (name === "drift" ? Math.SQRT1_2 : 1)));

import { NameIndex } from "./names.ts";
import type { Schedule } from "./schemas/schedule.ts";

type Stations = Pick<Schedule["stations"], "name"> &
  Partial<Pick<Schedule["stations"], "feed_stops" | "feed_codes" | "feed_parents">>;

/** A number as a spreadsheet leaves it: without its leading zeros, and perhaps with a decimal one. */
const NUMBER = /^0*(\d+?)(?:[.,]0+)?$/;
/** A country's two digits and a station's five, and perhaps a check digit. */
const UIC = /(?<!\d)0*([1-9]\d{6})(\d)?$/;

/** Finds stations by name, or else by the feed's stop id or `stop_code`, or by a UIC code that an id ends in. */
export class StationNames extends NameIndex {
  readonly #stations: Stations;
  #codes?: Map<string, number[]>;

  constructor(stations: Stations) {
    super(stations.name, "station");
    this.#stations = stations;
  }

  #index(): Map<string, number[]> {
    const codes = new Map<string, number[]>();
    const { feed_stops = [], feed_parents = [], feed_codes = [] } = this.#stations;
    for (const [k, lists] of [feed_stops, feed_parents, feed_codes].entries()) {
      for (const [station, list] of lists.entries()) {
        for (const id of list.split("|").filter(Boolean)) {
          const [number, uic] = [NUMBER.exec(id), UIC.exec(id)];
          const keys = [
            `${k < 2 ? "id" : "code"} ${id}`,
            `any ${id.toLowerCase()}`,
            number && `number ${number[1]}`,
            uic && `uic ${uic[1]}`,
            uic?.[2] && `uic ${uic[1]}${uic[2]}`,
          ];
          for (const key of keys)
            if (key && !codes.get(key)?.includes(station)) codes.set(key, [...(codes.get(key) ?? []), station]);
        }
      }
    }
    return codes;
  }

  protected override otherwise(text: string): number[] {
    this.#codes ??= this.#index();
    const number = NUMBER.exec(text)?.[1];
    const keys = [`id ${text}`, `code ${text}`, `any ${text.toLowerCase()}`, `number ${number}`, `uic ${number}`];
    return keys.map((key) => this.#codes?.get(key)).find(Boolean) ?? [];
  }
}

import type { Place } from "./input-error.ts";
import { NameIndex } from "./names.ts";
import type { Schedule } from "./schemas/schedule.ts";

/** What follows the name of a train that belongs to another service day. */
export const dayMark = (day: number): string => (day === 0 ? "" : ` (day ${day > 0 ? "+" : ""}${day})`);

/** A train's name as a person or a file of an earlier release wrote it, apart from the service day that it names. */
export function splitDayMark(name: string): { name: string; day: number } {
  const [mark = "", day = "0"] = / ?\(day ([+-]\d+)\)/i.exec(name) ?? [];
  return { name: name.replace(mark, ""), day: Number(day) };
}

/** Finds trains by any of their names. One name may stand for several branches of a train. */
export class TrainNames {
  readonly #own: NameIndex;
  readonly #every: NameIndex;
  readonly #others: NameIndex;
  readonly #trainOfOther: number[] = [];

  constructor({ train_no: own, other_names: lists }: Schedule["trains"]) {
    const others: string[] = [];
    for (const [train, list] of lists.entries()) {
      for (const name of list.split("|").filter(Boolean)) {
        others.push(name);
        this.#trainOfOther.push(train);
      }
    }
    this.#own = new NameIndex(own, "train");
    this.#others = new NameIndex(others, "train");
    this.#every = new NameIndex([...own, ...others], "train");
  }

  /** Empty for an unknown name. */
  all(name: string): number[] {
    return [...new Set([...this.#own.all(name), ...this.#others.all(name).map((row) => this.#trainOfOther[row])])];
  }

  /** An unknown name is an error, and so is one that two unrelated trains might have. */
  require(name: string, place?: Place): number[] {
    this.#every.require(name, place);
    if (this.#own.all(name).length > 1) this.#own.one(name, place);
    return this.all(name);
  }
}

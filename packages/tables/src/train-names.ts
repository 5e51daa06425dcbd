import type { Place } from "./input-error.ts";
import { NameIndex, nameKey } from "./names.ts";
import type { Schedule } from "./schemas/schedule.ts";

/** What follows the name of a train that belongs to another service day. */
export const dayMark = (day: number): string => (day === 0 ? "" : ` (day ${day > 0 ? "+" : ""}${day})`);

/** A train's name as a person or a file of an earlier release wrote it, apart from the service day that it names. */
export function splitDayMark(name: string): { name: string; day: number } {
  const [mark = "", day = "0"] = / ?\(day ([+-]\d+)\)/i.exec(name) ?? [];
  return { name: name.replace(mark, ""), day: Number(day) };
}

/** "TGV INOUI 06611" as the words of its type, and its number without leading zeros. A train that is named after its time has none. */
function numberOf(name: string): { type: string[]; number: string } | undefined {
  const [, type, number] = /^(|.*[^\d:.])0*(\d+?)(?:[.,]0)?$/.exec(name.trim()) ?? [];
  return number && !/\d[-/]$/.test(type)
    ? {
        type: type
          .split(/[\s-]+/)
          .filter(Boolean)
          .map(nameKey),
        number,
      }
    : undefined;
}

/**
 * Finds trains by any of their names, or else by number, with or without type and leading zeros. One name may stand for several
 * branches of a train, and one number for several trains.
 */
export class TrainNames {
  readonly #own: NameIndex;
  readonly #every: NameIndex;
  readonly #others: NameIndex;
  readonly #trainOfOther: number[] = [];

  readonly #byNumber = new Map<string, { train: number; day: number; type: string[] }[]>();

  constructor({
    train_no: own,
    other_names: lists,
    train_type: types,
  }: Pick<Schedule["trains"], "train_no" | "other_names" | "train_type">) {
    for (const [train, first] of own.entries()) {
      for (const { name, day } of [first, ...lists[train].split("|")].map(splitDayMark)) {
        const { type = [], number } = numberOf(name) ?? {};
        const words = type.length > 0 ? type : (numberOf(`${types[train]} 1`)?.type ?? []);
        if (number) this.#byNumber.set(number, [...(this.#byNumber.get(number) ?? []), { train, day, type: words }]);
      }
    }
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
    const named = new Set([...this.#own.all(name), ...this.#others.all(name).map((row) => this.#trainOfOther[row])]);
    return named.size > 0 ? [...named] : this.numbered(name, splitDayMark(name).day);
  }

  /** The trains with a name's number, on one service day or on any. A type must be theirs, or some of its words. */
  numbered(name: string, day?: number): number[] {
    const { type = [], number = "" } = numberOf(splitDayMark(name).name) ?? {};
    const fits = (own: string[]): boolean => type.every((word) => own.includes(word)) || type.join("") === own.join("");
    const found = this.#byNumber.get(number)?.filter((each) => each.day === (day ?? each.day) && fits(each.type));
    return [...new Set(found?.map(({ train }) => train))];
  }

  similar(name: string): string[] {
    return this.#every.similar(name);
  }

  /** An unknown name is an error, and so is one that two unrelated trains might have. */
  require(name: string, place?: Place): number[] {
    if (this.all(name).length === 0) this.#every.require(name, place);
    if (this.#own.all(name).length > 1) this.#own.one(name, place);
    return this.all(name);
  }
}

import {
  type CHANGE_ACTIONS,
  describeChange,
  describePlace,
  failTogether,
  InputError,
  type Inputs,
  NameIndex,
  type Place,
  placeOf,
} from "@railyield/tables";
import { checkedAction, collectErrors } from "@railyield/tables/internal";
import { toCents } from "./units.ts";
import { type Day, holdsOn } from "./validity.ts";

type Action = (typeof CHANGE_ACTIONS)[number];
type Overrides = NonNullable<Inputs["overrides"]>;
type Changes = NonNullable<Inputs["changes"]>;

export const PRICE_ACTIONS = ["fix", "floor", "cap", "close", "change"] as const;

/** What an analyst has decided. The tables `overrides` and `changes` are two ways to write it. */
export interface Decision {
  action: Action;
  /** A price, a percentage, a factor on demand or a number of seats. */
  value: number;
  /** An empty name selects everything. `daysBefore` picks one price period, unless it is -1. */
  selector: Record<"origin" | "destination" | "train_no" | "class" | "mode", string> & {
    daysBefore: number;
    product?: string;
    train_type?: string;
  };
  /** Its first day of sale, if it has one. */
  starts: string;
  kind: "override" | "change";
  /** Whether it is left out with a warning on a day that it does not fit. */
  mayLapse: boolean;
  /** For people. */
  label: string;
  placeOf: (column?: string) => Place;
}

/** A decision that was left out, and why. */
export interface Lapse {
  /** Its `keyOfDecision`. Folders of format 1 have none. */
  key?: string;
  label: string;
  reason: string;
}

/** The same for two decisions that say the same, whichever table and row they stand in. */
export const keyOfDecision = ({ action, value, selector, label }: Decision): string =>
  JSON.stringify([action, value, Object.values(selector), label]);

function decisionOf(table: Overrides | Changes, row: number): Pick<Decision, "selector" | "placeOf"> {
  const { origin, destination, train_no, class: comfort } = table;
  return {
    selector: {
      ...{ origin: origin[row], destination: destination[row], train_no: train_no[row], class: comfort[row] },
      mode: "mode" in table ? table.mode[row] : "",
      daysBefore: "days_before" in table ? table.days_before[row] : -1,
      ...(table.product?.[row] && { product: table.product[row] }),
      ...(table.train_type?.[row] && { train_type: table.train_type[row] }),
    },
    placeOf: (column) => placeOf(table, row, column),
  };
}

function fromOverride(table: Overrides, row: number): Decision {
  const common = decisionOf(table, row);
  const action =
    PRICE_ACTIONS[new NameIndex([...PRICE_ACTIONS], "action").one(table.action[row], common.placeOf("action"))];
  const [needed, surplus] = action === "change" ? (["percent", "price"] as const) : (["price", "percent"] as const);
  if (action !== "close" && Number.isNaN(table[needed][row]))
    throw new InputError(`a ${action} needs a ${needed}`, common.placeOf(needed));
  if (!Number.isNaN(table[surplus][row]))
    throw new InputError(`a ${action} takes no ${surplus}`, common.placeOf(surplus));
  if (table.days_before[row] < -1)
    throw new InputError(`${table.days_before[row]} must not be negative`, common.placeOf("days_before"));
  const value = action === "change" ? table.percent[row] : toCents(table.price[row]);
  const place = common.placeOf();
  // Pages show this, so it has the file's own name without any folder.
  const file = place.file?.replace(/^.*[/\\](?:kept-\w+-\d+-)?/, "");
  const label = `${action}${action === "close" ? "" : ` ${value}`} (${describePlace({ ...place, file })})`;
  return { ...common, action, value, label, starts: "", kind: "override", mayLapse: false };
}

function fromChange(table: Changes, row: number): Decision {
  const action = checkedAction(table, row);
  return {
    ...decisionOf(table, row),
    action,
    value: ["fix", "floor", "cap"].includes(action) ? toCents(table.value[row]) : table.value[row],
    label: describeChange(table, row),
    starts: table.starts[row],
    kind: "change",
    mayLapse: table.may_lapse[row] === 1,
  };
}

/** The decisions that hold for one departure day. */
export class Decisions {
  readonly all: Decision[] = [];
  readonly lapsed: Lapse[] = [];
  readonly #faults: InputError[] = [];
  readonly #warnings: string[];
  readonly #lapseUnmatched: boolean;

  /** With `lapseUnmatched`, any decision that names what the day does not have is left out with a warning. */
  constructor(
    { overrides, changes }: Pick<Inputs, "overrides" | "changes">,
    day: Day & { lapseUnmatched?: boolean },
    warnings: string[] = [],
  ) {
    this.#warnings = warnings;
    this.#lapseUnmatched = day.lapseUnmatched ?? false;
    const read = <T extends Overrides | Changes>(
      table: T | undefined,
      from: (table: T, row: number) => Decision,
    ): void => {
      for (let row = 0; table && row < table.rowCount; row++)
        collectErrors(this.#faults, () => {
          const decision = from(table, row);
          // A stage that is not told the date takes changes as chosen for it.
          if ((decision.kind === "change" && !day.date) || holdsOn(table, row, day, decision.kind))
            this.all.push(decision);
        });
    };
    read(overrides, fromOverride);
    read(changes, fromChange);
  }

  /** Resolves the decisions with these actions, in their order. All that fail and may not lapse are named in one error. */
  resolve<T>(actions: readonly Action[], resolveOne: (decision: Decision) => T): T[] {
    const resolved: T[] = [];
    for (const decision of this.all.filter(({ action }) => actions.includes(action))) {
      const faults: InputError[] = [];
      collectErrors(faults, () => resolved.push(resolveOne(decision)));
      if (faults[0] && (decision.mayLapse || this.#lapseUnmatched)) this.lapse(decision, faults[0].reason);
      else this.#faults.push(...faults);
    }
    failTogether(this.#faults);
    return resolved;
  }

  lapse(decision: Decision, reason: string): void {
    const { kind, label } = decision;
    this.lapsed.push({ key: keyOfDecision(decision), label, reason });
    this.#warnings.push(`the ${kind} "${label}" is left out: ${reason}`);
  }
}

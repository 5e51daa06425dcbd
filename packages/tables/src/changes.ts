import { placeOf } from "./definition.ts";
import { InputError } from "./input-error.ts";
import { NameIndex } from "./names.ts";
import type { Inputs } from "./schemas/inputs.ts";

type Changes = NonNullable<Inputs["changes"]>;

export const CHANGE_ACTIONS = ["fix", "floor", "cap", "close", "change", "demand", "seats", "rival", "units"] as const;
type Action = (typeof CHANGE_ACTIONS)[number];

const SELECTORS = ["train_no", "train_type", "class", "mode", "product"] as const;
/** The selectors that each action must have, and those that it may have beside the stations. */
const FORMS: Partial<Record<Action, { needs: (keyof Changes & string)[]; takes: string[] }>> = {
  demand: { needs: [], takes: [] },
  seats: { needs: ["train_no"], takes: ["train_no", "train_type", "class"] },
  units: { needs: ["train_no"], takes: ["train_no", "train_type"] },
  rival: { needs: ["origin", "destination", "mode"], takes: ["mode", "train_no", "class"] },
};

function valueFault(action: Action, value: number): string | false {
  if (action === "close") return !Number.isNaN(value) && "takes no value";
  if (Number.isNaN(value)) return "needs a value";
  if (action === "demand") return !(value > 0 && value <= 100) && "needs a factor above 0 and up to 100";
  if (action === "seats" || action === "units") return !Number.isInteger(value) && "needs a whole number";
  return action === "change"
    ? value <= -100 && "needs a percentage above -100"
    : value < 0 && "needs a price of 0 or more";
}

/** The action of a row, once its value and selectors are known to fit it. */
export function checkedAction(changes: Changes, row: number): Action {
  const action =
    CHANGE_ACTIONS[new NameIndex([...CHANGE_ACTIONS], "action").one(changes.action[row], placeOf(changes, row))];
  const { needs, takes } = FORMS[action] ?? { needs: [], takes: ["train_no", "train_type", "class", "product"] };
  const has = (name: keyof Changes): boolean => Boolean((changes[name] as string[] | undefined)?.[row]);
  const missing = needs.find((name) => !has(name) && !(name === "train_no" && has("train_type")));
  const surplus = SELECTORS.find((name) => has(name) && !takes.includes(name));
  const fault =
    valueFault(action, changes.value[row]) || (missing && `needs a ${missing}`) || (surplus && `takes no ${surplus}`);
  if (fault) throw new InputError(`${action} ${fault}`, placeOf(changes, row));
  return action;
}

/** Such as "floor 99 by night desk (trade fair)". */
export function describeChange({ action, value, author, reason }: Changes, row: number): string {
  return `${action[row]}${Number.isNaN(value[row]) ? "" : ` ${value[row]}`}${author[row] && ` by ${author[row]}`}${reason[row] && ` (${reason[row]})`}`;
}

/** Applies the changes with these actions in their order. One that may lapse and does not fit becomes a warning.
 * @deprecated Use `Decisions` of `@railyield/railway`, which also reads overrides. */
export function applyEach(
  changes: Changes | undefined,
  actions: readonly Action[],
  warnings: string[],
  apply: (changes: Changes, row: number, action: Action) => void,
): void {
  for (let row = 0; changes && row < changes.rowCount; row++) {
    const action = checkedAction(changes, row);
    try {
      if (actions.includes(action)) apply(changes, row, action);
    } catch (error) {
      if (!(error instanceof InputError && changes.may_lapse[row])) throw error;
      warnings.push(`the change "${describeChange(changes, row)}" is left out: ${error.reason}`);
    }
  }
}

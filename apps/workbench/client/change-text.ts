import { dated } from "@railyield/charts";
import type { Change } from "../src/answers.ts";
import { dayName } from "./parts.tsx";

type Selector = "origin" | "destination" | "train_no" | "class" | "mode" | "product";
const RIDE: Selector[] = ["origin", "destination", "train_no", "class"];
const JOURNEY: Selector[] = [...RIDE, "product"];

/** Each action's name, the label of its value, the selectors that it takes, and those that it needs. */
export const ACTIONS: Record<
  Change["action"],
  { name: string; value?: string; takes: Selector[]; needs?: Selector[] }
> = {
  floor: { name: "Floor", value: "Lowest price", takes: JOURNEY },
  cap: { name: "Cap", value: "Highest price", takes: JOURNEY },
  fix: { name: "Fixed price", value: "Price", takes: JOURNEY },
  change: { name: "Change in percent", value: "Percent, such as 10 or -5", takes: JOURNEY },
  close: { name: "Close", takes: JOURNEY },
  demand: { name: "Event that lifts demand", value: "Factor, such as 1.5", takes: ["origin", "destination"] },
  seats: { name: "More or fewer seats", value: "Seats to add, or -50", takes: RIDE, needs: ["train_no"] },
  units: {
    name: "More or fewer units",
    value: "Units to add, or -1",
    takes: ["train_no", "origin", "destination"],
    needs: ["train_no"],
  },
  rival: {
    name: "Rival's fare",
    value: "Its fare",
    takes: [...RIDE, "mode"],
    needs: ["origin", "destination", "mode"],
  },
};

export function describe({
  action,
  value,
  origin,
  destination,
  train_no,
  class: comfort,
  mode,
  product,
  from_date,
  to_date,
}: Change): string {
  const where = [
    product && `for ${product}`,
    train_no && `on ${dated(train_no, from_date)}`,
    origin && `from ${origin}`,
    destination && `to ${destination}`,
    comfort && `in ${comfort} class`,
  ].filter(Boolean);
  const amount = { demand: `× ${value}`, change: `${value}%`, close: "" }[action as string] ?? String(value);
  const days = from_date === to_date ? dayName(from_date) : `${dayName(from_date)} to ${dayName(to_date)}`;
  return `${[ACTIONS[action].name, mode && `(${mode})`, amount, ...(where.length > 0 ? where : ["everywhere"])].filter(Boolean).join(" ")}, ${days}`;
}

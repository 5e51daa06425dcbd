// Cells whose meaning depends on the rest of their row.

import type { ReadColumns } from "../definition.ts";
import { describePlace, InputError } from "../input-error.ts";
import { simplify } from "../names.ts";

/** A ticket at a negative price is a refund, unless the file marks its refunds by the opposite sign, as a ledger does. */
export function refundsByPrice({ columns, remarks, placeOf }: ReadColumns): void {
  const [price, passengers] = [columns.price, columns.passengers] as Float64Array[];
  const isRefund = (row: number): boolean => price[row] < 0 && passengers[row] > 0;
  const first = price.findIndex((_, row) => isRefund(row));
  const isLedger = (): boolean =>
    passengers.some((count) => count < 0) && price.every((amount, row) => amount * passengers[row] <= 0);
  if (first < 0 || isLedger()) return;
  const count = price.filter((_, row) => isRefund(row)).length;
  remarks.push(
    `${describePlace(placeOf(first, "price"))}: a negative price is read as a refund, in ${count} of ${price.length} rows`,
  );
  columns.passengers = passengers.map((own, row) => (isRefund(row) ? -own : own));
}

/** A change's value may be written as a percentage only where that is unmistakable. */
export function percentsByAction({ columns, isWrittenAsPercent, placeOf }: ReadColumns): void {
  const [isPercent, actions] = [isWrittenAsPercent("value"), columns.action as string[]];
  columns.value = (columns.value as Float64Array).map((value, row) => {
    const action = simplify(actions[row]);
    if (!isPercent(row) || action === "change") return value;
    // From 100% on, a factor is meant. Below, it could as well be a rise.
    if (action === "demand" && value >= 100) return value / 100;
    const advice =
      action === "demand"
        ? `write a factor, such as ${1 + value / 100} or ${value / 100}`
        : "only the action change takes a percentage";
    throw new InputError(`${value}% is unclear here; ${advice}`, placeOf(row, "value"));
  });
}

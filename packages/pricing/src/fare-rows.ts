import type { Inputs, Place } from "@railyield/tables";
import { describePlace, failTogether, InputError, nameKey, placeOf } from "@railyield/tables";
import { collectErrors } from "@railyield/tables/internal";
import type { Catalogue } from "./catalogue.ts";

export type Fares = NonNullable<Inputs["fares"]>;

/** The table's rows by train type, and then by market × class. The type "" is for all. */
function rowsByType(catalogue: Catalogue, fares: Fares): Map<string, Map<number, number>> {
  const { names, classes, types, classCount } = catalogue;
  const [byType, stated] = [new Map<string, Map<number, number>>(), new Map<string, number>()];
  const faults: InputError[] = [];
  const readRow = (row: number): void => {
    const place = (column?: string): Place => placeOf(fares, row, column);
    const [from, to] = (["origin", "destination"] as const).map((column) =>
      names.stations.one(fares[column][row], place(column)),
    );
    const comfort = fares.class[row] ? classes.one(fares.class[row], place("class")) : 0;
    const type = nameKey(fares.train_type?.[row] ?? "");
    if (type) types.require(fares.train_type[row], place("train_type"));
    const earlier = stated.get(`${from} ${to} ${comfort} ${type}`) ?? row;
    if (
      !(fares.max_price[earlier] === fares.max_price[row] && Object.is(fares.min_price[earlier], fares.min_price[row]))
    )
      throw new InputError(`${describePlace(placeOf(fares, earlier))} already gives this fare`, place());
    if (fares.min_price[row] > fares.max_price[row])
      throw new InputError(
        `min_price ${fares.min_price[row]} is above max_price ${fares.max_price[row]}`,
        place("min_price"),
      );
    stated.set(`${from} ${to} ${comfort} ${type}`, row);
    const rows = byType.get(type) ?? new Map<number, number>();
    byType.set(type, rows);
    const [there, back] = [names.findMarket(from, to), names.findMarket(to, from)];
    if (there >= 0) rows.set(catalogue.marketClass(there, comfort), row);
    if (back >= 0 && !stated.has(`${to} ${from} ${comfort} ${type}`))
      rows.set(catalogue.marketClass(back, comfort), row);
  };
  for (let row = 0; row < fares.rowCount; row++) collectErrors(faults, () => readRow(row));
  for (const rows of byType.values()) {
    for (const [at, row] of rows) {
      const plainer = (at % classCount > 0 ? rows.get(at - 1) : undefined) ?? -1;
      if (fares.max_price[row] < fares.min_price[plainer])
        faults.push(
          new InputError(
            `this class costs at most ${fares.max_price[row]}, but the plainer one at least ${fares.min_price[plainer]} (${describePlace(placeOf(fares, plainer))})`,
            placeOf(fares, row),
          ),
        );
    }
  }
  failTogether(faults);
  return byType;
}

/** Finds a product's row of the fares table, or -1. All rows that contradict themselves or each other are named. */
export function fareRows(catalogue: Catalogue, fares: Fares): (product: number) => number {
  const { itineraries, trains } = catalogue.tables;
  const byType = rowsByType(catalogue, fares);
  const [ofAll, ofTrain] = [byType.get(""), trains.train_type.map((type) => byType.get(nameKey(type)))];
  return (product) => {
    const [id, at] = [catalogue.products.itineraryOf(product), catalogue.marketClassOf(product)];
    const [first, second] = [itineraries.first_train_id[id], itineraries.second_train_id[id]];
    const own = second < 0 || ofTrain[first] === ofTrain[second] ? ofTrain[first] : undefined;
    return own?.get(at) ?? ofAll?.get(at) ?? -1;
  };
}

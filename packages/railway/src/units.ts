/** A number that the compiler keeps apart from those of other kinds. It costs nothing at run time, and a plain number fits any. */
type Kind<Name> = number & { readonly kind?: Name };

export type ProductId = Kind<"product">;
export type LegId = Kind<"leg">;
/** One class on one leg: what has seats. */
export type LegClassId = Kind<"leg class">;
export type Cents = Kind<"cents">;

export const centsOf = (amount: number): Cents => Math.round(amount * 100);

/** An amount of money, rounded to whole cents. */
export const toCents = (amount: number): number => centsOf(amount) / 100;

/** What the buyers of a row of the price list pay on average. */
export const paidIn = ({ paid, price }: { paid?: Float64Array; price: Float64Array }, row: number): number =>
  paid && paid[row] >= 0 ? paid[row] : price[row];

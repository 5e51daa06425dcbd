import { type Bounds, clamp } from "@railyield/numerics/internal";
import type { Decision, Decisions, ProductId } from "@railyield/railway";
import { FareMenu, PRICE_ACTIONS, periodOfDay, selectProducts } from "@railyield/railway/internal";
import { describePlace, failTogether, InputError, type Plan } from "@railyield/tables";
import { collectErrors } from "@railyield/tables/internal";
import type { Catalogue } from "./catalogue.ts";
import { type Cause, type Limits, noCauses } from "./limits.ts";

/** A decision on prices, with what it applies to. */
export interface PriceDecision extends Pick<Decision, "action" | "value">, Cause {
  /** Its one price period, if it names one. */
  period?: number;
  products: ProductId[];
}

export const holdsIn =
  (period: number) =>
  (decision: PriceDecision): boolean =>
    (decision.period ?? period) === period;

/** Each pair of decisions that conflict, once, with the first offers that show it. */
type Conflicts = Map<string, InputError>;

const throughRules = (cause?: Cause): Cause => ({
  label: `${cause?.label}, through the price rules`,
  isDecision: true,
});

/** Tightens bounds along the rules, in place, and notes the floors that the rules carry above some cap. */
function tighten(catalogue: Catalogue, { min, max, setBy }: Required<Limits>, conflicts: Conflicts): void {
  const { graph } = catalogue;
  const [floorOf, capOf] = [setBy.min.slice(), setBy.max.slice()];
  const cause = new Int32Array(min.length).fill(-1);
  graph.raise(min, cause);
  for (let top = 0; top < min.length; top++) {
    let bottom = top;
    while (cause[bottom] >= 0) bottom = graph.rules.lower[cause[bottom]];
    if (bottom !== top) setBy.min[top] = throughRules(floorOf[bottom]);
    if (min[top] <= max[top] + 1e-8) continue;
    const [floor, cap] = [floorOf[bottom], capOf[top]];
    const key = `${floor?.label} ${cap?.label}`;
    if (conflicts.has(key)) continue;
    const hint = floor === cap ? "; name one class in it" : "";
    const text = `${floor?.label} on ${catalogue.describeProduct(bottom)} and ${cap?.label} on ${catalogue.describeProduct(top)}, which the price rules keep above it${hint}`;
    conflicts.set(key, new InputError(`overrides conflict: ${text}`));
  }
  graph.lower(max, cause.fill(-1));
  for (let product = 0; product < min.length; product++) {
    let top = product;
    while (cause[top] >= 0) top = graph.rules.higher[cause[top]];
    if (top !== product) setBy.max[product] = throughRules(capOf[top]);
    max[product] = Math.max(max[product], min[product]);
  }
}

function limitsIn(
  catalogue: Catalogue,
  fares: Bounds,
  decisions: PriceDecision[],
  conflicts: Conflicts,
  warnings: string[],
): Limits {
  const setBy = noCauses(catalogue.size) as Record<"min" | "max" | "isOpen", (PriceDecision | undefined)[]>;
  const [isOpen, staysOnSale] = [1, 0].map((value) => new Float64Array(catalogue.size).fill(value));
  const limits = { min: fares.min.slice(), max: fares.max.slice(), isOpen, staysOnSale, setBy };
  for (const decision of decisions) {
    const { action, value: price, label } = decision;
    const raises = action === "fix" || action === "floor";
    const lowers = action === "fix" || action === "cap";
    let isClipped = false;
    for (const product of decision.products) {
      const allowed = clamp(price, fares.min[product], fares.max[product]);
      if (action === "close") [isOpen[product], setBy.isOpen[product]] = [0, decision];
      if (action === "change" || action === "fix" || (lowers && allowed < fares.max[product])) staysOnSale[product] = 1;
      if (raises && !((setBy.min[product]?.value ?? NaN) >= price))
        [limits.min[product], setBy.min[product]] = [allowed, decision];
      if (lowers && !((setBy.max[product]?.value ?? NaN) <= price))
        [limits.max[product], setBy.max[product]] = [allowed, decision];
      isClipped ||= (raises && price > allowed + 1e-9) || (lowers && price < allowed - 1e-9);
      const [floor, cap] = [setBy.min[product], setBy.max[product]];
      if (floor && cap && floor.value > cap.value && !conflicts.has(`${floor.label} ${cap.label}`))
        conflicts.set(
          `${floor.label} ${cap.label}`,
          new InputError(
            `overrides conflict: ${floor.label} and ${cap.label} both apply to ${catalogue.describeProduct(product)}`,
          ),
        );
    }
    if (isClipped) warnings.push(`${label} lies outside the fares of some offers, which get their nearest fare`);
  }
  tighten(catalogue, limits, conflicts);
  return limits;
}

/** Narrows the fare bounds by the decisions, period by period. A decision reaches no further than the fares allow. */
export function limitsUnder(
  catalogue: Catalogue,
  { min, max }: Bounds,
  periods: number,
  decisions: PriceDecision[],
  warnings: string[] = [],
): Limits[] {
  if (decisions.length === 0)
    return Array.from({ length: periods }, () => ({ min, max, isOpen: new Float64Array(catalogue.size).fill(1) }));
  const conflicts: Conflicts = new Map();
  const limits = Array.from({ length: periods }, (_, period) =>
    limitsIn(catalogue, { min, max }, decisions.filter(holdsIn(period)), conflicts, warnings),
  );
  failTogether([...conflicts.values()]);
  return limits;
}

/** The day's decisions on prices. Of two that conflict, one that may lapse gives way, and of two such the later. */
export function priceDecisions(
  catalogue: Catalogue,
  fares: Bounds,
  periods: Plan["price_periods"],
  decisions: Decisions,
  warnings: string[],
  menu?: FareMenu,
): PriceDecision[] {
  const selected = decisions
    .resolve(PRICE_ACTIONS, (decision): (PriceDecision & { decision: Decision })[] => {
      const { selector, kind, placeOf: place } = decision;
      const period = selector.daysBefore < 0 ? undefined : periodOfDay(periods, selector.daysBefore);
      const products = selectProducts(catalogue, decision);
      if (kind === "change" && products.length === 0) throw new InputError("no offer matches it", place());
      if (products.length === 0 || period === -1)
        warnings.push(`${describePlace(place())}: the override matches no offer`);
      const value = FareMenu.decide(menu, decision);
      return value === undefined
        ? []
        : [{ action: decision.action, label: decision.label, value, period, products, isDecision: true, decision }];
    })
    .flat();
  const conflictAmong = (some: PriceDecision[]): InputError | undefined => {
    const faults: InputError[] = [];
    collectErrors(faults, () => limitsUnder(catalogue, fares, periods.rowCount, some));
    return faults[0];
  };
  if (!selected.some(({ decision }) => decision.mayLapse) || !conflictAmong(selected)) return selected;
  const kept = selected.filter(({ decision }) => !decision.mayLapse);
  limitsUnder(catalogue, fares, periods.rowCount, kept);
  for (const next of selected.filter(({ decision }) => decision.mayLapse)) {
    const conflict = conflictAmong([...kept, next]);
    if (conflict) decisions.lapse(next.decision, conflict.reason);
    else kept.push(next);
  }
  return kept;
}

/** By product: the factor of a period's changes in percent. Several multiply. */
export function percentFactors({ size }: Catalogue, decisions: PriceDecision[], period: number): Float64Array {
  const factors = new Float64Array(size).fill(1);
  for (const { products, value, action } of decisions.filter(holdsIn(period)))
    if (action === "change") for (const product of products) factors[product] *= 1 + value / 100;
  return factors;
}
